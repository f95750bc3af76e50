//! A network as it is being read, and its way to a valid scenario.

mod coordinates;
mod links;
mod nodes;
mod report;

pub use coordinates::Frame;
pub use nodes::loose_form;
pub use report::Event;

use super::numbers::{self, Notation};
use super::{Imported, unknown_format};
use super::{facts::Facts, vocabulary::Property};
use crate::network::words::{self, count, quoted};
use crate::network::{InputError, Scenario, layout};
use report::Report;

/// Readers add every node with [`Self::add_node`], and then the links with [`Self::add_link`].
#[derive(Default)]
pub struct Draft {
    pub name: String,
    /// What the nodes' coordinates are, where the format says so.
    pub frame: Option<Frame>,
    pub notation: Notation,
    /// Kilometres in the unit that the file names for all its lengths.
    pub unit: Option<f64>,
    pub report: Report,
    nodes: nodes::Nodes,
    links: links::Links,
}

impl Draft {
    /// A draft with the name and the unit that `facts` give for the whole network.
    pub fn described_by(facts: &Facts<'_>) -> Self {
        let unit = facts.get(Property::Unit).and_then(|name| numbers::unit(name).ok());
        let name = facts.get(Property::Name).unwrap_or_default().to_owned();
        Self { name, unit, ..Self::default() }
    }

    pub fn finish(self, format: &'static str) -> Result<Imported, InputError> {
        let Self { name, frame, mut report, nodes, mut links, .. } = self;
        let (mut nodes, points) = nodes.finish(&mut report);
        if nodes.is_empty() {
            // Any text passes for an edge list with no links.
            if format == "edge list" {
                return Err(unknown_format());
            }
            return Err(InputError::new(format!("this {format} file lists no nodes")));
        }
        links.doubt_weights(&mut report);
        let sketch = coordinates::settle(&mut nodes, &points, frame, &links, &mut report);
        let links = links.finish(&nodes, &mut report);
        let mut scenario = Scenario { name, nodes, links, ..Scenario::blank() };
        coordinates::fill_in(&mut scenario, &sketch, &mut report);
        note_parts(&scenario, &mut report);
        scenario.validate()?;
        Ok(Imported { scenario, format, notes: report.sentences() })
    }
}

fn note_parts(scenario: &Scenario, report: &mut Report) {
    let mut parts = layout::components(scenario);
    if parts.len() < 2 {
        return;
    }
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut descriptions = Vec::new();
    for part in &parts {
        let label = quoted(scenario.nodes[part[0]].label());
        descriptions.push(match part.len() {
            1 => format!("{label} alone"),
            size => format!("{} with {label}", count(size, "node")),
        });
    }
    let listed = words::list(descriptions);
    report.say(format!("The network has {} unconnected parts: {listed}.", parts.len()));
}
