//! The third objective: the fewest slot-links, with the other two held where they are.

use super::heuristic::Task;
use super::ilp::{Answer, Goal, Patience};
use super::index::DestIx;
use super::layers::{Allowance, LayerSet, Layers};
use super::ledger::Ledger;
use super::slot_count::Candidate;
use super::slot_sets::{Reply, SlotSets};
use super::subtree::{Prover, Verdict};
use crate::plan::Proof;

/// With more slot sets than this, one ILP chooses among the layers instead.
const MOST_SETS: usize = 20_000;
/// Steps of subtree search, for each choice of senders.
const SUBTREE_WORK: u64 = 500_000_000;

/// Part of the plans that are still to be ruled out.
struct Region {
    choice: usize,
    allowance: Allowance,
    /// No plan in it has fewer slot-links.
    bound: u32,
}

/// Lets the heuristic shorten the best plan.
pub fn improve(choices: &[Layers<'_>], everyone: &[DestIx], ledger: &mut Ledger<'_>, rounds: usize) {
    let Some(best) = &ledger.best else { return };
    let (choice, (max_slot, slot_count, _)) = (best.choice, best.score);
    let layers = &choices[choice];
    let allowance = Allowance { layers: layers.up_to(max_slot), slot_count: Some(slot_count) };
    let task = Task { layers, allowance: &allowance, wanted: everyone };
    let routing = ledger.judge.heuristic.improve(task, &best.routing, rounds * ledger.judge.tools.effort);
    ledger.offer(choices, choice, routing);
}

/// Lowers the ledger's `slot_links`, and proves it least where the first two objectives are proven.
pub fn minimise(choices: &[Layers<'_>], candidates: Vec<Candidate<'_>>, everyone: &[DestIx], ledger: &mut Ledger<'_>) {
    improve(choices, everyone, ledger, everyone.len() / 2);
    ledger.judge.proof_clock = ledger.judge.clock;
    let Some((max_slot, slot_count, _)) = ledger.score() else { return };
    let last_rounds = (2 * everyone.len()).min(60);
    if ledger.judge.statistics.slot_count_proof.is_none() {
        return improve(choices, everyone, ledger, last_rounds);
    }
    // Each destination needs a fibre into it.
    let bound = everyone.len() as u32 * choices[0].instance.narrowest();
    let mut regions = Vec::new();
    for Candidate { choice, sets } in candidates {
        let listed = ledger.judge.tools.can_refute().then(|| list_sets(sets, slot_count, everyone, ledger)).flatten();
        let whole = || vec![Allowance { layers: choices[choice].up_to(max_slot), slot_count: Some(slot_count) }];
        let allowances = listed.map_or_else(whole, |sets| sets.into_iter().map(Allowance::of).collect());
        regions.extend(allowances.into_iter().map(|allowance| Region { choice, allowance, bound }));
    }
    let mut proof = Proof::Bound;
    if ledger.judge.tools.subtree_search && bound < best_links(ledger) {
        search_subtrees(choices, &mut regions, everyone, ledger);
        proof = Proof::SubtreeSearch;
    }
    if regions.iter().any(|region| region.bound < best_links(ledger)) {
        improve(choices, everyone, ledger, if ledger.judge.tools.ilp { 500 } else { last_rounds });
    }
    regions.sort_by_key(|region| region.bound);
    for Region { choice, allowance, bound } in regions {
        if bound >= best_links(ledger) {
            break;
        }
        proof = Proof::Ilp;
        let task = Task { layers: &choices[choice], allowance: &allowance, wanted: everyone };
        match ledger.judge.ask_ilp(task, Goal::SlotLinksBelow(best_links(ledger)), Patience::FULL) {
            Some(Answer::Routed(routing)) => ledger.offer(choices, choice, routing),
            Some(Answer::Infeasible) => {}
            Some(Answer::Unproven(routing)) => return ledger.offer(choices, choice, routing),
            _ => return,
        }
    }
    ledger.judge.statistics.slot_links_proof = Some(proof);
}

fn best_links(ledger: &Ledger<'_>) -> u32 {
    ledger.score().map_or(0, |score| score.2)
}

/// Every set of `size` slots that may hold a plan; `None` if they are too many.
fn list_sets(mut sets: SlotSets<'_>, size: u32, everyone: &[DestIx], ledger: &Ledger<'_>) -> Option<Vec<LayerSet>> {
    let mut listed = Vec::new();
    let outcome = sets.each(size, ledger.judge.clock, &mut |inside, count| {
        // `size` is proven least, so no smaller set holds a plan.
        if count < size {
            return Reply::Refuted(everyone.to_vec());
        }
        listed.push(inside);
        if listed.len() < MOST_SETS { Reply::Next } else { Reply::Stop }
    });
    outcome.ok().map(|()| listed)
}

/// Raises the bounds of the regions by iterative deepening, always in the region with the lowest.
fn search_subtrees(choices: &[Layers<'_>], regions: &mut [Region], everyone: &[DestIx], ledger: &mut Ledger<'_>) {
    let clock = ledger.judge.proof_clock;
    let mut provers: Vec<Prover<'_>> =
        choices.iter().map(|layers| Prover::new(layers, everyone, SUBTREE_WORK, clock)).collect();
    let mut open: Vec<&mut Region> =
        regions.iter_mut().filter(|region| region.allowance.slot_count.is_none()).collect();
    while let Some(limit) = open.iter().map(|region| region.bound).min().filter(|&limit| limit < best_links(ledger)) {
        open.retain_mut(|region| {
            if region.bound > limit || limit >= best_links(ledger) {
                return true;
            }
            ledger.judge.statistics.subtree_searches += 1;
            match provers[region.choice].search(&region.allowance, limit) {
                Verdict::Found(routing) => ledger.offer(choices, region.choice, routing),
                Verdict::Exhausted(next) => region.bound = next.unwrap_or(u32::MAX),
                Verdict::GaveUp => return false,
            }
            true
        });
    }
}
