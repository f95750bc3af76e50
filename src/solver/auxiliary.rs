//! The auxiliary graph of section 4.2: copies of the network in layers, a virtual source and virtual destinations.

use super::index::{ArcIx, DestIx, LayerIx, NodeIx, TiVec};
use super::instance::Along;
use super::layers::Layers;
use petgraph::Direction;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vertex {
    Source,
    Copy(LayerIx, NodeIx),
    Destination(DestIx),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKind {
    /// From the virtual source to the copy of a data centre.
    Root(NodeIx),
    Fibre(ArcIx),
    /// From the copy of a destination to its virtual destination.
    Tap(DestIx),
}

pub struct Edge {
    pub layer: LayerIx,
    pub kind: EdgeKind,
    /// The destinations whose trail may use it.
    pub carries: Vec<DestIx>,
}

/// How far the graph is cut down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reduction {
    /// Steps c and d of section 5.1.
    Paper,
    /// Also, an arc carries a destination only if it lies on a trail to it that is within reach.
    PerDestination,
}

pub struct AuxiliaryGraph {
    pub graph: DiGraph<Vertex, Edge>,
    pub source: NodeIndex,
}

impl AuxiliaryGraph {
    /// The graph over `chosen` layers for `wanted` destinations; `None` if it would need over `most_flows` flow variables.
    pub fn build(
        layers: &Layers<'_>,
        chosen: impl Iterator<Item = LayerIx>,
        wanted: &[DestIx],
        reduction: Reduction,
        most_flows: usize,
    ) -> Option<Self> {
        let instance = layers.instance;
        let mut graph = DiGraph::new();
        let source = graph.add_node(Vertex::Source);
        let sinks: Vec<NodeIndex> = wanted.iter().map(|&dest| graph.add_node(Vertex::Destination(dest))).collect();
        let mut flows = 0;
        for layer in chosen {
            let here = || wanted.iter().zip(&sinks).filter(|(dest, _)| layers.list[layer].cover.contains(dest.index()));
            let mut carried: TiVec<ArcIx, Vec<DestIx>> = vec![Vec::new(); instance.arcs.len()].into();
            for (&destination, _) in here() {
                for arc in useful_arcs(layers, layer, destination, reduction) {
                    carried[arc].push(destination);
                    flows += 1;
                }
                if flows > most_flows {
                    return None;
                }
            }
            let mut copies: TiVec<NodeIx, Option<NodeIndex>> = vec![None; instance.sites.len()].into();
            let mut connect = |from: Result<NodeIx, NodeIndex>, to: Result<NodeIx, NodeIndex>, kind, carries| {
                let [from, to] = [from, to].map(|end| match end {
                    Ok(node) => *copies[node].get_or_insert_with(|| graph.add_node(Vertex::Copy(layer, node))),
                    Err(virtual_node) => virtual_node,
                });
                graph.add_edge(from, to, Edge { layer, kind, carries });
            };
            for &sender in &layers.sources {
                let leaves =
                    |dest: &DestIx| instance.sites[sender].outgoing.iter().any(|&arc| carried[arc].contains(dest));
                let carries: Vec<DestIx> = here().map(|(&destination, _)| destination).filter(leaves).collect();
                if !carries.is_empty() {
                    connect(Err(source), Ok(sender), EdgeKind::Root(sender), carries);
                }
            }
            for (arc, carries) in carried.into_iter_enumerated().filter(|(_, carries)| !carries.is_empty()) {
                connect(Ok(instance.arcs[arc].from), Ok(instance.arcs[arc].to), EdgeKind::Fibre(arc), carries);
            }
            for (&destination, &sink) in here() {
                connect(
                    Ok(instance.destinations[destination]),
                    Err(sink),
                    EdgeKind::Tap(destination),
                    vec![destination],
                );
            }
        }
        Some(Self { graph, source })
    }

    /// Each copy of a node, with its layer and the node.
    pub fn copies(&self) -> impl Iterator<Item = (NodeIndex, LayerIx, NodeIx)> + '_ {
        self.graph.node_indices().filter_map(|vertex| match self.graph[vertex] {
            Vertex::Copy(layer, node) => Some((vertex, layer, node)),
            _ => None,
        })
    }

    pub fn inputs(&self, vertex: NodeIndex) -> Vec<EdgeIndex> {
        self.graph.edges_directed(vertex, Direction::Incoming).map(|edge| edge.id()).collect()
    }

    /// The edges that leave a vertex, taps included.
    pub fn exits(&self, vertex: NodeIndex) -> Vec<EdgeIndex> {
        self.graph.edges(vertex).map(|edge| edge.id()).collect()
    }

    /// The edges that leave a vertex, but for taps: dropping is not splitting.
    pub fn outputs(&self, vertex: NodeIndex) -> Vec<EdgeIndex> {
        self.exits(vertex).into_iter().filter(|&edge| !matches!(self.graph[edge].kind, EdgeKind::Tap(_))).collect()
    }
}

/// The arcs of a layer that may carry `destination`.
fn useful_arcs(layers: &Layers<'_>, layer: LayerIx, destination: DestIx, reduction: Reduction) -> Vec<ArcIx> {
    let (instance, view, reach) = (layers.instance, layers.view(layer), layers.list[layer].format.reach);
    let arcs = view.arcs.ones().map(ArcIx::from);
    if reduction == Reduction::Paper {
        return arcs.collect();
    }
    // A trail can end at its first visit to the destination, so it needs no arc out of there.
    let target = instance.destinations[destination];
    let usable = |arc: ArcIx| view.has(arc) && instance.arcs[arc].from != target;
    let from_source = instance.distances(&layers.sources, Along::Forward, reach, usable);
    let to_target = instance.distances(&[target], Along::Backward, reach, usable);
    let shortest_through = |arc: ArcIx| {
        let arc = instance.arcs[arc];
        from_source[arc.from] + arc.km + to_target[arc.to]
    };
    arcs.filter(|&arc| usable(arc) && shortest_through(arc) <= reach).collect()
}
