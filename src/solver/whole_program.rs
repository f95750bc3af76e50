//! The whole problem as one program, for other solvers and for study.

use super::exact::ilp::{Form, Formulation, Program};
use super::instance::auxiliary::AuxiliaryGraph;
use super::instance::{Allowance, Instance, Layers, Task};
use super::options::{Method, Options};
use super::request::solve_request;
use crate::network::{InputError, Model, Request, Scenario, words};
#[cfg(any(feature = "worker", test))]
use {super::exact::ilp::Family, std::collections::BTreeMap};

/// Beyond this, an LP file would run to hundreds of megabytes.
const MOST_FLOWS: usize = 1_500_000;

/// What a layer's number in a program stands for.
pub struct LayerKey {
    /// The position in the scenario's table.
    pub modulation: usize,
    pub first: u32,
    pub last: u32,
}

/// A program with objective (3).
pub struct WholeProgram {
    pub program: Program,
    pub layers: Vec<LayerKey>,
    /// Layers that end above this slot are left out, because a verified plan stays within it.
    pub highest_slot: u32,
}

pub fn whole_program(
    scenario: &Scenario,
    request: &Request,
    model: Model,
    form: Form,
) -> Result<WholeProgram, InputError> {
    scenario.check_solvable(Some(request))?;
    let instance = Instance::new(scenario, request, model);
    let mut highest_slot = instance.slots;
    if form == Form::Exact {
        let quick = Options { model, method: Method::Heuristic, polish: false, ..Options::default() };
        highest_slot = solve_request(scenario, request, &quick, None).max_slot.unwrap_or(highest_slot);
    }
    let mut layers = Layers::new(&instance, instance.data_centres.clone());
    while layers.built_to < highest_slot {
        layers.build_more(highest_slot);
    }

    let allowance = Allowance::of(layers.up_to(highest_slot));
    let task = Task { layers: &layers, allowance: &allowance, wanted: &instance.all_destinations() };
    let aux = AuxiliaryGraph::build(task, form.reduction(), MOST_FLOWS).ok_or_else(too_large)?;
    let mut formulation = Formulation::new(&layers, &aux, form, true);
    formulation.minimise_highest_slot();
    if form == Form::Exact {
        for &copy in &aux.copies {
            if formulation.needs_turns(copy) {
                formulation.add_turns(copy.vertex);
            }
            if formulation.program.variables.len() > 2 * MOST_FLOWS {
                return Err(too_large());
            }
        }
    }
    let mut keys = Vec::new();
    for layer in &layers.list {
        keys.push(LayerKey { modulation: layer.format.modulation, first: layer.first, last: layer.last });
    }
    Ok(WholeProgram { program: formulation.program, layers: keys, highest_slot })
}

fn too_large() -> InputError {
    let most = words::thousands(MOST_FLOWS as f64);
    InputError::new(format!(
        "the program would be over the limit of {most} flow variables; use fewer slots or destinations"
    ))
}

/// The size of the whole ILP in one form.
#[cfg(any(feature = "worker", test))]
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct ProgramSize {
    pub variables: usize,
    pub rows: BTreeMap<Family, usize>,
}

/// `None` if the program is too large to build.
#[cfg(any(feature = "worker", test))]
pub fn program_size(scenario: &Scenario, request: &Request, model: Model, form: Form) -> Option<ProgramSize> {
    let program = whole_program(scenario, request, model, form).ok()?.program;
    let mut rows = BTreeMap::new();
    for constraint in &program.constraints {
        *rows.entry(constraint.family).or_default() += 1;
    }
    Some(ProgramSize { variables: program.variables.len(), rows })
}
