//! The shortest ways to the data centres by length alone, whatever the spectrum.

use crate::network::Scenario;
use petgraph::{algo::astar, graphmap::UnGraphMap};

/// From a node back to the nearest data centre.
pub struct Path<'a> {
    pub km: f64,
    pub nodes: Vec<&'a str>,
}

pub struct Paths<'a> {
    graph: UnGraphMap<&'a str, f64>,
    senders: Vec<&'a str>,
}

impl<'a> Paths<'a> {
    pub fn new(scenario: &'a Scenario) -> Self {
        let mut graph = UnGraphMap::new();
        for link in &scenario.links {
            graph.add_edge(link.a.as_str(), link.b.as_str(), link.km);
        }
        for node in &scenario.nodes {
            graph.add_node(&node.id);
        }
        Self { graph, senders: scenario.data_centres().collect() }
    }

    pub fn shortest_from(&self, id: &'a str) -> Option<Path<'a>> {
        let is_sender = |node| self.senders.contains(&node);
        let (km, nodes) = astar(&self.graph, id, is_sender, |(_, _, &km)| km, |_| 0.0)?;
        Some(Path { km, nodes })
    }
}
