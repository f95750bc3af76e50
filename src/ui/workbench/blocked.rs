//! Changes that the solver has confirmed to unblock the request.

use crate::editor::advice::Advice;
use crate::formats::scenario::Embedded;
use crate::network::Scenario;
use crate::ui::bench::{Answer, Bench};
use crate::worker::jobs::Advise;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn Remedies(bench: Bench, answer: Arc<Answer>) -> impl IntoView {
    let found = RwSignal::new(None::<Vec<Advice>>);
    let document = bench.document.get_untracked();
    let (scenario, positions) = (Embedded(Scenario::clone(&document.scenario)), document.positions.to_vec());
    bench.adviser.run_to_end(
        &Advise { scenario, positions, request: bench.request.get_untracked(), plan: answer.plan.clone() },
        move |result| {
            found.try_set(Some(result.unwrap_or_default()));
        },
    );
    let offer = move |Advice { text, edits, model, max_slot }| {
        let apply = move |_| match bench.try_edit(edits.clone()) {
            Ok(()) => bench.set_model(model),
            Err(message) => bench.notices.inform(format!("Not done: {message}.")),
        };
        view! {
            <li>
                <button disabled=move || bench.settled().is_none() on:click=apply>
                    <strong>{text}</strong><small>"Confirmed: a plan then ends at slot "{max_slot}</small>
                </button>
            </li>
        }
    };
    view! {
        <div class="remedies" data-testid="remedies">
            <h3>"What would work"</h3>
            {move || match found.get() {
                None => view! { <p class="soft">"Trying changes…"</p> }.into_any(),
                Some(all) if all.is_empty() => view! { <p class="soft">"None of the simple changes that were tried is enough."</p> }.into_any(),
                Some(all) => view! { <ul>{all.into_iter().map(offer).collect_view()}</ul> }.into_any(),
            }}
        </div>
    }
}
