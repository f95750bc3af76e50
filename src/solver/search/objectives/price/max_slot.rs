//! The lowest slot at or below which a plan is as cheap as the best one.

use super::best_price;
use super::engines::Engines;
use crate::plan::{Plan, Proof};
use crate::solver::budget::Undecided;
use crate::solver::exact::{PriceBound, Shortening, bounds};
use crate::solver::instance::{Allowance, Instance, Layers, Routing, Task};
use crate::solver::search::Search;
use crate::solver::search::effort::Effort;
use crate::solver::search::objectives::{Criterion, Finding, MaxSlot};

pub struct MaxSlotAtThatPrice;

impl Criterion for MaxSlotAtThatPrice {
    fn measure(&self, routing: &Routing, layers: &Layers<'_>) -> f64 {
        MaxSlot.measure(routing, layers)
    }

    fn minimise(&self, choices: &mut [Layers<'_>], search: &mut Search<'_>) -> Result<Proof, Undecided> {
        search.tidy(choices);
        let top = search.score().ok_or(Undecided::NoEngine)?.max_slot;
        let mut work = search.decider.work(u64::MAX);
        for layers in choices.iter_mut() {
            layers.build_to(top, &mut work)?;
        }
        let choices = &*choices;
        let widest: Vec<Allowance> = choices.iter().map(|layers| Allowance::of(layers.up_to(top - 1))).collect();
        let price_bound = search.price_bound.unwrap_or_else(|| bounds::fibre_for_each(&choices[0]));
        let mut stage = Stage { choices, price_bound, contenders: Vec::new(), proof: Proof::Bound };
        for (choice, (layers, allowance)) in choices.iter().zip(&widest).enumerate() {
            if let Some(least) = layers.lowest_cover() {
                let engines = Engines::new(Task { layers, allowance, wanted: search.everyone });
                stage.contenders.push(Contender { choice, least, engines });
            }
        }
        let mut effort = Effort::FIRST;
        loop {
            let Err(why) = stage.close_in(search, effort) else { return Ok(stage.proof) };
            effort = effort.next(why, search.decider.tools, search.decider.deadline())?;
        }
    }

    fn report(&self, finding: Finding, instance: &Instance<'_>, plan: &mut Plan) {
        MaxSlot.report(finding, instance, plan);
    }
}

/// A choice of senders that reaches every destination.
struct Contender<'a> {
    choice: usize,
    /// It has no plan as cheap as the best that ends below this slot.
    least: u32,
    engines: Engines<'a>,
}

struct Stage<'a> {
    choices: &'a [Layers<'a>],
    contenders: Vec<Contender<'a>>,
    /// It holds for every choice and slot, and lets an engine stop at the first plan.
    price_bound: PriceBound,
    proof: Proof,
}

fn top(search: &Search<'_>) -> u32 {
    search.score().map_or(0, |score| score.max_slot)
}

impl Stage<'_> {
    fn close_in(&mut self, search: &mut Search<'_>, effort: Effort) -> Result<(), Undecided> {
        let mut open = Undecided::NoEngine;
        self.publish_bound(search);
        for contender in 0..self.contenders.len() {
            if let Err(why) = self.gallop(contender, search, effort) {
                open = open.max(why);
            }
            self.publish_bound(search);
        }
        if search.slot_bound() >= top(search) { Ok(()) } else { Err(open) }
    }

    fn publish_bound(&self, search: &mut Search<'_>) {
        search.raise_bound(self.contenders.iter().map(|contender| contender.least).fold(top(search), u32::min));
    }

    /// Asks about ever higher slots, since questions about low ones have few layers.
    fn gallop(&mut self, index: usize, search: &mut Search<'_>, effort: Effort) -> Result<(), Undecided> {
        let mut stride = 2 * self.choices[0].instance.narrowest();
        while self.contenders[index].least < top(search) {
            let slot = (self.contenders[index].least + stride).min(top(search) - 1);
            self.decide(index, slot, search, effort)?;
            stride = (2 * stride).min(top(search));
        }
        Ok(())
    }

    /// Finds a plan as cheap as the best that ends at or below `slot`, or raises the bound above it.
    fn decide(&mut self, index: usize, slot: u32, search: &mut Search<'_>, effort: Effort) -> Result<(), Undecided> {
        let contender = &mut self.contenders[index];
        let layers = &self.choices[contender.choice];
        let task = Task { layers, allowance: &Allowance::of(layers.up_to(slot)), wanted: search.everyone };
        let mut shortening = Shortening::new(self.price_bound, best_price(self.choices, search) + 1);
        let outcome = contender.engines.settle(task, &mut shortening, &mut search.decider, effort);
        if let Some(routing) = shortening.found {
            search.offer(self.choices, contender.choice, routing);
            search.tidy(self.choices);
            return Ok(());
        }
        outcome?;
        contender.least = slot + 1;
        self.proof = self.proof.max(shortening.bound.proof());
        Ok(())
    }
}
