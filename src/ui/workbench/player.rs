//! Playing the light along the hierarchies, hop by hop.

use crate::draw::map::depths;
use crate::network::words;
use crate::ui::bench::{Answer, Bench};
use crate::ui::browser;
use crate::ui::widgets::{icon_button, icons};
use leptos::prelude::*;
use std::time::Duration;

const BEAT: Duration = Duration::from_millis(1300);

/// What happens when the light has gone `step` hops.
fn caption(Answer { seen, plan }: &Answer, step: usize) -> String {
    let mut events = Vec::new();
    for hierarchy in &plan.hierarchies {
        let (depths, children) = (depths(hierarchy), hierarchy.child_counts());
        for (index, visit) in hierarchy.visits.iter().enumerate().filter(|&(index, _)| depths[index] == step) {
            let again =
                hierarchy.visits.iter().zip(&depths).any(|(other, &depth)| other.node == visit.node && depth < step);
            let deeds = [
                (step == 0, "sends"),
                (visit.drop, "receives"),
                (children[index] > 1, "splits"),
                (again, "passes it on again"),
                (step > 0 && !visit.drop && !again && children[index] == 1, "passes it on"),
            ];
            events.push(format!(
                "{} {}",
                seen.label(&visit.node),
                words::list(deeds.iter().filter(|deed| deed.0).map(|deed| deed.1))
            ));
        }
    }
    events.dedup();
    events.join(" · ")
}

#[component]
pub fn Player(bench: Bench) -> impl IntoView {
    let last =
        Memo::new(move |_| bench.settled().and_then(|answer| answer.plan.hierarchies.iter().flat_map(depths).max()));
    let running = RwSignal::new(false);
    Effect::new(move || {
        let Some(step) = bench.step.get().filter(|_| running.get()) else { return };
        let advance =
            move || if Some(step) < last.get_untracked() { bench.step.set(Some(step + 1)) } else { running.set(false) };
        if let Ok(timer) = set_timeout_with_handle(advance, BEAT) {
            on_cleanup(move || timer.clear());
        }
    });
    let start = move |_| {
        // With reduced motion nothing moves by itself: the user steps.
        running.set(!browser::matches_media("(prefers-reduced-motion: reduce)"));
        bench.step.set(if bench.step.get().is_some() { None } else { Some(0) });
    };
    let go = move |by: isize| {
        running.set(false);
        bench.step.update(|step| *step = step.map(|step| step.saturating_add_signed(by)));
    };
    let playing = move || bench.step.read().is_some();
    let told = move || {
        Some(format!(
            "Hop {} of {}: {}",
            bench.step.get()?,
            last.get()?,
            caption(&*bench.answer.get()?, bench.step.get()?)
        ))
    };
    view! {
        <div class="player" hidden=move || last.read().is_none()>
            <span class="row" hidden=move || !playing()>
                {icon_button("Previous hop", icons::LEFT, move || bench.step.get() > Some(0), move || go(-1))}
                {icon_button("Next hop", icons::RIGHT, move || bench.step.get() < last.get(), move || go(1))}
            </span>
            <button class="plain" on:click=start>{move || if playing() { "Stop" } else { "▶ Play the light" }}</button>
        </div>
        <p class="hint caption" aria-live="polite" hidden=move || !playing()>{told}</p>
    }
}
