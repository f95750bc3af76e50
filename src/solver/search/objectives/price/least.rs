//! The lowest price, anywhere in the spectrum.

use super::best_price;
use super::engines::Engines;
use crate::plan::{Plan, Proof, Status, denoised};
use crate::solver::budget::Undecided;
use crate::solver::exact::steiner::SteinerTree;
use crate::solver::exact::{PriceBound, Shortening, bounds};
use crate::solver::heuristics::follow_tree;
use crate::solver::instance::{Allowance, ArcIx, Instance, Layers, Price, Routing, Task, Terms};
use crate::solver::search::Search;
use crate::solver::search::effort::Effort;
use crate::solver::search::objectives::{Criterion, Finding};

/// Steps for the Steiner tree at the first level of effort.
const STEINER_WORK: u64 = 120_000_000;
/// Runs of dual ascent that look for fibres to close, at the first level of effort.
const CLOSING_ASCENTS: usize = 8;
/// The heuristic follows the Steiner tree in this many layers.
const MOST_FOLLOWED: usize = 4;

pub struct LeastPrice;

impl Criterion for LeastPrice {
    fn measure(&self, routing: &Routing, layers: &Layers<'_>) -> f64 {
        routing.price(layers, &layers.instance.tariff) as f64
    }

    /// Leaves the layers priced, and without the fibres that no plan as cheap as the best one uses.
    fn minimise(&self, choices: &mut [Layers<'_>], search: &mut Search<'_>) -> Result<Proof, Undecided> {
        for choice in 0..choices.len() {
            search.restrict(choices, choice, Terms { is_priced: true, ..Terms::default() });
        }
        let mut stage = Stage { choices, search, contenders: Vec::new() };
        for choice in 0..stage.choices.len() {
            stage.enter(choice)?;
        }
        let mut effort = Effort::FIRST;
        loop {
            let Err(why) = stage.close_in(effort) else {
                return Ok(stage.contenders.iter().map(|each| each.bound.proof()).fold(Proof::Bound, Proof::max));
            };
            effort = effort.next(why, stage.search.decider.tools, stage.search.decider.deadline())?;
        }
    }

    fn report(&self, finding: Finding, instance: &Instance<'_>, plan: &mut Plan) {
        let bound = denoised(finding.bound as f64 * instance.tariff.unit);
        plan.objective_lower_bound = if finding.proof.is_some() { plan.figure(plan.objective) } else { Some(bound) };
        plan.statistics.objective_proof = finding.proof;
        if let Some(doubt) = plan.figure(plan.objective).and_then(|price| instance.tariff.doubt_about(price)) {
            plan.status = Status::Feasible;
            plan.objective_lower_bound = Some(denoised(bound - doubt).max(0.0));
            plan.statistics.objective_proof = None;
            plan.reason = Some(
                "prices are added to ten digits of the dearest, which is too coarse for the cheapest; \
                 lower the dearest"
                    .to_owned(),
            );
        }
    }
}

/// A choice of senders that reaches every destination.
struct Contender {
    choice: usize,
    bound: PriceBound,
    steiner: SteinerTree,
    /// The tree that the heuristic followed last.
    followed: Vec<ArcIx>,
}

struct Stage<'s, 'c, 'a> {
    choices: &'s mut [Layers<'c>],
    search: &'s mut Search<'a>,
    contenders: Vec<Contender>,
}

impl Stage<'_, '_, '_> {
    fn price(&self) -> Price {
        best_price(self.choices, self.search)
    }

    fn is_open(&self, contender: usize) -> bool {
        self.contenders[contender].bound.least() < self.price()
    }

    fn all_layers(&mut self, choice: usize) -> Result<Allowance, Undecided> {
        let layers = &mut self.choices[choice];
        layers.build_to(layers.instance.slots, &mut self.search.decider.work(u64::MAX))?;
        Ok(Allowance::of(layers.up_to(layers.built_to)))
    }

    fn roomiest_layers(&mut self, choice: usize) -> Result<Allowance, Undecided> {
        let all = self.all_layers(choice)?;
        let task = Task { layers: &self.choices[choice], allowance: &all, wanted: self.search.everyone };
        task.roomiest_layers(self.search.everyone.len().min(8), &mut self.search.decider.work(u64::MAX))
    }

    fn enter(&mut self, choice: usize) -> Result<(), Undecided> {
        let roomiest = self.roomiest_layers(choice)?;
        let layers = &self.choices[choice];
        if layers.cover_all(layers.built_to) {
            let steiner = SteinerTree::new(Task { layers, allowance: &roomiest, wanted: self.search.everyone });
            let bound = bounds::fibre_for_each(layers);
            self.contenders.push(Contender { choice, bound, steiner, followed: Vec::new() });
        }
        Ok(())
    }

    /// Gives each tool a turn, the quick ones first, and fails unless that closes every contender.
    fn close_in(&mut self, effort: Effort) -> Result<(), Undecided> {
        let mut open = Undecided::NoEngine;
        for tool in [Self::bound_by_tree, Self::improve, Self::close_fibres, Self::ask_engines] {
            self.contenders.sort_by_key(|contender| contender.bound.least());
            for contender in 0..self.contenders.len() {
                if let Err(why) = tool(self, contender, effort) {
                    open = open.max(why);
                }
            }
            let bounds = self.contenders.iter().map(|contender| contender.bound);
            self.search.price_bound = bounds.min_by_key(|bound| bound.least());
            let least = self.search.price_bound.map_or(0, PriceBound::least).min(self.price());
            if least > self.search.bound() {
                self.search.raise_bound(least);
                self.search.announce(self.choices);
            }
        }
        if self.search.bound() >= self.price() { Ok(()) } else { Err(open) }
    }

    fn bound_by_tree(&mut self, index: usize, effort: Effort) -> Result<(), Undecided> {
        let tools = self.search.decider.tools;
        if !self.is_open(index) || !tools.steiner_tree {
            return Ok(());
        }
        self.all_layers(self.contenders[index].choice)?;
        let mut shortening = Shortening::new(self.contenders[index].bound, self.price());
        let contender = &mut self.contenders[index];
        let steps = effort.scale(STEINER_WORK);
        let moves = effort.rounds(self.search.everyone.len().pow(2).min(600) / 2);
        let mut outcome = contender.steiner.narrow(moves, &mut shortening, &mut self.search.decider.work(steps));
        if tools.subtree_search {
            outcome = contender.steiner.solve(&mut shortening, &mut self.search.decider.work(steps));
        }
        contender.bound = shortening.bound;
        self.follow_tree(index);
        outcome
    }

    /// Routes as much as the rules allow along the Steiner tree, and the rest by the heuristic.
    fn follow_tree(&mut self, index: usize) {
        let choice = self.contenders[index].choice;
        let layers = &self.choices[choice];
        let all = Allowance::of(layers.up_to(layers.built_to));
        let task = Task { layers, allowance: &all, wanted: self.search.everyone };
        let tree = self.contenders[index].steiner.arcs(layers);
        if tree == self.contenders[index].followed {
            return;
        }
        let mut starts: Vec<Routing> = Vec::new();
        for format in &layers.instance.formats {
            let of_format = all.iter().filter(|&layer| layers.list[layer].format.modulation == format.modulation);
            starts.extend(of_format.last().map(|layer| follow_tree(layers, layer, &tree, task.wanted)));
        }
        for start in starts.into_iter().take(MOST_FOLLOWED) {
            let is_whole = start.unserved(layers, task.wanted).is_empty();
            let routing = if is_whole { Ok(start) } else { self.search.decider.attempt(task, &start, 1) };
            if let Ok(routing) = routing {
                self.search.offer(self.choices, choice, routing);
            }
        }
        self.contenders[index].followed = tree;
    }

    fn improve(&mut self, index: usize, effort: Effort) -> Result<(), Undecided> {
        let choice = self.contenders[index].choice;
        if !self.is_open(index) || self.search.best.as_ref().is_none_or(|best| best.choice != choice) {
            return Ok(());
        }
        let mut allowance = self.roomiest_layers(choice)?;
        let Some(best) = &self.search.best else { return Ok(()) };
        allowance.layers.extend(best.routing.layers().into_iter().map(usize::from));
        let task = Task { layers: &self.choices[choice], allowance: &allowance, wanted: self.search.everyone };
        let decider = &mut self.search.decider;
        let base = if decider.tools.subtree_search { 2 * task.wanted.len().min(24) } else { 40 };
        let routing =
            decider.heuristic.improve(task, &best.routing, effort.rounds(base) * decider.tools.heuristic_rounds);
        self.search.offer(self.choices, choice, routing);
        Ok(())
    }

    /// Also for a contender that is closed, since the next criterion asks about it again.
    fn close_fibres(&mut self, index: usize, effort: Effort) -> Result<(), Undecided> {
        if !self.search.decider.tools.steiner_tree {
            return Ok(());
        }
        let price = self.price();
        let contender = &mut self.contenders[index];
        let layers = &self.choices[contender.choice];
        let mut work = self.search.decider.work(u64::MAX);
        let mut closed = contender.steiner.useless_arcs(layers, price, effort.rounds(CLOSING_ASCENTS), &mut work)?;
        closed.union_with(&layers.terms.closed);
        if closed.count_ones(..) > layers.terms.closed.count_ones(..) {
            let terms = Terms { closed, ..layers.terms.clone() };
            self.search.restrict(self.choices, contender.choice, terms);
        }
        Ok(())
    }

    fn ask_engines(&mut self, index: usize, effort: Effort) -> Result<(), Undecided> {
        if !self.is_open(index) {
            return Ok(());
        }
        let choice = self.contenders[index].choice;
        let all = self.all_layers(choice)?;
        let mut shortening = Shortening::new(self.contenders[index].bound, self.price());
        let task = Task { layers: &self.choices[choice], allowance: &all, wanted: self.search.everyone };
        let outcome = Engines::new(task).settle(task, &mut shortening, &mut self.search.decider, effort);
        self.contenders[index].bound = shortening.bound;
        if let Some(routing) = shortening.found {
            self.search.offer(self.choices, choice, routing);
        }
        outcome
    }
}
