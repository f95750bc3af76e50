//! Hints one at a time, and the solution last.

use crate::lesson::{Exercise, Instance};
use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct HelpTaken {
    hints_shown: RwSignal<usize>,
    /// Whether the solution is on show in place of the student's work.
    pub solution_shown: RwSignal<bool>,
}

impl HelpTaken {
    pub fn reset(self) {
        self.hints_shown.set(0);
        self.solution_shown.set(false);
    }
}

pub fn hints(exercise: &Exercise, instance: &Instance, help: HelpTaken) -> impl IntoView + use<> {
    let HelpTaken { hints_shown, solution_shown } = help;
    let hints = if exercise.hints { instance.hints() } else { Vec::new() };
    let count = hints.len();
    let offers_solution = exercise.solution;

    let item = |hint: &String| view! { <li>{hint.clone()}</li> };
    let shown = move || hints.iter().take(hints_shown.get()).map(item).collect_view();
    let all_shown = move || hints_shown.get() == count;
    let next_hint = move || format!("Hint {} of {count}", hints_shown.get() + 1);
    let solution_action = move || if solution_shown.get() { "Back to my answer" } else { "Show the solution" };
    view! {
        <div class="stack">
            <ol class="hints" aria-label="Hints" aria-live="polite">
                {shown}
            </ol>
            <div class="row">
                <button hidden=all_shown on:click=move |_| hints_shown.set(hints_shown.get() + 1)>
                    {next_hint}
                </button>
                <button
                    hidden=move || !offers_solution || !all_shown()
                    on:click=move |_| solution_shown.set(!solution_shown.get())
                >
                    {solution_action}
                </button>
            </div>
        </div>
    }
}
