//! Plans as a person reads them on a terminal.

use crate::network::Scenario;
use crate::network::words::{self, thousands};
use crate::plan::{Plan, Score, budgets, describe};

pub fn write(scenario: &Scenario, plans: &[Plan]) -> String {
    let mut paragraphs = Vec::new();
    for plan in plans {
        let paragraph: String = lines(scenario, plan).iter().map(|line| words::printable(line) + "\n").collect();
        paragraphs.push(paragraph);
    }
    paragraphs.join("\n")
}

fn lines(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let status = describe::status(plan);
    let mut lines = vec![format!("{} ({}): {status} in {:.1} ms", plan.request, plan.model.label(), plan.solve_ms)];
    for remark in [figures(plan), plan.reason.clone(), describe::why_not_lower(scenario, plan)].into_iter().flatten() {
        lines.push(format!("  {remark}"));
    }
    let budgets = budgets(scenario, &plan.hierarchies);
    for (index, hierarchy) in plan.hierarchies.iter().enumerate() {
        lines.push(format!("  {}", describe::layer(hierarchy)));
        for budget in budgets.iter().filter(|budget| budget.hierarchy == index) {
            let trail = describe::trail(scenario, hierarchy, budget.visit, " > ");
            let km = thousands(budget.km);
            let splits = words::count(budget.splits, "split");
            let margin = thousands(budget.margin_km());
            lines.push(format!("    {trail}: {km} km, {splits}, {margin} km to spare"));
        }
    }
    lines
}

fn figures(plan: &Plan) -> Option<String> {
    let Score { max_slot, slot_count, slot_links } = plan.score()?;
    let mut text = format!("Highest slot {max_slot}");
    if let Some(bound) = plan.lower_bound.filter(|&bound| bound < max_slot) {
        text += &format!(" (at least {bound})");
    }
    text += &format!(", {} used", words::count(slot_count as usize, "slot"));
    text += &format!(", {}", words::count(slot_links as usize, "slot-link"));
    if let Some(gap) = describe::slot_links_gap(plan) {
        text += &format!(" ({gap})");
    }
    Some(text)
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
