//! The reach budget of the lit destination, over the map.

use crate::network::words::{self, thousands};
use crate::plan::{Budget, budgets};
use crate::ui::state::{Solution, Solving};
use crate::ui::widgets::swatch;
use leptos::prelude::*;

#[component]
pub fn BudgetCard(solving: Solving, lit: RwSignal<Option<String>>) -> impl IntoView {
    move || {
        let destination = lit.get()?;
        let solution = solving.shown()?;
        let all = budgets(&solution.scenario, &solution.plan.hierarchies);
        let budget = all.iter().find(|budget| budget.destination == destination)?;
        Some(card(&solution, budget))
    }
}

fn card(solution: &Solution, budget: &Budget) -> impl IntoView + use<> {
    let name = solution.scenario.label(&budget.destination).to_owned();
    let modulation = &solution.plan.hierarchies[budget.hierarchy].modulation;
    let line = |name: String, km: String| {
        view! {
            <dt>{name}</dt>
            <dd>{km}" km"</dd>
        }
    };
    view! {
        <div class="card budget" data-testid="budget">
            <strong>{swatch(budget.hierarchy)}{name}</strong>
            <dl>
                {line(format!("Reach of {modulation}"), thousands(budget.reach_km))}
                {line("Along the trail".into(), format!("− {}", thousands(budget.km)))}
                {line(
                    words::count(budget.splits, "split"),
                    format!("− {}", thousands(budget.split_km)),
                )} {line("Margin".into(), thousands(budget.margin_km()))}
            </dl>
        </div>
    }
}
