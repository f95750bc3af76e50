//! A network as it is being read, and its way to a valid scenario.

mod coordinates;
mod demands;
mod lengths;
mod links;
mod names;
mod nodes;
mod report;
mod spans;

pub use coordinates::Frame;
pub use demands::Demand;
pub use lengths::LONGEST_KM;
pub use names::{NodeIndex, loose_form};
pub use report::{Event, Report};

use super::numbers::{self, Notation};
use super::{Choices, Guesses, facts::Facts, vocabulary::Property};
use crate::network::words::{self, count, quoted};
use crate::network::{InputError, Scenario, layout};
use std::mem::take;

/// Readers add every node with [`Self::add_node`], and then the links with [`Self::add_link`].
#[derive(Default)]
pub struct Draft {
    pub choices: Choices,
    pub guesses: Guesses,
    pub name: String,
    /// What the nodes' coordinates are, where the format says so.
    pub frame: Option<Frame>,
    pub notation: Notation,
    /// Kilometres in the unit that the file names for all its lengths.
    pub unit: Option<f64>,
    /// What holds the lengths, for messages: a key or a column.
    pub length_holder: Option<String>,
    pub report: Report,
    nodes: nodes::Nodes,
    links: links::Links,
    spans: spans::SpansOnOffer,
    demands: Vec<Demand>,
}

impl Draft {
    pub fn new(choices: &Choices) -> Self {
        Self { choices: choices.clone(), ..Self::default() }
    }

    /// Takes the name and the unit that `facts` give for the whole network.
    pub fn describe(&mut self, facts: &Facts<'_>) {
        self.unit = facts.get(Property::Unit).and_then(|name| numbers::unit(name).ok());
        self.name = facts.get(Property::Name).unwrap_or_default().to_owned();
    }

    /// Takes the nodes and links out of the draft. The report and the demands stay.
    pub fn finish(&mut self, format: &str) -> Result<Scenario, InputError> {
        let (mut nodes, points) = take(&mut self.nodes).finish(&mut self.report);
        if nodes.is_empty() {
            return Err(InputError::new(format!("this {format} file lists no nodes")));
        }
        self.forget_weights_of_one();
        let sketch = self.settle_coordinates(&mut nodes, &points);
        self.test_lengths(&nodes)?;
        let mut links = take(&mut self.links).finish(&nodes, &mut self.report);
        self.settle_spans(&mut links);
        let mut scenario = Scenario { name: take(&mut self.name), nodes, links, ..Scenario::blank() };
        coordinates::fill_in(&mut scenario, &sketch, &mut self.report);
        note_parts(&scenario, &mut self.report);
        doubt_completeness(&scenario, &mut self.report);
        scenario.validate()?;
        Ok(scenario)
    }

    fn report_unused_numbers(&mut self, facts: &Facts<'_>, used: &[Property], owner: &'static str) {
        for key in facts.unused_numbers(used) {
            self.report.add_once(Event::IgnoredKey, format!("{} of {owner}", quoted(key)));
        }
    }
}

/// A table of traffic, or of the distances between all places, reads as a network in which all nodes are linked.
fn doubt_completeness(scenario: &Scenario, report: &mut Report) {
    let nodes = scenario.nodes.len();
    if nodes >= 8 && scenario.links.len() == nodes * (nodes - 1) / 2 {
        report.doubt("Every node is linked to every other, so the file may list traffic or distances, not fibres.");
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
