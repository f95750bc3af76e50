//! The list of lessons and exercises, and the glossary.

mod lesson;
mod prose;

pub use lesson::LessonView;

use crate::lesson::{Task, exercises, glossary, lessons};
use leptos::prelude::*;

#[component]
pub fn Contents() -> impl IntoView {
    let card = |address: String, mark: String, title: String, text: String| {
        view! { <li><a href=address><small>{mark}</small><strong>{title}</strong><span>{text}</span></a></li> }
    };
    let lessons = (1..).zip(lessons()).map(|(number, lesson)| {
        card(format!("#lesson={}", lesson.key), format!("Lesson {number}"), lesson.title, lesson.summary)
    });
    let exercises = exercises().into_iter().map(|exercise| {
        let kind = if exercise.task == Task::Route { "Beat the solver" } else { "Design task" };
        card(format!("#exercise={}", exercise.id), kind.to_owned(), exercise.title, exercise.statement)
    });
    view! {
        <div class="page reading">
            <h2>"Lessons"</h2>
            <p class="soft">"Each takes about five minutes, on a live network that you change."</p>
            <ol class="cards">{lessons.collect_view()}</ol>
            <h2>"Exercises"</h2>
            <p class="soft">"They mark themselves as you work, against the proven optimum."</p>
            <ul class="cards">{exercises.collect_view()}</ul>
            <h2>"Glossary"</h2>
            <dl class="glossary">{glossary().into_iter().map(|(term, text)| view! { <div><dt>{prose::headword(&term)}</dt><dd>{text}</dd></div> }).collect_view()}</dl>
        </div>
    }
}
