//! The nodes of a draft, and how links find them.

use super::coordinates::{self, Coordinates, Point};
use super::{Draft, Event, report::Report};
use crate::formats::import::{facts::Facts, numbers::node_number, syntax::Place, vocabulary::Property};
use crate::network::{InputError, Node, Role, limits, words::quoted, words::thousands};
use std::collections::{HashMap, HashSet};

/// Bytes in an id or a label. Each link repeats two ids, so longer ones could swell a small file.
const LONGEST_NAME: usize = 500;

#[derive(Default)]
pub struct Nodes {
    pub list: Vec<Node>,
    points: Vec<Option<Point>>,
    by_id: HashMap<String, usize>,
    by_loose_id: LooseNames,
    by_loose_label: LooseNames,
}

/// Nodes by the loose form of a name. `None` where several nodes share one.
type LooseNames = HashMap<String, Option<usize>>;

fn remember(names: &mut LooseNames, name: &str, node: usize) {
    names.entry(loose_form(name)).and_modify(|only| *only = None).or_insert(Some(node));
}

/// A name without what often varies between mentions: letter case, spacing, and the spelling of a whole number.
pub fn loose_form(name: &str) -> String {
    match name.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < 1e15 => (number as i64).to_string(),
        _ => name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase(),
    }
}

impl Draft {
    pub fn node_count(&self) -> usize {
        self.nodes.list.len()
    }

    /// A node with no id goes by its label, or else by its place in the list.
    pub fn add_node(&mut self, place: Place, facts: &Facts<'_>) -> Result<(), InputError> {
        let index = self.node_count();
        if index == limits::NODES {
            return Err(over_limit(place, "nodes", limits::NODES));
        }
        let id = facts.get(Property::Id);
        let name = facts.get(Property::Name);
        for text in [id, name].into_iter().flatten() {
            if text.len() > LONGEST_NAME {
                let message = format!("the name {} is over the limit of {LONGEST_NAME} bytes", quoted(text));
                return Err(place.error(message));
            }
        }
        let id = match id.or(name) {
            Some(text) => text.to_owned(),
            None => {
                self.report.add(Event::NoId, || index.to_string());
                index.to_string()
            }
        };
        if self.nodes.by_id.insert(id.clone(), index).is_some() {
            return Err(place.error(format!("the node {} is listed twice", quoted(&id))));
        }
        remember(&mut self.nodes.by_loose_id, &id, index);
        if let Some(name) = name {
            remember(&mut self.nodes.by_loose_label, name, index);
        }

        let point = match coordinates::read(facts) {
            Ok(Coordinates::Pair(point)) => Some(point),
            Ok(Coordinates::Half) => {
                self.report.add(Event::BadPosition, || quoted(name.unwrap_or(&id)));
                None
            }
            Ok(Coordinates::Absent) => None,
            Err(message) => return Err(place.error(format!("node {}: {message}", quoted(&id)))),
        };
        self.nodes.points.push(point);
        let code = facts.get(Property::Role).unwrap_or_default();
        let role = Role::ALL.into_iter().find(|role| role.code().eq_ignore_ascii_case(code)).unwrap_or_default();
        self.nodes.list.push(Node { id, name: name.map(str::to_owned), position: None, role });
        Ok(())
    }

    /// Adds a node that has nothing but an id.
    pub fn add_id(&mut self, place: Place, id: &str) -> Result<(), InputError> {
        self.add_node(place, &Facts::default().with(Property::Id, id))
    }

    /// Adds a node unless it is known, for formats that list only links.
    pub fn mention(&mut self, place: Place, id: &str) -> Result<(), InputError> {
        if id.is_empty() || self.nodes.by_id.contains_key(id) {
            return Ok(());
        }
        let loose = loose_form(id);
        if self.nodes.by_loose_id.contains_key(&loose) {
            return Ok(());
        }
        self.add_id(place, if node_number(id).is_some() { &loose } else { id })
    }

    /// The index of the node that `id` means.
    pub(super) fn find(&mut self, id: &str) -> Result<usize, String> {
        if let Some(&index) = self.nodes.by_id.get(id) {
            return Ok(index);
        }
        let loose = loose_form(id);
        let index = match self.nodes.by_loose_id.get(&loose).or(self.nodes.by_loose_label.get(&loose)) {
            Some(Some(index)) => *index,
            Some(None) => return Err(format!("{} could be more than one node", quoted(id))),
            None => return Err(format!("the node {} is not listed", quoted(id))),
        };
        let meant = &self.nodes.list[index].id;
        self.report.add(Event::LooseMatch, || format!("{} as {}", quoted(id), quoted(meant)));
        Ok(index)
    }
}

impl Nodes {
    /// The nodes with labels that tell them apart, and their coordinates.
    pub fn finish(mut self, report: &mut Report) -> (Vec<Node>, Vec<Option<Point>>) {
        let taken: HashSet<String> = self.list.iter().filter_map(|node| node.name.clone()).collect();
        let mut last_numbers = HashMap::new();
        for node in &mut self.list {
            let Some(name) = &mut node.name else {
                if !taken.is_empty() {
                    report.add(Event::NoLabel, || quoted(&node.id));
                }
                continue;
            };
            let number = last_numbers.entry(name.clone()).or_insert(0);
            *number += 1;
            if *number > 1 {
                while taken.contains(&format!("{name} ({number})")) {
                    *number += 1;
                }
                *name = format!("{name} ({number})");
                report.add(Event::RepeatedLabel, || quoted(name));
            }
        }
        (self.list, self.points)
    }
}

pub fn over_limit(place: Place, what: &str, limit: usize) -> InputError {
    place.error(format!("the network is over the limit of {} {what}", thousands(limit as f64)))
}
