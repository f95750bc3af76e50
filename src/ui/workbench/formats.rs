//! The slot grid and the table of modulations.

use super::span;
use crate::editor::Edit;
use crate::network::{Modulation, Request};
use crate::ui::bench::Bench;
use crate::ui::widgets::{Field, each, icon_button, icons};
use leptos::prelude::*;

#[component]
pub fn Formats(bench: Bench) -> impl IntoView {
    let (grid, set) = (move || bench.scenario().spectrum, move |edit| bench.try_edit(vec![edit]));
    let gbps = move || bench.with_request(|request| request.gbps).unwrap_or(Request::DEFAULT_GBPS);
    let count = move || bench.scenario().modulations.len();
    let row = move |index: usize| {
        let current = move || bench.scenario().modulations.get(index).cloned();
        let about = move |what: &str| format!("{what} format {}", index + 1);
        let change = move |change: &dyn Fn(&mut Modulation)| {
            let Some(mut format) = current() else { return Ok(()) };
            change(&mut format);
            set(Edit::SetModulation {
                index,
                name: format.name,
                bits_per_hz: format.bits_per_hz,
                reach_km: format.reach_km,
            })
        };
        let name = Field::text(
            about("Name of"),
            move || current().map(|format| format.name).unwrap_or_default(),
            move |name| change(&|format| format.name.clone_from(&name)),
        );
        let bits = Field::number(
            about("Efficiency of"),
            move || Some(current()?.bits_per_hz),
            move |bits| change(&|format| format.bits_per_hz = bits),
        );
        let reach = Field::number(
            about("Reach of"),
            move || Some(current()?.reach_km),
            move |km| change(&|format| format.reach_km = km),
        );
        let width = move || {
            current()
                .map(|format| grid().width(gbps(), &format))
                .map(|width| format!("{width}{}", if width > grid().slots { " (too wide)" } else { "" }))
        };
        view! {
            <tr>
                <td>{name.bare().view()}</td>
                <td>{bits.bare().view()}</td>
                <td>{reach.bare().view()}</td>
                <td data-testid="width">{width}</td>
                <td>{icon_button(about("Delete"), icons::ERASE, move || count() > 1, move || bench.edit(Edit::DeleteModulation(index)))}</td>
            </tr>
        }
    };
    view! {
        <div class="scroll formats">
            <div class="pairs">
                {Field::whole("Slots on a fibre", move || Some(grid().slots), move |slots| set(Edit::SetSlots(slots))).view()}
                {Field::number("Slot width", move || Some(grid().slot_ghz), move |ghz| set(Edit::SetSlotGhz(ghz))).unit("GHz").view()}
                {Field::number("Guard band", move || Some(grid().guard_ghz), move |ghz| set(Edit::SetGuardGhz(ghz))).unit("GHz").view()}
                {span(bench)}
            </div>
            <div>
                <table class="editable" aria-label="Modulations">
                    <thead><tr><th>"Modulation"</th><th>"bit/s/Hz"</th><th>"Reach (km)"</th><th>"Slots at "{gbps}" Gbit/s"</th><td></td></tr></thead>
                    <tbody>{each(move || 0..count(), row)}</tbody>
                </table>
                <button on:click=move |_| bench.edit(Edit::AddModulation)>"Add a modulation"</button>
            </div>
        </div>
    }
}
