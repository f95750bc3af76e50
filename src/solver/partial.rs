//! Degraded service: the most destinations that can be served together, and then the best plan for so many.
//!
//! Each refutation names a core, of which some destination must be left out. Sets that meet every core are tried in
//! order of size, so the first that can be served is among the largest. All others of its size are then compared.

use super::budget::{Timer, Undecided, WorkBudget};
use super::heuristics::Heuristic;
use super::instance::{Allowance, Instance, Layers, Task};
use super::options::Options;
use super::request::{Solver, why_unproven};
use super::search::{Listener, Tools};
use crate::network::words::count;
use crate::network::{Request, Scenario};
use crate::plan::{Occupancy, Plan, Status};
use std::collections::BTreeSet;

/// The share of the remaining time that one question may take, in percent.
const TIME_FOR_A_QUESTION: u32 = 50;
/// And the share of the whole for the first plan.
const TIME_FOR_THE_START: u32 = 20;
/// Without an exact engine the search must stay polynomial.
const MOST_HEURISTIC_QUESTIONS: usize = 50;
/// The search recurses once for each destination that it leaves out, and a browser's stack is small.
const DEEPEST: usize = 200;

/// Positions among the request's destinations.
type Destinations = BTreeSet<usize>;

pub struct Partial<'a> {
    scenario: &'a Scenario,
    request: &'a Request,
    options: Options,
    timer: &'a Timer,
    pub tools: Tools,
    listener: Option<Listener<'a>>,
    /// Sets that cannot be served together.
    cores: Vec<Destinations>,
    best: Option<Plan>,
    /// Whether every question so far was answered with a proof.
    is_proven: bool,
    /// Why the latest one was not.
    doubt: Option<String>,
    is_polished: bool,
    questions: usize,
}

impl<'a> Partial<'a> {
    pub fn new(scenario: &'a Scenario, request: &'a Request, options: &Options, timer: &'a Timer) -> Self {
        Self {
            scenario,
            request,
            options: *options,
            timer,
            tools: Solver::new(scenario, request, options, timer).tools,
            listener: None,
            cores: Vec::new(),
            best: None,
            is_proven: true,
            doubt: None,
            is_polished: true,
            questions: 0,
        }
    }

    pub fn solve(mut self, listener: Option<Listener<'a>>) -> Plan {
        let unreachable = self.start_with_heuristic();
        let everyone = self.request.destinations.len();
        let is_plain = unreachable.len() == everyone || self.best.as_ref().is_some_and(|best| best.unserved.is_empty());
        if is_plain {
            let mut solver = Solver::new(self.scenario, self.request, &self.options, self.timer);
            solver.tools = self.tools;
            let plan = solver.solve(listener);
            if plan.status != Status::Unknown || self.best.is_none() {
                return plan;
            }
            return self.finish(0, Err(Undecided::OutOfTime));
        }
        self.listener = listener;
        self.announce();
        // No plan leaves out fewer.
        let mut fewest = unreachable.len();
        let mut outcome = Ok(());
        for size in unreachable.len()..everyone {
            outcome = self.leave_out(size - unreachable.len(), unreachable.clone(), Destinations::new());
            if outcome.is_err() || self.best.as_ref().is_some_and(|best| best.unserved.len() <= size) {
                break;
            }
            fewest += usize::from(self.is_proven);
        }
        self.finish(fewest, outcome)
    }

    /// Finds a first plan, and returns the destinations that are known to be out of reach even alone.
    fn start_with_heuristic(&mut self) -> Destinations {
        let instance = Instance::with_options(self.scenario, self.request, &self.options);
        let mut unreachable: Destinations = (0..instance.destinations.len()).collect();
        let deadline = self.timer.deadline().at_percent(TIME_FOR_THE_START);
        let mut heuristic = Heuristic::new(deadline);
        for mut layers in Layers::for_each_choice(&instance) {
            if layers.build_to(instance.slots, &mut WorkBudget::new(u64::MAX, deadline)).is_err() {
                return Destinations::new();
            }
            let mut wanted = instance.all_destinations();
            wanted.retain(|&destination| !layers.serving[destination].is_empty());
            unreachable.retain(|&position| !wanted.contains(&position.into()));
            let task =
                Task { layers: &layers, allowance: &Allowance::of(layers.up_to(instance.slots)), wanted: &wanted };
            let routing = heuristic.serve_most(task, 10 * self.tools.heuristic_rounds);
            let left_out = routing.unserved(&layers, &instance.all_destinations());
            let left_out: Destinations = left_out.into_iter().map(usize::from).collect();

            let hierarchies = routing.hierarchies(&layers, self.scenario);
            let mut plan = self.no_plan();
            if !hierarchies.is_empty()
                && plan.set_verified_routes(&Occupancy::of(self.scenario), &self.without(&left_out), hierarchies)
            {
                self.offer(plan, &left_out);
            }
        }
        unreachable
    }

    fn no_plan(&self) -> Plan {
        Plan { objective: self.options.objective, ..Plan::unknown(&self.request.id, self.options.model) }
    }

    fn without(&self, left_out: &Destinations) -> Request {
        let mut request = self.request.clone();
        let mut positions = 0..;
        request.destinations.retain(|_| positions.next().is_some_and(|position| !left_out.contains(&position)));
        request
    }

    /// Tries every way to leave out `more` destinations beside those `left_out`, and none of those `kept`.
    fn leave_out(&mut self, more: usize, left_out: Destinations, mut kept: Destinations) -> Result<(), Undecided> {
        self.timer.deadline().check()?;
        if more > DEEPEST || (!self.tools.has_an_exact_engine() && self.questions > MOST_HEURISTIC_QUESTIONS) {
            return Err(Undecided::NoEngine);
        }
        let unmet = self.cores.iter().filter(|core| core.is_disjoint(&left_out));
        let Some(core) = unmet.min_by_key(|core| core.difference(&kept).count()) else {
            // With more still to leave out, this set had its turn earlier and was left open.
            if more == 0 {
                self.try_to_serve(&left_out);
            }
            return Ok(());
        };
        let choices: Vec<usize> = core.difference(&kept).copied().filter(|_| more > 0).collect();
        for destination in choices {
            let mut further = left_out.clone();
            further.insert(destination);
            self.leave_out(more - 1, further, kept.clone())?;
            kept.insert(destination);
        }
        Ok(())
    }

    fn ask(&mut self, request: &Request, options: &Options) -> Plan {
        self.questions += 1;
        let timer = self.timer.share(TIME_FOR_A_QUESTION);
        let mut solver = Solver::new(self.scenario, request, options, &timer);
        solver.tools = self.tools;
        solver.explains = false;
        solver.solve(None)
    }

    fn try_to_serve(&mut self, left_out: &Destinations) {
        let request = self.without(left_out);
        let mut options = self.options;
        // Once so many are known to be servable, only plans that could beat the best one matter.
        let rival = self.best.as_ref().filter(|best| best.unserved.len() == left_out.len());
        if options.objective.is_spectrum() {
            options.max_slot = rival.and_then(|best| best.max_slot).or(options.max_slot);
        }
        let plan = self.ask(&request, &options);
        if plan.status == Status::Blocked {
            // That holds below the rival's slot, and later sets have to beat the same rival.
            let position = |id: &String| self.request.destinations.iter().position(|own| own == id);
            let named = if plan.held_by.is_empty() { &request.destinations } else { &plan.held_by };
            self.cores.push(named.iter().filter_map(position).collect());
            return;
        }
        if plan.status != Status::Optimal {
            self.is_proven = false;
            self.doubt.clone_from(&plan.reason);
        }
        self.is_polished &= plan.slot_links_optimal;
        if plan.max_slot.is_some() {
            self.offer(plan, left_out);
            self.announce();
        }
    }

    fn offer(&mut self, mut plan: Plan, left_out: &Destinations) {
        plan.unserved = left_out.iter().map(|&position| self.request.destinations[position].clone()).collect();
        // A proof counts for more than the polish, which may not have been asked for.
        let rank = |plan: &Plan| {
            let figures =
                plan.rank().map(|[first, second, polish]| (first, second, plan.status != Status::Optimal, polish));
            (plan.unserved.len(), figures)
        };
        if self.best.as_ref().is_none_or(|best| rank(&plan) <= rank(best)) {
            self.best = Some(plan);
        }
    }

    /// The best plan, with none of the claims that held only for its own set of destinations.
    fn unproven_best(&self) -> Plan {
        let Some(best) = self.best.clone() else { return self.no_plan() };
        let mut plan = Plan {
            status: Status::Feasible,
            slot_links_optimal: false,
            slot_links_lower_bound: None,
            lower_bound: Some(self.scenario.narrowest_block(self.request)),
            objective_lower_bound: None,
            held_by: Vec::new(),
            reason: None,
            solve_ms: self.timer.elapsed_ms(),
            ..best
        };
        plan.statistics.forget_proofs();
        plan
    }

    fn announce(&mut self) {
        let plan = self.unproven_best();
        if let Some(listener) = &mut self.listener {
            listener(plan);
        }
    }

    fn finish(self, fewest_left_out: usize, outcome: Result<(), Undecided>) -> Plan {
        let mut plan = self.unproven_best();
        if let Some(best) = self.best.filter(|best| best.status == Status::Optimal && self.is_proven && outcome.is_ok())
        {
            plan.status = Status::Optimal;
            plan.lower_bound = best.lower_bound;
            plan.objective_lower_bound = best.objective_lower_bound;
            plan.slot_links_optimal = self.is_polished;
            plan.slot_links_lower_bound = best.slot_links_lower_bound.filter(|_| self.is_polished);
            plan.statistics = best.statistics;
            plan.reason = best.reason;
            return plan;
        }
        let why = match (outcome, self.doubt) {
            (Err(why), _) => why_unproven(why, &self.options),
            (Ok(()), Some(doubt)) => doubt,
            (Ok(()), None) => why_unproven(Undecided::NoEngine, &self.options),
        };
        let most = count(self.request.destinations.len() - fewest_left_out, "destination");
        plan.reason = Some(format!("{why}; no plan serves more than {most}"));
        plan
    }
}
