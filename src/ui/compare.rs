//! The four models side by side on the selected request.

use super::bench::Bench;
use super::channel::{Channel, News};
use super::map::{MapView, Scene};
use super::widgets::{sentence, swatch};
use super::workbench::{request_summary, trails_in_words};
use crate::draw::map::Part;
use crate::formats::scenario::Embedded;
use crate::network::{Hierarchy, Model, Scenario};
use crate::plan::{Plan, describe};
use crate::solver::Options;
use crate::worker::jobs::Solve;
use leptos::prelude::*;

/// The best plan so far and whether it is the last, or why there is none.
type Outcome = Option<Result<(Plan, bool), String>>;

#[component]
pub fn Compare(bench: Bench) -> impl IntoView {
    let outcomes = Model::ALL.map(|model| follow(bench, model));
    view! {
        <div class="page compare">
            <div class="heading">
                <h2>"Four models, one request"</h2>
                <p class="soft">{request_summary(bench)}" "<mark>"Yellow"</mark>" marks what differs from MSM-LH."</p>
            </div>
            <div class="quarters">{Model::ALL.map(|model| quarter(bench, model, outcomes[model as usize], outcomes[0]))}</div>
        </div>
    }
}

/// Each model has its own worker, so that a hard one does not hold up the rest.
fn follow(bench: Bench, model: Model) -> RwSignal<Outcome> {
    let (channel, outcome) = (Channel::new(bench.notices), RwSignal::new(None));
    Effect::new(move || {
        outcome.set(None);
        let job = Solve(Embedded(Scenario::clone(&bench.seen.get())), Options { model, ..bench.options.get() });
        channel.run(&job, move |news| match news {
            News::Progress(plan) => outcome.set(Some(Ok((plan, false)))),
            News::Done(result) => outcome.set(Some(result.map(|plan| (plan, true)))),
        });
    });
    outcome
}

fn quarter(bench: Bench, model: Model, outcome: RwSignal<Outcome>, reference: RwSignal<Outcome>) -> impl IntoView {
    let plan_of = |outcome: RwSignal<Outcome>| Memo::new(move |_| Some(outcome.get()?.ok()?.0));
    let (plan, reference) = (plan_of(outcome), plan_of(reference));
    let hierarchies = Memo::new(move |_| plan.get().map(|plan| plan.hierarchies).unwrap_or_default());
    let scene = Scene {
        small: true,
        lit: bench.lit,
        marked: Memo::new(move |_| {
            reference.get().map(|best| other_links(&hierarchies.get(), &best.hierarchies)).unwrap_or_default()
        })
        .into(),
        ..Scene::new(bench.document.into(), Memo::new(move |_| bench.destinations()).into(), hierarchies.into())
    };
    let finished = move || outcome.get()?.ok().filter(|(_, last)| *last).map(|(plan, _)| plan);
    let figure = move |name: &'static str, read: fn(&Plan) -> Option<u32>| {
        let own = move || read(&plan.get()?);
        let change =
            move || Some(i64::from(own()?) - i64::from(read(&reference.get()?)?)).filter(|&change| change != 0);
        view! {
            <div>
                <dt>{name}</dt>
                <dd>{move || own().map_or("–".to_owned(), |value| value.to_string())}{move || change().map(|change| view! { <mark>{format!("{change:+}").replace('-', "−")}</mark> })}</dd>
            </div>
        }
    };
    let remark = move || {
        outcome.get()?.map_or_else(Some, |(plan, last)| plan.reason.filter(|_| last)).map(|text| sentence(&text))
    };
    let layer =
        |(index, hierarchy): (usize, &Hierarchy)| view! { <li>{swatch(index)}{describe::layer(hierarchy)}</li> };
    view! {
        <section class="quarter" aria-label=model.label() data-testid=model.code() data-status=move || finished().map(|plan| plan.status.code())
            data-max-slot=move || finished()?.max_slot>
            <div class="about">
                <h3>{model.label()}<small>{model.plain_words()}</small></h3>
                <p class=move || format!("status {}", finished().map_or("", |plan| plan.status.code()))>
                    {move || finished().map_or(if matches!(outcome.get(), Some(Err(_))) { "No answer" } else { "Solving…" }, |plan| describe::status(&plan))}
                </p>
                <dl>{figure("Highest slot", |plan| plan.max_slot)}{figure("Slots used", |plan| plan.slot_count)}{figure("Slot-links", |plan| plan.slot_links)}</dl>
                <p class="soft">{remark}</p>
                <ul class="soft">{move || hierarchies.read().iter().enumerate().map(layer).collect_view()}</ul>
                {move || trails_in_words(&bench.scenario(), &hierarchies.get())}
            </div>
            <MapView scene />
        </section>
    }
}

/// The links on which `own` uses a fibre that `reference` does not.
fn other_links(own: &[Hierarchy], reference: &[Hierarchy]) -> Vec<Part> {
    let known: Vec<_> = reference.iter().flat_map(Hierarchy::fibres).collect();
    own.iter()
        .flat_map(Hierarchy::fibres)
        .filter(|fibre| !known.contains(fibre))
        .map(|(from, to)| Part::Link(from.to_owned(), to.to_owned()))
        .collect()
}
