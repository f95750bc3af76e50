//! A student's number and unfinished answers, kept in the browser.

use crate::lesson::{Answer, Exercise, Instance, Work};
use crate::plan::{Rule, verify};
use crate::ui::browser::{store, stored};
use crate::ui::shell::Notices;
use leptos::prelude::*;

/// The student's number and name.
pub fn identity() -> (RwSignal<String>, RwSignal<String>) {
    let remembered = |key: &'static str| {
        let text = RwSignal::new(stored(key).unwrap_or_default());
        Effect::watch(move || text.get(), move |text, _, _| store(key, text), false);
        text
    };
    (remembered("eoncast.student"), remembered("eoncast.name"))
}

/// Fills `work` with what was stored for this instance, and stores each change.
pub fn keep(exercise: &Exercise, seed: &str, instance: &Instance, work: RwSignal<Work>, notices: Notices) {
    let (key, scenario) = (format!("eoncast.answer.{}.{seed}", exercise.id), &instance.scenario.0);
    let drawable = |work: &Work| {
        verify(scenario, &scenario.requests[0], exercise.model, &work.hierarchies)
            .iter()
            .all(|broken| broken.rule != Rule::Tree)
    };
    work.set(
        stored(&key)
            .and_then(|text| Answer::from_json(&text).ok())
            .map(|answer| answer.work)
            .filter(drawable)
            .unwrap_or_default(),
    );
    let blank = Answer { exercise: exercise.id.clone(), student: seed.to_owned(), ..Answer::default() };
    let save = move |work: &Work, _: Option<&Work>, worked: Option<bool>| {
        let works = store(&key, &Answer { work: work.clone(), ..blank.clone() }.to_json());
        if !works && worked != Some(false) {
            notices.warn("This browser is not keeping your answer. Save it before you leave the page.");
        }
        works
    };
    Effect::watch(move || work.get(), save, false);
}
