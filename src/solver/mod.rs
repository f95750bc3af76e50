//! Finding plans and proving them best. docs/solver.md explains the method.

mod auxiliary;
mod blocked;
#[cfg(test)]
mod brute_force;
mod clock;
mod graft;
mod heuristic;
pub mod ilp;
mod index;
pub mod inspect;
mod instance;
mod judge;
mod layers;
mod ledger;
mod max_slot;
mod polish;
mod routing;
mod slot_count;
mod slot_sets;
mod subtree;
#[cfg(test)]
pub mod tests;

use crate::network::{InputError, Model, Request, Scenario};
use crate::plan::{Plan, Status};
use clock::Clock;
use ilp::Answer;
use instance::Instance;
use judge::{Judge, Tools};
use layers::Layers;
use ledger::{Ledger, Listener};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// How to look for a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Prove the optimum, or go on until the time limit.
    #[default]
    Exact,
    /// Polynomial time. It says `optimal` only when its plan meets a bound.
    Heuristic,
}

/// The settings of a solve. Start from [`Options::default`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// MSM-LH by default.
    pub model: Model,
    /// Exact by default.
    pub method: Method,
    /// Whether to minimise `slot_links` as well; on by default.
    pub polish: bool,
    /// For each request; 10 seconds by default.
    pub time_limit: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self { model: Model::default(), method: Method::default(), polish: true, time_limit: Duration::from_secs(10) }
    }
}

/// Serves the requests in order, each on the spectrum that the earlier ones left.
///
/// # Errors
/// The scenario has no data centre or no request, or a request has no destinations.
pub fn solve(scenario: &Scenario, options: &Options) -> Result<Vec<Plan>, InputError> {
    solve_in_order(scenario, options, None)
}

/// [`solve`], with each better plan and bound sent to `listener` as it comes.
pub(crate) fn solve_in_order(
    scenario: &Scenario,
    options: &Options,
    mut listener: Option<Listener<'_>>,
) -> Result<Vec<Plan>, InputError> {
    scenario.first_request()?;
    scenario.requests.iter().try_for_each(|request| scenario.check_solvable(Some(request)))?;
    let mut state = scenario.with_requests(Vec::new());
    let serve = |request| {
        let plan = solve_request(&state, request, options, listener.as_mut().map(|listener| &mut **listener as _));
        state.set_busy(&plan.hierarchies, true);
        plan
    };
    Ok(scenario.requests.iter().map(serve).collect())
}

/// Answers one request on the busy slots of `scenario`, which has passed [`Scenario::check_solvable`].
pub(crate) fn solve_request(
    scenario: &Scenario,
    request: &Request,
    options: &Options,
    listener: Option<Listener<'_>>,
) -> Plan {
    let tools = if options.method == Method::Exact { Tools::EXACT } else { Tools::POLYNOMIAL };
    solve_with_tools(scenario, request, options, tools, listener)
}

fn solve_with_tools(
    scenario: &Scenario,
    request: &Request,
    options: &Options,
    tools: Tools,
    listener: Option<Listener<'_>>,
) -> Plan {
    let judge = Judge::new(tools, Clock::start(options.time_limit));
    let mut ledger = Ledger::new(scenario, request, options.model, judge, listener.map(|listener| listener as _));
    let instance = Instance::new(scenario, request, options.model);
    let (mut choices, everyone) = (Layers::for_each_choice(&instance), instance.all_destinations());

    max_slot::minimise(&mut choices, &everyone, &mut ledger);
    let candidates = slot_count::minimise(&choices, &everyone, &mut ledger);
    if options.polish {
        polish::minimise(&choices, candidates, &everyone, &mut ledger);
    }

    let mut plan = ledger.plan(&choices);
    if ledger.best.is_none() && plan.statistics.max_slot_proof.is_some() {
        plan.blocked_by = blocked::diagnose(scenario, request, &choices, &ledger);
        plan.reason = Some(blocked::reason(scenario, &instance, &plan.blocked_by));
        (plan.status, plan.lower_bound, plan.held_by) = (Status::Blocked, None, Vec::new());
        plan.solve_ms = ledger.judge.clock.elapsed_ms();
    } else if plan.reason.is_none() && (plan.status != Status::Optimal || (options.polish && !plan.slot_links_optimal))
    {
        plan.reason = Some(why_unproven(&ledger.judge, options));
    }
    plan
}

fn why_unproven(judge: &Judge, options: &Options) -> String {
    match &judge.trouble {
        _ if options.method == Method::Heuristic && !judge.clock.share(90).expired() => {
            "the heuristic proves only what its bounds show; the exact method goes further".to_owned()
        }
        Some(Answer::TooLarge) if !judge.proof_clock.expired() => {
            "the ILP that would close the proof is too large to solve".to_owned()
        }
        Some(Answer::Failed(error)) => format!("the ILP solver failed: {error}"),
        _ => format!("the time limit of {} s was too short", options.time_limit.as_secs_f64()),
    }
}
