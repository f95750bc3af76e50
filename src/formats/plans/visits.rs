//! Writes a plan for a spreadsheet.

use crate::formats::table;
use crate::network::Scenario;
use crate::plan::{Plan, budgets};
use std::collections::HashMap;

/// The plans as CSV, with a row for each visit, and one for a plan without routes.
pub fn write_csv(scenario: &Scenario, plans: &[Plan]) -> String {
    const HEADER: &str = "request,model,status,hierarchy,modulation,first_slot,last_slot,\
                          visit,parent,node,name,drop,km,splits,margin_km";
    let mut rows = vec![HEADER.split(',').map(str::to_owned).collect::<Vec<_>>()];
    let columns = rows[0].len();
    let labels = scenario.nodes.iter().map(|node| (node.id.as_str(), node.label())).collect();
    for plan in plans {
        if plan.hierarchies.is_empty() {
            let mut row = vec![plan.request.clone(), plan.model.to_string(), plan.status.code().to_owned()];
            row.resize(columns, String::new());
            rows.push(row);
        }
        rows.extend(visit_rows(scenario, &labels, plan));
    }
    table::write(rows)
}

fn visit_rows(scenario: &Scenario, labels: &HashMap<&str, &str>, plan: &Plan) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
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
                table::optional(labels.get(visit.node.as_str())),
                visit.drop.to_string(),
            ];
            let budget = budgets.iter().find(|budget| budget.hierarchy == position && budget.visit == index);
            row.push(table::optional(budget.map(|budget| format!("{:.1}", budget.km))));
            row.push(table::optional(budget.map(|budget| budget.splits)));
            row.push(table::optional(budget.map(|budget| format!("{:.1}", budget.margin_km()))));
            rows.push(row);
        }
    }
    rows
}
