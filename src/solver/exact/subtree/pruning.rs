//! Leaving out of the tables the subtrees that no short plan can contain.
//!
//! What remains of a plan without one of its subtrees still serves the other destinations. So it costs
//! at least as much as the dearest few of those do, and that is known from tables of small sets alone.
//! Most large sets then have no subtree that is cheap enough (after Hougardy, Silvanus and Vygen, 2017).

use super::fill::fill;
use super::shares::IMPOSSIBLE;
use super::table::Table;
use super::{Mask, subsets};
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::instance::{DestIx, LayerIx, Layers};
use std::collections::BTreeMap;

pub struct Pruning {
    /// Plans with this many slot-links are of no interest.
    pub below: u32,
    /// By set of destinations, a bound on the slot-links of any plan that serves it.
    plan_costs: Vec<u32>,
    /// By layer and set of its own destinations, a bound on the hops of any subtree that serves it.
    subtree_hops: BTreeMap<LayerIx, Vec<u16>>,
}

impl Pruning {
    /// For plans within the layers `inside`.
    pub fn new(
        layers: &Layers<'_>,
        inside: &[LayerIx],
        wanted: &[DestIx],
        below: u32,
        most_bytes: usize,
        work: &mut WorkBudget<'_>,
    ) -> Result<Self, Undecided> {
        let small = wanted.len().div_ceil(4) as u32;
        let mut tables = Vec::new();
        let mut bytes = 0;
        let mut steps = 0;
        for &layer in inside {
            let table = Table::empty(layers, layer, wanted, &[]);
            bytes += table.bytes() + size_of::<u16>() * table.own_sets() as usize;
            steps += table.work_up_to(small) + layers.instance.arcs.len() as u64;
            if bytes > most_bytes / 2 {
                return Err(Undecided::NoEngine);
            } else if 2 * steps > work.left() {
                return Err(Undecided::OutOfWork);
            }
            tables.push(table);
        }

        let mut plan_costs = vec![IMPOSSIBLE; 1 << wanted.len()];
        let mut subtree_hops = BTreeMap::new();
        for mut table in tables {
            let most_hops = |own: Mask, _| if own.count_ones() <= small { u32::MAX } else { 0 };
            fill(&mut table, layers, most_hops, most_bytes - bytes, work)?;
            let width = layers.list[table.layer].format.width;
            let mut hops = vec![0; 1 << table.cover.count_ones()];
            for (set, own) in subsets(table.cover).zip(subsets(table.own_sets() - 1)) {
                if own == 0 || own.count_ones() > small {
                    continue;
                }
                hops[own as usize] = table.by_arc.fewest[own as usize].min(table.by_splitter.fewest[own as usize]);
                if let Some(fewest) = table.roots.iter().filter_map(|roots| roots[own as usize]).min() {
                    plan_costs[set as usize] = plan_costs[set as usize].min(u32::from(fewest) * width);
                }
            }
            work.spend(2 * hops.len() as u64)?;
            spread_to_supersets(&mut hops);
            subtree_hops.insert(table.layer, hops);
        }
        work.spend(4 * plan_costs.len() as u64)?;
        combine_hierarchies(&mut plan_costs, small, layers.instance.narrowest());
        spread_to_supersets(&mut plan_costs);
        Ok(Self { below, plan_costs, subtree_hops })
    }

    /// The most hops that a subtree in a table may have, given its set in the table's numbering and
    /// in that of all destinations. It is 0 where no subtree can be so short.
    pub fn most_hops(&self, layer: LayerIx, width: u32) -> impl Fn(Mask, Mask) -> u32 {
        let subtree_hops = self.subtree_hops.get(&layer).map_or(&[0][..], Vec::as_slice);
        move |own, set| {
            // The masks leave out the bits of the resources.
            let others = !set as usize & (self.plan_costs.len() - 1);
            let fewest = subtree_hops[own as usize & (subtree_hops.len() - 1)];
            let most = (self.below - 1).saturating_sub(self.plan_costs[others]) / width;
            if fewest < u16::MAX && u32::from(fewest) <= most { most } else { 0 }
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.plan_costs[..]) + self.subtree_hops.values().map(|hops| size_of_val(&hops[..])).sum::<usize>()
    }
}

/// Turns the costs of one hierarchy into those of any number, for the sets of up to `small` destinations.
/// Larger sets get the cost of a fibre into each.
fn combine_hierarchies(costs: &mut [u32], small: u32, narrowest: u32) {
    costs[0] = 0;
    for set in 1..costs.len() as Mask {
        costs[set as usize] = if set.count_ones() <= small {
            subsets(set).map(|part| costs[part as usize] + costs[(set ^ part) as usize]).fold(IMPOSSIBLE, u32::min)
        } else {
            set.count_ones() * narrowest
        };
    }
}

/// Raises the bound of each set to the highest among its subsets.
fn spread_to_supersets<T: Copy + Ord>(bounds: &mut [T]) {
    for bit in 0..bounds.len().ilog2() {
        for block in bounds.chunks_mut(2 << bit) {
            let (without, with) = block.split_at_mut(1 << bit);
            for (larger, smaller) in with.iter_mut().zip(without) {
                *larger = (*larger).max(*smaller);
            }
        }
    }
}
