//! "Beat the solver": drawing hierarchies hop by hop, marked by the verifier.

use super::attempt::Attempt;
use super::hierarchy_card::HierarchyCard;
use super::route_editor::RouteEditor;
use super::work_area::WorkArea;
use crate::draw::map::Part;
use crate::lesson::mark_routes;
use crate::network::{Hierarchy, Scenario};
use crate::plan::{Rule, Violation};
use crate::ui::browser::events::{self, HistoryKey};
use crate::ui::parts::map::{Gesture, Scene};
use crate::ui::widgets::{each, sentence};
use leptos::prelude::*;

#[component]
pub fn RoutingTask(attempt: Attempt) -> impl IntoView {
    let solution_shown = attempt.solution_shown;
    let document = attempt.document();
    let editor = RouteEditor::new(document.scenario.clone(), attempt.work.get_untracked().hierarchies);
    Effect::watch(
        move || editor.hierarchies(),
        move |drawn, _, _| attempt.work.write().hierarchies.clone_from(drawn),
        false,
    );
    events::on_history_keys(move |key| {
        if key == HistoryKey::Undo && !solution_shown.get() {
            editor.undo();
        }
    });

    let shown = Memo::new(move |_| {
        if solution_shown.get() { attempt.instance().best.hierarchies.clone() } else { editor.hierarchies() }
    });
    let review = Memo::new(move |_| Review::sort(attempt.verify(&shown.get()), editor));
    let mark = Memo::new(move |_| Some(mark_routes(&attempt.instance(), attempt.exercise().model, &shown.get())));

    let faulty = Memo::new(move |_| review.read().faulty_parts(&shown.get()));
    // The tip has a yellow halo, unless it has a red one.
    let marked = Signal::derive(move || match editor.tip().map(|tip| Part::Node(tip.node)) {
        Some(tip) if !solution_shown.get() && !faulty.read().contains(&tip) => vec![tip],
        _ => Vec::new(),
    });
    let on_gesture = Callback::new(move |gesture| match gesture {
        _ if solution_shown.get() => {}
        Gesture::Tap { hit: Some(Part::Node(id)), .. } => editor.click(&id),
        Gesture::Escape => editor.lift(),
        _ => {}
    });
    let scene = Scene {
        marked,
        faulty: faulty.into(),
        on_gesture,
        ..Scene::new(document.into(), attempt.destinations().into(), shown.into())
    };
    let prompt = Signal::derive(move || prompt(editor));
    let card = move |index| view! { <HierarchyCard editor shown index /> };
    view! {
        <WorkArea scene prompt mark=mark.into() solution_shown>
            <div class="stack" aria-live="polite">
                {move || review.read().view(&editor.scenario())}
            </div>
            <fieldset class="stack" disabled=solution_shown aria-label="Hierarchies">
                <DrawingButtons editor destinations=attempt.destinations() />
                {each(move || 0..shown.read().len(), card)}
            </fieldset>
        </WorkArea>
    }
}

fn prompt(editor: RouteEditor) -> String {
    if let Some(refusal) = editor.refusal() {
        return refusal;
    }
    match editor.tip() {
        Some(tip) => format!("The light is at {}. Click a neighbour to go on.", editor.scenario().label(&tip.node)),
        None => "Click a data centre, the square, to start a hierarchy.".to_owned(),
    }
}

#[component]
fn DrawingButtons(editor: RouteEditor, destinations: Vec<String>) -> impl IntoView {
    let cannot_drop = move || !editor.tip().is_some_and(|tip| destinations.contains(&tip.node));
    let drop_action = move || match editor.tip() {
        Some(tip) if tip.drop => "Do not drop here",
        _ => "Drop here",
    };
    view! {
        <div class="row">
            <button disabled=move || !editor.can_undo() on:click=move |_| editor.undo()>
                "Undo"
            </button>
            <button disabled=move || editor.tip().is_none() on:click=move |_| editor.lift()>
                "New hierarchy"
            </button>
            <button hidden=cannot_drop on:click=move |_| editor.change(|draft| draft.toggle_drop())>
                {drop_action}
            </button>
        </div>
    }
}

/// The verifier's findings, parted into mistakes and what is merely not done yet.
#[derive(Default, PartialEq)]
struct Review {
    faults: Vec<Violation>,
    unfinished: Vec<Violation>,
}

impl Review {
    fn sort(violations: Vec<Violation>, editor: RouteEditor) -> Self {
        let mut review = Self::default();
        for violation in violations {
            let is_unfinished = match (violation.rule, violation.hierarchy, violation.visit) {
                (Rule::Unserved, ..) => true,
                // The light is still on its way at the tip, so ending there is no fault yet.
                (Rule::Leaf, Some(hierarchy), Some(visit)) => editor.is_tip(hierarchy, visit),
                _ => false,
            };
            if is_unfinished {
                review.unfinished.push(violation);
            } else {
                review.faults.push(violation);
            }
        }
        review
    }

    fn faulty_parts(&self, hierarchies: &[Hierarchy]) -> Vec<Part> {
        self.faults.iter().filter_map(|fault| place_of(fault, hierarchies)).collect()
    }

    fn what_is_left(&self, scenario: &Scenario) -> Option<String> {
        let unserved = self.unfinished.iter().filter(|open| open.rule == Rule::Unserved);
        let unserved: Vec<String> = unserved.filter_map(|open| open.node.clone()).collect();
        if unserved.is_empty() {
            return self.unfinished.first().map(|open| sentence(&open.message));
        }
        Some(format!("Still to serve: {}.", scenario.labels(&unserved)))
    }

    fn view(&self, scenario: &Scenario) -> impl IntoView + use<> {
        let item = |fault: &Violation| {
            let message = sentence(&fault.message);
            let rule = sentence(fault.rule.title());
            view! { <li>{message}<small>{rule}</small></li> }
        };
        view! {
            <ul class="faults" data-testid="faults">
                {self.faults.iter().map(item).collect_view()}
            </ul>
            <p class="soft">{self.what_is_left(scenario)}</p>
        }
    }
}

/// The link on which slots are misused, or else the node at which a rule is broken.
fn place_of(fault: &Violation, hierarchies: &[Hierarchy]) -> Option<Part> {
    if matches!(fault.rule, Rule::FreeSlots | Rule::Overlap)
        && let Some(link) = link_into(fault, hierarchies)
    {
        return Some(link);
    }
    fault.node.clone().map(Part::Node)
}

fn link_into(fault: &Violation, hierarchies: &[Hierarchy]) -> Option<Part> {
    let visits = &hierarchies.get(fault.hierarchy?)?.visits;
    let visit = visits.get(fault.visit?)?;
    let parent = visits.get(visit.parent?)?;
    Some(Part::Link(parent.node.clone(), visit.node.clone()))
}
