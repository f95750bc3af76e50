//! The panes under the map.

use super::{SpectrumPane, budget_table, formats::Formats, tables};
use crate::ui::bench::Bench;
use crate::ui::widgets::{icon, icons};
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Spectrum,
    Reach,
    Nodes,
    Links,
    Formats,
}

const PANES: [(Pane, &str); 5] = [
    (Pane::Spectrum, "Spectrum"),
    (Pane::Reach, "Reach"),
    (Pane::Nodes, "Nodes"),
    (Pane::Links, "Links"),
    (Pane::Formats, "Grid and formats"),
];

#[component]
pub fn Dock(bench: Bench) -> impl IntoView {
    let (pane, tall) = (RwSignal::new(Pane::Spectrum), RwSignal::new(false));
    let tab = move |(own, title): (Pane, &'static str)| {
        view! { <button class="tab" aria-pressed=move || (pane.get() == own).to_string() on:click=move |_| pane.set(own)>{title}</button> }
    };
    let content = move || match pane.get() {
        Pane::Spectrum => view! { <SpectrumPane bench /> }.into_any(),
        Pane::Reach => {
            (move || bench.settled().map(|answer| budget_table(&answer.seen, &answer.plan.hierarchies))).into_any()
        }
        Pane::Nodes => view! { <tables::Nodes bench /> }.into_any(),
        Pane::Links => view! { <tables::Links bench /> }.into_any(),
        Pane::Formats => view! { <Formats bench /> }.into_any(),
    };
    view! {
        <section class="dock" class:tall=tall aria-label="Spectrum and tables">
            <div class="tabs">
                {PANES.map(tab)}
                <button class="plain square" aria-label="Taller pane" title="Taller pane" aria-pressed=move || tall.get().to_string() on:click=move |_| tall.set(!tall.get())>
                    {move || icon(if tall.get() { icons::DOWN } else { icons::UP })}
                </button>
            </div>
            <div class="pane">{content}</div>
        </section>
    }
}
