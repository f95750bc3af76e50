//! Why microlp routed no plan.

use crate::network::{Request, Scenario};
use crate::plan::{Plan, Statistics, Status};
use crate::solver::budget::{Limit, Timer, Undecided};
use crate::solver::exact::ilp::{IlpEngine, Patience};
use crate::solver::instance::{Allowance, Instance, LayerSet, Layers, Task};
use serde::{Deserialize, Serialize};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoProgram {
    Blocked,
    /// The time was up before there was a plan, and so there were no layers to route in.
    NoPlan,
    /// It is over the size that microlp is given.
    TooLarge,
    Unfinished,
}

impl NoProgram {
    /// `plan` is the answer of a solve that showed no program.
    pub(super) fn behind(scenario: &Scenario, request: &Request, plan: &Plan) -> Self {
        match plan.status {
            Status::Blocked => Self::Blocked,
            Status::Unknown => Self::NoPlan,
            _ if is_too_large(scenario, request, plan) => Self::TooLarge,
            _ => Self::Unfinished,
        }
    }
}

/// Offers the plan's layers to an engine that has no time. It refuses a program for its size
/// before it looks at the clock.
fn is_too_large(scenario: &Scenario, request: &Request, plan: &Plan) -> bool {
    let instance = Instance::new(scenario, request, plan.model);
    let mut senders = instance.data_centres.clone();
    if plan.model.single_server() {
        let root = &plan.hierarchies[0].visits[0].node;
        senders.retain(|node| scenario.nodes[node.index()].id == *root);
    }
    let mut layers = Layers::new(&instance, senders);
    let highest_slot = plan.max_slot.unwrap_or(0);
    while layers.built_to < highest_slot {
        layers.build_more(highest_slot);
    }
    let mut used = LayerSet::with_capacity(layers.list.len());
    for (position, layer) in layers.list.iter().enumerate() {
        let modulation = &scenario.modulations[layer.format.modulation].name;
        let mut hierarchies = plan.hierarchies.iter();
        used.set(position, hierarchies.any(|one| one.modulation == *modulation && one.first_slot == layer.first));
    }

    let task = Task { layers: &layers, allowance: &Allowance::of(used), wanted: &instance.all_destinations() };
    let timer = Timer::start(Limit::Time(Duration::ZERO), None);
    let statistics = &mut Statistics::default();
    let mut engine = IlpEngine { patience: Patience::FULL, deadline: timer.deadline(), statistics, solved: None };
    matches!(engine.decide(task), Err(Undecided::NoEngine))
}
