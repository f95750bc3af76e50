//! The plans file that `solve` prints and `check` reads.

use super::fields::{self, Field};
use super::{json::Json, routes, table};
use crate::network::{Hierarchy, InputError, Model, Scenario};
use crate::plan::{Plan, Status, budgets};

const VERSION: u32 = 1;

/// The plans as JSON, one a line.
pub fn write(plans: &[Plan]) -> String {
    let lines: Vec<String> = plans.iter().map(|plan| serde_json::to_string(plan).unwrap_or_default()).collect();
    format!("{{\"version\":{VERSION},\"plans\":[\n{}\n]}}\n", lines.join(",\n"))
}

/// What a file says about one request. Any part may be left out of a plan that was written by hand.
pub struct Claim {
    pub request: Option<String>,
    pub model: Option<Model>,
    pub status: Option<Status>,
    pub max_slot: Option<u32>,
    pub slot_count: Option<u32>,
    pub slot_links: Option<u32>,
    pub spectrum_gaps: Option<u32>,
    pub hierarchies: Vec<Hierarchy>,
}

pub fn read(text: &str) -> Result<Vec<Claim>, InputError> {
    let json = Json::parse(text)?;
    fields::check_version(&json, "a plans file", VERSION)?;
    fields::read_all(&json, |root| root.need("plans").and_then(|list| list.each(claim)).unwrap_or_default())
}

fn claim(item: Field<'_>, _: usize) -> Option<Claim> {
    // Other keys are passed over, since later releases and other programs add their own.
    if !matches!(item.json(), Json::Object(_)) {
        return item.fail("must be an object");
    }
    let statuses = Status::ALL.map(|status| (status.code(), status));
    let status = item.get("status").and_then(|status| status.choice(&statuses));
    let unrouted = matches!(status, Some(Status::Blocked | Status::Unknown));
    let hierarchies = if unrouted { item.get("hierarchies") } else { item.need("hierarchies") };
    Some(Claim {
        request: item.get("request").and_then(Field::text),
        model: item.get("model").and_then(routes::model),
        status,
        max_slot: item.get("max_slot").and_then(Field::whole),
        slot_count: item.get("slot_count").and_then(Field::whole),
        slot_links: item.get("slot_links").and_then(Field::whole),
        spectrum_gaps: item.get("spectrum_gaps").and_then(Field::whole),
        hierarchies: hierarchies.and_then(routes::hierarchies).unwrap_or_default(),
    })
}

/// One plan as CSV, with a row for each visit.
pub fn write_csv(scenario: &Scenario, plan: &Plan) -> String {
    const HEADER: &str = "request,model,status,hierarchy,modulation,first_slot,last_slot,\
                          visit,parent,node,name,drop,km,splits,margin_km";
    let mut rows = vec![HEADER.split(',').map(str::to_owned).collect::<Vec<_>>()];
    let budgets = budgets(scenario, &plan.hierarchies);
    for (position, hierarchy) in plan.hierarchies.iter().enumerate() {
        for (index, visit) in hierarchy.visits.iter().enumerate() {
            let mut row = vec![
                plan.request.clone(),
                plan.model.to_string(),
                plan.status.code().to_owned(),
                position.to_string(),
                hierarchy.modulation.clone(),
                hierarchy.first_slot.to_string(),
                hierarchy.last_slot.to_string(),
                index.to_string(),
                table::optional(visit.parent),
                visit.node.clone(),
                scenario.label(&visit.node).to_owned(),
                visit.drop.to_string(),
            ];
            let budget = budgets.iter().find(|budget| budget.hierarchy == position && budget.visit == index);
            row.push(table::optional(budget.map(|budget| format!("{:.1}", budget.km))));
            row.push(table::optional(budget.map(|budget| budget.splits)));
            row.push(table::optional(budget.map(|budget| format!("{:.1}", budget.margin_km()))));
            rows.push(row);
        }
    }
    table::write(rows)
}
