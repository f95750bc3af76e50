//! Marking the files that a class handed in.

use super::Desk;
use crate::lesson::{Answer, Exercise, Row, exercises, rows_csv};
use crate::network::words;
use crate::ui::channel::Channel;
use crate::ui::widgets::{sentence, table};
use crate::ui::{browser, shell::Files};
use crate::worker::jobs::MarkClass;
use leptos::prelude::*;

pub fn view(desk: Desk, files: Files, written: Memo<Exercise>) -> impl IntoView {
    // Of the exercises at hand, the one that most files answer.
    let exercise = Memo::new(move |_| {
        let ids: Vec<String> = desk
            .answers
            .read()
            .iter()
            .filter_map(|(_, text)| Some(Answer::from_json(text.as_ref().ok()?).ok()?.exercise))
            .collect();
        let all = desk.known.get().into_iter().chain([written.get()]).chain(exercises());
        let answered = all.map(|exercise| (ids.iter().filter(|id| **id == exercise.id).count(), exercise));
        answered
            .rev()
            .filter(|(count, _)| *count > 0)
            .max_by_key(|(count, _)| *count)
            .map(|(_, exercise)| exercise)
            .or(desk.known.get().into_iter().next())
    });
    let (channel, marks) = (Channel::new(desk.notices), RwSignal::new(None::<Result<Vec<Row>, String>>));
    Effect::new(move || {
        marks.set(None);
        let Some(exercise) = exercise.get().filter(|_| !desk.answers.read().is_empty()) else {
            return channel.cancel();
        };
        channel.run_to_end(&MarkClass(exercise, desk.answers.get()), move |result| {
            marks.set(Some(result));
        });
    });
    let results = move || {
        let count = words::count(desk.answers.read().len(), "file");
        match (exercise.get(), marks.get()) {
            _ if desk.answers.read().is_empty() => ().into_any(),
            (None, _) => view! { <p class="remark">{count}" taken in, but not their exercise. Drop its file here too, or open its link in this tab."</p> }.into_any(),
            (_, None) => view! { <p class="soft">"Marking "{count}"…"</p> }.into_any(),
            (_, Some(Err(cause))) => view! { <p class="error">{sentence(&cause)}</p> }.into_any(),
            (Some(exercise), Some(Ok(rows))) => sheet(&exercise, rows).into_any(),
        }
    };
    view! {
        <h2>"Mark a class"</h2>
        <p class="soft">"Every answer is verified and scored afresh. A score written into a file counts for nothing."</p>
        <label class="drop">
            <strong>"Drop the answers and the exercise file here"</strong><span>"or click to choose them"</span>
            <input type="file" class="unseen" data-testid="answers" multiple on:change=move |event| files.open(browser::take_files(&event)) />
        </label>
        <div class="stack" data-testid="marks" aria-live="polite">{results}</div>
        <div class="row"><button hidden=move || desk.answers.read().is_empty() on:click=move |_| desk.answers.set(Vec::new())>"Clear the files"</button></div>
    }
}

fn sheet(exercise: &Exercise, rows: Vec<Row>) -> impl IntoView + use<> {
    let cells = |row: &Row| {
        let score = row.score.map_or("–".to_owned(), |score| score.to_string());
        vec![
            if row.student.is_empty() { row.file.clone() } else { row.student.clone() },
            row.name.clone(),
            score,
            sentence(&row.remark),
        ]
    };
    let marks = table(
        "Marks".into(),
        ["Student", "Name", "Score", "Remark"].map(str::to_owned).into(),
        rows.iter().map(cells).collect(),
    );
    let (title, name) = (
        format!("{}: {}", exercise.title, words::count(rows.len(), "file")),
        format!("{}.marks.csv", browser::file_stem(&exercise.title)),
    );
    view! {
        <div class="spread"><h3>{title}</h3><button class="primary" on:click=move |_| browser::download(&name, &rows_csv(&rows))>"Download the marks (CSV)"</button></div>
        {marks}
    }
}
