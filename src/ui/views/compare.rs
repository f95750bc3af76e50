//! The four models side by side on the selected request.

use crate::draw::map::Part;
use crate::network::{Hierarchy, Model};
use crate::plan::{Plan, describe};
use crate::solver::Options;
use crate::ui::parts::map::{MapView, Scene};
use crate::ui::parts::request_controls::RequestSummary;
use crate::ui::parts::trails::trails_in_words;
use crate::ui::state::{Channel, Globals, OpenDocument, Update, Workspace};
use crate::ui::widgets::{sentence, swatch};
use crate::worker::{JobError, jobs::Solve};
use leptos::prelude::*;

#[derive(Clone)]
enum Outcome {
    Waiting,
    BestSoFar(Plan),
    Finished(Plan),
    Failed(JobError),
}

/// The solving of the request under one model.
#[derive(Clone, Copy)]
struct ModelRun {
    model: Model,
    outcome: RwSignal<Outcome>,
    /// Finished or not.
    plan: Memo<Option<Plan>>,
}

impl ModelRun {
    /// Each model has its own worker, so that a hard one does not hold up the rest.
    fn start(model: Model, document: OpenDocument, options: RwSignal<Options>) -> Self {
        let channel = Channel::for_solving(Globals::get().notices);
        let outcome = RwSignal::new(Outcome::Waiting);
        Effect::new(move || {
            outcome.set(Outcome::Waiting);
            let job = Solve::new(&document.seen_by_request.get(), Options { model, ..options.get() });
            channel.run(&job, move |update| match update {
                Update::Progress(plan) => outcome.set(Outcome::BestSoFar(plan)),
                Update::Done(Ok(plan)) => outcome.set(Outcome::Finished(plan)),
                Update::Done(Err(error)) => outcome.set(Outcome::Failed(error)),
            });
        });
        let plan = Memo::new(move |_| match outcome.get() {
            Outcome::BestSoFar(plan) | Outcome::Finished(plan) => Some(plan),
            Outcome::Waiting | Outcome::Failed(_) => None,
        });
        Self { model, outcome, plan }
    }

    fn finished(self) -> Option<Plan> {
        match self.outcome.get() {
            Outcome::Finished(plan) => Some(plan),
            _ => None,
        }
    }

    fn headline(self) -> &'static str {
        match self.outcome.get() {
            Outcome::Waiting | Outcome::BestSoFar(_) => "Solving…",
            Outcome::Finished(plan) => describe::status(&plan),
            Outcome::Failed(_) => "No answer",
        }
    }

    fn remark(self) -> Option<String> {
        match self.outcome.get() {
            Outcome::Waiting | Outcome::BestSoFar(_) => None,
            Outcome::Finished(plan) => plan.reason.as_deref().map(sentence),
            Outcome::Failed(error) => Some(sentence(&error.to_string())),
        }
    }
}

#[component]
pub fn CompareView(workspace: Workspace) -> impl IntoView {
    let Workspace { document, solving, pointing } = workspace;
    let runs = Model::ALL.map(|model| ModelRun::start(model, document, solving.options));
    let [msm_lh, ..] = runs;
    let card = |run| view! { <ModelCard run reference=msm_lh.plan document lit=pointing.lit /> };
    view! {
        <div class="page compare">
            <div class="heading">
                <h2>"Four models, one request"</h2>
                <p class="soft">
                    <RequestSummary document />
                    " "
                    <mark>"Yellow"</mark>
                    " marks what differs from MSM-LH."
                </p>
            </div>
            <div class="quarters">{runs.map(card)}</div>
        </div>
    }
}

/// One model's figures and map, with what differs from the `reference` marked.
#[component]
fn ModelCard(
    run: ModelRun,
    reference: Memo<Option<Plan>>,
    document: OpenDocument,
    lit: RwSignal<Option<String>>,
) -> impl IntoView {
    let model = run.model;
    let destinations = Memo::new(move |_| document.destinations());
    let hierarchies = Memo::new(move |_| run.plan.get().map(|plan| plan.hierarchies).unwrap_or_default());
    let marked = Memo::new(move |_| match reference.get() {
        Some(reference) => links_not_in(&reference.hierarchies, &hierarchies.get()),
        None => Vec::new(),
    });
    let scene = Scene {
        small: true,
        lit,
        marked: marked.into(),
        ..Scene::new(document.present.into(), destinations.into(), hierarchies.into())
    };

    let status = move || run.finished().map(|plan| plan.status.code());
    let status_class = move || format!("status {}", status().unwrap_or_default());
    let layers = move || hierarchies.read().iter().enumerate().map(layer_line).collect_view();
    view! {
        <section
            class="quarter"
            aria-label=model.label()
            data-testid=model.code()
            data-status=status
            data-max-slot=move || run.finished()?.max_slot
        >
            <div class="about">
                <h3>{model.label()}<small>{model.plain_words()}</small></h3>
                <p class=status_class>{move || run.headline()}</p>
                <dl>
                    <Figure name="Highest slot" read=|plan| plan.max_slot plan=run.plan reference />
                    <Figure name="Slots used" read=|plan| plan.slot_count plan=run.plan reference />
                    <Figure name="Slot-links" read=|plan| plan.slot_links plan=run.plan reference />
                </dl>
                <p class="soft">{move || run.remark()}</p>
                <ul class="soft">{layers}</ul>
                {move || trails_in_words(&document.scenario(), &hierarchies.get())}
            </div>
            <MapView scene />
        </section>
    }
}

#[component]
fn Figure(
    name: &'static str,
    read: fn(&Plan) -> Option<u32>,
    plan: Memo<Option<Plan>>,
    reference: Memo<Option<Plan>>,
) -> impl IntoView {
    let value_in = move |plan: Memo<Option<Plan>>| read(plan.read().as_ref()?).map(i64::from);
    let value = move || value_in(plan).map_or("–".to_owned(), |value| value.to_string());
    let difference = move || {
        let difference = value_in(plan)? - value_in(reference)?;
        let text = format!("{difference:+}").replace('-', "−");
        (difference != 0).then(|| view! { <mark>{text}</mark> })
    };
    view! {
        <div>
            <dt>{name}</dt>
            <dd>{value}{difference}</dd>
        </div>
    }
}

fn layer_line((index, hierarchy): (usize, &Hierarchy)) -> impl IntoView + use<> {
    view! { <li>{swatch(index)}{describe::layer(hierarchy)}</li> }
}

/// The links on which `own` uses a fibre that `reference` does not.
fn links_not_in(reference: &[Hierarchy], own: &[Hierarchy]) -> Vec<Part> {
    let known: Vec<_> = reference.iter().flat_map(Hierarchy::fibres).collect();
    own.iter()
        .flat_map(Hierarchy::fibres)
        .filter(|fibre| !known.contains(fibre))
        .map(|(from, to)| Part::Link(from.to_owned(), to.to_owned()))
        .collect()
}
