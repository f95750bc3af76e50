//! Shortest paths by length, whatever the spectrum.

use crate::solver::instance::{ArcIx, Instance, Nearest, NodeIx, TiVec};
use std::collections::{BTreeSet, BinaryHeap};

/// The shortest way to each node from the nearest of some starts.
pub struct Ways<'a> {
    instance: &'a Instance<'a>,
    mm: TiVec<NodeIx, f64>,
    last_arc: TiVec<NodeIx, Option<ArcIx>>,
}

impl<'a> Ways<'a> {
    pub fn new(instance: &'a Instance<'a>, starts: &[NodeIx], usable: impl Fn(ArcIx) -> bool) -> Self {
        let mut ways = Self { instance, mm: instance.per_node(f64::INFINITY), last_arc: instance.per_node(None) };
        let mut queue = BinaryHeap::new();
        for &start in starts {
            ways.mm[start] = 0.0;
            queue.push(Nearest::new(0.0, start));
        }
        while let Some(nearest) = queue.pop() {
            if nearest.distance() > ways.mm[nearest.item] {
                continue;
            }
            for &index in &instance.sites[nearest.item].outgoing {
                let arc = instance.arcs[index];
                let mm = nearest.distance() + arc.mm;
                if mm < ways.mm[arc.to] && usable(index) {
                    ways.mm[arc.to] = mm;
                    ways.last_arc[arc.to] = Some(index);
                    queue.push(Nearest::new(mm, arc.to));
                }
            }
        }
        ways
    }

    pub fn mm(&self, node: NodeIx) -> f64 {
        self.mm[node]
    }

    /// `None` if there is no way, or `node` is a start.
    pub fn to(&self, node: NodeIx) -> Option<Vec<ArcIx>> {
        let before = |&arc: &ArcIx| self.last_arc[self.instance.arcs[arc].from];
        let mut path: Vec<ArcIx> = std::iter::successors(self.last_arc[node], before).collect();
        path.reverse();
        (!path.is_empty()).then_some(path)
    }
}

/// Yen's algorithm: the loopless paths from any sender to `target`, the shortest first. None passes another sender.
pub struct ShortestPaths<'a> {
    instance: &'a Instance<'a>,
    senders: &'a [NodeIx],
    target: NodeIx,
    given: Vec<Vec<ArcIx>>,
    /// Each with its millimetres.
    candidates: BTreeSet<(u64, Vec<ArcIx>)>,
}

impl<'a> ShortestPaths<'a> {
    pub fn new(instance: &'a Instance<'a>, senders: &'a [NodeIx], target: NodeIx) -> Self {
        Self { instance, senders, target, given: Vec::new(), candidates: BTreeSet::new() }
    }

    /// Adds the shortest path that begins with `stem` and then leaves all given paths that do.
    fn add_detour(&mut self, stem: &[ArcIx]) {
        let arcs = &self.instance.arcs;
        let alike = self.given.iter().filter(|path| path.starts_with(stem));
        let taken: Vec<ArcIx> = alike.filter_map(|path| path.get(stem.len()).copied()).collect();
        let mut is_closed = self.instance.per_node(false);
        for node in self.senders.iter().copied().chain(stem.iter().map(|&arc| arcs[arc].to)) {
            is_closed[node] = true;
        }
        let starts = stem.last().map_or(self.senders.to_vec(), |&last| vec![arcs[last].to]);
        let ways = Ways::new(self.instance, &starts, |arc| !is_closed[arcs[arc].to] && !taken.contains(&arc));
        if let Some(rest) = ways.to(self.target) {
            let path = [stem, &rest].concat();
            self.candidates.insert((path.iter().map(|&arc| arcs[arc].mm).sum::<f64>() as u64, path));
        }
    }
}

impl Iterator for ShortestPaths<'_> {
    type Item = Vec<ArcIx>;

    fn next(&mut self) -> Option<Vec<ArcIx>> {
        let latest = self.given.last().cloned().unwrap_or_default();
        for stem_length in 0..latest.len().max(1) {
            self.add_detour(&latest[..stem_length]);
        }
        let (_, path) = self.candidates.pop_first()?;
        self.given.push(path.clone());
        Some(path)
    }
}
