//! The ILP's families of constraints and their sizes.

use crate::network::words::thousands;
use crate::solver::inspect::ProgramSize;
use crate::ui::widgets::table;
use leptos::prelude::*;
use std::collections::BTreeSet;

/// `programs` holds the printed form and the exact form.
pub fn view(programs: Option<[Option<ProgramSize>; 2]>) -> impl IntoView {
    let Some(programs) = programs else { return view! { <p class="soft">"Counting the ILP…"</p> }.into_any() };
    let row = |equation: &str, meaning: &str, count: &dyn Fn(&ProgramSize) -> usize| {
        let counts = programs
            .iter()
            .map(|program| program.as_ref().map_or("–".to_owned(), |program| thousands(count(program) as f64)));
        [equation.to_owned(), meaning.to_owned()].into_iter().chain(counts).collect::<Vec<_>>()
    };
    let mut rows = vec![
        row("All", "Variables", &|program| program.variables),
        row("All", "Constraints", &|program| program.rows.values().sum()),
    ];
    for family in programs.iter().flatten().flat_map(|program| program.rows.keys()).collect::<BTreeSet<_>>() {
        let (_, equation, meaning) = family.describe();
        rows.push(row(equation, meaning, &|program| program.rows.get(family).copied().unwrap_or(0)));
    }
    view! {
        <div class="program stack" data-testid="program">
            <h2>"The ILP"</h2>
            <p class="soft">"As printed, it covers every layer that is kept. The exact form also follows each turn through a switch, and leaves out the layers above a known plan. The solver itself needs only small parts of either."</p>
            {programs.contains(&None).then_some(view! { <p class="soft">"A dash stands for a program that is too large to build."</p> })}
            {table("Families of constraints".into(), ["Eq.", "What it says", "Printed", "Exact"].map(str::to_owned).into(), rows)}
        </div>
    }
    .into_any()
}
