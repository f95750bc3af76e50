//! Where on the map a request is blocked.

use super::paths::Paths;
use crate::draw::map::Part;
use crate::network::Scenario;
use crate::plan::{Blockage, Cause, Plan};

/// The ways to more destinations than this, for one cause, would cover the map.
const MOST_PATHS: usize = 16;

/// What to mark on the map: the blocked destinations and the shortest ways to them. Where slots are
/// lacking, only the links on those ways that have busy slots.
pub fn trouble_spots(scenario: &Scenario, plan: &Plan) -> Vec<Part> {
    if plan.blocked_by.is_empty() {
        return Vec::new();
    }
    let paths = Paths::new(scenario);
    let mut parts = Vec::new();
    for Blockage { cause, destinations } in &plan.blocked_by {
        parts.extend(destinations.iter().cloned().map(Part::Node));
        for id in destinations.iter().take(MOST_PATHS) {
            let Some(path) = paths.shortest_from(id) else { continue };
            for step in path.nodes.windows(2) {
                let Some(link) = scenario.links.iter().find(|link| link.joins(step[0], step[1])) else { continue };
                let is_crowded = !link.busy_ab.is_empty() || !link.busy_ba.is_empty();
                let part = Part::Link(link.a.clone(), link.b.clone());
                if (*cause != Cause::NoFreeBlock || is_crowded) && !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
    }
    parts
}
