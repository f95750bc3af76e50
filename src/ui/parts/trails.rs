//! The routes in words.

use crate::network::{Hierarchy, Scenario};
use crate::plan::{Budget, budgets, describe};
use leptos::prelude::*;

/// For a screen reader, where there is no tree beside the map.
pub fn trails_in_words(scenario: &Scenario, hierarchies: &[Hierarchy]) -> impl IntoView + use<> {
    let trail = |budget: Budget| {
        let text = describe::trail(scenario, &hierarchies[budget.hierarchy], budget.visit, ", then ");
        view! { <li>{text}</li> }
    };
    let trails = budgets(scenario, hierarchies).into_iter().map(trail).collect_view();
    view! {
        <ul class="unseen" aria-label="Trails in words">
            {trails}
        </ul>
    }
}
