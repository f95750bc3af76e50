//! Marking the files that a class handed in.

use crate::lesson::{Exercise, MarkedFile, Submission, exercises, marks_csv};
use crate::network::words;
use crate::ui::browser::{download, files};
use crate::ui::state::{Channel, Coursework, FileOpener, Globals};
use crate::ui::widgets::{sentence, table};
use crate::worker::JobError;
use crate::worker::jobs::{HandIn, MarkClass};
use leptos::prelude::*;

/// `written` is the exercise in the form beside this one, whose answers can be marked too.
#[component]
pub fn Marking(coursework: Coursework, opener: FileOpener, written: Memo<Exercise>) -> impl IntoView {
    let hand_ins = coursework.hand_ins;
    let exercise = Memo::new(move |_| {
        let known = coursework.known.get();
        let latest = known.first().cloned();
        let at_hand = known.into_iter().chain([written.get()]).chain(exercises());
        most_answered(at_hand.collect(), &hand_ins.read()).or(latest)
    });
    let open = move |event| opener.open(files::take_chosen(&event));
    view! {
        <h2>"Mark a class"</h2>
        <p class="soft">
            "Every answer is verified and scored afresh. "
            "A score written into a file counts for nothing."
        </p>
        <label class="drop">
            <strong>"Drop the answers and the exercise file here"</strong>
            <span>"or click to choose them"</span>
            <input type="file" class="unseen" data-testid="answers" multiple on:change=open />
        </label>
        <div class="stack" data-testid="marks" aria-live="polite">
            <Marks exercise hand_ins />
        </div>
        <div class="row">
            <button
                hidden=move || hand_ins.read().is_empty()
                on:click=move |_| hand_ins.set(Vec::new())
            >
                "Clear the files"
            </button>
        </div>
    }
}

/// The exercise that most files answer. The earlier one wins a tie.
fn most_answered(exercises: Vec<Exercise>, hand_ins: &[HandIn]) -> Option<Exercise> {
    let exercise_id = |hand_in: &HandIn| {
        let text = hand_in.text.as_ref().ok()?;
        Some(Submission::from_json(text).ok()?.exercise)
    };
    let answered_ids: Vec<String> = hand_ins.iter().filter_map(exercise_id).collect();
    let mut best = None;
    let mut most_answers = 0;
    for exercise in exercises {
        let answers = answered_ids.iter().filter(|id| **id == exercise.id).count();
        if answers > most_answers {
            most_answers = answers;
            best = Some(exercise);
        }
    }
    best
}

#[component]
fn Marks(exercise: Memo<Option<Exercise>>, hand_ins: RwSignal<Vec<HandIn>>) -> impl IntoView {
    let channel = Channel::new(Globals::get().notices);
    let marks = RwSignal::new(None::<Result<Vec<MarkedFile>, JobError>>);
    Effect::new(move || {
        marks.set(None);
        let hand_ins = hand_ins.get();
        match exercise.get() {
            Some(exercise) if !hand_ins.is_empty() => {
                channel.run_to_end(&MarkClass { exercise, hand_ins }, move |result| marks.set(Some(result)));
            }
            _ => channel.cancel(),
        }
    });
    move || {
        let count = hand_ins.read().len();
        let files = words::count(count, "file");
        match (exercise.get(), marks.get()) {
            _ if count == 0 => ().into_any(),
            (None, _) => {
                let advice = " taken in, but not their exercise. Drop its file here too, or open its link in this tab.";
                view! { <p class="remark">{files}{advice}</p> }.into_any()
            }
            (Some(_), None) => view! { <p class="soft">"Marking "{files}"…"</p> }.into_any(),
            (Some(_), Some(Err(cause))) => view! { <p class="error">{sentence(&cause.to_string())}</p> }.into_any(),
            (Some(exercise), Some(Ok(rows))) => mark_sheet(&exercise, rows).into_any(),
        }
    }
}

fn mark_sheet(exercise: &Exercise, rows: Vec<MarkedFile>) -> impl IntoView + use<> {
    let title = format!("{}: {}", exercise.title, words::count(rows.len(), "file"));
    let header = ["Student", "Name", "Score", "Remark"].map(str::to_owned);
    let marks = table("Marks", header.into(), rows.iter().map(cells).collect());
    let file_name = format!("{}.marks.csv", download::file_stem(&exercise.title));
    let save = move |_| download::text(&file_name, &marks_csv(&rows));
    view! {
        <div class="spread">
            <h3>{title}</h3>
            <button class="primary" on:click=save>
                "Download the marks (CSV)"
            </button>
        </div>
        {marks}
    }
}

fn cells(row: &MarkedFile) -> Vec<String> {
    let student = if row.student.is_empty() { &row.file } else { &row.student };
    let score = row.score.map_or("–".to_owned(), |score| score.to_string());
    vec![student.clone(), row.name.clone(), score, sentence(&row.remark)]
}
