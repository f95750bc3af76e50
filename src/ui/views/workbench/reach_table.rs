//! The reach budget of every destination.

use crate::network::words::thousands;
use crate::plan::{Budget, budgets, describe};
use crate::ui::state::{Solution, Solving};
use crate::ui::widgets::table;
use leptos::prelude::*;

const HEADER: [&str; 7] = ["Destination", "Layer", "km", "Splits", "Reach", "Margin", "Trail"];

#[component]
pub fn ReachTable(solving: Solving) -> impl IntoView {
    move || {
        let solution = solving.settled()?;
        let budgets = budgets(&solution.scenario, &solution.plan.hierarchies);
        let rows = budgets.iter().map(|budget| cells(&solution, budget)).collect();
        Some(table("Reach budgets", HEADER.map(str::to_owned).into(), rows))
    }
}

fn cells(solution: &Solution, budget: &Budget) -> Vec<String> {
    let hierarchy = &solution.plan.hierarchies[budget.hierarchy];
    vec![
        solution.scenario.label(&budget.destination).to_owned(),
        describe::layer(hierarchy),
        thousands(budget.km),
        thousands(budget.splits as f64),
        thousands(budget.reach_km),
        thousands(budget.margin_km()),
        describe::trail(&solution.scenario, hierarchy, budget.visit, " → "),
    ]
}
