//! One request on one network, in the indexed form that the solver works on.

use super::index::{ArcIx, DestIx, NodeIx, TiVec};
use crate::network::{Direction, Model, Modulation, Request, Role, Scenario};
use fixedbitset::FixedBitSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone)]
pub struct Site {
    pub splits: bool,
    pub outgoing: Vec<ArcIx>,
    pub incoming: Vec<ArcIx>,
    pub destination: Option<DestIx>,
}

#[derive(Clone, Copy)]
pub struct Arc {
    pub from: NodeIx,
    pub to: NodeIx,
    pub km: f64,
}

/// A modulation whose block fits the grid.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// The position in the scenario's table.
    pub modulation: usize,
    pub width: u32,
    /// With half the verifier's slack, so that the order of a sum never decides.
    pub reach: f64,
}

/// Whether distances are measured from the given nodes or to them.
#[derive(Clone, Copy)]
pub enum Along {
    Forward,
    Backward,
}

#[derive(Clone)]
pub struct Instance {
    pub sites: TiVec<NodeIx, Site>,
    pub arcs: TiVec<ArcIx, Arc>,
    pub data_centres: Vec<NodeIx>,
    pub destinations: TiVec<DestIx, NodeIx>,
    /// Narrowest first, then longest reach first.
    pub formats: Vec<Format>,
    pub slots: u32,
    pub span: f64,
    pub model: Model,
    /// For each slot, the arcs on which it is busy.
    busy: Vec<FixedBitSet>,
}

impl Instance {
    pub fn new(scenario: &Scenario, request: &Request, model: Model) -> Self {
        let indices = scenario.node_indices();
        let node = |id: &str| indices.get(id).copied().map(NodeIx::from);
        let site = |role: Role| Site { splits: role.splits(), outgoing: vec![], incoming: vec![], destination: None };
        let mut sites: TiVec<NodeIx, Site> = scenario.nodes.iter().map(|node| site(node.role)).collect();
        let mut arcs = TiVec::<ArcIx, Arc>::new();
        let slots = scenario.spectrum.slots;
        let mut busy = vec![FixedBitSet::with_capacity(2 * scenario.links.len()); slots as usize + 1];
        for link in &scenario.links {
            let Some((a, b)) = node(&link.a).zip(node(&link.b)) else { continue };
            for (from, to, way) in [(a, b, Direction::Ab), (b, a, Direction::Ba)] {
                let arc = arcs.push_and_get_key(Arc { from, to, km: link.km });
                sites[from].outgoing.push(arc);
                sites[to].incoming.push(arc);
                for slot in link.busy(way).iter().take_while(|&slot| slot <= slots) {
                    busy[slot as usize].insert(arc.index());
                }
            }
        }
        let destinations: TiVec<DestIx, NodeIx> = request.destinations.iter().filter_map(|id| node(id)).collect();
        for (destination, &node) in destinations.iter_enumerated() {
            sites[node].destination = Some(destination);
        }
        let format = |(index, modulation): (usize, &Modulation)| Format {
            modulation: index,
            width: scenario.spectrum.width(request.gbps, modulation),
            reach: modulation.reach_km + Modulation::REACH_SLACK_KM / 2.0,
        };
        let mut formats: Vec<Format> = scenario.modulations.iter().enumerate().map(format).collect();
        formats.retain(|format| format.width <= slots);
        formats.sort_by(|a, b| a.width.cmp(&b.width).then(b.reach.total_cmp(&a.reach)));
        let data_centres = sites.keys().filter(|node| scenario.nodes[node.index()].role == Role::Dc).collect();
        Self { sites, arcs, data_centres, destinations, formats, slots, span: scenario.span_km, model, busy }
    }

    /// The arcs on which all of the slots `first..=last` are free.
    pub fn free_arcs(&self, first: u32, last: u32) -> FixedBitSet {
        let mut arcs = self.busy[first as usize].clone();
        (first + 1..=last).for_each(|slot| arcs.union_with(&self.busy[slot as usize]));
        arcs.toggle_range(..);
        arcs
    }

    /// Rule 4: whether a layer may visit the node only once.
    pub fn visited_once(&self, node: NodeIx) -> bool {
        self.sites[node].splits || self.model.trees_only()
    }

    pub fn all_destinations(&self) -> Vec<DestIx> {
        self.destinations.keys().collect()
    }

    pub fn narrowest(&self) -> u32 {
        self.formats.first().map_or(1, |format| format.width)
    }

    /// The kilometres between each node and the nearest of `starts` over `usable` arcs; infinite beyond `limit`.
    ///
    /// This runs for every layer, so it uses flat tables where a general graph library would use hash maps.
    pub fn distances(
        &self,
        starts: &[NodeIx],
        along: Along,
        limit: f64,
        usable: impl Fn(ArcIx) -> bool,
    ) -> TiVec<NodeIx, f64> {
        let mut distances: TiVec<NodeIx, f64> = vec![f64::INFINITY; self.sites.len()].into();
        starts.iter().for_each(|&start| distances[start] = 0.0);
        // Floats that are not negative sort as their bits do.
        let mut queue: BinaryHeap<_> = starts.iter().map(|&start| Reverse((0, start))).collect();
        while let Some(Reverse((bits, node))) = queue.pop() {
            if f64::from_bits(bits) > distances[node] {
                continue;
            }
            let site = &self.sites[node];
            for &index in if matches!(along, Along::Forward) { &site.outgoing } else { &site.incoming } {
                let arc = self.arcs[index];
                let next = if arc.from == node { arc.to } else { arc.from };
                let km = distances[node] + arc.km;
                if km < distances[next] && km <= limit && usable(index) {
                    distances[next] = km;
                    queue.push(Reverse((km.to_bits(), next)));
                }
            }
        }
        distances
    }
}
