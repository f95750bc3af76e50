//! The auxiliary graph, one layer at a time, and the ILP that is built on it.

mod program;
mod strip;

use super::bench::Bench;
use super::channel::{Channel, News};
use super::widgets::{icon_button, icons, select, sentence};
use super::workbench::{ModelChoice, request_summary};
use crate::draw::{Svg, Target, layer};
use crate::formats::scenario::Embedded;
use crate::network::{Hierarchy, Scenario, words};
use crate::solver::inspect::{ArcFate, Inspector, LayerFate};
use crate::worker::jobs::{Inspect, Survey};
use leptos::prelude::*;

/// A modulation's position, and a first slot.
type Place = (usize, u32);

#[derive(Clone, Copy)]
pub struct Explorer {
    bench: Bench,
    survey: RwSignal<Option<Result<Survey, String>>>,
    chosen: RwSignal<Option<Place>>,
    /// The layer on show: the chosen one while it exists, else the plan's first, else the lowest.
    place: Memo<Option<Place>>,
    chosen_sender: RwSignal<Option<String>>,
    /// Under SSM, the data centre whose layers are shown.
    sender: Memo<Option<String>>,
}

impl Explorer {
    pub fn new(bench: Bench) -> Self {
        let (survey, chosen, chosen_sender) =
            (RwSignal::new(None::<Result<Survey, String>>), RwSignal::new(None), RwSignal::new(None));
        let sender = Memo::new(move |_| {
            let (all, planned) = (
                data_centres(&bench.seen.get()),
                bench.hierarchies().first().map(|first| first.visits[0].node.clone()),
            );
            [chosen_sender.get(), planned, all.first().cloned()]
                .into_iter()
                .flatten()
                .find(|id| all.contains(id) && bench.model.get().single_server())
        });
        let place = Memo::new(move |_| {
            let rows = survey.get()?.ok()?.rows;
            let planned = bench.hierarchies().first().and_then(|first| place_of(&bench.seen.get(), first));
            let exists = |&(modulation, first): &Place| {
                rows.iter().any(|row| row.modulation == modulation && first as usize <= row.fates.len())
            };
            [chosen.get(), planned, rows.first().map(|row| (row.modulation, 1))].into_iter().flatten().find(exists)
        });
        let channel = Channel::new(bench.notices);
        Effect::new(move || {
            survey.set(None);
            let job = Inspect {
                scenario: Embedded(Scenario::clone(&bench.seen.get())),
                model: bench.model.get(),
                sender: sender.get(),
            };
            channel.run(&job, move |news| match news {
                News::Progress(rows) => survey.set(Some(Ok(rows))),
                News::Done(result) => survey.set(Some(result)),
            });
        });
        Self { bench, survey, chosen, place, chosen_sender, sender }
    }

    /// The layer before or after the one on show.
    fn neighbour(self, by: isize) -> Option<Place> {
        let rows = self.survey.get()?.ok()?.rows;
        let all: Vec<Place> =
            rows.iter().flat_map(|row| (1..=row.fates.len() as u32).map(|first| (row.modulation, first))).collect();
        let place = self.place.get()?;
        all.get(all.iter().position(|&other| other == place)?.checked_add_signed(by)?).copied()
    }

    /// The layer's name, what became of it, and its picture.
    fn shown(self) -> Option<(String, String, String)> {
        let (seen, (modulation, first)) = (self.bench.seen.get(), self.place.get()?);
        let (request, format) = (seen.requests.first()?, seen.modulations.get(modulation)?);
        let detail = Inspector::new(&seen, request, self.bench.model.get(), self.sender.get().as_deref())
            .layer(modulation, first)?;
        let routes: Vec<Hierarchy> = self
            .bench
            .hierarchies()
            .into_iter()
            .filter(|route| {
                place_of(&seen, route) == Some((modulation, first))
                    && self.sender.get().is_none_or(|sender| sender == route.visits[0].node)
            })
            .collect();
        let kept = detail.arcs.iter().filter(|&&fate| fate == ArcFate::Kept).count();
        let fate = match detail.fate {
            LayerFate::Kept(reached) => format!(
                "Kept, with {kept} of {}. It reaches {reached} of {}.{}",
                words::count(detail.arcs.len(), "arc"),
                words::count(request.destinations.len(), "destination"),
                if routes.is_empty() { "" } else { " The plan uses it." }
            ),
            LayerFate::NoPath => "Pruned: the fibres on which this block is free lead to no destination.".to_owned(),
            LayerFate::OutOfReach => format!(
                "Pruned: every path to a destination is longer than the reach of {} km.",
                words::thousands(format.reach_km)
            ),
        };
        let name = format!(
            "{} on {}.",
            format.name,
            words::slots(first, first + seen.spectrum.width(request.gbps, format) - 1)
        );
        Some((
            name,
            fate,
            layer::picture(&seen, &self.bench.document.get().positions, &request.destinations, &detail, &routes),
        ))
    }

    pub fn view(self) -> impl IntoView {
        let shown = Memo::new(move |_| self.shown());
        let step = move |label: &'static str, outline, by| {
            icon_button(
                label,
                outline,
                move || self.neighbour(by).is_some(),
                move || self.chosen.set(self.neighbour(by)),
            )
        };
        let caption = move || match (shown.get(), self.survey.get()) {
            (Some((_, fate, _)), _) => fate,
            (_, Some(Err(cause))) => sentence(&cause),
            (_, Some(Ok(_))) => "There are no layers: every modulation needs more slots than a fibre has.".to_owned(),
            (_, None) => "Building the layers…".to_owned(),
        };
        let key = [ArcFate::Kept, ArcFate::Busy, ArcFate::IntoSender, ArcFate::Unreached].map(|fate| {
            let (colour, _, dashes, name) = layer::style(fate);
            let line = Svg::fragment(Target::Page, |svg| {
                svg.line((2.0, 5.0), (28.0, 5.0)).outline(colour, 2.0).set("stroke-dasharray", dashes).end()
            });
            view! { <span><svg width="30" height="10" aria-hidden="true" inner_html=line></svg>{name}</span> }
        });
        view! {
            <section class="centre explorer" aria-label="Layers">
                {strip::view(self)}
                <div class="row stepper">
                    {step("Previous layer", icons::LEFT, -1)}
                    {step("Next layer", icons::RIGHT, 1)}
                    <p aria-live="polite" data-testid="layer"><strong>{move || shown.get().map(|shown| shown.0)}</strong>" "{caption}</p>
                </div>
                <div class="picture" tabindex="0" role="group" aria-label="Picture of the layer" inner_html=move || shown.get().map(|shown| shown.2).unwrap_or_default()></div>
                <div class="key">{key}</div>
            </section>
        }
    }
}

fn place_of(scenario: &Scenario, hierarchy: &Hierarchy) -> Option<Place> {
    Some((scenario.modulations.iter().position(|format| format.name == hierarchy.modulation)?, hierarchy.first_slot))
}

fn data_centres(scenario: &Scenario) -> Vec<String> {
    scenario.data_centres().map(str::to_owned).collect()
}

#[component]
pub fn LayersView(bench: Bench) -> impl IntoView {
    let (explorer, senders) = (Explorer::new(bench), move || data_centres(&bench.seen.get()));
    let names = move || senders().iter().map(|id| bench.scenario().label(id).to_owned()).collect();
    let chosen = move || senders().into_iter().position(|id| Some(id) == explorer.sender.get());
    view! {
        <div class="layers">
            {explorer.view()}
            <section class="side end" aria-label="The ILP" tabindex="0">
                <h2>"The auxiliary graph"</h2>
                <p>"A layer is a copy of the network for one modulation on one block of slots. A virtual source feeds the data centres of every layer, and any layer may serve a virtual destination (the paper's Figure 3)."</p>
                <p class="soft">{request_summary(bench)}</p>
                <ModelChoice bench />
                <div hidden=move || explorer.sender.read().is_none()>
                    {select("Layers of the data centre", false, names, chosen, move |index| explorer.chosen_sender.set(senders().get(index).cloned()))}
                </div>
                {move || explorer.survey.get()?.ok().map(|survey| program::view(survey.programs))}
            </section>
        </div>
    }
}
