//! The teacher's view: setting an exercise and marking a class.

mod author;
mod marks;

use super::shell::{Files, Notices};
use super::{bench::Bench, browser};
use crate::lesson::Exercise;
use crate::network::{Model, Scenario};
use crate::worker::{jobs::HandIn, reading::Opened};
use leptos::prelude::*;

/// In the browser's storage: the exercise that is being written.
const DRAFT: &str = "eoncast.exercise";

/// What the teacher has at hand. It outlasts the view.
#[derive(Clone, Copy)]
pub struct Desk {
    notices: Notices,
    /// The settings of the exercise being written. Its scenario and model are the workbench's.
    form: RwSignal<Exercise>,
    /// The exercises that have been opened, dropped or given out, the latest first.
    known: RwSignal<Vec<Exercise>>,
    answers: RwSignal<Vec<HandIn>>,
}

impl Desk {
    pub fn new(notices: Notices) -> Self {
        let draft = browser::stored(DRAFT).and_then(|text| Exercise::from_json(&text).ok());
        let form = RwSignal::new(draft.unwrap_or_else(|| Exercise::new(Scenario::blank(), Model::default())));
        Self { notices, form, known: RwSignal::default(), answers: RwSignal::default() }
    }

    pub fn remember(self, exercise: Exercise) {
        self.known.update(|known| {
            known.retain(|other| other.id != exercise.id);
            known.insert(0, exercise);
        });
    }

    /// Files by name. One that has been taken in before is not marked twice.
    pub fn take_in(self, files: Vec<(String, Result<Opened, String>)>) {
        for (name, opened) in files {
            let text = match opened {
                Ok(Opened::Exercise(exercise)) => {
                    self.notices.inform(format!("Answers to {} can now be marked.", exercise.title));
                    self.remember(exercise);
                    continue;
                }
                Ok(Opened::Answer(text)) => Ok(text),
                Ok(Opened::Network { .. }) => Err("this is a network, not an answer".to_owned()),
                Err(cause) => Err(cause),
            };
            let file = (name, text);
            self.answers.maybe_update(|answers| (!answers.contains(&file)).then(|| answers.push(file)).is_some());
        }
    }
}

#[component]
pub fn Teach(desk: Desk, bench: Bench, files: Files) -> impl IntoView {
    let written = author::written(desk, bench);
    let keep = move |form: &Exercise, _: Option<&Exercise>, _| {
        let mut draft = written.get_untracked();
        draft.title.clone_from(&form.title);
        browser::store(DRAFT, &draft.to_json())
    };
    Effect::watch(move || desk.form.get(), keep, false);
    view! {
        <div class="page teach">
            <section class="panel stack" aria-label="Set an exercise">{author::view(desk, bench, written)}</section>
            <section class="panel stack" aria-label="Mark a class">{marks::view(desk, files, written)}</section>
        </div>
    }
}
