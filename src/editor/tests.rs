use super::*;
use crate::draw::map::Part;
use crate::network::{KmSource, Model, Position, Random, Role, Scenario};
use crate::plan::Cause;
use crate::solver::tests::{blocked_cases, small_case, star};
use crate::solver::{Options, solve_request};

fn plan_for(scenario: &Scenario, request: usize, model: Model) -> Option<crate::Plan> {
    let seen = scenario.as_seen_by(request);
    seen.check_solvable(seen.requests.first()).ok()?;
    Some(solve_request(&seen, &seen.requests[0], &Options { model, ..Options::default() }, None))
}

/// Any edit, with values that are now and then out of range or name nothing.
fn any_edit(scenario: &Scenario, random: &mut Random) -> Edit {
    let mut id = || {
        scenario.nodes.get(random.below(scenario.nodes.len() + 1)).map_or("ghost".to_owned(), |node| node.id.clone())
    };
    let a = id();
    let b = id();
    let number = [f64::NAN, -1.0, 0.0, 1e300, 0.5, 12.5, 100.0, 800.0][random.below(8)];
    let index = random.below(3);
    let slot = random.below(8) as u32;
    let position = Position::Plane { x: random.unit() * 900.0, y: number };
    let name = ["", " <b> ", "far", "Zürich"][random.below(4)].to_owned();
    let hierarchies = plan_for(scenario, index, Model::MsmLh).map(|plan| plan.hierarchies).unwrap_or_default();
    let mut all = vec![
        Edit::RenameScenario(name.clone()),
        Edit::AddNode(position),
        Edit::MoveNode { id: a.clone(), position },
        Edit::RenameNode { id: a.clone(), name: name.clone() },
        Edit::SetRole { id: a.clone(), role: Role::ALL[index] },
        Edit::DeleteNode(a.clone()),
        Edit::AddLink { a: a.clone(), b: b.clone() },
        Edit::SetLength { a: a.clone(), b: b.clone(), km: (index > 0).then_some(number) },
        Edit::DeleteLink { a: a.clone(), b: b.clone() },
        Edit::Paint { fibres: vec![(a.clone(), b)], first_slot: slot, last_slot: slot + 1, busy: index > 0 },
        Edit::ClearSpectrum,
        Edit::RandomSpectrum { seed: slot.into() },
        Edit::SetSlots(slot),
        Edit::SetSlotGhz(number),
        Edit::SetGuardGhz(number),
        Edit::SetSpanKm(number),
        Edit::AddModulation,
        Edit::SetModulation { index, name, bits_per_hz: 4.0, reach_km: number },
        Edit::DeleteModulation(index),
        Edit::AddRequest,
        Edit::DeleteRequest(index),
        Edit::MoveRequest { from: index, to: random.below(3) },
        Edit::SetGbps { request: index, gbps: number },
        Edit::ToggleDestination { request: index, id: a },
        Edit::Allocate { request: index, model: Model::MsmLh, hierarchies },
        Edit::Release(index),
    ];
    all.swap_remove(random.below(all.len()))
}

#[test]
fn any_run_of_edits_keeps_the_scenario_valid_and_undoes_to_the_start() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let mut history = History::new(Document::new(small_case(seed)));
        let start = history.present().clone();
        for _ in 0..80 {
            let before = history.present().clone();
            match random.below(25) {
                0 => history.undo(),
                1 => history.redo(),
                2 => history.open(Document::new(small_case(seed + 100))),
                _ if history.edit(vec![any_edit(&before.scenario, &mut random)]).is_err() => {
                    assert_eq!(*history.present(), before)
                }
                _ => {}
            }
            let Document { scenario, positions, .. } = history.present();
            assert_eq!(Scenario::from_json(&scenario.to_json()).as_ref(), Ok(&**scenario), "seed {seed}");
            assert_eq!(positions.len(), scenario.nodes.len());
        }
        let end = history.present().clone();
        let mut steps = 0;
        while history.can_undo() {
            history.undo();
            steps += 1;
        }
        assert_eq!(*history.present(), start);
        for _ in 0..steps {
            history.redo();
        }
        assert_eq!(*history.present(), end);
    }
}

#[test]
fn a_drawn_link_follows_its_ends_until_a_length_is_typed() {
    let mut history = History::new(Document::new(Scenario::blank()));
    let mut selected = None;
    let node = |id: &str| Some(Part::Node(id.to_owned()));
    for (tool, hit, x) in [
        (Tool::Node, None, 0.0),
        (Tool::Node, None, 300.0),
        (Tool::Link, node("N1"), 0.0),
        (Tool::Link, node("N2"), 0.0),
    ] {
        let action = tool.act(&history.present().scenario, 0, selected.as_ref(), hit, Position::Plane { x, y: 0.0 });
        history.edit(action.edit.into_iter().collect()).unwrap();
        selected = action.selection;
    }
    let mut length_after = |edit| {
        history.edit(vec![edit]).unwrap();
        let link = &history.present().scenario.links[0];
        (link.km, link.km_source)
    };
    let lift = |y| Edit::MoveNode { id: "N2".into(), position: Position::Plane { x: 300.0, y } };
    assert_eq!(length_after(lift(400.0)), (500.0, KmSource::Geography));
    assert_eq!(
        length_after(Edit::SetLength { a: "N2".into(), b: "N1".into(), km: Some(42.0) }),
        (42.0, KmSource::Given)
    );
    assert_eq!(length_after(lift(0.0)), (42.0, KmSource::Given));
}

#[test]
fn an_allocation_holds_its_slots_until_an_edit_breaks_it() {
    let mut history = History::new(Document::new(star(8)));
    let hierarchies = plan_for(&star(8), 0, Model::MsmLh).unwrap().hierarchies;
    let second = Edit::ToggleDestination { request: 1, id: "A".into() };
    history
        .edit(vec![Edit::Allocate { request: 0, model: Model::MsmLh, hierarchies }, Edit::AddRequest, second])
        .unwrap();
    assert_eq!(plan_for(&history.present().scenario, 1, Model::MsmLh).unwrap().max_slot, Some(3));
    let remark = history.edit(vec![Edit::DeleteNode("C".into())]).unwrap();
    assert_eq!(remark.as_deref(), Some("Released r: the routes no longer fit."));
    assert_eq!(plan_for(&history.present().scenario, 1, Model::MsmLh).unwrap().max_slot, Some(1));
}

#[test]
fn every_cause_gets_advice_that_works() {
    for (scenario, cause, destinations) in blocked_cases() {
        let plan = plan_for(&scenario, 0, Model::MsmLh).unwrap();
        let document = Document::new(scenario);
        let found = advice::advise(&document, 0, &plan);
        let opening = match cause {
            Cause::NoConnection => "Link C and",
            Cause::OutOfReach => "Make X a data centre",
            Cause::NoSplitter | Cause::Undiagnosed => "Make X a splitter",
            Cause::NoFreeBlock | Cause::Combination => "Widen the spectrum",
        };
        assert!(found[0].text.starts_with(opening), "{cause:?}: {}", found[0].text);
        for advice in found {
            let (changed, _) = document.edited(advice.edits).unwrap();
            assert_eq!(plan_for(&changed.scenario, 0, advice.model).unwrap().max_slot, Some(advice.max_slot));
        }
        assert!(advice::trouble_spots(&document.scenario, &plan).contains(&Part::Node(destinations[0].into())));
    }
}
