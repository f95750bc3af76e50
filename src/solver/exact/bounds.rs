//! What can be proven by looking at the layers, with no search.

use super::{LinksBound, Refutation};
use crate::plan::Proof;
use crate::solver::instance::{DestIx, Instance, Layers, Task};

/// Refutes all plans that end at or below `slot`, if some destination has no layer there.
/// One of the `preferred` destinations is named where possible.
pub fn unreached(layers: &Layers<'_>, slot: u32, preferred: &[DestIx]) -> Option<Refutation> {
    if layers.built_to < slot {
        return None;
    }
    let known = layers.uncovered(slot).find(|destination| preferred.contains(destination));
    let destination = known.or_else(|| layers.uncovered(slot).next())?;
    Some(Refutation { destinations: vec![destination], proof: Proof::Bound })
}

/// Carries a refutation of the plans below `slot` over to those that end at it,
/// if no layer that ends there reaches one of its destinations.
pub fn still_refuted(layers: &Layers<'_>, slot: u32, below: &Refutation) -> Option<Refutation> {
    let gains_a_layer =
        |&destination: &DestIx| layers.serving[destination].iter().any(|&layer| layers.list[layer].last == slot);
    let unchanged = layers.built_to >= slot && !below.destinations.iter().any(gains_a_layer);
    unchanged.then(|| below.clone())
}

/// Whether any plan within `max_slot` that leaves out a slot could be moved down to close that gap.
///
/// That is so where no fibre has a busy slot below a free one, as on an empty spectrum.
/// A plan with the least `max_slot` then uses every slot up to it.
pub fn gaps_can_be_closed(instance: &Instance<'_>, max_slot: u32) -> bool {
    instance.busy.iter().all(|busy| {
        let free = max_slot - busy.count_below(max_slot + 1);
        busy.count_below(free + 1) == 0
    })
}

/// Whether the task has several layers of a kind that differ only in their slots.
/// A search would try each routing in all of them, and the counting bound does not.
pub fn has_interchangeable_layers(task: Task<'_>) -> bool {
    let instance = task.layers.instance;
    let highest = task.allowance.iter().last().map_or(0, |layer| task.layers.list[layer].last);
    highest >= 2 * instance.narrowest() && gaps_can_be_closed(instance, highest)
}

/// Each destination needs a fibre into it.
pub fn fibre_for_each(instance: &Instance<'_>) -> LinksBound {
    LinksBound { least: instance.destinations.len() as u32 * instance.narrowest(), proof: Proof::Bound }
}
