//! The list of lessons and exercises, and the glossary.

use crate::lesson::{Exercise, Lesson, Task, exercises, glossary, lessons};
use crate::ui::parts::prose::headword;
use crate::ui::state::LinkKind;
use leptos::prelude::*;

#[component]
pub fn LearnView() -> impl IntoView {
    let lessons = (1..).zip(lessons()).map(|(number, lesson)| lesson_card(number, lesson));
    let exercises = exercises().into_iter().map(exercise_card);
    let entries = glossary().into_iter().map(|(term, meaning)| glossary_entry(&term, meaning));
    view! {
        <div class="page reading">
            <h2>"Lessons"</h2>
            <p class="soft">"Each takes about five minutes, on a live network that you change."</p>
            <ol class="cards">{lessons.collect_view()}</ol>
            <h2>"Exercises"</h2>
            <p class="soft">"They mark themselves as you work, against the proven optimum."</p>
            <ul class="cards">{exercises.collect_view()}</ul>
            <h2>"Glossary"</h2>
            <dl class="glossary">{entries.collect_view()}</dl>
        </div>
    }
}

fn lesson_card(number: usize, lesson: Lesson) -> impl IntoView {
    let href = LinkKind::Lesson.href(lesson.key);
    card(href, format!("Lesson {number}"), lesson.title, lesson.summary)
}

fn exercise_card(exercise: Exercise) -> impl IntoView {
    let href = LinkKind::Exercise.href(&exercise.id);
    let kind = match exercise.task {
        Task::Route => "Beat the solver",
        Task::Place { .. } => "Design task",
    };
    card(href, kind.to_owned(), exercise.title, exercise.statement)
}

fn card(href: String, kind: String, title: String, text: String) -> impl IntoView {
    view! {
        <li>
            <a href=href>
                <small>{kind}</small>
                <strong>{title}</strong>
                <span>{text}</span>
            </a>
        </li>
    }
}

fn glossary_entry(term: &str, meaning: String) -> impl IntoView + use<> {
    view! {
        <div>
            <dt>{headword(term)}</dt>
            <dd>{meaning}</dd>
        </div>
    }
}
