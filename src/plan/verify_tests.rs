use super::*;
use crate::network::Visit;
use crate::plan::Figures;

/// Data centres S and T, a splitter M and a switch X; A and B hang on both M and X.
fn scenario() -> Scenario {
    Scenario::from_json(
        r#"{"version": 1, "spectrum": {"slots": 4}, "span_km": 85,
        "modulations": [{"name": "m", "bits_per_hz": 4, "reach_km": 500}],
        "nodes": [{"id": "S", "role": "dc"}, {"id": "T", "role": "dc"}, {"id": "M", "role": "mc"},
                  {"id": "X"}, {"id": "A"}, {"id": "B"}],
        "links": [{"a": "S", "b": "X", "km": 100, "busy_ab": [4]}, {"a": "S", "b": "M", "km": 100},
                  {"a": "X", "b": "A", "km": 100}, {"a": "X", "b": "B", "km": 100}, {"a": "T", "b": "B", "km": 10},
                  {"a": "M", "b": "A", "km": 100}, {"a": "M", "b": "B", "km": 350}],
        "requests": [{"destinations": ["A", "B"], "gbps": 10}]}"#,
    )
    .unwrap()
}

/// `"S X0 A1!"`: each visit is a node, its parent's index, and `!` for a drop.
fn hierarchy(slot: u32, visits: &str) -> Hierarchy {
    let visit = |text: &str| Visit {
        gsnr_db: None,
        node: text[..1].to_owned(),
        parent: text[1..].trim_end_matches('!').parse().ok(),
        drop: text.ends_with('!'),
    };
    Hierarchy {
        modulation: "m".into(),
        first_slot: slot,
        last_slot: slot,
        visits: visits.split(' ').map(visit).collect(),
    }
}

#[track_caller]
fn check(model: Model, hierarchies: &[(u32, &str)], expected: &[(Rule, &str)]) {
    let scenario = scenario();
    let hierarchies: Vec<_> = hierarchies.iter().map(|&(slot, visits)| hierarchy(slot, visits)).collect();
    let found = verify(&scenario, &scenario.requests[0], model, &hierarchies);
    let found: Vec<_> = found.iter().map(|broken| (broken.rule, broken.node.as_deref().unwrap_or(""))).collect();
    assert_eq!(found, expected);
}

#[test]
fn a_return_through_a_switch_is_a_hierarchy_but_not_a_tree() {
    check(Model::MsmLh, &[(1, "S X0 A1! X2 B3!")], &[]);
    check(Model::MsmLt, &[(1, "S X0 A1! X2 B3!")], &[(Rule::Revisit, "X")]);
}

#[test]
fn each_rule_is_named_with_its_node() {
    let lh = Model::MsmLh;
    check(lh, &[(1, "X A0!"), (1, "T B0!")], &[(Rule::Root, "X")]);
    check(lh, &[(1, "S A0!"), (1, "T B0!")], &[(Rule::Fibre, "A")]);
    check(lh, &[(4, "S X0 A1!"), (1, "T B0!")], &[(Rule::FreeSlots, "X")]);
    check(lh, &[(1, "S X0 A1!"), (1, "S X0 B1!")], &[(Rule::Revisit, "S"), (Rule::Overlap, "X")]);
    check(lh, &[(1, "S X0 A1! B1!")], &[(Rule::Split, "X")]);
    check(lh, &[(1, "S M0 A1! M2"), (1, "T B0!")], &[(Rule::Revisit, "M"), (Rule::Leaf, "M")]);
    check(lh, &[(1, "S X0! A1!")], &[(Rule::Drop, "X"), (Rule::Unserved, "B")]);
    check(lh, &[(1, "S X0 A1! X2 B3!"), (1, "T B0!")], &[(Rule::Drop, "B")]);
    check(lh, &[(5, "S X0 A1!"), (1, "T B0!")], &[(Rule::Block, "")]);
    check(lh, &[(1, "S X7 A1!"), (1, "T Q0 B1!")], &[(Rule::Leaf, "S"), (Rule::Tree, "X"), (Rule::Tree, "Q")]);
    check(Model::SsmLh, &[(1, "S X0 A1!"), (1, "T B0!")], &[(Rule::SingleServer, "T")]);
}

#[test]
fn a_split_costs_a_span_of_reach() {
    check(Model::MsmLh, &[(1, "S M0 B1!"), (2, "S M0 A1!")], &[]);
    check(Model::MsmLh, &[(1, "S M0 A1! B1!")], &[(Rule::Reach, "B")]);
}

#[test]
fn figures_count_slots_and_gaps() {
    let figures = Figures::of(&scenario(), &[hierarchy(3, "S X0 A1!"), hierarchy(1, "S X0 B1!")]);
    assert_eq!(figures, Figures { max_slot: 3, slot_count: 2, slot_links: 4, spectrum_gaps: 3 });
}
