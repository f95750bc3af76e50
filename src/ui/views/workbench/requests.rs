//! The list of requests, their order and their allocations.

use super::serve_all::{ServeAllButton, allocation};
use crate::editor::Edit;
use crate::network::{Request, words};
use crate::ui::state::{OpenDocument, Solving};
use crate::ui::widgets::{Icon, Pager, aria_bool, each, icon_button};
use leptos::prelude::*;

const PAGE_SIZE: usize = 5;

#[component]
pub fn Requests(document: OpenDocument, solving: Solving) -> impl IntoView {
    let count = move || document.scenario().requests.len();
    let is_alone = move || count() < 2;
    let pager = Pager::new(PAGE_SIZE, count);
    Effect::new(move || pager.show(document.request_index.get()));
    let add = move || {
        document.edit(Edit::AddRequest);
        document.select_request(count().saturating_sub(1));
    };
    let items = each(move || pager.range(), move |index| request_item(document, index));
    view! {
        <div class="field requests" role="group" aria-label="Requests">
            <div class="spread">
                <span class="label">"Requests"</span>
                <span class="row">
                    <span class="row" hidden=is_alone>
                        <MoveAndDelete document />
                    </span>
                    {icon_button("Add a request", Icon::Plus, || true, add)}
                </span>
            </div>
            <ul class="list" data-testid="requests">
                {items}
            </ul>
            {pager.view()}
            <div class="row">
                <AllocateButton document solving />
                <span hidden=is_alone>
                    <ServeAllButton document options=solving.options />
                </span>
            </div>
        </div>
    }
}

fn request_item(document: OpenDocument, index: usize) -> impl IntoView {
    let id = move || document.scenario().requests.get(index).map(|request| request.id.clone());
    let summary = move || document.scenario().requests.get(index).map(summarise);
    let is_selected = aria_bool(move || document.request_index.get() == index);
    view! {
        <li>
            <button
                class="plain"
                aria-pressed=is_selected
                on:click=move |_| document.select_request(index)
            >
                <span>{id}</span>
                <small>{summary}</small>
            </button>
        </li>
    }
}

fn summarise(request: &Request) -> String {
    let held = request.allocation.iter().flat_map(|allocation| &allocation.hierarchies);
    match held.map(|hierarchy| hierarchy.last_slot).max() {
        Some(slot) => format!("allocated, up to slot {slot}"),
        None => words::count(request.destinations.len(), "destination"),
    }
}

#[component]
fn MoveAndDelete(document: OpenDocument) -> impl IntoView {
    let selected = document.request_index;
    let can_go_up = move || selected.get() > 0;
    let can_go_down = move || selected.get() + 1 < document.scenario().requests.len();
    let move_by = move |places: isize| {
        let from = selected.get();
        let to = from.saturating_add_signed(places);
        document.edit(Edit::MoveRequest { from, to });
        document.select_request(to);
    };
    let delete = move || document.edit(Edit::DeleteRequest(selected.get()));
    view! {
        {icon_button("Move the request up", Icon::Up, can_go_up, move || move_by(-1))}
        {icon_button("Move the request down", Icon::Down, can_go_down, move || move_by(1))}
        {icon_button("Delete the request", Icon::Erase, || true, delete)}
    }
}

#[component]
fn AllocateButton(document: OpenDocument, solving: Solving) -> impl IntoView {
    let with_routes = move || solving.settled().filter(|solution| !solution.plan.hierarchies.is_empty());
    let is_unavailable = move || !document.request_is_allocated() && with_routes().is_none();
    let action = move || if document.request_is_allocated() { "Release" } else { "Allocate" };
    let act = move |_| {
        let selected = document.request_index.get();
        if document.request_is_allocated() {
            document.edit(Edit::Release(selected));
        } else if let Some(solution) = with_routes() {
            document.edit(allocation(selected, &solution.plan));
        }
    };
    let help = "An allocated request holds its slots, and the others must route round it";
    view! {
        <button title=help disabled=is_unavailable on:click=act>
            {action}
        </button>
    }
}
