//! The heuristic's one move: a new branch from a routing to one more destination, within one layer.

use super::index::{ArcIx, HopIx, LayerIx, NodeIx, TiVec};
use super::layers::Layers;
use super::routing::{Hop, Routing, Standing};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A branch that breaks no rule.
pub struct Graft {
    pub layer: LayerIx,
    /// The hop that it grows from; `None` for a new root.
    start: Option<HopIx>,
    /// Never empty.
    pub arcs: Vec<ArcIx>,
}

impl Graft {
    /// Adds the branch, with a drop at its end.
    pub fn apply(&self, layers: &Layers<'_>, routing: &mut Routing) {
        let (layer, arcs) = (self.layer, &layers.instance.arcs);
        let root = || Hop { layer, node: arcs[self.arcs[0]].from, from: None, drop: false };
        let mut parent = self.start.unwrap_or_else(|| routing.hops.push_and_get_key(root()));
        for &arc in &self.arcs {
            parent = routing.hops.push_and_get_key(Hop {
                layer,
                node: arcs[arc].to,
                from: Some((parent, arc)),
                drop: false,
            });
        }
        routing.hops[parent].drop = true;
    }
}

/// What a branch pays for an arc. Varying it gives different branches.
#[derive(Clone, Copy)]
pub struct Tariff {
    pub per_hop: f64,
    /// For using up the whole reach.
    pub per_reach: f64,
    /// The most that chance adds.
    pub noise: f64,
    pub seed: u32,
}

impl Tariff {
    pub const FEWEST_HOPS: Self = Self { per_hop: 1.0, per_reach: 1.0, noise: 0.0, seed: 0 };
    const SHORTEST: Self = Self { per_hop: 0.0, ..Self::FEWEST_HOPS };

    fn chance(self, arc: ArcIx) -> f64 {
        let mixed = (arc.index() as u32 ^ self.seed).wrapping_mul(0x9e37_79b1);
        self.noise * f64::from((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b) >> 24) / 256.0
    }
}

/// What the search knows about a node. It holds only while `stamp` is the grafter's.
#[derive(Clone, Copy)]
struct Mark {
    stamp: u32,
    /// A place here from which a branch may grow, and the reach spent on leaving it.
    start: Option<(Option<HopIx>, f64)>,
    /// A new branch may not pass through.
    closed: bool,
    cost: f64,
    /// The way on to the destination: its length and its first arc.
    km: f64,
    onward: Option<ArcIx>,
}

const UNSEEN: Mark = Mark { stamp: 0, start: None, closed: false, cost: f64::INFINITY, km: 0.0, onward: None };

/// Finds branches. Its tables are reused from one search to the next.
#[derive(Default)]
pub struct Grafter {
    stamp: u32,
    marks: TiVec<NodeIx, Mark>,
    /// The stamp of the last search in which each arc was taken.
    taken: TiVec<ArcIx, u32>,
    queue: BinaryHeap<Reverse<(u64, NodeIx)>>,
    /// Whether the last search turned down a way for its length.
    cut_by_reach: bool,
}

impl Grafter {
    /// A cheap branch to `target`, or else the shortest one, since cheap ones may be out of reach.
    pub fn find(
        &mut self,
        layers: &Layers<'_>,
        (routing, standings): (&Routing, &TiVec<HopIx, Standing>),
        layer: LayerIx,
        target: NodeIx,
        tariff: Tariff,
    ) -> Option<Graft> {
        for tariff in [tariff, Tariff::SHORTEST] {
            self.survey(layers, routing, standings, layer);
            let graft = self.search(layers, layer, target, tariff);
            if graft.is_some() || !self.cut_by_reach {
                return graft;
            }
        }
        None
    }

    fn mark(&mut self, node: NodeIx) -> &mut Mark {
        if self.marks[node].stamp != self.stamp {
            self.marks[node] = Mark { stamp: self.stamp, ..UNSEEN };
        }
        &mut self.marks[node]
    }

    /// Notes the arcs and nodes that the routing has used up, and where a branch may start.
    fn survey(&mut self, layers: &Layers<'_>, routing: &Routing, standings: &TiVec<HopIx, Standing>, layer: LayerIx) {
        let (instance, here) = (layers.instance, &layers.list[layer]);
        if self.stamp == u32::MAX {
            *self = Self::default();
        }
        self.marks.resize(instance.sites.len(), UNSEEN);
        self.taken.resize(instance.arcs.len(), 0);
        self.stamp += 1;
        layers.sources.iter().for_each(|&source| self.mark(source).start = Some((None, 0.0)));
        for (index, hop) in routing.hops.iter_enumerated() {
            if let Some((_, arc)) = hop.from.filter(|_| layers.list[hop.layer].overlaps(here)) {
                self.taken[arc] = self.stamp;
            }
            if hop.layer != layer {
                continue;
            }
            let Standing { children, spent, deepest } = standings[index];
            let splits = instance.sites[hop.node].splits;
            // A first split also costs the branch that is already there a span.
            let may_split = splits && (children > 1 || deepest + instance.span <= here.format.reach);
            let mark = self.mark(hop.node);
            mark.closed = instance.visited_once(hop.node);
            if children == 0 {
                mark.start = Some((Some(index), spent));
            } else if splits {
                mark.start = may_split.then_some((Some(index), spent + instance.span));
            }
        }
    }

    /// Dijkstra's algorithm, backwards from the target to the first place where a branch may start.
    fn search(&mut self, layers: &Layers<'_>, layer: LayerIx, target: NodeIx, tariff: Tariff) -> Option<Graft> {
        let (instance, view, reach) = (layers.instance, layers.view(layer), layers.list[layer].format.reach);
        self.cut_by_reach = false;
        self.queue.clear();
        self.mark(target).cost = 0.0;
        self.queue.push(Reverse((0, target)));
        while let Some(Reverse((bits, node))) = self.queue.pop() {
            let here = self.marks[node];
            if f64::from_bits(bits) > here.cost {
                continue;
            }
            if let Some((start, spent)) = here.start.filter(|_| node != target) {
                if spent + here.km <= reach {
                    let onward = |&arc: &ArcIx| self.marks[instance.arcs[arc].to].onward;
                    return Some(Graft { layer, start, arcs: std::iter::successors(here.onward, onward).collect() });
                }
                self.cut_by_reach = true;
            }
            if here.closed {
                continue;
            }
            for &index in &instance.sites[node].incoming {
                if !view.has(index) || self.taken[index] == self.stamp {
                    continue;
                }
                let arc = instance.arcs[index];
                let km = here.km + arc.km;
                if view.near[arc.from] + km > reach {
                    self.cut_by_reach = true;
                    continue;
                }
                let cost = here.cost + tariff.per_hop + tariff.per_reach * arc.km / reach + tariff.chance(index);
                let before = self.mark(arc.from);
                if cost < before.cost {
                    (before.cost, before.km, before.onward) = (cost, km, Some(index));
                    self.queue.push(Reverse((cost.to_bits(), arc.from)));
                }
            }
        }
        None
    }
}
