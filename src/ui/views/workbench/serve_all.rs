//! Releasing everything and allocating each request in turn, as one step of the history.

use crate::editor::Edit;
use crate::network::words;
use crate::plan::Plan;
use crate::solver::Options;
use crate::ui::state::{Channel, Globals, OpenDocument};
use crate::worker::jobs::ServeAll;
use leptos::prelude::*;

/// The edit that gives the request at this position the routes of `plan`.
pub fn allocation(request: usize, plan: &Plan) -> Edit {
    Edit::Allocate { request, model: plan.model, hierarchies: plan.hierarchies.clone() }
}

#[component]
pub fn ServeAllButton(document: OpenDocument, options: RwSignal<Options>) -> impl IntoView {
    let notices = Globals::get().notices;
    let channel = Channel::new(notices);
    let is_serving = RwSignal::new(false);
    let stop = move || {
        channel.cancel();
        is_serving.set(false);
    };
    // After an edit the plans would not fit.
    Effect::watch(move || document.present.track(), move |(), _, _| stop(), false);

    let serve = move || {
        let scenario = document.scenario();
        let mut positions = Vec::new();
        let mut requests = Vec::new();
        for (position, request) in scenario.requests.iter().enumerate() {
            if !request.destinations.is_empty() {
                positions.push(position);
                requests.push(request.clone());
            }
        }
        let job = ServeAll { scenario: scenario.with_requests(requests), options: options.get() };
        is_serving.set(true);
        channel.run_to_end(&job, move |result| {
            is_serving.set(false);
            let outcome = match result {
                Ok(plans) => untrack(|| allocate_all(document, &positions, &plans)),
                Err(error) => Err(error.to_string()),
            };
            match outcome {
                Ok(summary) => notices.inform(summary),
                Err(cause) => notices.fail("The requests were not served.", cause),
            }
        });
    };
    let serve_or_stop = move |_| if is_serving.get() { stop() } else { serve() };
    let action = move || if is_serving.get() { "Stop serving" } else { "Serve all in order" };
    view! { <button on:click=serve_or_stop>{action}</button> }
}

/// Gives the request at each of `positions` its plan, and sums that up for the user.
fn allocate_all(document: OpenDocument, positions: &[usize], plans: &[Plan]) -> Result<String, String> {
    let mut edits = Vec::new();
    let mut unserved = Vec::new();
    for (&position, plan) in positions.iter().zip(plans) {
        if plan.hierarchies.is_empty() {
            edits.push(Edit::Release(position));
            unserved.push(format!("{} ({})", plan.request, plan.status.code()));
        } else {
            edits.push(allocation(position, plan));
        }
    }
    document.try_edit_all(edits)?;

    let served = plans.len() - unserved.len();
    let mut summary = format!("Allocated {served} of {}.", words::count(plans.len(), "request"));
    if !unserved.is_empty() {
        summary.push_str(&format!(" Not served: {}.", words::list(&unserved)));
    }
    Ok(summary)
}
