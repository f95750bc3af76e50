//! An exercise as a student sees it.

mod attempt;
mod hierarchy_card;
mod hints;
mod placing;
mod route_editor;
mod routing;
mod sheet;
mod student;
mod work_area;

use crate::lesson::{Exercise, Instance, Submission, Task, Work};
use crate::ui::browser::{download, elements};
use crate::ui::state::{Channel, Globals};
use crate::ui::widgets::sentence;
use crate::worker::{JobError, jobs::MakeInstance};
use attempt::Attempt;
use hints::{HelpTaken, hints};
use leptos::prelude::*;
use placing::PlacingTask;
use routing::RoutingTask;
use std::sync::Arc;
use student::{NUMBER_FIELD_ID, Student, StudentFields};

#[component]
pub fn ExerciseView(exercise: Arc<Exercise>) -> impl IntoView {
    let title = exercise.title.clone();
    let statement = exercise.statement.clone();
    let varies = exercise.vary.is_some();
    let exercise = StoredValue::new(exercise);
    let student = Student::load();
    let work = RwSignal::new(Work::default());
    let help = HelpTaken::default();

    let seed = Memo::new(move |_| if varies { student.number.get().to_lowercase() } else { String::new() });
    let made = RwSignal::new(None::<Result<Arc<Instance>, JobError>>);
    let channel = Channel::new(Globals::get().notices);
    Effect::new(move || {
        made.set(None);
        help.reset();
        let job = MakeInstance { exercise: Exercise::clone(&exercise.get_value()), student: seed.get() };
        channel.run_to_end(&job, move |result| made.set(Some(result.map(Arc::new))));
    });

    let instance = move || made.get()?.ok();
    let givens = move || Some(sheet::givens(&exercise.get_value(), instance()?.as_ref()));
    let hints = move || Some(hints(&exercise.get_value(), instance()?.as_ref(), help));
    let printed_sheet = move || Some(sheet::printed(&exercise.get_value(), instance()?.as_ref(), student));
    let cannot_hand_in = Signal::derive(move || instance().is_none() || help.solution_shown.get());
    let task = move || match made.get() {
        None => view! { <p class="centre waiting">"Making your instance…"</p> }.into_any(),
        Some(Err(cause)) => {
            let cause = sentence(&cause.to_string());
            view! { <p class="centre waiting error">"This exercise cannot be set. "{cause}</p> }.into_any()
        }
        Some(Ok(instance)) => {
            let instance = StoredValue::new(instance);
            let attempt = Attempt { exercise, instance, work, solution_shown: help.solution_shown };
            view! { <TaskOfItsKind attempt seed=seed.get_untracked() /> }.into_any()
        }
    };
    view! {
        <div class="workspace exercise">
            <section class="side start" aria-label="Exercise" tabindex="0">
                <h2>
                    <small>"Exercise"</small>
                    {title}
                </h2>
                <p class="statement">{statement}</p>
                {givens}
                <StudentFields student number_chooses_instance=varies />
                {hints}
                <div class="row">
                    <HandInButton exercise student work disabled=cannot_hand_in />
                    <button on:click=|_| drop(window().print())>"Print"</button>
                </div>
            </section>
            {task}
        </div>
        {printed_sheet}
    }
}

/// Picks up the student's stored work on the instance that `seed` gave.
#[component]
fn TaskOfItsKind(attempt: Attempt, seed: String) -> impl IntoView {
    attempt.resume_and_keep(seed, Globals::get().keeping);
    match attempt.exercise().task {
        Task::Route => view! { <RoutingTask attempt /> }.into_any(),
        Task::Place { role, count, .. } => view! { <PlacingTask attempt role count /> }.into_any(),
    }
}

#[component]
fn HandInButton(
    exercise: StoredValue<Arc<Exercise>>,
    student: Student,
    work: RwSignal<Work>,
    disabled: Signal<bool>,
) -> impl IntoView {
    let notices = Globals::get().notices;
    let save = move |_| {
        let exercise = exercise.get_value();
        let number = student.number.get();
        if number.is_empty() {
            elements::focus(NUMBER_FIELD_ID);
            notices.inform(match exercise.vary {
                Some(_) => "This is a practice instance. Enter your student number to get your own.",
                None => "Enter your student number first.",
            });
            return;
        }
        let file_name =
            format!("{}-{}.answer.json", download::file_stem(&exercise.title), download::file_stem(&number));
        let answer =
            Submission { exercise: exercise.id.clone(), student: number, name: student.name.get(), work: work.get() };
        download::text(&file_name, &answer.to_json());
    };
    view! {
        <button class="primary" disabled=disabled on:click=save>
            "Save my answer to hand in"
        </button>
    }
}
