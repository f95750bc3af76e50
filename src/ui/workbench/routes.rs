//! The routes beside the map: unfolded trees, reach budgets, and the same in words.

use crate::draw::tree;
use crate::network::words::{self, thousands};
use crate::network::{Hierarchy, Scenario};
use crate::plan::{Budget, budgets, describe};
use crate::ui::bench::{Answer, Bench};
use crate::ui::browser;
use crate::ui::widgets::{swatch, table};
use leptos::prelude::*;
use std::sync::Arc;

/// Each hierarchy as a tree, followed by a button for each of its trails.
pub fn trees(bench: Bench, answer: Arc<Answer>) -> impl IntoView {
    let all = Arc::new(budgets(&answer.seen, &answer.plan.hierarchies));
    let one = |(index, hierarchy): (usize, &Hierarchy)| {
        let trail = |budget: &Budget| {
            let (id, path) =
                (budget.destination.clone(), describe::trail(&answer.seen, hierarchy, budget.visit, ", then "));
            let text = format!(
                "{path}: {} km, {}, {} km to spare.",
                thousands(budget.km),
                words::count(budget.splits, "split"),
                thousands(budget.margin_km())
            );
            view! { <li><button class="trail" on:focus=move |_| bench.lit.set(Some(id.clone())) on:blur=move |_| bench.lit.set(None)>{text}</button></li> }
        };
        let trails = all.iter().filter(|budget| budget.hierarchy == index).map(trail).collect_view();
        let (answer, all) = (answer.clone(), all.clone());
        let picture = Memo::new(move |_| {
            tree::picture(&answer.seen, index, &answer.plan.hierarchies[index], &all, bench.lit.get().as_deref())
        });
        view! {
            <div class="tree">
                <h3>{swatch(index)}{describe::layer(hierarchy)}</h3>
                <div inner_html=picture></div>
                <ul aria-label="Trails in words">{trails}</ul>
            </div>
        }
    };
    let point = move |event: web_sys::PointerEvent| bench.light(browser::attribute_at(&event, "data-destination"));
    view! {
        <div class="trees" data-testid="trees" on:pointermove=point on:pointerdown=point on:mouseleave=move |_| bench.light(None)>
            {answer.plan.hierarchies.iter().enumerate().map(one).collect_view()}
        </div>
    }
}

/// The reach budget of the lit destination, over the map.
#[component]
pub fn BudgetCard(bench: Bench) -> impl IntoView {
    move || {
        let (id, answer) = bench.lit.get().zip(bench.answer.get())?;
        let budget =
            budgets(&answer.seen, &answer.plan.hierarchies).into_iter().find(|budget| budget.destination == id)?;
        let line = |name: String, km: String| view! { <dt>{name}</dt><dd>{km}" km"</dd> };
        Some(view! {
            <div class="card budget" data-testid="budget">
                <strong>{swatch(budget.hierarchy)}{answer.seen.label(&id).to_owned()}</strong>
                <dl>
                    {line(format!("Reach of {}", answer.plan.hierarchies[budget.hierarchy].modulation), thousands(budget.reach_km))}
                    {line("Along the trail".into(), format!("− {}", thousands(budget.km)))}
                    {line(words::count(budget.splits, "split"), format!("− {}", thousands(budget.split_km)))}
                    {line("Margin".into(), thousands(budget.margin_km()))}
                </dl>
            </div>
        })
    }
}

pub fn budget_table(scenario: &Scenario, hierarchies: &[Hierarchy]) -> impl IntoView + use<> {
    let row = |budget: Budget| {
        let hierarchy = &hierarchies[budget.hierarchy];
        let figures = [budget.km, budget.splits as f64, budget.reach_km, budget.margin_km()].map(thousands);
        let names = [scenario.label(&budget.destination).to_owned(), describe::layer(hierarchy)];
        names.into_iter().chain(figures).chain([describe::trail(scenario, hierarchy, budget.visit, " → ")]).collect()
    };
    let header = ["Destination", "Layer", "km", "Splits", "Reach", "Margin", "Trail"].map(str::to_owned);
    table("Reach budgets".into(), header.into(), budgets(scenario, hierarchies).into_iter().map(row).collect())
}

/// The routes for a screen reader, where there is no tree beside the map.
pub fn trails_in_words(scenario: &Scenario, hierarchies: &[Hierarchy]) -> impl IntoView + use<> {
    let trail = |budget: Budget| view! { <li>{describe::trail(scenario, &hierarchies[budget.hierarchy], budget.visit, ", then ")}</li> };
    view! { <ul class="unseen" aria-label="Trails in words">{budgets(scenario, hierarchies).into_iter().map(trail).collect_view()}</ul> }
}
