//! Writes a plan for a spreadsheet.

use crate::formats::table;
use crate::network::Scenario;
use crate::plan::{Plan, budgets};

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
