//! Where on the map a request is blocked.

use super::paths::Paths;
use crate::draw::map::Part;
use crate::network::Scenario;
use crate::plan::{Blockage, Cause, Plan};

/// The ways to more destinations than this, for one cause, would cover the map.
const MOST_PATHS: usize = 16;

/// What to mark on the map: the destinations that are left out or blocked, and the fibres that the reason names or
/// else the shortest ways to them.
pub fn trouble_spots(scenario: &Scenario, plan: &Plan) -> Vec<Part> {
    let mut parts: Vec<Part> = plan.unserved.iter().cloned().map(Part::Node).collect();
    for Blockage { cause, destinations, fibres } in &plan.blocked_by {
        parts.extend(destinations.iter().cloned().map(Part::Node));
        parts.extend(fibres.iter().cloned().map(|[from, to]| Part::Link(from, to)));
        if fibres.is_empty() && !matches!(cause, Cause::NoConnection | Cause::NoFreeBlock) {
            let paths = Paths::new(scenario);
            let steps = destinations.iter().take(MOST_PATHS).flat_map(|id| paths.shortest_from(id));
            parts.extend(steps.map(|step| Part::Link(step.link.a.clone(), step.link.b.clone())));
        }
    }
    parts
}
