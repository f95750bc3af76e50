//! The left panel: network, request, model and spectrum.

use super::requests::Requests;
use crate::editor::{Document, Edit};
use crate::formats::{autosave::Autosave, bundled::NETWORKS};
use crate::network::{Direction, Model, words};
use crate::solver::Method;
use crate::ui::widgets::{Field, checkbox, icon, icon_button, icons, pick, select, unique_id};
use crate::ui::{bench::Bench, shell::Autosaver, shell::FIRST_EXAMPLE};
use leptos::prelude::*;
use std::time::Duration;

#[component]
pub fn Setup(bench: Bench, autosaver: Autosaver) -> impl IntoView {
    let methods = vec![(Method::Exact, "Exact, with a proof"), (Method::Heuristic, "Heuristic")];
    let time_limit = Field::number(
        "Time limit",
        move || Some(bench.options.get().time_limit.as_secs_f64()),
        move |seconds| {
            let limit = Duration::try_from_secs_f64(seconds).ok().filter(|_| (0.01..=3600.0).contains(&seconds));
            limit
                .map(|limit| bench.options.update(|options| options.time_limit = limit))
                .ok_or_else(|| "must be between 0.01 and 3,600".to_owned())
        },
    );
    view! {
        <NetworkChoice bench autosaver />
        <Requests bench />
        <Destinations bench />
        {bit_rate(bench)}
        <ModelChoice bench />
        <SpectrumState bench />
        <button class="primary" data-testid="solve" title="Every edit is solved by itself, too" on:click=move |_| bench.solve_again()>"Solve"</button>
        <details>
            <summary>"Advanced"</summary>
            <div class="stack">
                {Field::text("Scenario name", move || bench.scenario().name.clone(), move |name| bench.try_edit(vec![Edit::RenameScenario(name)])).view()}
                {pick("Method", methods, move || bench.options.get().method, move |method| bench.options.update(|options| options.method = method))}
                {time_limit.unit("s").view()}
                {checkbox("Shorten the routes (polish)", move || bench.options.get().polish, move |on| bench.options.update(|options| options.polish = on))}
            </div>
        </details>
    }
}

pub fn title_of(name: &str) -> String {
    if name.is_empty() { "Untitled".to_owned() } else { name.to_owned() }
}

/// The network and the request in a sentence, for the views that do not edit them.
pub fn request_summary(bench: Bench) -> impl IntoView {
    move || {
        let scenario = bench.scenario();
        let request = bench
            .with_request(|request| format!("{} Gbit/s to {}", request.gbps, scenario.labels(&request.destinations)));
        format!(
            "{}: {}.",
            title_of(&scenario.name),
            request.filter(|_| !bench.destinations().is_empty()).unwrap_or("no destinations yet".to_owned())
        )
    }
}

#[component]
fn NetworkChoice(bench: Bench, autosaver: Autosaver) -> impl IntoView {
    let examples = || NETWORKS.iter().map(|network| (network.key, network.title)).chain([("blank", "Start blank")]);
    let names = move || {
        [title_of(&bench.scenario().name)].into_iter().chain(examples().map(|example| example.1.to_owned())).collect()
    };
    // An example stays selected until it is changed, so that the arrow keys can step through the list.
    let opened = RwSignal::new(None::<(usize, Document)>);
    let open = move |index: usize| match index
        .checked_sub(1)
        .and_then(|index| examples().nth(index))
        .map(|example| autosaver.open_example(bench, example.0))
    {
        Some(Ok(())) => opened.set(Some((index, bench.document.get()))),
        Some(Err(error)) => bench.notices.fail("The network could not be opened.", &error.to_string()),
        None => {}
    };
    let chosen = move || opened.get().filter(|opened| opened.1 == bench.document.get()).map(|opened| opened.0);
    let others = Memo::new(move |_| autosaver.others());
    let saved = move |(key, save): (String, Autosave)| {
        let (title, time) = (title_of(&save.work.scenario.0.name), js_sys::Date::new(&save.saved_at.into()));
        let when = format!(
            "{}-{:02}-{:02} {:02}:{:02}",
            time.get_full_year(),
            time.get_month() + 1,
            time.get_date(),
            time.get_hours(),
            time.get_minutes()
        );
        let wanted =
            save.work.scenario.0.requests.get(save.work.request).map_or(0, |request| request.destinations.len());
        let when = format!("{when}, {}", words::count(wanted, "destination"));
        let question = format!("Delete the saved copy of {}? This cannot be undone.", words::quoted(&title));
        let delete = move || {
            if window().confirm_with_message(&question).unwrap_or(false) {
                autosaver.delete(&key)
            }
        };
        let open = move |_| bench.open(Document::new(save.work.scenario.0.clone()), save.work.request, save.work.model);
        view! {
            <li>
                <button class="plain" on:click=open><span>{title.clone()}</span><small>{when}</small></button>
                {icon_button(format!("Delete {title}"), icons::ERASE, || true, delete)}
            </li>
        }
    };
    view! {
        {select("Network", false, names, chosen, open)}
        <details class="snug" hidden=move || others.read().is_empty()>
            <summary>"Your other work ("{move || others.read().len()}")"</summary>
            <ul class="list saves" data-testid="saved-work">{move || others.get().into_iter().map(saved).collect_view()}</ul>
        </details>
    }
}

#[component]
fn Destinations(bench: Bench) -> impl IntoView {
    let chip = move |id: String| {
        let (name, id) = (bench.scenario().label(&id).to_owned(), StoredValue::new(id));
        let remove = move |_| bench.edit(Edit::ToggleDestination { request: bench.request.get(), id: id.get_value() });
        view! {
            <li on:mouseenter=move |_| bench.light(id.try_get_value()) on:mouseleave=move |_| bench.light(None)>
                <button class="chip" aria-label=format!("Remove destination {name}") on:click=remove><span>{name.clone()}</span>{icon(icons::CLOSE)}</button>
            </li>
        }
    };
    view! {
        <div class="field">
            <span class="label">"Destinations"</span>
            <ul class="chips" aria-label="Destinations">{move || bench.destinations().into_iter().map(chip).collect_view()}</ul>
            <p class="soft" hidden=move || !bench.destinations().is_empty()>"Click nodes on the map."</p>
        </div>
    }
}

pub fn bit_rate(bench: Bench) -> impl IntoView {
    let gbps = move || bench.with_request(|request| request.gbps);
    let set = move |gbps| {
        let first = bench.scenario().requests.is_empty().then_some(Edit::AddRequest);
        bench.try_edit(first.into_iter().chain([Edit::SetGbps { request: bench.request.get(), gbps }]).collect())
    };
    let widths = move || {
        let (scenario, gbps) = (bench.scenario(), gbps()?);
        let width = |format| scenario.spectrum.width(gbps, format) as usize;
        Some(
            scenario
                .modulations
                .iter()
                .take(4)
                .map(|format| {
                    format!("{}: {}", format.name, words::count(width(format), "slot")).replace(' ', "\u{a0}")
                })
                .collect::<Vec<_>>()
                .join(" · "),
        )
    };
    view! { <div class="inline">{Field::number("Bit rate", gbps, set).unit("Gbit/s").view()}<p class="soft">{widths}</p></div> }
}

pub fn span(bench: Bench) -> impl IntoView {
    Field::number(
        "Span, the cost of a split",
        move || Some(bench.scenario().span_km),
        move |km| bench.try_edit(vec![Edit::SetSpanKm(km)]),
    )
    .unit("km")
    .view()
}

#[component]
pub fn ModelChoice(bench: Bench) -> impl IntoView {
    let group = unique_id();
    let allocated = move || bench.with_request(|request| request.allocation.is_some()) == Some(true);
    let choice = move |model: Model| {
        view! {
            <label>
                <input type="radio" name=group.clone() prop:checked=move || bench.model.get() == model on:change=move |_| bench.set_model(model) />
                <strong>{model.label()}</strong><small>{model.plain_words()}</small>
            </label>
        }
    };
    view! {
        <fieldset class="models" disabled=allocated>
            <legend>{move || if allocated() { "Model (release the request to change it)" } else { "Model" }}</legend>
            {Model::ALL.map(choice)}
        </fieldset>
    }
}

#[component]
fn SpectrumState(bench: Bench) -> impl IntoView {
    let seed = RwSignal::new(FIRST_EXAMPLE.1);
    let empty =
        move || bench.scenario().links.iter().all(|link| Direction::BOTH.iter().all(|&way| link.busy(way).is_empty()));
    let draw = move |next: u32| {
        seed.set(next);
        bench.try_edit(vec![Edit::RandomSpectrum { seed: next.into() }])
    };
    // A second press moves on to the next seed.
    let random = move |_| drop(draw(if empty() { seed.get() } else { seed.get().wrapping_add(1) }));
    view! {
        <div class="field" role="group" aria-label="Other traffic">
            <span class="label">"Other traffic on the spectrum"</span>
            <div class="row state">
                <button aria-pressed=move || empty().to_string() on:click=move |_| bench.edit(Edit::ClearSpectrum)>"Empty"</button>
                <button title="The paper's random state" on:click=random>"Random"</button>
                {Field::whole("Seed", move || Some(seed.get()), draw).unit("seed").bare().view()}
            </div>
        </div>
    }
}
