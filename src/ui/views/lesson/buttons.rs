//! Going from card to card.

use super::run::LessonRun;
use leptos::prelude::*;

pub fn back_button(run: LessonRun) -> impl IntoView {
    view! {
        <button class="plain" hidden=move || run.position() == 0 on:click=move |_| run.go_back()>
            "Back"
        </button>
    }
}

pub fn next_and_back(run: LessonRun) -> impl IntoView {
    view! {
        <div class="row leads-on">
            <button class="primary" on:click=move |_| run.go_on()>
                "Next"
            </button>
            {back_button(run)}
        </div>
    }
}
