//! The changes that are worth a try for each cause of blocking.

use super::paths::{Path, Paths};
use crate::editor::{Document, Edit};
use crate::network::words::{self, thousands};
use crate::network::{Modulation, Request, Role, Scenario, geo};
use crate::plan::{Blockage, Cause};
use std::cmp::Reverse;

const MOST_NEW_DATA_CENTRES: usize = 4;
const MOST_NEW_SPLITTERS: usize = 30;

pub struct Remedy {
    /// The change in words, in lower case.
    pub text: String,
    pub edits: Vec<Edit>,
}

/// Changes that may remove `blockage`, the smallest first.
pub fn remedies(document: &Document, request: usize, blockage: &Blockage) -> Vec<Remedy> {
    let scenario = &*document.scenario;
    let request = &scenario.requests[request];
    let paths = Paths::new(scenario);
    let ways: Vec<Path<'_>> = blockage.destinations.iter().filter_map(|id| paths.shortest_from(id)).collect();
    let mut remedies = Vec::new();
    match blockage.cause {
        Cause::NoConnection => remedies.extend(new_link(document, &paths, &blockage.destinations)),
        Cause::OutOfReach => {
            remedies.extend(nearer_data_centres(scenario, request, &ways));
            remedies.extend(longer_reach(scenario, request, &ways));
        }
        Cause::NoSplitter | Cause::Undiagnosed => {
            remedies.extend(new_splitters(scenario, &ways));
            remedies.extend(more_slots(scenario, request));
        }
        Cause::NoFreeBlock | Cause::Combination => remedies.extend(more_slots(scenario, request)),
    }
    remedies
}

/// The shortest link from one of the `cut_off` nodes to a node that a data centre reaches.
fn new_link<'a>(document: &'a Document, paths: &Paths<'a>, cut_off: &[String]) -> Option<Remedy> {
    let scenario = &document.scenario;
    let a = cut_off.first()?;
    let placed = || scenario.nodes.iter().zip(document.positions.iter().copied());
    let (_, from) = placed().find(|(node, _)| node.id == *a)?;
    let mut others = Vec::new();
    for (node, to) in placed() {
        if let Some(km) = geo::link_km(from, to) {
            others.push((km, &node.id));
        }
    }
    others.sort_by(|(one_km, _), (other_km, _)| one_km.total_cmp(other_km));
    let (_, b) = others.into_iter().find(|(_, id)| paths.shortest_from(id).is_some())?;
    Some(Remedy {
        text: format!("link {}", words::list([scenario.label(a), scenario.label(b)])),
        edits: vec![Edit::AddLink { a: a.clone(), b: b.clone() }],
    })
}

/// A data centre one hop from a destination.
fn nearer_data_centres(scenario: &Scenario, request: &Request, ways: &[Path<'_>]) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    for way in ways.iter().take(MOST_NEW_DATA_CENTRES) {
        if let Some(&neighbour) = way.nodes.get(1)
            && !request.destinations.iter().any(|id| id == neighbour)
        {
            remedies.push(with_role(scenario, neighbour, Role::Dc));
        }
    }
    remedies
}

/// Stretches the farthest-reaching modulation that fits the grid, in steps of 50 km.
fn longer_reach(scenario: &Scenario, request: &Request, ways: &[Path<'_>]) -> Option<Remedy> {
    let longest_km = ways.iter().map(|way| way.km).fold(0.0, f64::max);
    let reach_km = (longest_km / 50.0).ceil() * 50.0;
    let grid = scenario.spectrum;
    let modulations = scenario.modulations.iter().enumerate();
    let fitting = modulations.filter(|(_, modulation)| grid.width(request.gbps, modulation) <= grid.slots);
    let (index, farthest) = fitting.max_by(|(_, a), (_, b)| a.reach_km.total_cmp(&b.reach_km))?;
    let Modulation { name, bits_per_hz, .. } = farthest.clone();
    Some(Remedy {
        text: format!("raise the reach of {name} to {} km", thousands(reach_km)),
        edits: vec![Edit::SetModulation { index, name, bits_per_hz, reach_km }],
    })
}

/// The switches that lie on the most ways come first.
fn new_splitters(scenario: &Scenario, ways: &[Path<'_>]) -> Vec<Remedy> {
    let switches = scenario.nodes.iter().filter(|node| !node.role.splits());
    let mut ids: Vec<&str> = switches.map(|node| node.id.as_str()).collect();
    ids.sort_by_cached_key(|id| Reverse(ways.iter().filter(|way| way.nodes.contains(id)).count()));
    ids.truncate(MOST_NEW_SPLITTERS);
    ids.into_iter().map(|id| with_role(scenario, id, Role::Mc)).collect()
}

/// Slot by slot at first, and then by more and more whole blocks.
fn more_slots(scenario: &Scenario, request: &Request) -> Vec<Remedy> {
    let grid = scenario.spectrum;
    let widths = scenario.modulations.iter().map(|modulation| grid.width(request.gbps, modulation));
    let widest = widths.max().unwrap_or(1);
    let whole_blocks = [1, 2, 4, 8, 16].map(|blocks| widest.saturating_mul(blocks));
    let mut remedies = Vec::new();
    for extra in (1..=widest.min(8)).chain(whole_blocks) {
        let slots = grid.slots.saturating_add(extra);
        let text = format!("widen the spectrum to {slots} slots");
        remedies.push(Remedy { text, edits: vec![Edit::SetSlots(slots)] });
    }
    remedies
}

fn with_role(scenario: &Scenario, id: &str, role: Role) -> Remedy {
    Remedy {
        text: format!("make {} a {}", scenario.label(id), role.noun()),
        edits: vec![Edit::SetRole { id: id.to_owned(), role }],
    }
}
