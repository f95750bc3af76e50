//! The second objective: the fewest different slots, with `max_slot` held where it is.

use super::heuristic::Task;
use super::index::DestIx;
use super::judge::{Decision, First};
use super::layers::{Allowance, Layers};
use super::ledger::Ledger;
use super::slot_sets::{Reply, SlotSets, Stopped};
use crate::plan::Proof;

/// Layers that the enumeration of slot sets may look at, for each choice of senders.
const ENUMERATION_WORK: usize = 200_000_000;
/// After this many sets that cannot be routed, the ILP chooses among the layers instead.
const MOST_FAILURES: usize = 1_000;

/// A choice of senders that may have a plan, and what is known of its slot sets.
pub struct Candidate<'a> {
    pub choice: usize,
    pub sets: SlotSets<'a>,
}

/// Lowers the ledger's `slot_count`, and returns the choices of senders that are still in the running.
pub fn minimise<'a>(choices: &'a [Layers<'a>], everyone: &[DestIx], ledger: &mut Ledger<'_>) -> Vec<Candidate<'a>> {
    let Some((max_slot, ..)) = ledger.score() else { return Vec::new() };
    let exact = ledger.judge.statistics.max_slot_proof.is_some() && ledger.judge.tools.can_refute();
    let work = if exact { ENUMERATION_WORK } else { ENUMERATION_WORK / 20 };
    let covering = choices.iter().enumerate().filter(|(_, layers)| layers.uncovered(max_slot).is_empty());
    let mut candidates: Vec<Candidate<'a>> =
        covering.map(|(choice, layers)| Candidate { choice, sets: SlotSets::new(layers, max_slot, work) }).collect();
    let failures = if exact { MOST_FAILURES } else { MOST_FAILURES / 10 };
    let mut stage = Stage { choices, everyone, ledger, max_slot, proof: Some(Proof::Bound), failures };
    if stage.try_sets_by_size(&mut candidates).is_err() {
        stage.squeeze(&candidates);
    }
    let proof = stage.proof;
    if ledger.judge.statistics.max_slot_proof.is_some() {
        ledger.judge.statistics.slot_count_proof = proof;
        ledger.announce(choices);
    }
    candidates
}

struct Stage<'a, 'l> {
    choices: &'a [Layers<'a>],
    everyone: &'a [DestIx],
    ledger: &'a mut Ledger<'l>,
    max_slot: u32,
    /// The strongest tool used so far; `None` once something has been left open.
    proof: Option<Proof>,
    /// Sets that may still fail.
    failures: usize,
}

impl Stage<'_, '_> {
    fn best_count(&self) -> u32 {
        self.ledger.score().map_or(0, |score| score.1)
    }

    /// Keeps a routing, or returns the destinations that stand in the way of one.
    fn decide(&mut self, choice: usize, allowance: &Allowance) -> Result<(), Vec<DestIx>> {
        match self
            .ledger
            .judge
            .decide(Task { layers: &self.choices[choice], allowance, wanted: self.everyone }, First::SubtreeSearch)
        {
            Decision::Routed(routing) => {
                self.ledger.offer(self.choices, choice, routing);
                Ok(())
            }
            Decision::Refuted(core, tool) => {
                self.proof = self.proof.map(|proof| proof.max(tool));
                Err(core)
            }
            Decision::Open(core) => {
                self.proof = None;
                Err(core)
            }
        }
    }

    /// Routes sets of slots in order of size. The first that can be routed is the best.
    fn try_sets_by_size(&mut self, candidates: &mut [Candidate<'_>]) -> Result<(), Stopped> {
        let clock = self.ledger.judge.clock.share(90);
        for size in self.choices[0].instance.narrowest()..self.best_count() {
            for Candidate { choice, sets } in &mut *candidates {
                let outcome = sets.each(size, clock, &mut |inside, _| {
                    self.ledger.judge.statistics.slot_sets_tried += 1;
                    match self.decide(*choice, &Allowance::of(inside)) {
                        Err(core) if self.failures > 0 => {
                            self.failures -= 1;
                            Reply::Refuted(core)
                        }
                        _ => Reply::Stop,
                    }
                });
                if self.best_count() <= size {
                    return Ok(());
                }
                outcome?;
            }
        }
        Ok(())
    }

    /// Asks for one slot fewer than the best plan has, among all layers, until that is refuted.
    fn squeeze(&mut self, candidates: &[Candidate<'_>]) {
        self.proof = Some(Proof::Bound);
        for &Candidate { choice, .. } in candidates {
            let mut allowance = Allowance::of(self.choices[choice].up_to(self.max_slot));
            while self.best_count() > self.choices[choice].instance.narrowest() {
                allowance.slot_count = Some(self.best_count() - 1);
                // Where `max_slot` is not proven, a plan with fewer slots may still be the worse one.
                let before = self.ledger.score();
                if self.decide(choice, &allowance).is_err() || self.ledger.score() == before {
                    break;
                }
            }
        }
    }
}
