//! Checks a heuristic of one's own against the proven optimum.
//!
//!     cargo run --example own_heuristic
//!
//! The heuristic sends one signal to each destination, the shorter way round a ring, on a block of its own.

use eoncast::{Hierarchy, InputError, Model, Options, PlanChecker, Scenario, Status, Visit, solve};
use serde_json::json;

/// Node 0 is the data centre.
const RING: usize = 8;
const DESTINATIONS: [usize; 3] = [2, 3, 6];
/// The slots that 100 Gb/s take with PM-QPSK.
const WIDTH: u32 = 3;

fn ring() -> Result<Scenario, InputError> {
    let mut nodes = Vec::new();
    let mut links = Vec::new();
    for node in 0..RING {
        nodes.push(json!({"id": node.to_string(), "role": if node == 0 { "dc" } else { "mi" }}));
        links.push(json!({"a": node.to_string(), "b": ((node + 1) % RING).to_string(), "km": 400}));
    }
    let request = json!({"id": "film", "gbps": 100, "destinations": DESTINATIONS.map(|node| node.to_string())});
    Scenario::from_json(&json!({"version": 1, "nodes": nodes, "links": links, "requests": [request]}).to_string())
}

fn one_signal_each() -> Vec<Hierarchy> {
    let mut hierarchies = Vec::new();
    let mut first_slot = 1;
    for destination in DESTINATIONS {
        let step = if destination <= RING / 2 { 1 } else { RING - 1 };
        let mut visits = vec![Visit::new("0", None)];
        let mut node = 0;
        while node != destination {
            node = (node + step) % RING;
            let mut visit = Visit::new(node.to_string(), Some(visits.len() - 1));
            visit.drop = node == destination;
            visits.push(visit);
        }
        hierarchies.push(Hierarchy::new("PM-QPSK", first_slot..=first_slot + WIDTH - 1, visits));
        first_slot += WIDTH;
    }
    hierarchies
}

fn main() -> Result<(), InputError> {
    let scenario = ring()?;
    let own = PlanChecker::new(&scenario, Model::MsmLh).check("film", &one_signal_each())?;
    println!("The heuristic's plan is valid: highest slot {}, {} slot-links.", own.max_slot, own.slot_links);

    for best in solve(&scenario, &Options::default())? {
        if let (Status::Optimal, Some(max_slot), Some(slot_links)) = (best.status, best.max_slot, best.slot_links) {
            println!("The proven optimum: highest slot {max_slot}, {slot_links} slot-links.");
            println!("The heuristic ends {} slots too high.", own.max_slot - max_slot);
        }
    }
    Ok(())
}
