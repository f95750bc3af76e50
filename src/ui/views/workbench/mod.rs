//! The main view: set-up on the left, the map in the middle, the result on the right and the spectrum below.

mod dock;
mod filter;
mod formats;
mod line;
mod link_table;
mod network_choice;
mod node_table;
mod other_traffic;
mod reach_table;
mod requests;
mod setup;
mod trade_off;

use crate::editor::Tool;
use crate::ui::browser::elements;
use crate::ui::parts::{editable_map::EditableMap, result::ResultPanel};
use crate::ui::state::SavedWork;
use dock::Dock;
use leptos::prelude::*;
use network_choice::NetworkChoice;
use setup::Setup;

#[component]
pub fn WorkbenchView(saved_work: SavedWork) -> impl IntoView {
    let workspace = saved_work.workspace;
    let tools: Vec<Tool> = Tool::ROLES.into_iter().chain(Tool::DRAWING).collect();
    view! {
        <div class="workspace">
            <button class="skip" on:click=|_| elements::focus("map")>
                "Skip to the map"
            </button>
            <section class="side start" aria-label="Network and request">
                <NetworkChoice saved_work />
                <Setup workspace />
            </section>
            <EditableMap workspace tools />
            <ResultPanel workspace />
            <Dock workspace />
        </div>
    }
}
