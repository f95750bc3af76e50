//! The nodes of a draft.

use super::coordinates::{self, Coordinates, Point};
use super::names::{NodeIndex, composed, loose_form};
use super::{Draft, Event, report::Report};
use crate::formats::import::{Kind, facts::Facts, numbers::node_number, syntax::Place, vocabulary::Property};
use crate::network::{InputError, Node, Role, limits, words::quoted, words::thousands};
use std::collections::{HashMap, HashSet};

/// Bytes in an id or a label. Each link repeats two ids, so longer ones could swell a small file.
const LONGEST_NAME: usize = 500;

#[derive(Default)]
pub struct Nodes {
    pub list: Vec<Node>,
    points: Vec<Option<Point>>,
    index: NodeIndex,
}

impl Draft {
    pub fn node_count(&self) -> usize {
        self.nodes.list.len()
    }

    pub fn node_ids(&self) -> impl Iterator<Item = &str> {
        self.nodes.list.iter().map(|node| node.id.as_str())
    }

    pub fn knows(&self, mention: &str) -> bool {
        self.nodes.index.knows(mention)
    }

    /// Returns the node's id. One with no id goes by its label, or else by its place in the list.
    pub fn add_node(&mut self, place: Place, facts: &Facts<'_>) -> Result<&str, InputError> {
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
            Some(text) => composed(text),
            None => {
                self.report.add(Event::NoId, || index.to_string());
                index.to_string()
            }
        };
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
        let node = Node { id, name: name.map(composed), position: None, role };
        if !self.nodes.index.insert(&node, index) {
            return Err(place.error(format!("the node {} is listed twice", quoted(&node.id))));
        }
        self.nodes.list.push(node);
        self.report_unused_numbers(facts, Kind::Nodes.properties(), "nodes");
        Ok(&self.nodes.list[index].id)
    }

    /// Adds a node that has nothing but an id.
    pub fn add_id(&mut self, place: Place, id: &str) -> Result<(), InputError> {
        self.add_node(place, &Facts::default().with(Property::Id, id)).map(drop)
    }

    /// Adds a node unless it is known, for formats that list only links.
    pub fn mention(&mut self, place: Place, id: &str) -> Result<(), InputError> {
        self.mention_with(place, id, Facts::default())
    }

    /// Like [`Self::mention`], with `facts` for a node that is new.
    pub fn mention_with(&mut self, place: Place, id: &str, facts: Facts<'_>) -> Result<(), InputError> {
        if id.is_empty() || self.knows(id) {
            return Ok(());
        }
        let id = if node_number(id).is_some() { loose_form(id) } else { id.to_owned() };
        self.add_node(place, &facts.with(Property::Id, id)).map(drop)
    }

    /// The index of the node that `mention` means.
    pub(super) fn find(&mut self, mention: &str) -> Result<usize, String> {
        let index = self.nodes.index.find(mention)?;
        let meant = &self.nodes.list[index].id;
        if meant != mention && *meant != composed(mention) {
            self.report.add(Event::LooseMatch, || format!("{} as {}", quoted(mention), quoted(meant)));
        }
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
