//! Polish: the fewest slot-links, with the highest slot and the number of slots held where they are.

use super::{Finding, Objective};
use crate::plan::{Plan, Proof, Score, Status};
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::exact::cuts::{CutSearch, Detail};
use crate::solver::exact::subtree::Prover;
use crate::solver::exact::{LinksBound, Shortening, bounds};
use crate::solver::instance::{Allowance, LayerSet, Layers, Routing, Task};
use crate::solver::search::Search;
use crate::solver::search::effort::Effort;
use crate::solver::search::slot_sets::SlotSets;

/// With more sets of slots than this, one region has all layers and limits the number of slots.
const MOST_SETS: usize = 20_000;
const ENUMERATION_WORK: u64 = 200_000_000;
/// Steps of subtree search before anything else is tried. They settle up to about ten destinations.
const SMALL_TABLES_WORK: u64 = 8_000_000;
/// Steps at the first level of effort: of branch and cut for one region, and of subtree search for all.
const CUT_WORK: u64 = 15_000_000;
const SUBTREE_WORK: u64 = 100_000_000;

pub struct SlotLinks;

impl Objective for SlotLinks {
    fn measure(&self, routing: &Routing, layers: &Layers<'_>) -> f64 {
        routing.slot_links(layers).into()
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

    fn report(&self, finding: Finding, plan: &mut Plan) {
        plan.statistics.slot_links_proof = finding.proof;
        plan.slot_links_optimal = plan.status == Status::Optimal && finding.proof.is_some();
        plan.slot_links_lower_bound = plan.slot_links_lower_bound.map(|bound| bound.max(finding.bound));
    }
}

/// Part of the plans that are still to be ruled out.
struct Region {
    choice: usize,
    allowance: Allowance,
    bound: LinksBound,
}

struct Stage<'s, 'a> {
    choices: &'s [Layers<'s>],
    search: &'s mut Search<'a>,
    /// Together they hold the optimal plan, unless that is the best one already.
    regions: Vec<Region>,
}

impl<'s> Stage<'s, '_> {
    fn best_links(&self) -> u32 {
        self.search.score().map_or(0, |score| score.slot_links)
    }

    fn list_regions(&mut self) -> Result<Vec<Region>, Undecided> {
        let score = self.search.score().ok_or(Undecided::NoEngine)?;
        let bound = bounds::fibre_for_each(self.choices[0].instance);
        self.search.raise_bound(bound.least());
        let mut regions = Vec::new();
        for (choice, layers) in self.choices.iter().enumerate() {
            if bound.least() < score.slot_links && layers.cover_all(score.max_slot) {
                let allowances = self.allowances(choice, score);
                regions.extend(allowances.into_iter().map(|allowance| Region { choice, allowance, bound }));
            }
        }
        Ok(regions)
    }

    fn allowances(&mut self, choice: usize, score: Score) -> Vec<Allowance> {
        let all = Allowance::of(self.choices[choice].up_to(score.max_slot));
        // A plan with a lower `max_slot` may have any number of slots.
        if self.search.proven() == 0 || score.slot_count == score.max_slot {
            return vec![all];
        }
        if self.search.left_open.is_none()
            && self.search.decider.tools.has_an_exact_engine()
            && let Ok(sets) = self.list_sets(choice, score.slot_count)
        {
            return sets;
        }
        vec![Allowance { slot_count: Some(score.slot_count), ..all }]
    }

    /// Every set of up to `size` slots that may hold a plan.
    fn list_sets(&mut self, choice: usize, size: u32) -> Result<Vec<Allowance>, Undecided> {
        let mut work = self.search.decider.work(ENUMERATION_WORK);
        let demands = self.search.demands.get_mut(choice).ok_or(Undecided::NoEngine)?;
        let mut sets = SlotSets::new(&self.choices[choice], demands, size);
        let mut listed = Vec::new();
        while let Some(offer) = sets.next(&mut work)? {
            if offer.size < size {
                sets.offer_larger_ones();
            }
            listed.push(Allowance::of(offer.layers));
            if listed.len() > MOST_SETS {
                return Err(Undecided::NoEngine);
            }
        }
        Ok(listed)
    }

    /// Lets the heuristic shorten the best plan.
    fn improve(&mut self, rounds: usize) {
        let Some(best) = &self.search.best else { return };
        let choice = best.choice;
        let layers = &self.choices[choice];
        let allowance =
            Allowance { layers: layers.up_to(best.score.max_slot), slot_count: Some(best.score.slot_count) };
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
            open = open.max(self.search_subtrees(SMALL_TABLES_WORK));
        }
        if !self.open_regions().is_empty() {
            let rounds = if tools.has_only_the_ilp() { 200 } else { (2 * self.search.everyone.len()).min(60) };
            self.improve(effort.rounds(rounds));
        }
        if tools.branch_and_cut {
            open = open.max(self.branch_and_cut(effort));
        }
        if tools.subtree_search {
            open = open.max(self.search_subtrees(effort.scale(SUBTREE_WORK)));
        }
        if tools.ilp {
            open = open.max(self.solve_ilps(effort));
        }
        self.publish_bound();
        if self.open_regions().is_empty() { Ok(()) } else { Err(open) }
    }

    fn publish_bound(&mut self) {
        let least = self.regions.iter().map(|region| region.bound.least()).fold(self.best_links(), u32::min);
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

    fn search_subtrees(&mut self, steps: u64) -> Undecided {
        let mut work = self.search.decider.work(steps);
        let mut open = Undecided::NoEngine;
        // The best plan's own choice is likely to have the best plans, which prune the others.
        let first = self.search.best.as_ref().map_or(0, |best| best.choice);
        for choice in (first..self.choices.len()).chain(0..first) {
            if let Err(why) = self.deepen(choice, &mut work) {
                open = open.max(why);
            }
        }
        open
    }

    /// Iterative deepening for one choice of senders, always in the regions with the lowest bound.
    fn deepen(&mut self, choice: usize, work: &mut WorkBudget<'_>) -> Result<(), Undecided> {
        let mut regions = self.open_regions();
        regions.retain(|&region| self.regions[region].choice == choice);
        let mut all_layers = LayerSet::new();
        for &region in &regions {
            if self.regions[region].allowance.slot_count.is_some() {
                return Err(Undecided::NoEngine);
            }
            all_layers.union_with(&self.regions[region].allowance.layers);
        }
        let all_layers = Allowance::of(all_layers);
        let mut prover = Prover::new(&self.choices[choice], self.search.everyone);
        let mut open = Ok(());
        let mut horizon = 0;
        let gap = regions.first().map_or(0, |&region| self.best_links() - self.regions[region].bound.least());
        let stride = (gap / 3).max(self.choices[choice].instance.narrowest()) + 1;
        while let Some(lowest) = regions.iter().map(|&region| self.regions[region].bound.least()).min() {
            // The tables shrink fast with the horizon, and the best plan may be far from the optimum.
            if lowest >= horizon {
                let is_nearly_all = lowest + stride + stride / 2 >= self.best_links();
                horizon = if is_nearly_all { self.best_links() } else { lowest + stride };
            }
            horizon = horizon.min(self.best_links());
            prover.prune(&all_layers, horizon, work)?;
            for region in std::mem::take(&mut regions) {
                if self.regions[region].bound.least() == lowest {
                    let deepened = self.work_on(region, |search, task, shortening| {
                        search.decider.statistics.subtree_searches += 1;
                        prover.deepen(task.allowance, shortening, work)
                    });
                    if deepened.is_err() {
                        open = deepened;
                        continue;
                    }
                }
                if self.is_open(region) {
                    regions.push(region);
                }
            }
        }
        open
    }

    fn count_where_layers_are_interchangeable(&mut self) {
        for region in self.open_regions() {
            // Whatever this leaves open is the other engines' to settle.
            let _ = self.work_on(region, |search, task, shortening| {
                if !bounds::has_interchangeable_layers(task) {
                    return Ok(());
                }
                cut(search, task, Detail::Counts, shortening, &mut search.decider.work(CUT_WORK / 16))
            });
        }
    }

    fn branch_and_cut(&mut self, effort: Effort) -> Undecided {
        let steps = effort.scale(CUT_WORK);
        let mut work = self.search.decider.work(4 * steps);
        let mut open = Undecided::NoEngine;
        for region in self.open_regions() {
            let outcome = self.work_on(region, |search, task, shortening| {
                if merges_layers(task) {
                    let counted = work.lend(steps / 4, |work| cut(search, task, Detail::Counts, shortening, work));
                    if shortening.is_settled() {
                        return counted;
                    }
                }
                work.lend(steps, |work| cut(search, task, Detail::Layers, shortening, work))
            });
            open = outcome.err().map_or(open, |why| open.max(why));
        }
        self.publish_bound();
        open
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

fn cut(
    search: &mut Search<'_>,
    task: Task<'_>,
    detail: Detail,
    shortening: &mut Shortening,
    work: &mut WorkBudget<'_>,
) -> Result<(), Undecided> {
    search.decider.statistics.cut_searches += 1;
    CutSearch::new(task, detail, work)?.shorten(shortening, work)
}

/// Whether the counting bound is a much smaller program than the exact one.
fn merges_layers(task: Task<'_>) -> bool {
    task.allowance.slot_count.is_some() || task.allowance.layers.count_ones(..) > 2 * task.layers.instance.formats.len()
}
