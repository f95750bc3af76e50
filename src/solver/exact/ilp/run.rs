//! Handing one program to microlp.

use super::program::{Constraint, Program, Relation, Term, Var};
use crate::solver::budget::{Deadline, Undecided};
use crate::solver::instance::TiVec;
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome, TerminationReason};
use std::time::Duration;

/// microlp looks at the clock every thousand pivots. That takes about this long for each row,
/// so it is told to stop early.
const OVERRUN_PER_ROW: Duration = Duration::from_micros(80);
/// How long microlp runs between two looks at whether the solve was cancelled.
const SLICE: Duration = Duration::from_millis(100);
/// microlp asks for the factors of each row and of each column to lie within six orders of magnitude.
/// No factor is above the widest block, 4,096.
const SMALLEST_FACTOR: f64 = 0.005;

/// A value for each variable.
#[derive(Clone)]
pub struct Assignment {
    pub values: TiVec<Var, f64>,
}

impl Assignment {
    pub fn is_one(&self, var: Var) -> bool {
        self.values[var] > 0.5
    }
}

pub enum Run {
    Optimal(Assignment),
    /// A limit was hit before this was proven best.
    Feasible(Assignment),
    Infeasible,
}

/// The terms that microlp is given.
///
/// Only rows for reach and price have tiny factors. Leaving them out relaxes the row, and
/// unfolding checks the true length.
pub fn given_terms(constraint: &Constraint) -> impl Iterator<Item = &Term> {
    constraint.terms.iter().filter(|term| term.factor.abs() >= SMALLEST_FACTOR)
}

pub fn run(program: &Program, most_nodes: Option<u64>, deadline: Deadline<'_>) -> Result<Run, Undecided> {
    let overrun = OVERRUN_PER_ROW * program.constraints.len() as u32;
    let time_for_a_call = || {
        deadline.check()?;
        match deadline.remaining().saturating_sub(overrun) {
            Duration::ZERO => Err(Undecided::OutOfTime),
            left if deadline.can_be_cancelled() => Ok(left.min(SLICE)),
            left => Ok(left),
        }
    };
    let mut options = SolveOptions::default();
    options.time_limit = Some(time_for_a_call()?);
    options.node_limit = most_nodes;
    let (problem, variables) = translate(program);

    let mut outcome = problem.solve_with(options);
    loop {
        let stopped = match outcome {
            Ok(stopped) => stopped,
            Err(microlp::Error::Infeasible) => return Ok(Run::Infeasible),
            Err(_) => return Err(Undecided::EngineFailed),
        };
        let out_of_time = stopped.termination_reason() == TerminationReason::TimeLimit;
        if out_of_time && let Ok(time) = time_for_a_call() {
            let mut options = stopped.last_resume_options();
            options.time_limit = Some(time);
            options.node_limit = most_nodes.map(|most| most.saturating_sub(stopped.stats().nodes_solved).max(1));
            outcome = stopped.resume_with(options);
            continue;
        }
        let SolveOutcome::Solution(solution) = &stopped else {
            return Err(if out_of_time { Undecided::OutOfTime } else { Undecided::OutOfWork });
        };
        let assignment = Assignment { values: variables.iter().map(|&var| solution.var_value(var)).collect() };
        return Ok(if stopped.is_optimal() { Run::Optimal(assignment) } else { Run::Feasible(assignment) });
    }
}

fn translate(program: &Program) -> (Problem, TiVec<Var, microlp::Variable>) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut variables = TiVec::<Var, microlp::Variable>::new();
    for variable in &program.variables {
        variables.push(if variable.upper > 1 {
            problem.add_integer_var(variable.cost, (0, variable.upper as i32))
        } else if variable.integer {
            problem.add_binary_var(variable.cost)
        } else {
            problem.add_var(variable.cost, (0.0, 1.0))
        });
    }
    for constraint in &program.constraints {
        let relation = match constraint.relation {
            Relation::AtMost => ComparisonOp::Le,
            Relation::Equal => ComparisonOp::Eq,
            Relation::AtLeast => ComparisonOp::Ge,
        };
        let terms = given_terms(constraint).map(|term| (variables[term.var], term.factor));
        problem.add_constraint(terms, relation, constraint.bound);
    }
    (problem, variables)
}

#[cfg(test)]
mod tests {
    use super::given_terms;
    use crate::network::{Model, Role};
    use crate::solver::exact::ilp::{Form, Formulation};
    use crate::solver::instance::auxiliary::AuxiliaryGraph;
    use crate::solver::instance::{Allowance, Instance, Layers, Task};
    use crate::solver::tests::star;

    fn spread(factors: &[f64]) -> f64 {
        let sizes = factors.iter().map(|factor| factor.abs());
        sizes.clone().fold(0.0, f64::max) / sizes.fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn factors_stay_within_six_orders_of_magnitude_in_every_row_and_column() {
        for short_km in [1e-9, 0.004, 0.007, 0.02, 5.0] {
            let mut scenario = star(4_096);
            scenario.nodes[1].role = Role::Mc;
            scenario.links[1].km = short_km;
            scenario.span_km = short_km;
            scenario.requests[0].gbps = 204_750.0;
            let instance = Instance::new(&scenario, &scenario.requests[0], Model::MsmLh);
            assert_eq!(instance.narrowest(), 4_096);
            let mut layers = Layers::new(&instance, instance.data_centres.clone());
            while layers.built_to < instance.slots {
                layers.build_more(instance.slots);
            }
            let allowance = Allowance::of(layers.up_to(instance.slots));
            let task = Task { layers: &layers, allowance: &allowance, wanted: &instance.all_destinations() };
            let aux = AuxiliaryGraph::build(task, Form::Exact.reduction(), usize::MAX).unwrap();
            let mut formulation = Formulation::new(&layers, &aux, Form::Exact, false);
            formulation.minimise_price_below(10_000);

            let mut columns = vec![Vec::new(); formulation.program.variables.len()];
            for constraint in &formulation.program.constraints {
                assert!(spread(&given_terms(constraint).map(|term| term.factor).collect::<Vec<_>>()) <= 1e6);
                for term in given_terms(constraint) {
                    columns[term.var.index()].push(term.factor);
                }
            }
            assert!(columns.iter().all(|column| spread(column) <= 1e6), "{short_km}");
        }
    }
}
