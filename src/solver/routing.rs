//! A plan under construction: a forest of visits in the layers of the auxiliary graph.

use super::index::{ArcIx, DestIx, HopIx, LayerIx, NodeIx, TiVec};
use super::layers::Layers;
use crate::network::{Hierarchy, Scenario, SlotSet, Visit};

#[derive(Clone, Copy, Debug)]
pub struct Hop {
    pub layer: LayerIx,
    pub node: NodeIx,
    /// The earlier hop and the fibre from it; `None` at a root.
    pub from: Option<(HopIx, ArcIx)>,
    pub drop: bool,
}

/// `(max_slot, slot_count, slot_links)`. Less is better.
pub type Score = (u32, u32, u32);

/// Parents come before their children.
#[derive(Clone, Debug, Default)]
pub struct Routing {
    pub hops: TiVec<HopIx, Hop>,
}

/// How a hop stands in its tree.
#[derive(Clone, Copy, Default)]
pub struct Standing {
    pub children: u32,
    /// The reach used up on arrival, equation (1).
    pub spent: f64,
    /// The most that any hop at or below this one has spent.
    pub deepest: f64,
}

impl Routing {
    /// Fills `standings` with one entry for each hop.
    pub fn measure(&self, layers: &Layers<'_>, standings: &mut TiVec<HopIx, Standing>) {
        standings.clear();
        standings.resize(self.hops.len(), Standing::default());
        let steps = || self.hops.iter_enumerated().filter_map(|(index, hop)| Some((index, hop.from?)));
        steps().for_each(|(_, (parent, _))| standings[parent].children += 1);
        for (index, (parent, arc)) in steps() {
            let split = if standings[parent].children > 1 { layers.instance.span } else { 0.0 };
            let spent = standings[parent].spent + layers.instance.arcs[arc].km + split;
            (standings[index].spent, standings[index].deepest) = (spent, spent);
        }
        for (index, (parent, _)) in steps().rev() {
            standings[parent].deepest = standings[parent].deepest.max(standings[index].deepest);
        }
    }

    /// The layers in use, in rising order.
    pub fn layers(&self) -> Vec<LayerIx> {
        let mut used: Vec<LayerIx> = self.hops.iter().filter(|hop| hop.from.is_none()).map(|hop| hop.layer).collect();
        used.sort_unstable();
        used.dedup();
        used
    }

    pub fn slots(&self, layers: &Layers<'_>) -> SlotSet {
        let roots = self.hops.iter().filter(|hop| hop.from.is_none());
        roots.flat_map(|root| layers.list[root.layer].first..=layers.list[root.layer].last).collect()
    }

    pub fn score(&self, layers: &Layers<'_>) -> Score {
        let slots = self.slots(layers);
        let steps = self.hops.iter().filter(|hop| hop.from.is_some());
        (slots.highest().unwrap_or(0), slots.count(), steps.map(|hop| layers.list[hop.layer].format.width).sum())
    }

    /// Those of `wanted` that have no drop yet.
    pub fn unserved(&self, layers: &Layers<'_>, wanted: &[DestIx]) -> Vec<DestIx> {
        let mut served: TiVec<DestIx, bool> = vec![false; layers.serving.len()].into();
        let drops = self.hops.iter().filter(|hop| hop.drop);
        drops.filter_map(|hop| layers.instance.sites[hop.node].destination).for_each(|dest| served[dest] = true);
        wanted.iter().copied().filter(|&destination| !served[destination]).collect()
    }

    /// Removes the hops that pass `doomed` with all below them, and then every branch that leads to no drop.
    pub fn cut(&mut self, mut doomed: impl FnMut(HopIx, &Hop) -> bool) {
        let mut gone = TiVec::<HopIx, bool>::with_capacity(self.hops.len());
        for (index, hop) in self.hops.iter_enumerated() {
            gone.push(hop.from.is_some_and(|(parent, _)| gone[parent]) || doomed(index, hop));
        }
        let mut needed: TiVec<HopIx, bool> = self.hops.iter().zip(&gone).map(|(hop, gone)| hop.drop && !gone).collect();
        for (index, hop) in self.hops.iter_enumerated().rev() {
            if let Some((parent, _)) = hop.from {
                needed[parent] |= needed[index];
            }
        }
        let mut moved = TiVec::<HopIx, HopIx>::with_capacity(self.hops.len());
        for (index, hop) in std::mem::take(&mut self.hops).into_iter_enumerated() {
            moved.push(self.hops.next_key());
            if needed[index] {
                self.hops.push(Hop { from: hop.from.map(|(parent, arc)| (moved[parent], arc)), ..hop });
            }
        }
    }

    /// The routes by name: lowest block first, and each tree depth first.
    pub fn hierarchies(&self, layers: &Layers<'_>, scenario: &Scenario) -> Vec<Hierarchy> {
        let mut children: TiVec<HopIx, Vec<HopIx>> = self.hops.iter().map(|_| Vec::new()).collect();
        let mut roots = Vec::new();
        for (index, hop) in self.hops.iter_enumerated() {
            hop.from.map_or(&mut roots, |(parent, _)| &mut children[parent]).push(index);
        }
        roots.sort_by_key(|&root| {
            (layers.list[self.hops[root].layer].first, self.hops[root].layer, self.hops[root].node)
        });
        let unfold = |root: HopIx| {
            let (layer, mut visits) = (&layers.list[self.hops[root].layer], Vec::new());
            let mut stack = vec![(root, None)];
            while let Some((index, parent)) = stack.pop() {
                stack.extend(children[index].iter().rev().map(|&child| (child, Some(visits.len()))));
                let hop = self.hops[index];
                visits.push(Visit { node: scenario.nodes[hop.node.index()].id.clone(), parent, drop: hop.drop });
            }
            let modulation = scenario.modulations[layer.format.modulation].name.clone();
            Hierarchy { modulation, first_slot: layer.first, last_slot: layer.last, visits }
        };
        roots.into_iter().map(unfold).collect()
    }
}
