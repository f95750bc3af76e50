//! The slot grid and the table of modulations.

use crate::editor::Edit;
use crate::network::{Modulation, Request};
use crate::ui::parts::request_controls::SpanField;
use crate::ui::state::OpenDocument;
use crate::ui::widgets::{Field, Icon, each, icon_button};
use leptos::prelude::*;

#[component]
pub fn Formats(document: OpenDocument) -> impl IntoView {
    view! {
        <div class="scroll formats">
            <GridFields document />
            <ModulationTable document />
        </div>
    }
}

#[component]
fn GridFields(document: OpenDocument) -> impl IntoView {
    let grid = move || document.scenario().spectrum;
    let slots = Field::whole(
        "Slots on a fibre",
        move || Some(grid().slots),
        move |slots| document.try_edit(Edit::SetSlots(slots)),
    );
    let slot_width =
        Field::number("Slot width", move || Some(grid().slot_ghz), move |ghz| document.try_edit(Edit::SetSlotGhz(ghz)));
    let guard_band = Field::number(
        "Guard band",
        move || Some(grid().guard_ghz),
        move |ghz| document.try_edit(Edit::SetGuardGhz(ghz)),
    );
    view! {
        <div class="pairs">
            {slots.view()}{slot_width.unit("GHz").view()}{guard_band.unit("GHz").view()}
            <SpanField document />
        </div>
    }
}

#[component]
fn ModulationTable(document: OpenDocument) -> impl IntoView {
    let positions = move || 0..document.scenario().modulations.len();
    let rows = each(positions, move |index| modulation_row(document, index));
    view! {
        <div>
            <table class="editable" aria-label="Modulations">
                <thead>
                    <tr>
                        <th>"Modulation"</th>
                        <th>"bit/s/Hz"</th>
                        <th>"Reach (km)"</th>
                        <th>"Slots at "{move || bit_rate(document)}" Gbit/s"</th>
                        <td></td>
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
            <button on:click=move |_| document.edit(Edit::AddModulation)>"Add a modulation"</button>
        </div>
    }
}

fn bit_rate(document: OpenDocument) -> f64 {
    document.with_request(|request| request.gbps).unwrap_or(Request::DEFAULT_GBPS)
}

fn modulation_row(document: OpenDocument, index: usize) -> impl IntoView {
    let modulation = move || document.scenario().modulations.get(index).cloned();
    let label = |what: &str| format!("{what} format {}", index + 1);
    let change = move |change: &dyn Fn(&mut Modulation)| {
        let Some(mut changed) = modulation() else { return Ok(()) };
        change(&mut changed);
        let Modulation { name, bits_per_hz, reach_km, .. } = changed;
        document.try_edit(Edit::SetModulation { index, name, bits_per_hz, reach_km })
    };
    let name = Field::text(
        label("Name of"),
        move || modulation().map(|modulation| modulation.name).unwrap_or_default(),
        move |name| change(&|modulation| modulation.name.clone_from(&name)),
    );
    let efficiency = Field::number(
        label("Efficiency of"),
        move || Some(modulation()?.bits_per_hz),
        move |bits| change(&|modulation| modulation.bits_per_hz = bits),
    );
    let reach = Field::number(
        label("Reach of"),
        move || Some(modulation()?.reach_km),
        move |km| change(&|modulation| modulation.reach_km = km),
    );
    let width = move || {
        let grid = document.scenario().spectrum;
        let width = grid.width(bit_rate(document), &modulation()?);
        let warning = if width > grid.slots { " (too wide)" } else { "" };
        Some(format!("{width}{warning}"))
    };
    let has_others = move || document.scenario().modulations.len() > 1;
    let delete = move || document.edit(Edit::DeleteModulation(index));
    view! {
        <tr>
            <td>{name.unseen_label().view()}</td>
            <td>{efficiency.unseen_label().view()}</td>
            <td>{reach.unseen_label().view()}</td>
            <td data-testid="width">{width}</td>
            <td>{icon_button(label("Delete"), Icon::Erase, has_others, delete)}</td>
        </tr>
    }
}
