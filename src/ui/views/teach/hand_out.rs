//! Giving an exercise out as a link or a file, once the solver has tried it.

use crate::formats::link;
use crate::lesson::Exercise;
use crate::ui::browser::{address, clipboard, download};
use crate::ui::state::{Channel, Coursework, Globals, LinkKind, Notices};
use crate::ui::widgets::sentence;
use crate::worker::jobs::MakeInstance;
use leptos::{prelude::*, task::spawn_local};

#[derive(Clone)]
enum Trial {
    Running,
    Solved { highest_slot: u32 },
    Failed { cause: String },
}

#[component]
pub fn HandOut(coursework: Coursework, written: Memo<Exercise>) -> impl IntoView {
    let notices = Globals::get().notices;
    let trial = try_on_the_solver(written, notices);
    let is_solved = move || matches!(trial.get(), Trial::Solved { .. });
    let has_failed = move || matches!(trial.get(), Trial::Failed { .. });
    let verdict = move || match trial.get() {
        Trial::Running => "Trying it on the solver…".to_owned(),
        Trial::Failed { cause } => sentence(&cause),
        Trial::Solved { .. } if written.read().vary.is_some() => {
            "It can be solved. Each student's instance is checked in the same way.".to_owned()
        }
        Trial::Solved { highest_slot } => format!("It can be solved, with a highest slot of {highest_slot}."),
    };

    let link = Memo::new(move |_| {
        let packed = link::pack(&written.get()).ok()?;
        is_solved().then(|| address::with_fragment(&LinkKind::SharedExercise.fragment(&packed)))
    });
    let has_no_link = move || link.read().is_none();
    let length_warning = move || {
        let warning = link::length_warning(link.read().as_ref()?.len())?;
        Some(view! { <p class="soft">{warning}" Put it on a course page, or send the file."</p> })
    };
    let copy = move |_| {
        coursework.remember(written.get());
        spawn_local(copy_link(link.get().unwrap_or_default(), notices));
    };
    let save = move |_| {
        let exercise = written.get();
        let name = format!("{}.exercise.json", download::file_stem(&exercise.title));
        download::text(&name, &exercise.to_json());
        coursework.remember(exercise);
    };
    view! {
        <p class="remark" class:error=has_failed data-testid="trial" aria-live="polite">
            {verdict}
        </p>
        <div class="row">
            <button class="primary" disabled=has_no_link on:click=copy>
                "Copy the link"
            </button>
            <button disabled=move || !is_solved() on:click=save>
                "Save the file"
            </button>
            <a class="button" href=link target="_blank" hidden=has_no_link>
                "Try it as a student"
            </a>
        </div>
        <input
            type="text"
            readonly
            aria-label="Link to the exercise"
            hidden=has_no_link
            prop:value=move || link.get().unwrap_or_default()
        />
        {length_warning}
    }
}

/// Makes the practice instance, and again whenever the exercise's id changes.
fn try_on_the_solver(written: Memo<Exercise>, notices: Notices) -> RwSignal<Trial> {
    let channel = Channel::new(notices);
    let trial = RwSignal::new(Trial::Running);
    let id = Memo::new(move |_| written.read().id.clone());
    Effect::new(move || {
        // Reading it, and not merely tracking it, makes the memo follow its own sources.
        id.with(|_| trial.set(Trial::Running));
        let exercise = written.get_untracked();
        let scenario = &exercise.scenario;
        if scenario.first_request().is_err() {
            channel.cancel();
            let cause = "choose a data centre and destinations on the Workbench first".to_owned();
            trial.set(Trial::Failed { cause });
            return;
        }
        let job = MakeInstance { exercise, student: String::new() };
        channel.run_to_end(&job, move |result| match result {
            Ok(instance) => trial.set(Trial::Solved { highest_slot: instance.target }),
            Err(error) => trial.set(Trial::Failed { cause: error.to_string() }),
        });
    });
    trial
}

async fn copy_link(link: String, notices: Notices) {
    if clipboard::copy(&link).await {
        notices.inform("Link copied. Keep it: marking needs it, or the file.");
    } else {
        notices.inform("Copy the link from the box.");
    }
}
