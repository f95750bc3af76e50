//! Writes the requests and their figures for a spreadsheet.

use crate::formats::table::{self, optional};
use crate::network::Scenario;
use crate::plan::Plan;
use std::collections::HashMap;

/// CSV with a row for each request. Lists of ids have semicolons between.
pub fn write_table(scenario: &Scenario, plans: &[Plan]) -> String {
    const HEADER: &str =
        "request,sources,destinations,gbps,status,max_slot,slot_count,slot_links,cost,longest_km,watts";
    let plans: HashMap<&String, &Plan> = plans.iter().map(|plan| (&plan.request, plan)).collect();
    let mut rows = vec![HEADER.split(',').map(str::to_owned).collect::<Vec<_>>()];
    for request in &scenario.requests {
        let plan = plans.get(&request.id);
        let mut row = vec![request.id.clone(), request.sources.join(";"), request.destinations.join(";")];
        row.extend([request.gbps.to_string(), optional(plan.map(|plan| plan.status.code()))]);
        row.extend(plan.map_or([None; 3], |plan| [plan.max_slot, plan.slot_count, plan.slot_links]).map(optional));
        row.extend(plan.map_or([None; 3], |plan| [plan.cost, plan.longest_km, plan.watts]).map(optional));
        rows.push(row);
    }
    table::write(rows)
}
