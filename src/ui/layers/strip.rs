//! The layers as a row of cells for each modulation.

use super::{Explorer, place_of};
use crate::network::words;
use crate::solver::inspect::{LayerFate, LayerRow};
use leptos::prelude::*;

/// Cells in a row. A longer grid shows the stretch that holds the chosen layer.
const STRETCH: usize = 32;

pub fn view(explorer: Explorer) -> impl IntoView {
    let bench = explorer.bench;
    let rows =
        Memo::new(move |_| explorer.survey.get().and_then(Result::ok).map(|survey| survey.rows).unwrap_or_default());
    let start =
        Memo::new(move |_| explorer.place.get().map_or(0, |(_, first)| (first as usize - 1) / STRETCH * STRETCH));
    let planned = Memo::new(move |_| {
        bench.hierarchies().iter().filter_map(|route| place_of(&bench.seen.get(), route)).collect::<Vec<_>>()
    });
    let longest = move || rows.read().iter().map(|row| row.fates.len()).max().unwrap_or(0);
    let row = move |LayerRow { modulation, width, fates }| {
        let name = bench.seen.get().modulations.get(modulation).map(|format| format.name.clone()).unwrap_or_default();
        let cell = |(first, fate): (u32, LayerFate)| {
            let (place, kept) = ((modulation, first), matches!(fate, LayerFate::Kept(_)));
            let label = format!(
                "{name} on {}, {}",
                words::slots(first, first + width - 1),
                if kept { "kept" } else { "pruned" }
            );
            view! {
                <button class:pruned=!kept class:planned=move || planned.read().contains(&place) aria-label=label.clone() title=label tabindex="-1"
                    aria-pressed=move || (explorer.place.get() == Some(place)).to_string() on:click=move |_| explorer.chosen.set(Some(place))>
                    {first}
                </button>
            }
        };
        let cells = (1..).zip(fates).skip(start.get()).take(STRETCH).map(cell).collect_view();
        view! { <span class="label">{name}</span><div class="cells">{cells}</div> }
    };
    let tally = move || {
        let fates = || rows.get().into_iter().flat_map(|row| row.fates);
        format!(
            "{} by first slot, {} of them pruned",
            words::count(fates().count(), "layer"),
            fates().filter(|fate| !matches!(fate, LayerFate::Kept(_))).count()
        )
    };
    let slide = move |event| {
        let (first, modulation) =
            (event_target_value(&event).parse().unwrap_or(1), explorer.place.get().map_or(0, |place| place.0));
        let last = rows.read().iter().find(|row| row.modulation == modulation).map_or(1, |row| row.fates.len() as u32);
        explorer.chosen.set(Some((modulation, last.min(first))));
    };
    view! {
        <div class="strip" tabindex="0" role="group" aria-label="Layers by modulation and first slot">{move || rows.get().into_iter().map(row).collect_view()}</div>
        <div class="key">
            <span>{tally}</span>
            <span><i class="cell kept"></i>"Kept"</span><span><i class="cell pruned"></i>"Pruned"</span><span><i class="cell series-0"></i>"In the plan"</span>
            <input type="range" aria-label="First slot of the layer" min="1" max=longest hidden=move || longest() <= STRETCH
                prop:value=move || explorer.place.get().map_or(1, |place| place.1) on:input=slide />
        </div>
    }
}
