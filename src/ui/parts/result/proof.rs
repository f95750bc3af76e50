//! How each figure was proven, and what work that took.

use crate::network::words;
use crate::plan::{Plan, Statistics, Status, describe};
use crate::ui::widgets::Fact;

pub fn proof_facts(plan: &Plan) -> Vec<Fact> {
    let statistics = &plan.statistics;
    let first_claim = if plan.status == Status::Blocked { "Blocking" } else { "Highest slot" };
    let mut facts = vec![Fact::new(first_claim, describe::proof(statistics.max_slot_proof))];
    // Only a plan with routes has gaps.
    if let Some(gaps) = plan.spectrum_gaps {
        facts.extend([
            Fact::new("Slots used", describe::proof(statistics.slot_count_proof)),
            Fact::new("Slot-links", describe::proof(statistics.slot_links_proof)),
            Fact::new("Verifier", "every rule holds"),
            Fact::new("Spectrum gaps", format!("{gaps} (reported, not minimised)")),
        ]);
    }
    facts.extend([
        Fact::new("Layers", format!("{} built, {} pruned", statistics.layers_built, statistics.layers_pruned)),
        Fact::new("Slot sets", format!("{} tried", statistics.slot_sets_tried)),
        Fact::new("Subtree searches", statistics.subtree_searches.to_string()),
        Fact::new("Branch and cut", words::count(statistics.cut_searches, "run")),
        Fact::new("ILPs", programs_solved(statistics)),
    ]);
    facts
}

fn programs_solved(statistics: &Statistics) -> String {
    let count = statistics.ilps_solved;
    match statistics.ilp_sizes.iter().max_by_key(|size| size.variables) {
        Some(size) => format!("{count}, up to {} variables and {} constraints", size.variables, size.constraints),
        None => count.to_string(),
    }
}
