//! The list of requests, their order and their allocations.

use crate::editor::Edit;
use crate::formats::scenario::Embedded;
use crate::network::{Request, words};
use crate::plan::Plan;
use crate::ui::bench::Bench;
use crate::ui::channel::Channel;
use crate::ui::widgets::{Pager, each, icon_button, icons};
use crate::worker::jobs::ServeAll;
use leptos::prelude::*;

#[component]
pub fn Requests(bench: Bench) -> impl IntoView {
    let count = move || bench.scenario().requests.len();
    let pager = Pager::new(5, count);
    Effect::new(move || pager.show(bench.request.get()));
    let selected = move || bench.request.get();
    let add = move || {
        bench.edit(Edit::AddRequest);
        bench.chosen_request.set(count().saturating_sub(1));
    };
    let shift = move |by: isize| {
        let (from, to) = (selected(), selected().saturating_add_signed(by));
        bench.edit(Edit::MoveRequest { from, to });
        bench.chosen_request.set(to);
    };
    let row = move |index: usize| {
        let text = move |write: fn(&Request) -> String| move || bench.scenario().requests.get(index).map(write);
        let held = |request: &Request| {
            let highest =
                request.allocation.iter().flat_map(|held| &held.hierarchies).map(|hierarchy| hierarchy.last_slot).max();
            highest.map_or_else(
                || words::count(request.destinations.len(), "destination"),
                |slot| format!("allocated, up to slot {slot}"),
            )
        };
        view! {
            <li>
                <button class="plain" aria-pressed=move || (selected() == index).to_string() on:click=move |_| bench.chosen_request.set(index)>
                    <span>{text(|request| request.id.clone())}</span><small>{text(held)}</small>
                </button>
            </li>
        }
    };
    let allocated = move || bench.with_request(|request| request.allocation.is_some()) == Some(true);
    let routed = move || bench.settled().filter(|answer| !answer.plan.hierarchies.is_empty());
    let toggle = move |_| match routed() {
        _ if allocated() => bench.edit(Edit::Release(selected())),
        Some(answer) => bench.edit(allocation(selected(), &answer.plan)),
        None => {}
    };
    let alone = move || count() < 2;
    view! {
        <div class="field requests" role="group" aria-label="Requests">
            <div class="spread">
                <span class="label">"Requests"</span>
                <span class="row">
                    <span class="row" hidden=alone>
                        {icon_button("Move the request up", icons::UP, move || selected() > 0, move || shift(-1))}
                        {icon_button("Move the request down", icons::DOWN, move || selected() + 1 < count(), move || shift(1))}
                        {icon_button("Delete the request", icons::ERASE, || true, move || bench.edit(Edit::DeleteRequest(selected())))}
                    </span>
                    {icon_button("Add a request", icons::PLUS, || true, add)}
                </span>
            </div>
            <ul class="list" data-testid="requests">{each(move || pager.range(), row)}</ul>
            {pager.view()}
            <div class="row">
                <button title="An allocated request holds its slots, and the others must route round it" disabled=move || !allocated() && routed().is_none() on:click=toggle>
                    {move || if allocated() { "Release" } else { "Allocate" }}
                </button>
                <span hidden=alone><ServeAllButton bench /></span>
            </div>
        </div>
    }
}

fn allocation(request: usize, plan: &Plan) -> Edit {
    Edit::Allocate { request, model: plan.model, hierarchies: plan.hierarchies.clone() }
}

/// Releases everything and allocates each request in turn, as one step.
#[component]
fn ServeAllButton(bench: Bench) -> impl IntoView {
    let (channel, busy) = (Channel::new(bench.notices), RwSignal::new(false));
    let stop = move || {
        channel.cancel();
        busy.set(false);
    };
    Effect::watch(move || bench.document.track(), move |(), _, _| stop(), false);
    let serve = move || {
        let scenario = bench.scenario();
        let (places, posed): (Vec<usize>, Vec<Request>) = scenario
            .requests
            .iter()
            .cloned()
            .enumerate()
            .filter(|(_, request)| !request.destinations.is_empty())
            .unzip();
        busy.set(true);
        channel.run_to_end(&ServeAll(Embedded(scenario.with_requests(posed)), bench.options.get()), move |result| {
            busy.set(false);
            if let Err(cause) = result.and_then(|plans| untrack(|| allocate_all(bench, &places, &plans))) {
                bench.notices.fail("The requests were not served.", &cause);
            }
        });
    };
    view! { <button on:click=move |_| if busy.get() { stop() } else { serve() }>{move || if busy.get() { "Stop serving" } else { "Serve all in order" }}</button> }
}

fn allocate_all(bench: Bench, places: &[usize], plans: &[Plan]) -> Result<(), String> {
    let edit = |(&index, plan): (&usize, &Plan)| {
        if plan.hierarchies.is_empty() { Edit::Release(index) } else { allocation(index, plan) }
    };
    bench.try_edit(places.iter().zip(plans).map(edit).collect())?;
    let left: Vec<String> = plans
        .iter()
        .filter(|plan| plan.hierarchies.is_empty())
        .map(|plan| format!("{} ({})", plan.request, plan.status.code()))
        .collect();
    let rest = if left.is_empty() { String::new() } else { format!(" Not served: {}.", words::list(&left)) };
    bench.notices.inform(format!(
        "Allocated {} of {}.{rest}",
        plans.len() - left.len(),
        words::count(plans.len(), "request")
    ));
    Ok(())
}
