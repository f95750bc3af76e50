//! The left panel below the choice of network: request, model, other traffic and the solver's settings.

use super::other_traffic::{OtherTraffic, TrafficDraw};
use super::requests::Requests;
use crate::formats::snapshot::TIME_LIMITS;
use crate::network::words;
use crate::solver::{Method, Options};
use crate::ui::parts::request_controls::{BitRateField, ModelChoice};
use crate::ui::state::{OpenDocument, Pointing, Workspace};
use crate::ui::widgets::{Field, Icon, checkbox, icon, pick};
use leptos::prelude::*;
use std::time::Duration;

/// The rest are counted. The table of nodes has them all.
const MOST_CHIPS: usize = 40;

#[component]
pub fn Setup(workspace: Workspace) -> impl IntoView {
    let Workspace { document, solving, pointing } = workspace;
    let traffic = TrafficDraw::new(document);
    view! {
        <Requests document solving />
        <Destinations document pointing />
        <BitRateField document />
        <ModelChoice document solving />
        <OtherTraffic traffic />
        <button
            class="primary"
            data-testid="solve"
            title="Every edit is solved by itself, too"
            on:click=move |_| solving.solve_again()
        >
            "Solve"
        </button>
        <Advanced traffic options=solving.options />
    }
}

#[component]
fn Destinations(document: OpenDocument, pointing: Pointing) -> impl IntoView {
    let chip = move |id| destination_chip(document, pointing, id);
    let chips = move || document.destinations().into_iter().take(MOST_CHIPS).map(chip).collect_view();
    let remark = move || match document.with_request(|request| request.destinations.len()).unwrap_or(0) {
        0 => Some("Click nodes on the map.".to_owned()),
        1..=MOST_CHIPS => None,
        count => Some(format!("And {} more.", words::thousands((count - MOST_CHIPS) as f64))),
    };
    view! {
        <div class="field">
            <span class="label">"Destinations"</span>
            <ul class="chips" aria-label="Destinations">
                {chips}
            </ul>
            <p class="soft" hidden=move || remark().is_none()>
                {remark}
            </p>
        </div>
    }
}

fn destination_chip(document: OpenDocument, pointing: Pointing, id: String) -> impl IntoView {
    let name = document.label(&id);
    let label = format!("Remove destination {name}");
    let id = StoredValue::new(id);
    let remove = move |_| document.toggle_destination(id.get_value());
    view! {
        <li
            on:mouseenter=move |_| pointing.light(id.try_get_value())
            on:mouseleave=move |_| pointing.light(None)
        >
            <button class="chip" aria-label=label on:click=remove>
                <span>{name}</span>
                {icon(Icon::Close)}
            </button>
        </li>
    }
}

#[component]
fn Advanced(traffic: TrafficDraw, options: RwSignal<Options>) -> impl IntoView {
    let method = pick(
        "Method",
        vec![
            (Method::Exact, "Exact, with a proof"),
            (Method::Ilp, "Exact, by the paper's ILP alone"),
            (Method::Heuristic, "Heuristic"),
        ],
        move || options.get().method,
        move |method| options.write().method = method,
    );
    let set_time_limit = move |seconds: f64| {
        if !TIME_LIMITS.contains(&seconds) {
            return Err("must be between 0.01 and 3,600".to_owned());
        }
        options.write().time_limit = Duration::from_secs_f64(seconds);
        Ok(())
    };
    let time_limit = Field::number("Time limit", move || Some(options.get().time_limit.as_secs_f64()), set_time_limit);
    let polish =
        checkbox("Shorten the routes (polish)", move || options.get().polish, move |on| options.write().polish = on);
    view! {
        <details>
            <summary>"Advanced"</summary>
            <div class="stack">
                {method}{time_limit.unit("s").view()}{polish}{traffic.seed_field().view()}
            </div>
        </details>
    }
}
