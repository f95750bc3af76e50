//! The auxiliary graph of the selected request, and the ILP that is built on it.

mod program;
mod sizes;

use crate::ui::parts::layers::{LayerExplorer, LayerSelection};
use crate::ui::parts::request_controls::{ModelChoice, RequestSummary};
use crate::ui::state::{OpenDocument, Solving};
use crate::ui::widgets::{Label, select};
use leptos::prelude::*;
use program::ProgramPanel;
use sizes::SizeTable;

const INTRODUCTION: &str = "A layer is a copy of the network for one modulation on one block of slots. \
    A virtual source feeds the data centres of every layer, \
    and any layer may serve a virtual destination (the paper's Figure 3).";

#[component]
pub fn LayersView(document: OpenDocument, solving: Solving) -> impl IntoView {
    let selection = LayerSelection::new(document, solving);
    let sizes = move || {
        let survey = selection.survey.get()?.ok()?;
        Some(match survey.programs {
            Some(sizes) => view! { <SizeTable sizes /> }.into_any(),
            None => view! { <p class="soft">"Counting the ILP…"</p> }.into_any(),
        })
    };
    view! {
        <div class="layers">
            <LayerExplorer selection />
            <section class="side end" aria-label="The ILP" tabindex="0">
                <h2>"The auxiliary graph"</h2>
                <p class="introduction">{INTRODUCTION}</p>
                <p class="soft">
                    <RequestSummary document />
                </p>
                <ModelChoice document solving />
                <SenderChoice document selection />
                <ProgramPanel document solving selection />
                <details>
                    <summary>"The size of the whole ILP"</summary>
                    {sizes}
                </details>
            </section>
        </div>
    }
}

/// Under SSM, each data centre has layers of its own.
#[component]
fn SenderChoice(document: OpenDocument, selection: LayerSelection) -> impl IntoView {
    let ids = move || -> Vec<String> { document.seen_by_request.get().data_centres().map(str::to_owned).collect() };
    let names = move || ids().iter().map(|id| document.label(id)).collect();
    let chosen = move || ids().into_iter().position(|id| Some(id) == selection.sender.get());
    let choose = move |index: usize| selection.chosen_sender.set(ids().get(index).cloned());
    view! {
        <div hidden=move || {
            selection.sender.read().is_none()
        }>{select(Label::shown("Layers of the data centre"), names, chosen, choose)}</div>
    }
}
