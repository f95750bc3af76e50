//! The settings of a study.

use super::Lab;
use crate::experiment::{Design, Preset, Study, Sweep};
use crate::formats::scenario::Embedded;
use crate::network::words;
use crate::ui::widgets::{Field, checkbox, pick, sentence};
use crate::ui::{bench::Bench, shell::share, workbench::title_of};
use leptos::prelude::*;

pub fn view(lab: Lab, bench: Bench) -> impl IntoView {
    let study = lab.study;
    let own_network = move || Some(Embedded(bench.scenario().with_requests(Vec::new())));
    let choose = move |preset| {
        let Study { seed, destinations, .. } = study.get();
        study.set(Study {
            seed,
            destinations,
            network: own_network().filter(|_| preset == Preset::Custom),
            ..Study::new(preset)
        });
    };
    let design = Memo::new(move |_| Design::new(study.get()).map_err(|error| error.to_string()));
    let whole = move |label: &'static str, part: fn(&mut Study) -> &mut usize| {
        Field::whole(
            label,
            move || Some(*part(&mut study.get()) as u32),
            move |value| {
                *part(&mut study.write()) = value as usize;
                Ok(())
            },
        )
        .view()
    };
    let seed = Field::text(
        "Seed",
        move || study.read().seed.to_string(),
        move |text| {
            text.trim()
                .parse()
                .map(|seed| study.write().seed = seed)
                .map_err(|_| "must be a whole number that is not negative".to_owned())
        },
    );
    let values = Field::text(
        Signal::derive(move || format!("{}, with spaces between", study.read().sweep.title())),
        move || study.read().values.iter().map(f64::to_string).collect::<Vec<_>>().join(" "),
        move |text| {
            let values = text
                .split([' ', ';'])
                .map(|part| part.trim_end_matches(','))
                .filter(|part| !part.is_empty())
                .map(words::parse_number);
            values.collect::<Result<_, _>>().map(|values| study.write().values = values)
        },
    );
    let time_limit = Field::number(
        "Time limit a request",
        move || Some(study.read().time_limit_s),
        move |seconds| {
            study.write().time_limit_s = seconds;
            Ok(())
        },
    );
    let (custom, running) = (
        move || study.read().preset == Preset::Custom,
        Memo::new(move |_| lab.progress.read().as_ref().is_some_and(|progress| progress.running)),
    );
    let network = move || {
        study
            .read()
            .network
            .as_ref()
            .map(|own| format!("Network: {}, {}.", title_of(&own.0.name), words::count(own.0.nodes.len(), "node")))
    };
    let press = move |_| match design.get() {
        _ if running.get() => lab.stop(),
        Ok(design) => lab.start(design),
        Err(_) => {}
    };
    view! {
        {pick("Study", Preset::ALL.map(|preset| (preset, preset.title())).into(), move || study.read().preset, choose)}
        <p class="soft">{move || study.read().preset.description()}</p>
        <div class="stack" hidden=move || !custom()>
            <p>{network}</p>
            <button hidden=move || study.read().network == own_network() on:click=move |_| study.write().network = own_network()>"Use the Workbench's network"</button>
            {pick("Vary", Sweep::ALL.map(|sweep| (sweep, sweep.title())).into(), move || study.read().sweep, move |sweep| study.set(study.get().sweeping(sweep)))}
            {checkbox("A random state for each run", move || study.read().random_state, move |on| study.write().random_state = on)}
        </div>
        <div hidden=move || !custom() && !study.read().is_dynamic()>{values.view()}</div>
        <div hidden=move || !study.read().is_dynamic()>{whole("Requests counted in a run", |study| &mut study.arrivals)}</div>
        <div class="pairs">{whole("Runs", |study| &mut study.runs)}{seed.view()}</div>
        <div class="pairs" hidden=move || custom() && study.read().sweep == Sweep::Destinations>
            {whole("Fewest destinations", |study| &mut study.destinations.0)}
            {whole("Most destinations", |study| &mut study.destinations.1)}
        </div>
        {time_limit.unit("s").view()}
        <p class="error" aria-live="polite">{move || design.get().err().map(|fault| sentence(&fault))}</p>
        <button class="primary" data-testid="run" disabled=move || design.read().is_err() && !running.get() on:click=press>{move || if running.get() { "Cancel" } else { "Run" }}</button>
        <button disabled=move || design.read().is_err() on:click=move |_| share("study", &study.get(), lab.notices)>"Share these settings"</button>
    }
}
