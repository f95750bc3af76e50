//! The reach budget of every destination.

use crate::network::words::{decibels, thousands};
use crate::plan::describe::{self, Trails};
use crate::plan::{Budget, budgets};
use crate::ui::state::{Solution, Solving};
use crate::ui::widgets::{Pager, table};
use leptos::prelude::*;

const HEADER: [&str; 7] = ["Destination", "Layer", "km", "Splits", "Reach", "Margin", "Trail"];
const HEADER_WITH_A_LINE: [&str; 7] = ["Destination", "Layer", "km", "Splits", "GSNR", "Margin", "Trail"];
const ROWS_ON_A_PAGE: usize = 50;

#[component]
pub fn ReachTable(solving: Solving) -> impl IntoView {
    let budgets = Memo::new(move |_| match solving.settled() {
        Some(solution) => budgets(&solution.scenario, &solution.plan.hierarchies),
        None => Vec::new(),
    });
    let pager = Pager::new(ROWS_ON_A_PAGE, move || budgets.read().len());
    let page = move || {
        let solution = solving.settled()?;
        let trails = Trails::new(&solution.scenario);
        let range = pager.range();
        let rows = budgets.read().get(range)?.iter().map(|budget| cells(&solution, &trails, budget)).collect();
        let header = if solution.scenario.line.is_some() { HEADER_WITH_A_LINE } else { HEADER };
        Some(table("Reach budgets", header.map(str::to_owned).into(), rows))
    };
    view! {
        {page}
        {pager.view()}
    }
}

fn cells(solution: &Solution, trails: &Trails<'_>, budget: &Budget) -> Vec<String> {
    let hierarchy = &solution.plan.hierarchies[budget.hierarchy];
    vec![
        solution.scenario.label(&budget.destination).to_owned(),
        describe::layer(hierarchy),
        thousands(budget.km),
        thousands(budget.splits as f64),
        budget.gsnr_db.map_or_else(|| thousands(budget.reach_km), decibels),
        budget.margin_db().map_or_else(|| thousands(budget.margin_km()), decibels),
        trails.write(hierarchy, budget.visit, " → "),
    ]
}
