//! The first objective: the lowest slot at or below which every destination can be served.

use super::heuristic::Task;
use super::index::DestIx;
use super::judge::{Decision, First};
use super::layers::{Allowance, Layers};
use super::ledger::Ledger;
use super::routing::Routing;
use crate::plan::Proof;

/// Raises the ledger's bound and lowers its plan until they meet. A bound beyond the grid proves blocking.
pub fn minimise(choices: &mut [Layers<'_>], everyone: &[DestIx], ledger: &mut Ledger<'_>) {
    let Some(slots) = choices.first().map(|layers| layers.instance.slots) else { return };
    if bound_by_coverage(choices, ledger).is_none() {
        return;
    }
    let mut proof = Proof::Bound;
    if ledger.lower_bound <= slots {
        find_first_plan(choices, everyone, ledger);
        descend(choices, everyone, ledger, 3);
        proof = ascend(choices, everyone, ledger);
    }
    if ledger.score().is_some_and(|score| score.0 > ledger.lower_bound) {
        descend(choices, everyone, ledger, 40);
    }
    if ledger.lower_bound == ledger.score().map_or(slots + 1, |score| score.0) {
        ledger.judge.statistics.max_slot_proof = Some(proof);
        ledger.announce(choices);
    }
}

/// `None` if time runs out.
fn build_to(choices: &mut [Layers<'_>], slot: u32, ledger: &Ledger<'_>) -> Option<()> {
    for layers in choices {
        while layers.built_to < slot {
            (!ledger.judge.clock.expired()).then(|| layers.build_next())?;
        }
    }
    Some(())
}

/// No plan ends below the first slot at which the layers so far reach every destination.
fn bound_by_coverage(choices: &mut [Layers<'_>], ledger: &mut Ledger<'_>) -> Option<()> {
    let instance = choices.first()?.instance;
    ledger.lower_bound = instance.narrowest();
    while ledger.lower_bound <= instance.slots {
        build_to(choices, ledger.lower_bound, ledger)?;
        let uncovered: Vec<Vec<DestIx>> = choices.iter().map(|layers| layers.uncovered(ledger.lower_bound)).collect();
        if uncovered.iter().any(Vec::is_empty) {
            break;
        }
        ledger.held_by = witnesses(&uncovered);
        ledger.lower_bound += 1;
    }
    Some(())
}

/// Destinations that hold back every choice of senders, given those that each choice cannot reach.
fn witnesses(uncovered: &[Vec<DestIx>]) -> Vec<DestIx> {
    let everywhere = |destination: &DestIx| uncovered.iter().all(|list| list.binary_search(destination).is_ok());
    let mut found: Vec<DestIx> = uncovered.iter().take(1).flatten().copied().filter(everywhere).collect();
    for list in uncovered {
        if !list.iter().any(|destination| found.contains(destination)) {
            found.extend(list.first());
        }
    }
    found
}

/// Tries the heuristic on the layers up to `slot`, for each choice of senders until one works.
fn attempt(choices: &[Layers<'_>], slot: u32, everyone: &[DestIx], ledger: &mut Ledger<'_>, rounds: usize) -> bool {
    for (choice, layers) in choices.iter().enumerate().filter(|(_, layers)| layers.uncovered(slot).is_empty()) {
        let allowance = Allowance::of(layers.up_to(slot));
        let incumbent = ledger.best.as_ref().filter(|best| best.choice == choice);
        let mut start = incumbent.map_or_else(Routing::default, |best| best.routing.clone());
        start.cut(|_, hop| !allowance.has(hop.layer));
        if let Ok(routing) =
            ledger.judge.attempt(Task { layers, allowance: &allowance, wanted: everyone }, &start, rounds)
        {
            ledger.offer(choices, choice, routing);
            return true;
        }
    }
    false
}

/// Tries the bound, then ever longer steps above it.
fn find_first_plan(choices: &mut [Layers<'_>], everyone: &[DestIx], ledger: &mut Ledger<'_>) {
    let instance = choices[0].instance;
    let (mut slot, mut step) = (ledger.lower_bound, instance.narrowest());
    while build_to(choices, slot, ledger).is_some()
        && !attempt(choices, slot, everyone, ledger, 1)
        && slot < instance.slots
    {
        (slot, step) = ((slot + step).min(instance.slots), step * 2);
    }
}

/// Empties the top of the best plan, slot by slot, for as long as the heuristic can place what was there.
fn descend(choices: &[Layers<'_>], everyone: &[DestIx], ledger: &mut Ledger<'_>, rounds: usize) {
    while let Some((highest, ..)) = ledger.score().filter(|score| score.0 > ledger.lower_bound) {
        if !attempt(choices, highest - 1, everyone, ledger, rounds) {
            break;
        }
    }
}

/// Refutes one slot after another from the bound up, until one is routed or stays open. Returns the tool needed.
fn ascend(choices: &mut [Layers<'_>], everyone: &[DestIx], ledger: &mut Ledger<'_>) -> Proof {
    let (mut proof, slots) = (Proof::Bound, choices[0].instance.slots);
    // For each choice, destinations that cannot be served together below the bound.
    let mut cores: Vec<Vec<DestIx>> = vec![Vec::new(); choices.len()];
    while ledger.lower_bound < ledger.score().map_or(slots + 1, |score| score.0) {
        let slot = ledger.lower_bound;
        if build_to(choices, slot, ledger).is_none() {
            break;
        }
        let mut open = false;
        for (choice, layers) in choices.iter().enumerate() {
            let uncovered = layers.uncovered(slot);
            if let Some(&first) = uncovered.first() {
                let known = uncovered.iter().find(|&dest| cores[..choice].iter().any(|core| core.contains(dest)));
                cores[choice] = vec![known.copied().unwrap_or(first)];
                continue;
            }
            let helped = |&dest: &DestIx| layers.serving[dest].iter().any(|&layer| layers.list[layer].last == slot);
            if !cores[choice].is_empty() && !cores[choice].iter().any(helped) {
                continue;
            }
            match ledger
                .judge
                .decide(Task { layers, allowance: &Allowance::of(layers.up_to(slot)), wanted: everyone }, First::Ilp)
            {
                Decision::Routed(routing) => {
                    ledger.offer(choices, choice, routing);
                    return proof;
                }
                Decision::Refuted(core, tool) => (cores[choice], proof) = (core, proof.max(tool)),
                Decision::Open(_) => open = true,
            }
        }
        if open {
            break;
        }
        (ledger.lower_bound, ledger.held_by) = (slot + 1, cores.concat());
        ledger.announce(choices);
    }
    proof
}
