//! All requests planned together, so that the highest slot of any is least. docs/solver.md explains the method.

mod arborescence;
mod batch;
mod capacity;
mod conflicts;
mod narrow_cut;
mod packing;
mod race;
mod reroute;
mod tolls;

use super::baselines;
use super::budget::{Limit, Timer, Undecided};
use super::options::Options;
use super::request::{Solver, why_unproven};
use crate::network::{Hierarchy, InputError, Request, Scenario, words};
use crate::plan::{Joint, Objective, Occupancy, Plan, Status};
use batch::{Batch, Routes, highest_slot};
use race::Race;
use serde::{Deserialize, Serialize};

/// The shares of the time limit, in percent, by which serving in order and solving each request alone must be done.
const END_OF_SERVING_IN_ORDER: u32 = 60;
const END_OF_SOLVING_ALONE: u32 = 75;
/// Plans are large, so they are not reported more often than this, in milliseconds.
const LEAST_PAUSE: f64 = 100.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JointPlans {
    pub joint: Joint,
    /// One for each request. They share no slot of a fibre.
    pub plans: Vec<Plan>,
}

/// The time limit is for the whole. `progress` gets better plans and bounds as they come.
pub fn plan_jointly(
    scenario: &Scenario,
    options: &Options,
    progress: Option<&mut dyn FnMut(JointPlans)>,
) -> Result<JointPlans, InputError> {
    scenario.first_request()?;
    for request in &scenario.requests {
        scenario.check_solvable(Some(request))?;
    }
    Ok(plan_within(scenario, options, &Timer::start(Limit::Time(options.time_limit), None), progress))
}

pub(super) fn plan_within(
    scenario: &Scenario,
    options: &Options,
    timer: &Timer,
    mut progress: Option<&mut dyn FnMut(JointPlans)>,
) -> JointPlans {
    let options = Options { objective: Objective::Spectrum, partial: false, ..*options };
    let in_order = serve_in_order(scenario, &options, timer);
    let mut standing = Standing::new(scenario, &options, timer, &in_order);
    let mut batch = Batch { scenario, requests: Vec::new(), options: Options { spare_exits: false, ..options } };
    let mut start = Routes::new();
    for ((request, routes), blocked) in scenario.requests.iter().zip(in_order).zip(&standing.blocked_alone) {
        if blocked.is_none() {
            batch.requests.push(request);
            start.push(routes);
        }
    }
    if batch.requests.is_empty() || timer.deadline().has_passed() {
        return standing.report(&start, true);
    }

    let mut race = Race::new(&batch, start, standing.bound, timer.deadline());
    let mut has_news = true;
    let mut next_report = 0.0;
    while !race.is_over() && !timer.deadline().has_passed() {
        if let Some(progress) = progress.as_mut().filter(|_| has_news && timer.elapsed_ms() >= next_report) {
            let started = timer.elapsed_ms();
            progress(standing.report(&race.best, false));
            has_news = false;
            next_report = timer.elapsed_ms() + LEAST_PAUSE.max(4.0 * (timer.elapsed_ms() - started));
        }
        has_news |= race.take_a_turn(timer);
        standing.bound = race.bound;
    }
    standing.report(&race.best, true)
}

/// One of `left` solves may take more than an even share of the time, since most need far less.
fn timer_for_one(timer: &Timer, left: usize) -> Timer {
    timer.share((200 / left).clamp(2, 30) as u32)
}

fn serve_in_order(scenario: &Scenario, options: &Options, timer: &Timer) -> Routes {
    let mut state = scenario.with_requests(Vec::new());
    let mut routes = vec![Vec::new(); scenario.requests.len()];
    for (position, request) in scenario.requests.iter().enumerate() {
        if timer.deadline().at_percent(END_OF_SERVING_IN_ORDER).has_passed() {
            break;
        }
        let share = timer_for_one(timer, routes.len() - position);
        let plan = if options.method.is_a_baseline() {
            baselines::solve(&state, request, options, &share)
        } else {
            let mut solver = Solver::new(&state, request, options, &share);
            solver.explains = false;
            solver.solve(None)
        };
        state.set_busy(&plan.hierarchies, true);
        routes[position] = plan.hierarchies;
    }
    routes
}

/// What has been proven.
struct Standing<'a> {
    scenario: &'a Scenario,
    options: &'a Options,
    timer: &'a Timer,
    in_order_max_slot: Option<u32>,
    /// For each request, the plan that says that it is blocked even without the others.
    blocked_alone: Vec<Option<Plan>>,
    /// The other requests do not all fit below it.
    bound: u32,
}

impl<'a> Standing<'a> {
    /// Solves alone each request that may raise the bound.
    fn new(scenario: &'a Scenario, options: &'a Options, timer: &'a Timer, in_order: &Routes) -> Self {
        let in_order_max_slot = (!in_order.iter().any(Vec::is_empty)).then(|| highest_slot(in_order));
        let mut blocked_alone = vec![None; in_order.len()];
        let mut bound = 1;
        for (position, (request, routes)) in scenario.requests.iter().zip(in_order).enumerate() {
            let is_within_bound = !routes.is_empty() && routes.iter().all(|hierarchy| hierarchy.last_slot <= bound);
            if is_within_bound || timer.deadline().at_percent(END_OF_SOLVING_ALONE).has_passed() {
                continue;
            }
            let share = timer_for_one(timer, 4 * (in_order.len() - position));
            let plan = Solver::new(scenario, request, &Options { polish: false, ..*options }, &share).solve(None);
            bound = bound.max(plan.lower_bound.unwrap_or(1));
            blocked_alone[position] = (plan.status == Status::Blocked).then_some(plan);
        }
        Self { scenario, options, timer, in_order_max_slot, blocked_alone, bound }
    }

    /// `routes` are those of the requests that are not blocked alone.
    fn report(&self, routes: &Routes, is_final: bool) -> JointPlans {
        let mut occupancy = Occupancy::of(self.scenario);
        let mut routes = routes.iter();
        let mut plans = Vec::new();
        for (request, blocked) in self.scenario.requests.iter().zip(&self.blocked_alone) {
            plans.push(
                blocked
                    .clone()
                    .unwrap_or_else(|| self.plan(request, routes.next().map_or(&[], Vec::as_slice), &mut occupancy)),
            );
        }
        let served = plans.iter().filter(|plan| plan.max_slot.is_some()).count();
        let max_slot = plans.iter().filter_map(|plan| plan.max_slot).max().filter(|_| served == plans.len());
        let slots = self.scenario.spectrum.slots.min(self.options.max_slot.unwrap_or(u32::MAX));
        let is_blocked = self.bound > slots || self.blocked_alone.iter().any(Option::is_some);

        let tally =
            format!("{} of {} are served", words::thousands(served as f64), words::count(plans.len(), "request"));
        let too_short = is_final.then(|| why_unproven(Undecided::OutOfTime, self.options));
        let (status, reason) = match max_slot {
            Some(slot) if slot == self.bound => (Status::Optimal, None),
            Some(_) => (Status::Feasible, too_short),
            None if is_blocked => (Status::Blocked, Some(format!("not all fit together; {tally}"))),
            None => (Status::Unknown, Some(too_short.map_or(tally.clone(), |why| format!("{why}; {tally}")))),
        };
        let lower_bound = (!is_blocked).then_some(self.bound);
        JointPlans {
            joint: Joint { status, max_slot, lower_bound, in_order_max_slot: self.in_order_max_slot, reason },
            plans,
        }
    }

    /// Routes that fail the verifier are never let out.
    fn plan(&self, request: &Request, routes: &[Hierarchy], occupancy: &mut Occupancy<'_>) -> Plan {
        let mut plan = Plan::unknown(&request.id, self.options.model);
        plan.lower_bound = Some(self.scenario.narrowest_block(request));
        plan.solve_ms = self.timer.elapsed_ms();
        plan.reason = Some(if routes.is_empty() {
            "no room was found for it beside the others".to_owned()
        } else if let Some(broken) = occupancy.verify(request, self.options.model, routes).first() {
            format!("the solver failed: its plan did not pass the verifier: {broken}")
        } else {
            plan.status = Status::Feasible;
            plan.set_routes(occupancy, routes.to_vec());
            occupancy.take(routes);
            "planned together with the others, and so perhaps not the best for itself".to_owned()
        });
        plan
    }
}
