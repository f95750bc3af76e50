//! What the last step showed, and the next task.

use super::progress::LessonProgress;
use crate::lesson::Lesson;
use crate::ui::browser::elements;
use crate::ui::parts::prose::prose;
use crate::ui::state::{LinkKind, Tab};
use leptos::prelude::*;

const NEXT_STEP_ID: &str = "next-step";
const NEXT_LESSON_ID: &str = "next-lesson";

const ASTRAY: &str = "The scenario has changed, but not just as this step asks. \
    Look round freely, then undo your changes to go on.";

#[component]
pub fn Steps(lesson: Lesson, next_lesson: Option<Lesson>, progress: LessonProgress) -> impl IntoView {
    let introduction = prose(&lesson.introduction);
    let steps = StoredValue::new(lesson.steps);
    let outcome = move || {
        let last_done = progress.steps_done().checked_sub(1)?;
        if progress.is_astray() {
            return None;
        }
        let text = prose(&steps.read_value().get(last_done)?.outcome);
        Some(view! {
            <div class="outcome" data-testid="outcome">
                {text}
            </div>
        })
    };
    let task = move || {
        let done = progress.steps_done();
        match steps.read_value().get(done) {
            Some(step) => view! {
                <h3>"Step "{done + 1}" of "{progress.step_count()}</h3>
                {prose(&step.task)}
            }
            .into_any(),
            None => view! { <h3>"Lesson complete"</h3> }.into_any(),
        }
    };
    // The introduction's numbers describe the start, so it folds away once that is left behind.
    let is_at_start = move || progress.steps_done() == 0;
    let needs_no_warning = move || !progress.is_astray() || progress.is_complete();
    view! {
        <details prop:open=is_at_start>
            <summary>"Introduction"</summary>
            {introduction}
        </details>
        <div class="stack" aria-live="polite">
            {outcome}
            <div class="task" data-testid="task">
                {task}
                <p class="astray" hidden=needs_no_warning>
                    {ASTRAY}
                </p>
                <StepButtons next_lesson progress />
            </div>
        </div>
    }
}

#[component]
fn StepButtons(next_lesson: Option<Lesson>, progress: LessonProgress) -> impl IntoView {
    let (next_href, next_title) = match next_lesson {
        Some(lesson) => (LinkKind::Lesson.href(lesson.key), lesson.title),
        None => (Tab::Learn.href(), "the exercises".to_owned()),
    };
    // The button that was pressed may now be hidden, so the keyboard goes to the one that leads on.
    let go_to = move |steps_done: usize| {
        progress.go_to(steps_done);
        let leads_on = if progress.is_complete() { NEXT_LESSON_ID } else { NEXT_STEP_ID };
        request_animation_frame(move || elements::focus(leads_on));
    };
    let forward = move |_| go_to(progress.steps_done() + 1);
    let back = move |_| {
        let done = progress.steps_done();
        go_to(if progress.is_astray() { done } else { done.saturating_sub(1) });
    };
    let is_untouched = move || progress.steps_done() == 0 && !progress.is_astray();
    let back_label = move || if progress.is_astray() { "Undo my changes" } else { "Step back" };
    view! {
        <div class="row">
            <button id=NEXT_STEP_ID hidden=move || progress.is_complete() on:click=forward>
                "Do it for me"
            </button>
            <a
                id=NEXT_LESSON_ID
                class="button primary"
                href=next_href
                hidden=move || !progress.is_complete()
            >
                "Next: "
                {next_title}
            </a>
            <button class:plain=move || !progress.is_astray() hidden=is_untouched on:click=back>
                {back_label}
            </button>
        </div>
    }
}
