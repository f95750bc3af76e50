//! Sets of slots worth routing in, as a hitting-set problem.
//!
//! A demand is a list of layers of which every plan must be able to use one. Each destination gives a demand,
//! and so does each set of slots that has been refuted. Only sets that meet all demands are offered.

use super::clock::Clock;
use super::index::{DestIx, LayerIx};
use super::layers::{LayerSet, Layers};

/// What the caller found out about an offered set.
pub enum Reply {
    Next,
    /// These destinations cannot be served inside the set, so it needs one more layer that reaches one of them.
    Refuted(Vec<DestIx>),
    Stop,
}

/// The enumeration was stopped before it had offered every set.
pub struct Stopped;

pub struct SlotSets<'a> {
    layers: &'a Layers<'a>,
    max_slot: u32,
    demands: Vec<Vec<LayerIx>>,
    /// How many chosen layers hold each slot.
    held: Vec<u32>,
    /// Layers whose sets an earlier branch has offered.
    excluded: Vec<LayerIx>,
    /// The work that may still be done, in layers looked at.
    pub work: usize,
}

impl<'a> SlotSets<'a> {
    /// The sets whose highest slot is `max_slot`.
    pub fn new(layers: &'a Layers<'a>, max_slot: u32, work: usize) -> Self {
        let low =
            |serving: &Vec<LayerIx>| serving.iter().copied().filter(|&at| layers.list[at].last <= max_slot).collect();
        let mut demands: Vec<Vec<LayerIx>> = layers.serving.iter().map(low).collect();
        demands.push(layers.list.keys().filter(|&layer| layers.list[layer].last == max_slot).collect());
        demands.sort_by_key(Vec::len);
        let mut needed: Vec<Vec<LayerIx>> = Vec::new();
        for demand in demands {
            let implies = |smaller: &Vec<LayerIx>| smaller.iter().all(|layer| demand.binary_search(layer).is_ok());
            if !needed.iter().take(64).any(implies) {
                needed.push(demand);
            }
        }
        Self { layers, max_slot, demands: needed, held: vec![0; max_slot as usize + 1], excluded: Vec::new(), work }
    }

    /// Offers each least set of at most `size` slots once, as the layers inside it and its own size.
    pub fn each(
        &mut self,
        size: u32,
        clock: Clock,
        offer: &mut dyn FnMut(LayerSet, u32) -> Reply,
    ) -> Result<(), Stopped> {
        // `missing[s]` counts the slots up to `s` that are not in the set.
        let mut missing = vec![0; self.held.len()];
        (1..missing.len()).for_each(|slot| missing[slot] = missing[slot - 1] + u32::from(self.held[slot] == 0));
        let list = &self.layers.list;
        let added = |layer: LayerIx| missing[list[layer].last as usize] - missing[list[layer].first as usize - 1];
        if self.excluded.iter().any(|&layer| added(layer) == 0) {
            return Ok(());
        }
        let count = self.max_slot - missing[self.max_slot as usize];
        let mut branches = loop {
            let work = missing.len() + self.demands.iter().map(Vec::len).sum::<usize>();
            self.work = self.work.checked_sub(work).filter(|_| !clock.expired()).ok_or(Stopped)?;
            if let Some(branches) = self.tightest(size - count, added) {
                break branches;
            }
            let low = || list.keys().filter(|&layer| list[layer].last <= self.max_slot);
            let mut inside = LayerSet::with_capacity(list.len());
            inside.extend(low().filter(|&layer| added(layer) == 0).map(LayerIx::index));
            match offer(inside, count) {
                Reply::Next => return Ok(()),
                Reply::Stop => return Err(Stopped),
                Reply::Refuted(core) => {
                    let helps = |&layer: &LayerIx| core.iter().any(|dest| list[layer].cover.contains(dest.index()));
                    self.demands.push(low().filter(|&layer| added(layer) > 0).filter(helps).collect());
                }
            }
        };
        branches.sort_by_key(|&layer| (added(layer), std::cmp::Reverse(list[layer].cover.count_ones(..))));
        let excluded = self.excluded.len();
        let outcome = branches.into_iter().try_for_each(|layer| {
            let block = list[layer].first as usize..=list[layer].last as usize;
            self.held[block.clone()].iter_mut().for_each(|held| *held += 1);
            let outcome = self.each(size, clock, offer);
            self.held[block].iter_mut().for_each(|held| *held -= 1);
            self.excluded.push(layer);
            outcome
        });
        self.excluded.truncate(excluded);
        outcome
    }

    /// The affordable layers of the unmet demand that has fewest; `None` if every demand is met.
    fn tightest(&self, spare: u32, added: impl Fn(LayerIx) -> u32) -> Option<Vec<LayerIx>> {
        let mut unmet = Vec::new();
        for demand in &self.demands {
            let cheapest = demand.iter().map(|&layer| added(layer)).min().unwrap_or(u32::MAX);
            if cheapest > spare {
                return Some(Vec::new());
            } else if cheapest > 0 {
                unmet.push((
                    demand.iter().copied().filter(|&layer| added(layer) <= spare).collect::<Vec<_>>(),
                    cheapest,
                ));
            }
        }
        unmet.sort_by_key(|(options, _)| options.len());
        // Demands whose options share no slot are paid for separately.
        let (mut claimed, mut least) = (vec![false; self.held.len()], 0);
        for (options, cheapest) in &unmet {
            let block =
                |&layer: &LayerIx| self.layers.list[layer].first as usize..=self.layers.list[layer].last as usize;
            let slots = || options.iter().flat_map(block).filter(|&slot| self.held[slot] == 0);
            if !slots().any(|slot| claimed[slot]) {
                slots().for_each(|slot| claimed[slot] = true);
                least += cheapest;
            }
        }
        unmet.into_iter().next().map(|(options, _)| if least > spare { Vec::new() } else { options })
    }
}
