//! Each hierarchy unfolded as a tree.

use crate::draw::tree;
use crate::network::words::{self, thousands};
use crate::plan::{Budget, budgets, describe};
use crate::ui::browser::events;
use crate::ui::state::{Pointing, Solution};
use crate::ui::widgets::swatch;
use leptos::prelude::*;
use std::sync::Arc;
use web_sys::PointerEvent;

#[component]
pub fn Trees(solution: Arc<Solution>, pointing: Pointing) -> impl IntoView {
    let budgets = Arc::new(budgets(&solution.scenario, &solution.plan.hierarchies));
    let one_tree = |index| tree_with_trails(solution.clone(), budgets.clone(), index, pointing.lit);
    let trees = (0..solution.plan.hierarchies.len()).map(one_tree).collect_view();
    let light = move |event: PointerEvent| pointing.light(events::attribute_at(&event, "data-destination"));
    view! {
        <div
            class="trees"
            data-testid="trees"
            on:pointermove=light
            on:pointerdown=light
            on:mouseleave=move |_| pointing.light(None)
        >
            {trees}
        </div>
    }
}

/// Hierarchy number `index`, followed by a button for each of its trails.
fn tree_with_trails(
    solution: Arc<Solution>,
    budgets: Arc<Vec<Budget>>,
    index: usize,
    lit: RwSignal<Option<String>>,
) -> impl IntoView {
    let title = describe::layer(&solution.plan.hierarchies[index]);
    let own_budgets = budgets.iter().filter(|budget| budget.hierarchy == index);
    let trails = own_budgets.map(|budget| trail_button(&solution, budget, lit)).collect_view();
    let picture = Memo::new(move |_| {
        let hierarchy = &solution.plan.hierarchies[index];
        tree::picture(&solution.scenario, index, hierarchy, &budgets, lit.get().as_deref())
    });
    view! {
        <div class="tree">
            <h3>{swatch(index)}{title}</h3>
            <div inner_html=picture></div>
            <ul aria-label="Trails in words">{trails}</ul>
        </div>
    }
}

/// Out of sight until the keyboard reaches it. It then lights its trail.
fn trail_button(solution: &Solution, budget: &Budget, lit: RwSignal<Option<String>>) -> impl IntoView + use<> {
    let hierarchy = &solution.plan.hierarchies[budget.hierarchy];
    let path = describe::trail(&solution.scenario, hierarchy, budget.visit, ", then ");
    let km = thousands(budget.km);
    let splits = words::count(budget.splits, "split");
    let margin = thousands(budget.margin_km());
    let text = format!("{path}: {km} km, {splits}, {margin} km to spare.");
    let destination = budget.destination.clone();
    view! {
        <li>
            <button
                class="trail"
                on:focus=move |_| lit.set(Some(destination.clone()))
                on:blur=move |_| lit.set(None)
            >
                {text}
            </button>
        </li>
    }
}
