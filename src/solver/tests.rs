//! The solver against a brute-force enumerator, and on the cases that the paper gets wrong or leaves out.

use super::brute_force::optimum;
use super::*;
use crate::network::{Link, Modulation, Node, Random, Role};
use crate::plan::{Cause, Proof, verify};

/// A small network with tight reach, few splitters and some busy slots.
pub fn small_case(seed: u64) -> Scenario {
    let mut random = Random::new(seed);
    let mut scenario = Scenario::blank();
    let count = random.between(4, 6);
    scenario.nodes = (0..count).map(|index| Node::new(format!("n{index}"))).collect();
    let mut pairs: Vec<(usize, usize)> = (1..count).map(|b| (random.below(b), b)).collect();
    pairs.extend((0..random.below(3)).map(|_| (random.below(count), random.below(count))).filter(|(a, b)| a < b));
    pairs.sort_unstable();
    pairs.dedup();
    scenario.spectrum.slots = random.between(2, 4) as u32;
    for (a, b) in pairs {
        let mut link = Link::new(format!("n{a}"), format!("n{b}"), 100.0 * random.between(1, 4) as f64);
        let mut busy = || (1..=scenario.spectrum.slots).filter(|_| random.below(8) == 0).collect();
        (link.busy_ab, link.busy_ba) = (busy(), busy());
        scenario.links.push(link);
    }
    let order = random.sample((0..count).collect(), count);
    let centres = 1 + usize::from(random.below(3) == 0);
    for (rank, &node) in order.iter().enumerate() {
        let other = if random.below(5) == 0 { Role::Mc } else { Role::Mi };
        scenario.nodes[node].role = if rank < centres { Role::Dc } else { other };
    }
    let mut reach = |low, high| 100.0 * random.between(low, high) as f64;
    scenario.modulations = vec![Modulation::new("far", 4.0, reach(7, 15)), Modulation::new("near", 8.0, reach(3, 9))];
    let destinations = order[centres..].iter().take(random.between(2, 4)).map(|node| format!("n{node}")).collect();
    // These rates give the two formats widths of 1 and 1, and of 2 and 1.
    scenario.requests = vec![Request::new("r", destinations, [10.0, 20.0, 20.0][random.below(3)])];
    scenario
}

fn options(model: Model) -> Options {
    Options { model, time_limit: Duration::from_secs(600), ..Options::default() }
}

fn solved(scenario: &Scenario, model: Model, tools: Tools) -> Plan {
    let plan = solve_with_tools(scenario, &scenario.requests[0], &options(model), tools, None);
    if !plan.hierarchies.is_empty() {
        assert_eq!(verify(scenario, &scenario.requests[0], model, &plan.hierarchies), []);
    }
    plan
}

/// Checks `tools` against brute force, and returns the proofs that they used.
fn check_exact(tools: Tools, seeds: std::ops::Range<u64>) -> Vec<Option<Proof>> {
    let mut proofs = Vec::new();
    for (seed, model) in seeds.flat_map(|seed| Model::ALL.map(|model| (seed, model))) {
        let scenario = small_case(seed);
        let (plan, best) = (solved(&scenario, model, tools), optimum(&scenario, model));
        let status = if best.is_some() { Status::Optimal } else { Status::Blocked };
        let found = (plan.status, plan.objectives(), plan.slot_links_optimal);
        assert_eq!(found, (status, best, best.is_some()), "seed {seed}, {model}");
        proofs.extend([
            plan.statistics.max_slot_proof,
            plan.statistics.slot_count_proof,
            plan.statistics.slot_links_proof,
        ]);
    }
    proofs
}

#[test]
fn the_exact_method_matches_brute_force() {
    let proofs = check_exact(Tools::EXACT, 0..400);
    assert!([Proof::Bound, Proof::SubtreeSearch, Proof::Ilp].iter().all(|&proof| proofs.contains(&Some(proof))));
}

#[test]
fn the_ilp_alone_matches_brute_force() {
    let proofs = check_exact(Tools { effort: 0, subtree_search: false, ilp: true }, 400..520);
    assert!(!proofs.contains(&Some(Proof::SubtreeSearch)));
}

#[test]
fn the_subtree_search_alone_matches_brute_force() {
    let proofs = check_exact(Tools { effort: 0, subtree_search: true, ilp: false }, 520..820);
    assert!(!proofs.contains(&Some(Proof::Ilp)));
}

#[test]
fn the_heuristic_claims_no_more_than_it_has_proven() {
    for (seed, model) in (820..970).flat_map(|seed| Model::ALL.map(|model| (seed, model))) {
        let scenario = small_case(seed);
        let (plan, best) = (solved(&scenario, model, Tools::POLYNOMIAL), optimum(&scenario, model));
        let first_two = |(max_slot, slot_count, _)| (max_slot, slot_count);
        match plan.status {
            Status::Optimal => assert_eq!(plan.objectives().map(first_two), best.map(first_two), "seed {seed}"),
            Status::Blocked => assert_eq!(best, None, "seed {seed}"),
            Status::Feasible => assert!(plan.lower_bound <= best.map(|best| best.0), "seed {seed}"),
            Status::Unknown => assert!(plan.reason.is_some()),
        }
        assert!(!plan.slot_links_optimal || plan.objectives() == best, "seed {seed}");
        assert_eq!(plan.statistics.ilps_solved + plan.statistics.subtree_searches, 0);
    }
}

#[test]
fn the_named_destinations_alone_hold_the_highest_slot_or_block_the_request() {
    for (seed, model) in (0..150).flat_map(|seed| Model::ALL.map(|model| (seed, model))) {
        let mut scenario = small_case(seed);
        let plan = solved(&scenario, model, Tools::EXACT);
        let named = plan.blocked_by.first().map_or(&plan.held_by, |blockage| &blockage.destinations);
        if !named.is_empty() {
            scenario.requests[0].destinations = named.clone();
            assert_eq!(optimum(&scenario, model).map(|best| best.0), plan.max_slot, "seed {seed}, {model}");
        }
    }
}

#[test]
fn reports_only_get_better_and_the_plan_is_repeatable() {
    for seed in 0..60 {
        let (scenario, mut reports) = (small_case(seed), Vec::new());
        let heard = solve_request(
            &scenario,
            &scenario.requests[0],
            &options(Model::MsmLh),
            Some(&mut |plan| reports.push(plan)),
        );
        let unheard = solved(&scenario, Model::MsmLh, Tools::EXACT);
        assert_eq!(Plan { solve_ms: 0.0, ..heard }, Plan { solve_ms: 0.0, ..unheard });
        assert!(!reports.is_empty() && reports.is_sorted_by_key(|plan| plan.lower_bound));
        assert!(reports.iter().filter_map(Plan::objectives).rev().is_sorted());
    }
}

/// S sends through the switch X to A, B and C, one slot wide, with a reach of 1,200 km.
pub fn star(slots: u32) -> Scenario {
    let mut scenario = Scenario::blank();
    scenario.spectrum.slots = slots;
    scenario.modulations = vec![Modulation::new("m", 4.0, 1200.0)];
    scenario.nodes = ["S", "X", "A", "B", "C"].map(Node::new).into();
    scenario.nodes[0].role = Role::Dc;
    scenario.links =
        [("S", 100.0), ("A", 300.0), ("B", 300.0), ("C", 300.0)].map(|(end, km)| Link::new(end, "X", km)).into();
    scenario.requests = vec![Request::new("r", ["A", "B", "C"].map(String::from).into(), 10.0)];
    scenario
}

#[test]
fn the_ilp_refuses_the_tour_that_the_printed_one_accepts() {
    let ilp = Tools { effort: 0, subtree_search: false, ilp: true };
    assert_eq!(solved(&star(30), Model::MsmLh, ilp).objectives(), Some((2, 2, 6)));
    assert_eq!(solved(&star(30), Model::MsmLt, ilp).objectives(), Some((3, 3, 6)));
}

#[test]
fn a_trail_that_is_over_the_reach_by_less_than_the_lp_tolerance_is_refused() {
    let mut scenario = star(30);
    scenario.requests[0].destinations.pop();
    for (reach_km, max_slot) in [(1000.0, 1), (999.999_99, 2)] {
        scenario.modulations[0].reach_km = reach_km;
        let plan = solved(&scenario, Model::MsmLh, Tools { effort: 0, subtree_search: false, ilp: true });
        assert_eq!((plan.status, plan.max_slot), (Status::Optimal, Some(max_slot)));
    }
}

#[test]
fn later_requests_see_the_spectrum_that_earlier_ones_left() {
    let mut scenario = star(5);
    scenario.requests = ["a", "b", "c"].map(|id| Request { id: id.into(), ..scenario.requests[0].clone() }).into();
    let plans = solve(&scenario, &options(Model::MsmLh)).unwrap();
    assert_eq!(plans.iter().map(|plan| plan.max_slot).collect::<Vec<_>>(), [Some(2), Some(4), None]);
    assert_eq!(plans[2].status, Status::Blocked);
}

#[test]
fn with_no_time_the_answer_is_unknown_and_says_why() {
    let plan = &solve(&star(30), &Options { time_limit: Duration::ZERO, ..Options::default() }).unwrap()[0];
    assert_eq!((plan.status, plan.reason.as_deref()), (Status::Unknown, Some("the time limit of 0 s was too short")));
}

/// A blocked scenario for each cause, with the destinations to blame.
pub fn blocked_cases() -> Vec<(Scenario, Cause, Vec<&'static str>)> {
    let changed = |slots, change: fn(&mut Scenario)| {
        let mut scenario = star(slots);
        change(&mut scenario);
        scenario
    };
    let apart = |scenario: &mut Scenario| {
        scenario.links[0].busy_ab = [1].into_iter().collect();
        scenario.links[2].busy_ba = [2].into_iter().collect();
    };
    let split_too_costly = |scenario: &mut Scenario| {
        scenario.modulations[0].reach_km = 450.0;
        scenario.requests[0].destinations.pop();
    };
    vec![
        (changed(4, |scenario| drop(scenario.links.pop())), Cause::NoConnection, vec!["C"]),
        (changed(4, |scenario| scenario.links[1].km = 1101.0), Cause::OutOfReach, vec!["A"]),
        (changed(2, apart), Cause::NoFreeBlock, vec!["B"]),
        (changed(2, |scenario| scenario.requests[0].gbps = 400.0), Cause::NoFreeBlock, vec!["A", "B", "C"]),
        (star(1), Cause::NoSplitter, vec!["A", "B", "C"]),
        (changed(1, split_too_costly), Cause::Combination, vec!["A", "B"]),
    ]
}

#[test]
fn each_cause_of_blocking_is_told_apart() {
    for (scenario, cause, destinations) in blocked_cases() {
        let plan = solved(&scenario, Model::MsmLh, Tools::EXACT);
        assert_eq!(plan.status, Status::Blocked);
        assert_eq!((plan.blocked_by.len(), plan.blocked_by[0].cause), (1, cause));
        assert_eq!(plan.blocked_by[0].destinations, destinations);
        assert!(plan.reason.unwrap().contains(&scenario.labels(&plan.blocked_by[0].destinations)));
    }
}
