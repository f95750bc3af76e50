//! The answer: what is proven, its figures, and why.

use super::{blocked::Remedies, routes};
use crate::draw::map::Part;
use crate::editor::Tool;
use crate::network::words;
use crate::plan::{Plan, Statistics, Status, describe};
use crate::ui::bench::{Answer, Bench, Phase};
use crate::ui::widgets::sentence;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn ResultPanel(bench: Bench) -> impl IntoView {
    let figure = move |read: fn(&Plan) -> Option<u32>| move || bench.settled().and_then(|answer| read(&answer.plan));
    let status = move || match (bench.settled(), bench.phase.get()) {
        (Some(answer), _) => Some(answer.plan.status.code()),
        (None, phase) => matches!(phase, Phase::Cancelled | Phase::Failed(_)).then_some(Status::Unknown.code()),
    };
    let headline = move || match (bench.phase.get(), bench.answer.get()) {
        (Phase::Incomplete, _) => "Nothing to solve yet",
        (Phase::Stale, None) if bench.opening.get() => "Reading the file…",
        (Phase::Searching, _) | (Phase::Stale, None) => "Solving…",
        (_, Some(answer)) => describe::status(&answer.plan),
        (Phase::Cancelled, None) => "Cancelled",
        (_, None) => "No answer",
    };
    let tone = move || {
        format!(
            "status {}",
            bench
                .answer
                .get()
                .filter(|_| bench.phase.get() != Phase::Searching)
                .map_or("", |answer| answer.plan.status.code())
        )
    };
    let time = move || bench.settled().map(|answer| milliseconds(answer.plan.solve_ms));
    let (phase, searching) =
        (Memo::new(move |_| bench.phase.get()), Memo::new(move |_| bench.phase.get() == Phase::Searching));
    // These stay open or shut from one answer to the next.
    let folds = [RwSignal::new(false), RwSignal::new(false)];
    view! {
        <section class="side end result" aria-label="Result" data-testid="result" tabindex="0" class:stale=move || phase.get() == Phase::Stale
            data-status=status data-max-slot=figure(|plan| plan.max_slot) data-slot-count=figure(|plan| plan.slot_count)
            data-solve-ms=move || bench.settled().map(|answer| answer.plan.solve_ms) data-slot-links=figure(|plan| plan.slot_links)>
            <div class="spread" aria-live="polite"><h2 class=tone>{headline}</h2><span class="soft">{time}</span></div>
            {move || searching.get().then(|| progress(bench))}
            {move || match phase.get() {
                Phase::Incomplete => Some(missing(bench).into_any()),
                Phase::Cancelled => Some(view! { <p class="soft">"Cancelled. Press Solve to start again."</p> }.into_any()),
                Phase::Failed(cause) => Some(view! { <p class="error">{sentence(&cause)}" Your scenario is safe."</p> }.into_any()),
                _ => None,
            }}
            {move || bench.answer.get().map(|answer| details(bench, answer, folds))}
        </section>
    }
}

fn milliseconds(ms: f64) -> String {
    match ms {
        ..0.1 => "under 0.1 ms".to_owned(),
        ..1000.0 => format!("{} ms", words::thousands(ms)),
        _ => format!("{:.1} s", ms / 1000.0),
    }
}

/// The next thing to do before there is something to solve.
fn missing(bench: Bench) -> impl IntoView {
    move || {
        let scenario = bench.scenario();
        let (text, tool) = match () {
            () if scenario.nodes.len() < 2 => ("Draw a network: add some nodes, then link them.", Tool::Node),
            () if scenario.links.is_empty() => ("There are no links yet.", Tool::Link),
            () if scenario.data_centres().next().is_none() => {
                ("There is no data centre. Choose where the content comes from.", Tool::DataCentre)
            }
            () => ("The request has no destinations. Choose who gets the content.", Tool::Destination),
        };
        view! {
            <p>{text}</p>
            <button hidden=move || bench.tool.get() == tool on:click=move |_| bench.tool.set(tool)>"Use the "{tool.words().0}" tool"</button>
        }
    }
}

/// How far the proof has got, against the time limit.
fn progress(bench: Bench) -> impl IntoView {
    let stage = move || {
        let Some(answer) = bench.answer.get() else { return "Looking for a first plan.".to_owned() };
        let (plan, bound) = (&answer.plan, answer.plan.lower_bound.unwrap_or(1));
        match (plan.max_slot, plan.statistics.max_slot_proof, plan.statistics.slot_count_proof) {
            (None, ..) => format!("No plan yet. None can end below slot {bound}."),
            (Some(best), None, _) => format!("Step 1 of 3: the highest slot lies between {bound} and {best}."),
            (_, _, None) => "Step 2 of 3: the highest slot is proven. Looking for fewer slots.".to_owned(),
            _ => "Step 3 of 3: both are proven. Shortening the routes.".to_owned(),
        }
    };
    let limit = format!("{}s", bench.options.get_untracked().time_limit.as_secs_f64());
    view! {
        <div class="searching" data-testid="progress">
            <div class="meter"><span style:animation-duration=limit></span></div>
            <div class="spread"><p>{stage}</p><button data-testid="cancel" on:click=move |_| bench.cancel()>"Cancel"</button></div>
        </div>
    }
}

fn details(bench: Bench, answer: Arc<Answer>, [why, how]: [RwSignal<bool>; 2]) -> impl IntoView {
    let plan = &answer.plan;
    let tile = |value: Option<u32>, name: &'static str, term: &'static str| view! { <div><dt>{name}<small>{term}</small></dt><dd>{value}</dd></div> };
    let figures = plan.max_slot.map(|_| {
        view! {
            <dl class="figures">
                {tile(plan.max_slot, "Highest slot", "FS max")}
                {tile(plan.slot_count, "Slots used", "Number of FSs")}
                {tile(plan.slot_links, "Slot-links", "Total FSs")}
            </dl>
        }
    });
    let open = match plan.status {
        Status::Feasible => plan.lower_bound.map(|bound| format!("No plan can end below slot {bound}. ")),
        Status::Optimal if !plan.slot_links_optimal => Some("Slot-links are not proven least. ".to_owned()),
        _ => None,
    };
    let remark = open.unwrap_or_default() + &plan.reason.as_deref().map(sentence).unwrap_or_default();
    let holders: Vec<Part> = plan.held_by.iter().cloned().map(Part::Node).collect();
    Effect::new(move || bench.spotlight.set(if why.get() { holders.clone() } else { Vec::new() }));
    on_cleanup(move || drop(bench.spotlight.try_set(Vec::new())));
    view! {
        <div class="answer">
            {figures}
            {(!remark.is_empty()).then(|| view! { <p class="remark">{remark}</p> })}
            {(plan.status == Status::Blocked).then(|| view! { <Remedies bench answer=answer.clone() /> })}
            {routes::trees(bench, answer.clone())}
            {describe::why_not_lower(&answer.seen, plan).map(|text| fold("Why not lower?", why, view! { <p>{text}</p> }.into_any()))}
            {fold("How it was proven", how, proof(plan).into_any())}
        </div>
    }
}

fn fold(title: &'static str, open: RwSignal<bool>, content: AnyView) -> impl IntoView {
    let toggled = move |event: web_sys::Event| open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    view! { <details open=open.get_untracked() on:toggle=toggled><summary>{title}</summary>{content}</details> }
}

fn proof(plan: &Plan) -> impl IntoView + use<> {
    let Statistics {
        layers_built, layers_pruned, slot_sets_tried, subtree_searches, ilps_solved, ref ilp_sizes, ..
    } = plan.statistics;
    let largest = ilp_sizes.iter().max_by_key(|size| size.variables);
    let largest = largest
        .map(|size| format!(", up to {} variables and {} constraints", size.variables, size.constraints))
        .unwrap_or_default();
    let mut lines = vec![(
        if plan.status == Status::Blocked { "Blocking" } else { "Highest slot" },
        describe::proof(plan.statistics.max_slot_proof).to_owned(),
    )];
    if let Some(gaps) = plan.spectrum_gaps {
        lines.push(("Slots used", describe::proof(plan.statistics.slot_count_proof).to_owned()));
        lines.push(("Slot-links", describe::proof(plan.statistics.slot_links_proof).to_owned()));
        lines.push(("Verifier", "every rule holds".to_owned()));
        lines.push(("Spectrum gaps", format!("{gaps} (reported, not minimised)")));
    }
    lines.push(("Layers", format!("{layers_built} built, {layers_pruned} pruned")));
    lines.push(("Slot sets", format!("{slot_sets_tried} tried")));
    lines.push(("Subtree searches", subtree_searches.to_string()));
    lines.push(("ILPs", format!("{ilps_solved}{largest}")));
    view! { <dl class="facts">{lines.into_iter().map(|(name, text)| view! { <dt>{name}</dt><dd>{text}</dd> }).collect_view()}</dl> }
}
