//! The nodes of a draft, and how links find them.

use super::coordinates::{self, Point};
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
    /// By the loose form of the id, and of the label. `None` where several nodes share one.
    by_loose: [HashMap<String, Option<usize>>; 2],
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
        let (id, name) = (facts.get(Property::Id), facts.get(Property::Name));
        if let Some(long) = [id, name].into_iter().flatten().find(|text| text.len() > LONGEST_NAME) {
            return Err(place.error(format!("the name {} is over the limit of {LONGEST_NAME} bytes", quoted(long))));
        }
        let id = id.or(name).map_or_else(|| index.to_string(), str::to_owned);
        if facts.get(Property::Id).or(name).is_none() {
            self.report.add(Event::NoId, || id.clone());
        }
        if self.nodes.by_id.insert(id.clone(), index).is_some() {
            return Err(place.error(format!("the node {} is listed twice", quoted(&id))));
        }
        for (known, text) in self.nodes.by_loose.iter_mut().zip([Some(id.as_str()), name]) {
            if let Some(text) = text {
                known.entry(loose_form(text)).and_modify(|only| *only = None).or_insert(Some(index));
            }
        }
        let point = coordinates::read(facts, || self.report.add(Event::BadPosition, || quoted(name.unwrap_or(&id))));
        self.nodes.points.push(point.map_err(|message| place.error(format!("node {}: {message}", quoted(&id))))?);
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
        if self.nodes.by_loose[0].contains_key(&loose) {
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
        let index = match self.nodes.by_loose.iter().find_map(|known| known.get(&loose)) {
            Some(Some(index)) => *index,
            Some(None) => return Err(format!("{} could be more than one node", quoted(id))),
            None => return Err(format!("the node {} is not listed", quoted(id))),
        };
        self.report.add(Event::LooseMatch, || format!("{} as {}", quoted(id), quoted(&self.nodes.list[index].id)));
        Ok(index)
    }
}

impl Nodes {
    /// The nodes with labels that tell them apart, and their coordinates.
    pub fn finish(mut self, report: &mut Report) -> (Vec<Node>, Vec<Option<Point>>) {
        let taken: HashSet<String> = self.list.iter().filter_map(|node| node.name.clone()).collect();
        let mut last_numbers = HashMap::new();
        for node in &mut self.list {
            match &mut node.name {
                None if taken.is_empty() => {}
                None => report.add(Event::NoLabel, || quoted(&node.id)),
                Some(name) => {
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
            }
        }
        (self.list, self.points)
    }
}

pub fn over_limit(place: Place, what: &str, limit: usize) -> InputError {
    place.error(format!("the network is over the limit of {} {what}", thousands(limit as f64)))
}
