//! The Dreyfus–Wagner recurrence for one layer, with sparse splitting and reach.

use super::labels::{Front, Label, LabelLists, deeper, fewest_hops};
use super::table::Table;
use super::{Mask, subsets};
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::instance::{Layers, NodeIx, TiVec};

/// More than a layer has fibres, and few enough for 16 bits.
const MOST_HOPS: u32 = 2 * crate::network::limits::LINKS as u32;

/// Fills `table`, unless it outgrows `most_bytes`.
///
/// `most_hops` limits the subtrees of a set. It is given the set in the table's numbering and in that of all.
pub fn fill(
    table: &mut Table,
    layers: &Layers<'_>,
    most_hops: impl Fn(Mask, Mask) -> u32,
    most_bytes: usize,
    work: &mut WorkBudget<'_>,
) -> Result<(), Undecided> {
    let mut filler = Filler {
        layers,
        reach: layers.list[table.layer].format.reach,
        near: &layers.view(table.layer).near,
        seeding: seeding_arcs(table, layers),
        predecessors: &predecessors(table, layers),
        most_hops: 0,
        steps: 0,
        fronts: vec![Front::default(); table.splitters.len()],
        splits: vec![Vec::new(); table.splitters.len()],
        found: vec![Vec::new(); table.arcs.len()],
        waiting: Vec::new(),
        earlier_splits: LabelLists::new(table.splitters.len()),
    };
    let mut among_all: Mask = 0;
    for set in 1..table.own_sets() {
        among_all = among_all.wrapping_sub(table.cover) & table.cover;
        filler.most_hops = most_hops(set, among_all).min(MOST_HOPS);
        filler.add(table, set);
        if set % 16 == 0 {
            table.steps += filler.steps;
            work.spend(std::mem::take(&mut filler.steps))?;
            if table.bytes() + filler.earlier_splits.bytes() > most_bytes {
                return Err(Undecided::NoEngine);
            }
        }
    }
    Ok(())
}

/// A subtree that begins with the arc in `column`.
#[derive(Clone, Copy)]
struct Waiting {
    column: usize,
    depth: f32,
}

/// An arc at whose far end a subtree can do more than go on.
#[derive(Clone, Copy)]
struct Seeding {
    column: usize,
    /// The position of its far end among the splitters.
    splitter: Option<usize>,
}

fn seeding_arcs(table: &Table, layers: &Layers<'_>) -> Vec<Seeding> {
    let mut seeding = Vec::new();
    for (column, &arc) in table.arcs.iter().enumerate() {
        let node = layers.instance.arcs[arc].to;
        let splitter = table.splitters.binary_search(&node).ok();
        if splitter.is_some() || table.bits[node] != 0 || table.uses[arc] != 0 {
            seeding.push(Seeding { column, splitter });
        }
    }
    seeding
}

/// For each column, those from which light can go on to it without using up a resource.
fn predecessors(table: &Table, layers: &Layers<'_>) -> Vec<Vec<usize>> {
    let instance = layers.instance;
    let mut predecessors = Vec::new();
    for &arc in &table.arcs {
        let incoming = instance.sites[instance.arcs[arc].from].incoming.iter();
        let usable = incoming.filter(|&&before| table.uses[before] == 0 && instance.may_follow(before, arc));
        predecessors.push(usable.filter_map(|&before| table.columns[before]).collect());
    }
    predecessors
}

/// Fills a table one subset at a time, smaller subsets first.
struct Filler<'a> {
    layers: &'a Layers<'a>,
    reach: f64,
    near: &'a TiVec<NodeIx, f64>,
    seeding: Vec<Seeding>,
    predecessors: &'a [Vec<usize>],
    /// For the current subset.
    most_hops: u32,
    /// Those that are not paid for yet.
    steps: u64,
    /// One for each splitter.
    fronts: Vec<Front>,
    /// For the current subset: two or more branches from each splitter.
    splits: Vec<Vec<Label>>,
    /// For the current subset: the subtrees behind each arc.
    found: Vec<Vec<Label>>,
    /// By hops.
    waiting: Vec<Vec<Waiting>>,
    /// `splits` for every subset so far.
    earlier_splits: LabelLists,
}

impl Filler<'_> {
    fn add(&mut self, table: &mut Table, set: Mask) {
        self.steps += 2;
        if self.most_hops == 0 {
            self.earlier_splits.push_empty();
            table.by_arc.push_empty();
            table.by_splitter.push_empty();
            for roots in &mut table.roots {
                roots.push(None);
            }
            return;
        }
        self.steps += 4 * table.arcs.len() as u64;
        self.split(table, set);
        self.seed(table, set);
        self.extend(table, set);
        self.gather(table, set);
    }

    /// Joins branches for two parts of `set` at each splitter.
    fn split(&mut self, table: &Table, set: Mask) {
        let fewest = |part: Mask| u32::from(table.by_splitter.fewest[part as usize]);
        // Each pair of parts comes once, as the one without the lowest member and the rest.
        let without_lowest = if table.splitters.is_empty() { 0 } else { set & (set - 1) };
        self.steps += 1 << without_lowest.count_ones() >> 1;
        for part in subsets(without_lowest).filter(|&part| part != 0) {
            if fewest(part) + fewest(set ^ part) <= self.most_hops {
                self.join(table, part, set ^ part);
            }
        }
        for (column, &node) in table.splitters.iter().enumerate() {
            self.fronts[column].drain_into(&mut self.splits[column], self.reach - self.near[node], self.most_hops);
        }
        self.earlier_splits.push(&self.splits);
    }

    fn join(&mut self, table: &Table, part: Mask, rest: Mask) {
        for (column, front) in self.fronts.iter_mut().enumerate() {
            let others = table.by_splitter.get(rest, column);
            for one in table.by_splitter.get(part, column) {
                self.steps += others.len() as u64;
                for other in others {
                    front.add(one.hops + other.hops, if one.depth > other.depth { one.depth } else { other.depth });
                }
            }
            self.steps += 2;
        }
    }

    /// Queues the subtrees that end, split, or drop and continue at the far end of each arc.
    fn seed(&mut self, table: &Table, set: Mask) {
        let instance = self.layers.instance;
        for index in 0..self.seeding.len() {
            let Seeding { column, splitter } = self.seeding[index];
            let arc = table.arcs[column];
            if table.uses[arc] & !set != 0 {
                continue;
            }
            let node = instance.arcs[arc].to;
            let rest = set & !table.bits[node] & !table.uses[arc];
            if rest == 0 && set & table.bits[node] != 0 {
                self.queue(table, set, column, Label { hops: 0, depth: 0.0 });
                continue;
            }
            if let Some(splitter) = splitter {
                for index in 0..self.earlier_splits.get(rest, splitter).len() {
                    self.queue(table, set, column, self.earlier_splits.get(rest, splitter)[index]);
                }
            }
            if rest == set {
                continue;
            }
            for &next in instance.sites[node].outgoing.iter().filter(|&&next| instance.may_follow(arc, next)) {
                for &label in table.via(next, rest) {
                    self.queue(table, set, column, label);
                }
            }
        }
    }

    /// Queues `below` with the arc in `column` put in front of it.
    fn queue(&mut self, table: &Table, set: Mask, column: usize, below: Label) {
        let arc = self.layers.instance.arcs[table.arcs[column]];
        self.steps += 3;
        // A destination is dropped when the light first gets there, so it is never below itself.
        if set & table.bits[arc.from] != 0 || below.hops >= self.most_hops {
            return;
        }
        let hops = below.hops as usize + 1;
        let depth = deeper(below.depth, arc.km);
        let beaten = self.found[column].last().is_some_and(|last| last.depth <= depth);
        if !beaten && self.near[arc.from] + f64::from(depth) <= self.reach {
            if self.waiting.len() <= hops {
                self.waiting.resize(hops + 1, Vec::new());
            }
            self.waiting[hops].push(Waiting { column, depth });
        }
    }

    /// Grows subtrees towards the sources, in order of hops.
    fn extend(&mut self, table: &mut Table, set: Mask) {
        let mut hops = 0;
        let mut improved = Vec::with_capacity(table.arcs.len());
        while (hops as usize) < self.waiting.len() {
            for Waiting { column, depth } in self.waiting[hops as usize].drain(..) {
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
                let Some(&label) = self.found[column].last() else { continue };
                for &earlier in &self.predecessors[column] {
                    self.queue(table, set, earlier, label);
                }
            }
            hops += 1;
        }
        table.by_arc.push(&self.found);
        for labels in &mut self.found {
            labels.clear();
        }
    }

    /// Records what can leave each splitter and each source.
    fn gather(&mut self, table: &mut Table, set: Mask) {
        let instance = self.layers.instance;
        for column in 0..table.splitters.len() {
            let node = table.splitters[column];
            for &arc in &instance.sites[node].outgoing {
                for label in table.via(arc, set) {
                    self.fronts[column].add(label.hops, deeper(label.depth, instance.span));
                }
            }
            for label in &self.splits[column] {
                self.fronts[column].add(label.hops, label.depth);
            }
            self.fronts[column].drain_into(&mut self.splits[column], self.reach - self.near[node], self.most_hops);
        }
        table.by_splitter.push(&self.splits);
        for (index, &source) in self.layers.sources.iter().enumerate() {
            let single = instance.sites[source].outgoing.iter().map(|&arc| table.via(arc, set));
            let ways = single.chain([table.branches(source, set)]);
            let fewest = ways.filter_map(|labels| fewest_hops(labels, self.reach)).min();
            table.roots[index].push(fewest.map(|hops| hops as u16));
        }
    }
}
