//! The Pareto front between the highest slot and another figure.
//!
//! The best plan by that figure is one end. Each further point is the best plan that stays below the last one's slot.

use super::budget::{Limit, Timer};
use super::options::Options;
use super::request::Solver;
use crate::network::{Request, Scenario};
use crate::plan::{Objective, Plan, Status};
use serde::{Deserialize, Serialize};

/// The share of the remaining time that one point may take, in percent.
const TIME_FOR_A_POINT: u32 = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Front {
    /// `Optimal` if it is proven whole, and `Blocked` if it is proven empty.
    pub status: Status,
    /// Why it is empty, or not proven.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// By rising `max_slot`. Each is the best by the objective of those that end no higher.
    pub plans: Vec<Plan>,
}

/// The time limit is for the whole front. `progress` gets it again with each new point.
pub fn trade_off(scenario: &Scenario, request: &Request, options: &Options, progress: &mut dyn FnMut(&Front)) -> Front {
    let timer = Timer::start(Limit::Time(options.time_limit), None);
    let solve = |options: &Options| {
        let share = timer.share(TIME_FOR_A_POINT);
        let mut solver = Solver::new(scenario, request, options, &share);
        solver.explains = options.objective.is_spectrum();
        solver.solve(None)
    };
    let lowest = solve(&Options { objective: Objective::Spectrum, polish: false, ..*options });
    let Some(floor) = lowest.lower_bound.filter(|_| lowest.max_slot.is_some()) else {
        return Front { status: lowest.status, reason: lowest.reason, plans: Vec::new() };
    };

    let mut front = Front { status: Status::Feasible, reason: None, plans: Vec::new() };
    let mut is_proven = true;
    let mut max_slot = options.max_slot;
    while max_slot.is_none_or(|slot| slot >= floor) {
        let plan = solve(&Options { max_slot, ..*options });
        if matches!(plan.status, Status::Feasible | Status::Unknown) {
            is_proven = false;
            front.reason.clone_from(&plan.reason);
        }
        let Some(slot) = plan.max_slot else { break };
        max_slot = Some(slot - 1);
        front.add(plan);
        progress(&front);
    }
    if is_proven {
        front.status = Status::Optimal;
    } else if front.plans.first().is_none_or(|first| first.max_slot > lowest.max_slot) {
        let mut plan = Plan { objective: options.objective, status: Status::Feasible, ..lowest };
        plan.statistics.forget_proofs();
        front.add(plan);
    }
    front
}

impl Front {
    /// `plan` ends lower than all others. Where proofs are missing, it may beat some of them.
    fn add(&mut self, plan: Plan) {
        self.plans.retain(|other| other.figure(plan.objective) < plan.figure(plan.objective));
        self.plans.insert(0, plan);
    }
}
