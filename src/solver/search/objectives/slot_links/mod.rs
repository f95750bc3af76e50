//! Polish: the fewest slot-links, with the earlier criteria held where they are.
//!
//! Where exits are spared, the layers' tariff gives each slot-link its weight.

mod by_cuts;
mod by_subtrees;
mod regions;

use super::{Criterion, Finding};
use crate::plan::{Plan, Proof, Status};
use crate::solver::budget::Undecided;
use crate::solver::exact::{PriceBound, Shortening};
use crate::solver::instance::{Allowance, Instance, Layers, Price, Routing, Task};
use crate::solver::search::Search;
use crate::solver::search::effort::Effort;

/// Steps of subtree search before anything else is tried. They settle up to about ten destinations.
const SMALL_TABLES_WORK: u64 = 8_000_000;
/// Steps of subtree search for all regions, at the first level of effort.
const SUBTREE_WORK: u64 = 100_000_000;

/// Large tables are filled for the lowest third of the gap first, and then for more.
const HORIZONS: u64 = 3;

pub struct SlotLinks;

impl Criterion for SlotLinks {
    fn measure(&self, routing: &Routing, layers: &Layers<'_>) -> f64 {
        routing.price(layers, layers.tariff()) as f64
    }

    fn minimise(&self, choices: &mut [Layers<'_>], search: &mut Search<'_>) -> Result<Proof, Undecided> {
        let mut stage = Stage { choices, search, regions: Vec::new() };
        stage.improve(stage.search.everyone.len().min(64) / 2);
        stage.regions = stage.list_regions()?;
        let mut effort = Effort::FIRST;
        loop {
            let Err(why) = stage.close_in(effort) else {
                return Ok(stage.regions.iter().map(|region| region.bound.proof()).fold(Proof::Bound, Proof::max));
            };
            effort = effort.next(why, stage.search.decider.tools, stage.search.decider.deadline())?;
        }
    }

    fn report(&self, finding: Finding, instance: &Instance<'_>, plan: &mut Plan) {
        plan.statistics.slot_links_proof = finding.proof;
        if instance.spares_exits {
            return;
        }
        plan.slot_links_optimal = plan.status == Status::Optimal && finding.proof.is_some();
        // A plan with a lower latency might lie in higher slots, which the regions do not cover.
        if plan.objective.is_spectrum() || plan.statistics.objective_proof.is_some() {
            plan.slot_links_lower_bound = plan.slot_links_lower_bound.map(|bound| bound.max(finding.bound as u32));
        }
    }
}

/// Part of the plans that are still to be ruled out.
struct Region {
    choice: usize,
    allowance: Allowance,
    bound: PriceBound,
}

struct Stage<'s, 'a> {
    choices: &'s [Layers<'s>],
    search: &'s mut Search<'a>,
    /// Together they hold the optimal plan, unless that is the best one already.
    regions: Vec<Region>,
}

impl Stage<'_, '_> {
    fn best_links(&self) -> Price {
        let Some(best) = &self.search.best else { return 0 };
        let layers = &self.choices[best.choice];
        best.routing.price(layers, layers.tariff())
    }

    /// Lets the heuristic shorten the best plan.
    fn improve(&mut self, rounds: usize) {
        let Some(best) = &self.search.best else { return };
        let choice = best.choice;
        let layers = &self.choices[choice];
        let slot_count = self.search.goal.objective.is_spectrum().then_some(best.score.slot_count);
        let allowance = Allowance { layers: layers.up_to(best.score.max_slot), slot_count };
        let task = Task { layers, allowance: &allowance, wanted: self.search.everyone };
        let decider = &mut self.search.decider;
        let routing = decider.heuristic.improve(task, &best.routing, rounds * decider.tools.heuristic_rounds);
        self.search.offer(self.choices, choice, routing);
    }

    /// The positions of the regions that may hold a shorter plan, the lowest bound first.
    fn open_regions(&self) -> Vec<usize> {
        let mut open: Vec<usize> = (0..self.regions.len()).filter(|&region| self.is_open(region)).collect();
        open.sort_by_key(|&region| self.regions[region].bound.least());
        open
    }

    fn is_open(&self, region: usize) -> bool {
        self.regions[region].bound.least() < self.best_links()
    }

    /// Gives each tool a turn, and fails unless that closes every region.
    fn close_in(&mut self, effort: Effort) -> Result<(), Undecided> {
        let tools = self.search.decider.tools;
        let mut open = Undecided::NoEngine;
        if tools.branch_and_cut && effort == Effort::FIRST {
            self.count_where_layers_are_interchangeable();
        }
        if tools.subtree_search && effort == Effort::FIRST {
            open = open.max(self.search_subtrees(SMALL_TABLES_WORK, 1));
        }
        if !self.open_regions().is_empty() {
            let rounds = if tools.has_only_the_ilp() { 200 } else { (2 * self.search.everyone.len()).min(60) };
            self.improve(effort.rounds(rounds));
        }
        if tools.branch_and_cut {
            open = open.max(self.branch_and_cut(effort));
        }
        if tools.subtree_search {
            open = open.max(self.search_subtrees(effort.scale(SUBTREE_WORK), HORIZONS));
        }
        if tools.ilp {
            open = open.max(self.solve_ilps(effort));
        }
        self.publish_bound();
        if self.open_regions().is_empty() { Ok(()) } else { Err(open) }
    }

    fn publish_bound(&mut self) {
        let least = self.regions.iter().map(|region| region.bound.least()).fold(self.best_links(), Price::min);
        if least > self.search.bound() {
            self.search.raise_bound(least);
            self.search.announce(self.choices);
        }
    }

    /// Lets an engine work on one region, and takes in what it finds and proves.
    fn work_on(
        &mut self,
        index: usize,
        engine: impl FnOnce(&mut Search<'_>, Task<'_>, &mut Shortening) -> Result<(), Undecided>,
    ) -> Result<(), Undecided> {
        let mut shortening = Shortening::new(self.regions[index].bound, self.best_links());
        if shortening.is_settled() {
            return Ok(());
        }
        self.search.decider.deadline().check()?;
        let region = &mut self.regions[index];
        let task =
            Task { layers: &self.choices[region.choice], allowance: &region.allowance, wanted: self.search.everyone };
        let outcome = engine(self.search, task, &mut shortening);
        region.bound = shortening.bound;
        if let Some(routing) = shortening.found {
            self.search.offer(self.choices, region.choice, routing);
        }
        outcome
    }
    /// Stops at the first region that stays open, since the proof needs them all.
    fn solve_ilps(&mut self, effort: Effort) -> Undecided {
        for region in self.open_regions() {
            let outcome = self.work_on(region, |search, task, shortening| {
                let patience = search.decider.patience(effort);
                search.decider.ilp(patience).shorten(task, shortening)
            });
            if let Err(why) = outcome {
                return why;
            }
        }
        Undecided::NoEngine
    }
}
