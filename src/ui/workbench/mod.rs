//! The main view: set-up on the left, the map in the middle, the result on the right and the spectrum below.

mod blocked;
mod canvas;
mod dock;
mod formats;
mod player;
mod requests;
mod result;
mod routes;
mod setup;
mod spectrum;
mod tables;

pub use canvas::Canvas;
pub use result::ResultPanel;
pub use routes::{budget_table, trails_in_words};
pub use setup::{ModelChoice, bit_rate, request_summary, span, title_of};
pub use spectrum::{SpectrumGrid, SpectrumPane};

use super::{bench::Bench, browser, shell::Autosaver};
use crate::editor::Tool;
use leptos::prelude::*;

#[component]
pub fn Workbench(bench: Bench, autosaver: Autosaver) -> impl IntoView {
    view! {
        <div class="bench">
            <button class="skip" on:click=|_| browser::focus("map")>"Skip to the map"</button>
            <section class="side start" aria-label="Network and request"><setup::Setup bench autosaver /></section>
            <Canvas bench tools=[&Tool::ROLES[..], &Tool::DRAWING].concat() />
            <ResultPanel bench />
            <dock::Dock bench />
        </div>
    }
}
