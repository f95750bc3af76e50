//! The lessons, the glossary and the exercises that come with the site.

use super::Exercise;
use crate::editor::{Document, Edit, Tool};
use crate::formats::embedded;
use crate::network::{InputError, Model, Scenario};
use serde::Deserialize;
use std::collections::BTreeMap;

macro_rules! files {
    ($folder:literal: $($key:literal),*) => {
        [$(($key, include_str!(concat!("../../public/lessons/", $folder, $key, ".json")))),*]
    };
}

const LESSONS: [(&str, &str); 8] = files!(
    "": "slots", "modulation", "splitters", "hierarchies", "split-cost", "data-centres",
    "auxiliary-graph", "fragmentation"
);
const EXERCISES: [(&str, &str); 4] =
    files!("exercises/": "return-trip", "busy-backbone", "two-splitters", "one-more-centre");

/// Something that a lesson lets the student change or see.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Control {
    BitRate,
    Model,
    Span,
    Layers,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// What to do.
    pub task: String,
    /// The same as data.
    #[serde(default)]
    pub edits: Vec<Edit>,
    pub model: Option<Model>,
    /// What it shows, once it is done.
    pub outcome: String,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    #[serde(skip)]
    pub key: &'static str,
    pub title: String,
    pub summary: String,
    #[serde(with = "embedded")]
    pub scenario: Scenario,
    #[serde(default)]
    pub model: Model,
    #[serde(default)]
    pub tools: Vec<Tool>,
    #[serde(default)]
    pub controls: Vec<Control>,
    pub introduction: String,
    pub steps: Vec<Step>,
}

/// A scenario and the model.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    pub document: Document,
    pub model: Model,
}

impl Stage {
    /// Whether a student has got here, in whatever order they chose the destinations.
    pub fn matches(&self, scenario: &Scenario, model: Model) -> bool {
        let sorted = |scenario: &Scenario| {
            let mut sorted = scenario.clone();
            for request in &mut sorted.requests {
                request.destinations.sort();
            }
            sorted
        };
        model == self.model && sorted(scenario) == sorted(&self.document.scenario)
    }
}

impl Lesson {
    /// How things stand once the first `done` steps are done.
    pub fn stage(&self, done: usize) -> Result<Stage, InputError> {
        let mut document = Document::new(self.scenario.clone());
        let mut model = self.model;
        for step in self.steps.iter().take(done) {
            (document, _) = document.edited(step.edits.clone())?;
            model = step.model.unwrap_or(model);
        }
        Ok(Stage { document, model })
    }
}

/// A test makes sure that no file is left out for being invalid.
pub fn lessons() -> Vec<Lesson> {
    let mut lessons = Vec::new();
    for (key, text) in LESSONS {
        if let Ok(lesson) = serde_json::from_str(text) {
            lessons.push(Lesson { key, ..lesson });
        }
    }
    lessons
}

pub fn exercises() -> Vec<Exercise> {
    EXERCISES.iter().filter_map(|(_, text)| Exercise::from_json(text).ok()).collect()
}

/// Explanations by term.
pub fn glossary() -> BTreeMap<String, String> {
    serde_json::from_str(include_str!("../../public/lessons/glossary.json")).unwrap_or_default()
}

#[cfg(test)]
#[test]
fn every_file_is_valid() {
    for (key, text) in LESSONS {
        serde_json::from_str::<Lesson>(text).expect(key);
    }
    for (key, text) in EXERCISES {
        Exercise::from_json(text).expect(key);
    }
    assert_eq!((lessons().len(), exercises().len()), (LESSONS.len(), EXERCISES.len()));
    assert_eq!(lessons()[0].key, super::FIRST_LESSON);
}
