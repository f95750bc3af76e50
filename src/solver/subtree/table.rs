//! The Dreyfus–Wagner recurrence for one layer, with sparse splitting and reach.

use super::resource::Resource;
use super::{Mask, subsets};
use crate::solver::clock::Clock;
use crate::solver::index::{ArcIx, DestIx, LayerIx, NodeIx, TiVec};
use crate::solver::layers::Layers;

/// A subtree that no other beats on both counts.
#[derive(Clone, Copy)]
pub struct Label {
    hops: u32,
    /// The reach that its farthest drop needs.
    depth: f64,
}

/// The fewest hops among `labels` that need no more than `reach`.
pub fn fewest_hops(labels: &[Label], reach: f64) -> Option<u32> {
    labels.iter().find(|label| label.depth <= reach).map(|label| label.hops)
}

/// Lists of labels, fewest hops first, for each subset and each of `columns` places.
struct Shelf {
    columns: usize,
    ends: Vec<u32>,
    labels: Vec<Label>,
}

impl Shelf {
    /// A shelf that holds the empty subset.
    fn new(columns: usize) -> Self {
        Self { columns, ends: vec![0; columns + 1], labels: Vec::new() }
    }

    fn push(&mut self, labels: &[Label]) {
        self.labels.extend_from_slice(labels);
        self.ends.push(self.labels.len() as u32);
    }

    fn get(&self, set: Mask, column: usize) -> &[Label] {
        let index = set as usize * self.columns + column;
        &self.labels[self.ends[index] as usize..self.ends[index + 1] as usize]
    }
}

/// Collects subtrees and keeps those that no other beats.
#[derive(Default)]
struct Front {
    depth_by_hops: Vec<f64>,
}

impl Front {
    fn add(&mut self, hops: u32, depth: f64) {
        if self.depth_by_hops.len() <= hops as usize {
            self.depth_by_hops.resize(hops as usize + 1, f64::INFINITY);
        }
        let least = &mut self.depth_by_hops[hops as usize];
        *least = if depth < *least { depth } else { *least };
    }

    fn drain_into(&mut self, labels: &mut Vec<Label>, reach: f64) {
        labels.clear();
        for (hops, depth) in (0..).zip(self.depth_by_hops.drain(..)) {
            if depth <= reach && labels.last().is_none_or(|last| depth < last.depth) {
                labels.push(Label { hops, depth });
            }
        }
    }
}

/// The best subtrees of one layer, for each set of destinations to serve and of tracked resources to use.
///
/// Both are numbered among those that concern the layer.
pub struct Table {
    pub layer: LayerIx,
    /// The layer's destinations and resources, in the numbering of all of them.
    pub cover: Mask,
    /// Each node's bit as a destination, or 0.
    pub bits: TiVec<NodeIx, Mask>,
    /// The resources that each arc uses up.
    pub uses: TiVec<ArcIx, Mask>,
    /// For each source and subset, the fewest hops of a whole hierarchy.
    pub roots: Vec<Vec<Option<u32>>>,
    arcs: Vec<ArcIx>,
    columns: TiVec<ArcIx, Option<usize>>,
    splitters: Vec<NodeIx>,
    /// Subtrees that begin with an arc.
    via: Shelf,
    /// One or more branches from a splitter, with its span paid.
    branches: Shelf,
}

impl Table {
    pub fn via(&self, arc: ArcIx, set: Mask) -> &[Label] {
        self.columns[arc].map_or(&[], |column| self.via.get(set, column))
    }

    pub fn branches(&self, node: NodeIx, set: Mask) -> &[Label] {
        self.splitters.binary_search(&node).map_or(&[], |column| self.branches.get(set, column))
    }

    pub fn empty(layers: &Layers<'_>, layer: LayerIx, wanted: &[DestIx], resources: &[Resource]) -> Self {
        let (instance, view) = (layers.instance, layers.view(layer));
        let mut bits: TiVec<NodeIx, Mask> = vec![0; instance.sites.len()].into();
        let mut cover: Mask = 0;
        for (position, &destination) in wanted.iter().enumerate() {
            if layers.list[layer].cover.contains(destination.index()) {
                bits[instance.destinations[destination]] = 1 << cover.count_ones();
                cover |= 1 << position;
            }
        }
        let arcs: Vec<ArcIx> = view.arcs.ones().map(ArcIx::from).collect();
        let mut uses: TiVec<ArcIx, Mask> = vec![0; instance.arcs.len()].into();
        for (position, resource) in
            resources.iter().enumerate().filter(|(_, resource)| resource.concerns(layers, layer))
        {
            arcs.iter()
                .filter(|&&arc| resource.lies_on(layers, arc))
                .for_each(|&arc| uses[arc] |= 1 << cover.count_ones());
            cover |= 1 << (wanted.len() + position);
        }
        let mut columns: TiVec<ArcIx, Option<usize>> = vec![None; instance.arcs.len()].into();
        arcs.iter().enumerate().for_each(|(column, &arc)| columns[arc] = Some(column));
        let ways_out = |node: NodeIx| instance.sites[node].outgoing.iter().filter(|&&arc| view.has(arc)).count();
        let splitters: Vec<NodeIx> =
            instance.sites.keys().filter(|&node| instance.sites[node].splits && ways_out(node) > 1).collect();
        let (via, branches) = (Shelf::new(arcs.len()), Shelf::new(splitters.len()));
        let roots = vec![vec![Some(0)]; layers.sources.len()];
        Self { layer, cover, bits, uses, roots, arcs, columns, splitters, via, branches }
    }

    /// Roughly the steps that filling takes. It bounds the memory too.
    pub fn work(&self) -> u64 {
        let size = self.cover.count_ones();
        3u64.pow(size) / 2 * self.splitters.len() as u64 + 2u64.pow(size) * 16 * self.arcs.len() as u64
    }

    pub fn fill(&mut self, layers: &Layers<'_>, clock: Clock) -> Option<()> {
        let mut filler = Filler {
            layers,
            reach: layers.list[self.layer].format.reach,
            near: &layers.view(self.layer).near,
            front: Front::default(),
            splits: vec![Vec::new(); self.splitters.len()],
            found: vec![Vec::new(); self.arcs.len()],
            waiting: Vec::new(),
            split_shelf: Shelf::new(self.splitters.len()),
        };
        for set in 1..1 << self.cover.count_ones() {
            if set % 32 == 0 && clock.expired() {
                return None;
            }
            filler.split(self, set);
            filler.seed(self, set);
            filler.extend(self, set);
            filler.gather(self, set);
        }
        Some(())
    }
}

/// Fills a table one subset at a time, smaller subsets first.
struct Filler<'a> {
    layers: &'a Layers<'a>,
    reach: f64,
    near: &'a TiVec<NodeIx, f64>,
    front: Front,
    /// For the current subset: two or more branches from each splitter, and the subtrees behind each arc.
    splits: Vec<Vec<Label>>,
    found: Vec<Vec<Label>>,
    /// By hops: arcs, as columns, with the depth of a subtree that begins there.
    waiting: Vec<Vec<(usize, f64)>>,
    split_shelf: Shelf,
}

impl Filler<'_> {
    /// Joins branches for two parts of `set` at each splitter.
    fn split(&mut self, table: &Table, set: Mask) {
        let lowest = set & set.wrapping_neg();
        for (column, &node) in table.splitters.iter().enumerate() {
            // A destination is dropped when the light first gets there, so it is never below itself.
            if set & table.bits[node] == 0 {
                for part in subsets(set ^ lowest).filter(|&part| part != 0) {
                    for one in table.branches.get(part, column) {
                        for other in table.branches.get(set ^ part, column) {
                            self.front.add(
                                one.hops + other.hops,
                                if one.depth > other.depth { one.depth } else { other.depth },
                            );
                        }
                    }
                }
            }
            self.front.drain_into(&mut self.splits[column], self.reach - self.near[node]);
            self.split_shelf.push(&self.splits[column]);
        }
    }

    /// Queues the subtrees that end, split, or drop and continue at the far end of each arc.
    fn seed(&mut self, table: &Table, set: Mask) {
        let instance = self.layers.instance;
        for (column, &arc) in table.arcs.iter().enumerate() {
            let node = instance.arcs[arc].to;
            let rest = set & !table.bits[node] & !table.uses[arc];
            if table.uses[arc] & !set != 0 {
                continue;
            } else if rest == 0 && set & table.bits[node] != 0 {
                self.queue(table, set, column, Label { hops: 0, depth: 0.0 });
                continue;
            }
            if let Ok(splitter) = table.splitters.binary_search(&node) {
                for index in 0..self.split_shelf.get(rest, splitter).len() {
                    self.queue(table, set, column, self.split_shelf.get(rest, splitter)[index]);
                }
            }
            if rest != set {
                for &next in instance.sites[node].outgoing.iter().filter(|&&next| self.layers.may_follow(arc, next)) {
                    table.via(next, rest).iter().for_each(|&label| self.queue(table, set, column, label));
                }
            }
        }
    }

    /// Queues `below` with the arc in `column` put in front of it.
    fn queue(&mut self, table: &Table, set: Mask, column: usize, below: Label) {
        let arc = self.layers.instance.arcs[table.arcs[column]];
        let (hops, depth) = (below.hops as usize + 1, below.depth + arc.km);
        let beaten = self.found[column].last().is_some_and(|last| last.depth <= depth);
        if !beaten && self.near[arc.from] + depth <= self.reach && set & table.bits[arc.from] == 0 {
            if self.waiting.len() <= hops {
                self.waiting.resize(hops + 1, Vec::new());
            }
            self.waiting[hops].push((column, depth));
        }
    }

    /// Grows subtrees towards the sources, in order of hops.
    fn extend(&mut self, table: &mut Table, set: Mask) {
        let instance = self.layers.instance;
        let (mut hops, mut improved) = (0, Vec::new());
        while (hops as usize) < self.waiting.len() {
            for (column, depth) in self.waiting[hops as usize].drain(..) {
                match self.found[column].last_mut() {
                    Some(last) if last.depth <= depth => {}
                    Some(last) if last.hops == hops => last.depth = depth,
                    _ => {
                        self.found[column].push(Label { hops, depth });
                        improved.push(column);
                    }
                }
            }
            for column in improved.drain(..) {
                let (arc, label) = (table.arcs[column], self.found[column][self.found[column].len() - 1]);
                for &before in &instance.sites[instance.arcs[arc].from].incoming {
                    if let Some(earlier) =
                        table.columns[before].filter(|_| table.uses[before] == 0 && self.layers.may_follow(before, arc))
                    {
                        self.queue(table, set, earlier, label);
                    }
                }
            }
            hops += 1;
        }
        for labels in &mut self.found {
            table.via.push(labels);
            labels.clear();
        }
    }

    /// Records what can leave each splitter and each source.
    fn gather(&mut self, table: &mut Table, set: Mask) {
        let instance = self.layers.instance;
        for column in 0..table.splitters.len() {
            let node = table.splitters[column];
            let single = instance.sites[node].outgoing.iter().flat_map(|&arc| table.via(arc, set));
            single.for_each(|label| self.front.add(label.hops, label.depth + instance.span));
            self.splits[column].iter().for_each(|label| self.front.add(label.hops, label.depth));
            self.front.drain_into(&mut self.splits[column], self.reach - self.near[node]);
            table.branches.push(&self.splits[column]);
        }
        for (index, &source) in self.layers.sources.iter().enumerate() {
            let single = instance.sites[source].outgoing.iter().map(|&arc| table.via(arc, set));
            let ways = single.chain([table.branches(source, set)]);
            let fewest = ways.filter_map(|labels| fewest_hops(labels, self.reach)).min();
            table.roots[index].push(fewest);
        }
    }
}
