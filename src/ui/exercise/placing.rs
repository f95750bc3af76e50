//! Design tasks: the student gives nodes a role, and the solver says what that achieves.

use super::Attempt;
use crate::draw::map::Part;
use crate::editor::Document;
use crate::formats::scenario::Embedded;
use crate::lesson::Task;
use crate::network::{Role, Scenario, words};
use crate::plan::{Plan, Status, describe};
use crate::solver::Options;
use crate::ui::app::App;
use crate::ui::channel::Channel;
use crate::ui::map::{Gesture, Scene};
use crate::ui::widgets::sentence;
use crate::ui::workbench::trails_in_words;
use crate::worker::jobs::Solve;
use leptos::prelude::*;
use std::sync::Arc;

pub fn view(attempt: Attempt) -> impl IntoView {
    let (exercise, instance) = (move || attempt.exercise.get_value(), move || attempt.instance.get_value());
    let (role, count) =
        if let Task::Place { role, count, .. } = exercise().task { (role, count) } else { (Role::Mc, 0) };
    let placed =
        Memo::new(move |_| if attempt.revealed.get() { instance().placed.clone() } else { attempt.work.get().placed });
    let start = Document::new(instance().scenario.0.clone());
    let document = Memo::new(move |_| Document {
        scenario: Arc::new(exercise().with_placed(&start.scenario, &placed.get())),
        ..start.clone()
    });
    let (channel, outcome) = (Channel::new(App::get().notices), RwSignal::new(None::<Result<Plan, String>>));
    Effect::new(move || {
        outcome.set(None);
        let job = Solve(
            Embedded(Scenario::clone(&document.get().scenario)),
            Options { model: exercise().model, ..Options::default() },
        );
        channel.run_to_end(&job, move |result| {
            outcome.set(Some(result));
        });
    });
    let (plan, refusal) = (move || outcome.get()?.ok(), RwSignal::new(None));
    let toggle = move |id: String| {
        let (mut chosen, scenario) = (placed.get(), &instance().scenario.0);
        if let Some(at) = chosen.iter().position(|other| *other == id) {
            chosen.remove(at);
        } else if !exercise().open_nodes(scenario).contains(&id) {
            return Some(format!("{} cannot be made a {} in this exercise.", scenario.label(&id), role.noun()));
        } else {
            // With all of them placed, the oldest moves.
            chosen.drain(..(chosen.len() + 1).saturating_sub(count));
            chosen.push(id);
        }
        attempt.work.write().placed = chosen;
        None
    };
    let respond = move |gesture| match gesture {
        Gesture::Tap(Some(Part::Node(id)), _) if !attempt.revealed.get() => refusal.set(toggle(id)),
        _ => {}
    };
    let hierarchies = Memo::new(move |_| plan().map(|plan| plan.hierarchies).unwrap_or_default());
    let scene = Scene {
        marked: Signal::derive(move || placed.get().into_iter().map(Part::Node).collect()),
        on_gesture: Callback::new(respond),
        ..Scene::new(document.into(), instance().scenario.0.requests[0].destinations.clone().into(), hierarchies.into())
    };
    let hint = Signal::derive(move || {
        refusal
            .get()
            .unwrap_or_else(|| format!("Click a node to make it a {}. Click it again to take that back.", role.noun()))
    });
    let proven = move || plan().filter(|plan| matches!(plan.status, Status::Optimal | Status::Blocked));
    let mark = Signal::derive(move || Some(exercise().mark_placement(&instance(), &placed.get(), proven()?.max_slot)));
    let panel = move || {
        let (scenario, placed) = (document.get().scenario, placed.get());
        let names = if placed.is_empty() { String::new() } else { format!(": {}", scenario.labels(&placed)) };
        let why = outcome.get().and_then(|outcome| {
            outcome.map_or_else(Some, |plan| describe::why_not_lower(&scenario, &plan).or(plan.reason))
        });
        view! {
            <p>{format!("{} of {} placed{names}.", placed.len(), words::count(count, role.noun()))}</p>
            <p class="soft">{why.map(|why| sentence(&why))}</p>
            {trails_in_words(&scenario, &hierarchies.get())}
        }
    };
    attempt.lay_out(scene, hint, mark, panel.into_any())
}
