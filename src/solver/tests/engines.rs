//! Each engine alone and all together, on seeded cases.

use super::brute_force::optimum;
use super::cases::{medium_case, small_case};
use super::{CUTS_ALONE, ILP_ALONE, SUBTREES_ALONE, in_every_model, solved};
use crate::network::{Model, Scenario};
use crate::plan::{Figures, Plan, Proof, Status, verify};
use crate::solver::search::Tools;
use crate::solver::{Options, solve_request};
use std::collections::BTreeSet;

/// Checks `tools` against brute force, and returns the proofs that they used.
fn check_exact(tools: Tools, seeds: std::ops::Range<u64>) -> BTreeSet<Proof> {
    let mut proofs = BTreeSet::new();
    for (seed, model) in in_every_model(seeds) {
        let scenario = small_case(seed);
        let plan = solved(&scenario, model, tools);
        let best = optimum(&scenario, model);
        let status = if best.is_some() { Status::Optimal } else { Status::Blocked };
        assert_eq!((plan.status, plan.score()), (status, best), "seed {seed}, {model}");
        assert_eq!(plan.slot_links_optimal, best.is_some(), "seed {seed}, {model}");
        assert_eq!(plan.slot_links_lower_bound, plan.slot_links, "seed {seed}, {model}");
        assert!(is_tidy(&scenario, &plan), "seed {seed}, {model}");
        proofs.extend(plan.statistics.max_slot_proof);
        proofs.extend(plan.statistics.slot_count_proof);
        proofs.extend(plan.statistics.slot_links_proof);
    }
    proofs
}

/// Whether no hierarchy can be moved down without breaking a rule or making the plan worse.
fn is_tidy(scenario: &Scenario, plan: &Plan) -> bool {
    for index in 0..plan.hierarchies.len() {
        let mut moved = plan.hierarchies.clone();
        while moved[index].first_slot > 1 {
            moved[index].first_slot -= 1;
            moved[index].last_slot -= 1;
            let is_valid = verify(scenario, &scenario.requests[0], plan.model, &moved).is_empty();
            if is_valid && Some(Figures::of(scenario, &moved).score()) <= plan.score() {
                return false;
            }
        }
    }
    true
}

#[test]
fn the_exact_method_matches_brute_force() {
    let proofs = check_exact(Tools::EXACT, 0..400);
    assert!(proofs.is_superset(&[Proof::Bound, Proof::SubtreeSearch, Proof::Ilp].into()));
}

#[test]
fn the_ilp_alone_matches_brute_force() {
    assert_eq!(check_exact(ILP_ALONE, 400..520), [Proof::Bound, Proof::Ilp].into());
}

#[test]
fn the_subtree_search_alone_matches_brute_force() {
    assert_eq!(check_exact(SUBTREES_ALONE, 520..820), [Proof::Bound, Proof::SubtreeSearch].into());
}

#[test]
fn branch_and_cut_alone_matches_brute_force() {
    assert_eq!(check_exact(CUTS_ALONE, 1_000..2_000), [Proof::Bound, Proof::Counting, Proof::BranchAndCut].into());
}

/// Only here are there enough destinations for the subtree search to prune its tables.
#[test]
fn subtree_search_and_branch_and_cut_agree_on_many_destinations() {
    let mut plans = 0;
    for (seed, model) in in_every_model(0..100) {
        let scenario = medium_case(seed);
        let by_subtrees = solved(&scenario, model, Tools { heuristic_rounds: 1, ..SUBTREES_ALONE });
        let by_cuts = solved(&scenario, model, Tools { heuristic_rounds: 1, ..CUTS_ALONE });
        assert_eq!(by_subtrees.status, by_cuts.status, "seed {seed}, {model}");
        assert_eq!(by_subtrees.slot_links_lower_bound, by_cuts.slot_links, "seed {seed}, {model}");
        assert_eq!(by_subtrees.slot_links, by_cuts.slot_links_lower_bound, "seed {seed}, {model}");
        assert_eq!((by_subtrees.max_slot, by_subtrees.slot_count), (by_cuts.max_slot, by_cuts.slot_count));
        assert!(is_tidy(&scenario, &by_cuts), "seed {seed}, {model}");
        plans += usize::from(by_cuts.slot_links_optimal);
    }
    assert!(plans > 300, "{plans}");
}

#[test]
fn the_ilp_method_uses_no_other_engine_and_always_has_microlp_route() {
    for (seed, model) in in_every_model(1_400..1_460) {
        let scenario = small_case(seed);
        let plan = solved(&scenario, model, Tools::ILP);
        assert_eq!(plan.score(), optimum(&scenario, model), "seed {seed}, {model}");
        assert_eq!(plan.statistics.subtree_searches + plan.statistics.cut_searches, 0);
        if plan.status == Status::Optimal {
            assert!(plan.statistics.ilps_solved > 0 && plan.reason.is_none(), "seed {seed}, {model}");
        }
    }
}

#[test]
fn the_named_destinations_alone_hold_the_highest_slot_or_block_the_request() {
    for (seed, model) in in_every_model(0..150) {
        let mut scenario = small_case(seed);
        let plan = solved(&scenario, model, Tools::EXACT);
        let named = plan.blocked_by.first().map_or(&plan.held_by, |blockage| &blockage.destinations);
        if !named.is_empty() {
            scenario.requests[0].destinations = named.clone();
            assert_eq!(optimum(&scenario, model).map(|best| best.max_slot), plan.max_slot, "seed {seed}, {model}");
        }
    }
}

#[test]
fn reports_only_get_better_and_the_plan_is_repeatable() {
    for seed in 0..60 {
        let scenario = small_case(seed);
        let mut reports = Vec::new();
        let heard =
            solve_request(&scenario, &scenario.requests[0], &Options::default(), Some(&mut |plan| reports.push(plan)));
        let unheard = solved(&scenario, Model::MsmLh, Tools::EXACT);
        assert_eq!(Plan { solve_ms: 0.0, ..heard }, Plan { solve_ms: 0.0, ..unheard });
        assert!(!reports.is_empty() && reports.is_sorted_by_key(|plan| plan.lower_bound));
        assert!(reports.iter().filter_map(Plan::score).rev().is_sorted());
    }
}
