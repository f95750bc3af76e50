//! The whole problem as one program, for other solvers and for study.

use super::formulation::{Form, Formulation};
use super::program::Program;
use crate::network::{InputError, Model, Request, Scenario, words};
use crate::solver::auxiliary::AuxiliaryGraph;
use crate::solver::instance::Instance;
use crate::solver::layers::Layers;
use crate::solver::{Method, Options, solve_request};

/// Beyond this, an LP file would run to hundreds of megabytes.
const MOST_FLOWS: usize = 1_500_000;

/// A program with objective (3), and what its layer numbers stand for.
pub struct WholeProgram {
    pub program: Program,
    /// The modulation's position in the scenario, the first slot and the last slot of each layer.
    pub layers: Vec<(usize, u32, u32)>,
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
    let quick = Options { model, method: Method::Heuristic, polish: false, ..Options::default() };
    let known = (form == Form::Exact).then(|| solve_request(scenario, request, &quick, None).max_slot).flatten();
    let highest_slot = known.unwrap_or(instance.slots);
    let too_large = || {
        let most = words::thousands(MOST_FLOWS as f64);
        InputError::new(format!(
            "the program would be over the limit of {most} flow variables; use fewer slots or destinations"
        ))
    };
    let mut layers = Layers::new(&instance, instance.data_centres.clone());
    while layers.built_to < highest_slot {
        layers.build_next();
    }
    let aux =
        AuxiliaryGraph::build(&layers, layers.list.keys(), &instance.all_destinations(), form.reduction(), MOST_FLOWS);
    let aux = aux.ok_or_else(too_large)?;
    let mut formulation = Formulation::new(&layers, &aux, form, true);
    formulation.minimise_highest_slot();
    for (vertex, _, node) in aux.copies().filter(|_| form == Form::Exact) {
        if formulation.needs_turns(vertex, node) {
            formulation.add_turns(vertex);
        }
        if formulation.program.variables.len() > 2 * MOST_FLOWS {
            return Err(too_large());
        }
    }
    let legend = layers.list.iter().map(|layer| (layer.format.modulation, layer.first, layer.last)).collect();
    Ok(WholeProgram { program: formulation.program, layers: legend, highest_slot })
}
