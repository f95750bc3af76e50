//! Plans as a person reads them on a terminal.

use crate::network::Scenario;
use crate::network::words::{self, thousands};
use crate::plan::{Plan, budgets, describe};

pub fn write(scenario: &Scenario, plans: &[Plan]) -> String {
    let paragraph = |plan| lines(scenario, plan).iter().map(|line| words::printable(line) + "\n").collect::<String>();
    plans.iter().map(paragraph).collect::<Vec<_>>().join("\n")
}

fn lines(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let heading =
        format!("{} ({}): {} in {:.1} ms", plan.request, plan.model.label(), describe::status(plan), plan.solve_ms);
    let mut lines = vec![heading];
    if let Some((max_slot, slot_count, slot_links)) = plan.objectives() {
        let bound = plan.lower_bound.filter(|&bound| bound < max_slot);
        let bound = bound.map_or_else(String::new, |bound| format!(" (at least {bound})"));
        let polish = if plan.slot_links_optimal { "" } else { " (not proven least)" };
        let (used, links) = (words::count(slot_count as usize, "slot"), words::count(slot_links as usize, "slot-link"));
        lines.push(format!("  Highest slot {max_slot}{bound}, {used} used, {links}{polish}"));
    }
    lines.extend(plan.reason.iter().chain(&describe::why_not_lower(scenario, plan)).map(|text| format!("  {text}")));
    let budgets = budgets(scenario, &plan.hierarchies);
    for (index, hierarchy) in plan.hierarchies.iter().enumerate() {
        lines.push(format!("  {}", describe::layer(hierarchy)));
        for budget in budgets.iter().filter(|budget| budget.hierarchy == index) {
            let (trail, splits) =
                (describe::trail(scenario, hierarchy, budget.visit, " > "), words::count(budget.splits, "split"));
            lines.push(format!(
                "    {trail}: {} km, {splits}, {} km to spare",
                thousands(budget.km),
                thousands(budget.margin_km())
            ));
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use crate::{Options, Scenario, solve};

    #[test]
    fn a_summary_gives_figures_and_trails_without_control_characters() {
        let scenario = Scenario::from_json(
            r#"{"version": 1, "nodes": [{"id": "S", "role": "dc"}, {"id": "X", "name": "X\u001b[2J"}],
                "links": [{"a": "S", "b": "X", "km": 1500}], "requests": [{"destinations": ["X"]}]}"#,
        )
        .unwrap();
        let text = super::write(&scenario, &solve(&scenario, &Options::default()).unwrap());
        assert!(text.contains("Highest slot 2, 2 slots used, 2 slot-links\n"), "{text}");
        assert!(text.contains("S > X\u{fffd}[2J: 1,500 km, 0 splits, 500 km to spare"), "{text}");
    }
}
