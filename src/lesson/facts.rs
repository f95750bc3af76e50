//! The true value of each kind of number that a lesson may state.

use super::course::Stage;
use crate::network::words::thousands;
use crate::plan::budgets;
use crate::solver::ilp::{Form, program_size};
use crate::solver::inspect::{Inspector, LayerFate};
use crate::solver::{Options, solve_request};

/// `name` is a word, with arguments after colons. The result is written as a lesson would write it.
pub fn value(stage: &Stage, name: &str) -> String {
    let scenario = stage.document.scenario.as_seen_by(0);
    let request = &scenario.requests[0];
    let plan = solve_request(&scenario, request, &Options { model: stage.model, ..Options::default() }, None);
    assert!(plan.slot_links_optimal || plan.status == crate::Status::Blocked);
    let budget =
        |id: &str| budgets(&scenario, &plan.hierarchies).into_iter().find(|budget| budget.destination == id).unwrap();
    let fates = || Inspector::new(&scenario, request, stage.model, None).rows().into_iter().flat_map(|row| row.fates);
    let number: f64 = match name.split(':').collect::<Vec<_>>()[..] {
        ["status"] => return plan.status.code().to_owned(),
        ["modulation", id] => return plan.hierarchies[budget(id).hierarchy].modulation.clone(),
        ["max_slot"] => plan.max_slot.unwrap().into(),
        ["first_slot"] => plan.hierarchies[0].first_slot.into(),
        ["slot_count"] => plan.slot_count.unwrap().into(),
        ["slot_links"] => plan.slot_links.unwrap().into(),
        ["hierarchies"] => plan.hierarchies.len() as f64,
        ["km", id] => budget(id).km,
        ["splits", id] => budget(id).splits as f64,
        ["margin", id] => budget(id).margin_km(),
        ["gbps"] => request.gbps,
        ["span"] => scenario.span_km,
        ["slots"] => scenario.spectrum.slots.into(),
        ["slot_ghz"] => scenario.spectrum.slot_ghz,
        ["guard"] => scenario.spectrum.guard_ghz,
        ["width", format] => scenario.spectrum.width(request.gbps, scenario.modulation(format).unwrap()).into(),
        ["reach", format] => scenario.modulation(format).unwrap().reach_km,
        ["free", from, to] => {
            let (link, way) = scenario.fibre_indices()[&(from, to)];
            (scenario.spectrum.slots - scenario.links[link].busy(way).count()).into()
        }
        ["busy", from, to, slot] => {
            let (link, way) = scenario.fibre_indices()[&(from, to)];
            assert!(scenario.links[link].busy(way).contains(slot.parse().unwrap()), "{name}");
            return slot.to_owned();
        }
        ["layers"] => fates().count() as f64,
        ["pruned"] => fates().filter(|fate| !matches!(fate, LayerFate::Kept(_))).count() as f64,
        ["variables"] => program_size(&scenario, request, stage.model, Form::Printed).unwrap().variables as f64,
        _ => panic!("no such fact: {name}"),
    };
    thousands(number)
}
