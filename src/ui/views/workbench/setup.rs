//! The left panel below the choice of network: request, model, other traffic and the solver's settings.

use super::requests::Requests;
use crate::editor::Edit;
use crate::network::{Direction, Link};
use crate::solver::{Method, Options};
use crate::ui::parts::request_controls::{BitRateField, ModelChoice};
use crate::ui::state::{FIRST_EXAMPLE_SEED, OpenDocument, Pointing, Workspace};
use crate::ui::widgets::{Field, Icon, aria_bool, checkbox, icon, pick};
use leptos::prelude::*;
use std::time::Duration;

#[component]
pub fn Setup(workspace: Workspace) -> impl IntoView {
    let Workspace { document, solving, pointing } = workspace;
    view! {
        <Requests document solving />
        <Destinations document pointing />
        <BitRateField document />
        <ModelChoice document solving />
        <OtherTraffic document />
        <button
            class="primary"
            data-testid="solve"
            title="Every edit is solved by itself, too"
            on:click=move |_| solving.solve_again()
        >
            "Solve"
        </button>
        <Advanced document options=solving.options />
    }
}

#[component]
fn Destinations(document: OpenDocument, pointing: Pointing) -> impl IntoView {
    let chip = move |id| destination_chip(document, pointing, id);
    let chips = move || document.destinations().into_iter().map(chip).collect_view();
    view! {
        <div class="field">
            <span class="label">"Destinations"</span>
            <ul class="chips" aria-label="Destinations">
                {chips}
            </ul>
            <p class="soft" hidden=move || !document.destinations().is_empty()>
                "Click nodes on the map."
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

/// Clears all busy slots, or draws them at random.
#[component]
fn OtherTraffic(document: OpenDocument) -> impl IntoView {
    let seed = RwSignal::new(FIRST_EXAMPLE_SEED);
    let is_free = |link: &Link| Direction::BOTH.iter().all(|&direction| link.busy(direction).is_empty());
    let is_empty = move || document.scenario().links.iter().all(is_free);
    let draw_from = move |new_seed: u32| {
        seed.set(new_seed);
        document.try_edit(Edit::RandomSpectrum { seed: new_seed.into() })
    };
    // A second press moves on to the next seed.
    let randomise = move |_| {
        let _ = draw_from(if is_empty() { seed.get() } else { seed.get().wrapping_add(1) });
    };
    let seed_field = Field::whole("Seed", move || Some(seed.get()), draw_from);
    view! {
        <div class="field" role="group" aria-label="Other traffic">
            <span class="label">"Other traffic on the spectrum"</span>
            <div class="row state">
                <button
                    aria-pressed=aria_bool(is_empty)
                    on:click=move |_| document.edit(Edit::ClearSpectrum)
                >
                    "Empty"
                </button>
                <button title="The paper's random state" on:click=randomise>
                    "Random"
                </button>
                {seed_field.unit("seed").unseen_label().view()}
            </div>
        </div>
    }
}

#[component]
fn Advanced(document: OpenDocument, options: RwSignal<Options>) -> impl IntoView {
    let name = Field::text(
        "Scenario name",
        move || document.scenario().name.clone(),
        move |name| document.try_edit(Edit::RenameScenario(name)),
    );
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
        if !(0.01..=3600.0).contains(&seconds) {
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
            <div class="stack">{name.view()}{method}{time_limit.unit("s").view()}{polish}</div>
        </details>
    }
}
