//! Solving on microlp: the small program first, with turns added only where its answer cannot be unfolded.

use super::formulation::{Form, Formulation};
use super::program::{Family, Program, Relation, Var};
use super::unfold::{undecided, unfold};
use crate::plan::{IlpSize, Statistics};
use crate::solver::auxiliary::AuxiliaryGraph;
use crate::solver::clock::Clock;
use crate::solver::heuristic::Task;
use crate::solver::routing::Routing;
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolutionStatus, SolveOptions, SolveOutcome};
use std::time::Duration;

/// microlp looks at the clock every thousand pivots. That takes about this long for each row, so it is told to stop early.
const OVERRUN_PER_ROW: Duration = Duration::from_micros(80);
/// microlp asks for the factors of a row to lie within six orders of magnitude.
const SMALLEST_FACTOR: f64 = 1e-5;

/// When to give up, in terms that do not depend on the machine.
#[derive(Clone, Copy)]
pub struct Patience {
    flows: usize,
    variables: usize,
    nodes: Option<u64>,
}

impl Patience {
    /// For programs that take a millisecond or two.
    pub const BRIEF: Self = Self { flows: 100, variables: 160, nodes: Some(6) };
    pub const SHORT: Self = Self { flows: 500, variables: 600, nodes: Some(20) };
    pub const LONG: Self = Self { flows: 1_500, variables: 1_500, nodes: Some(40) };
    /// Up to the size beyond which microlp finds nothing.
    pub const FULL: Self = Self { flows: 8_000, variables: 20_000, nodes: None };
}

#[derive(Clone, Copy)]
pub enum Goal {
    AnyRouting,
    /// The fewest slot-links, if that is below this many.
    SlotLinksBelow(u32),
}

pub enum Answer {
    /// It meets the goal, and under [`Goal::SlotLinksBelow`] it is the best.
    Routed(Routing),
    /// It meets the goal, but time ran out before it was proven best.
    Unproven(Routing),
    Infeasible,
    TooLarge,
    OutOfTime,
    Failed(String),
}

pub fn solve(task: Task<'_>, goal: Goal, patience: Patience, clock: Clock, statistics: &mut Statistics) -> Answer {
    let Task { layers, allowance, wanted } = task;
    let Some(aux) = AuxiliaryGraph::build(layers, allowance.iter(), wanted, Form::Exact.reduction(), patience.flows)
    else {
        return Answer::TooLarge;
    };
    let mut formulation = Formulation::new(layers, &aux, Form::Exact, allowance.slot_count.is_some());
    if let Some(most) = allowance.slot_count {
        formulation.limit_slot_count(most);
    }
    if let Goal::SlotLinksBelow(below) = goal {
        formulation.minimise_slot_links(below);
    }
    loop {
        let program = &formulation.program;
        let time = clock.remaining().saturating_sub(OVERRUN_PER_ROW * program.rows.len() as u32);
        if program.variables.len() > patience.variables {
            return Answer::TooLarge;
        } else if time.is_zero() {
            return Answer::OutOfTime;
        }
        statistics.count_ilp(IlpSize { variables: program.variables.len(), constraints: program.rows.len() });
        let (values, proven) = match run(program, time, patience) {
            Ok(solution) => solution,
            Err(answer) => return answer,
        };
        match unfold(&formulation, &values, wanted) {
            Some(routing) if proven || matches!(goal, Goal::AnyRouting) => return Answer::Routed(routing),
            Some(routing) => return Answer::Unproven(routing),
            None => refine(&mut formulation, &values),
        }
    }
}

/// Rules out a solution that could not be unfolded.
fn refine(formulation: &mut Formulation<'_>, values: &[bool]) {
    let switches = undecided(formulation, values);
    if !switches.is_empty() {
        return switches.into_iter().for_each(|vertex| formulation.add_turns(vertex));
    }
    // The tree was fully decided, so it is over the reach by less than the solver's tolerance. Forbid just that tree.
    let program = &mut formulation.program;
    let integers = (0..values.len()).filter(|&index| program.variables[index].integer);
    let terms: Vec<(Var, f64)> = integers.map(|index| (Var(index), if values[index] { 1.0 } else { -1.0 })).collect();
    let ones = terms.iter().filter(|&&(_, factor)| factor > 0.0).count();
    program.add_row(Family::Cutoff, terms, Relation::AtMost, ones as f64 - 1.0);
}

/// Which variables are 1 in microlp's solution, and whether that is proven best.
fn run(program: &Program, time: Duration, patience: Patience) -> Result<(Vec<bool>, bool), Answer> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut add =
        |cost, integer| if integer { problem.add_binary_var(cost) } else { problem.add_var(cost, (0.0, 1.0)) };
    let vars: Vec<microlp::Variable> =
        program.variables.iter().map(|variable| add(variable.cost, variable.integer)).collect();
    for row in &program.rows {
        let relation = match row.relation {
            Relation::AtMost => ComparisonOp::Le,
            Relation::Equal => ComparisonOp::Eq,
            Relation::AtLeast => ComparisonOp::Ge,
        };
        // Only reach rows have tiny factors. Leaving them out relaxes the row, and unfolding checks the true length.
        let terms = row.terms.iter().filter(|(_, factor)| factor.abs() >= SMALLEST_FACTOR);
        problem.add_constraint(terms.map(|&(var, factor)| (vars[var.0], factor)), relation, row.bound);
    }
    let mut options = SolveOptions::default();
    (options.time_limit, options.node_limit) = (Some(time), patience.nodes);
    match problem.solve_with(options) {
        Ok(SolveOutcome::Solution(solution)) => {
            let values = vars.iter().map(|&var| solution.var_value(var) > 0.5).collect();
            Ok((values, solution.status() == SolutionStatus::Optimal))
        }
        Ok(SolveOutcome::Interrupted(_)) => Err(Answer::OutOfTime),
        Err(microlp::Error::Infeasible) => Err(Answer::Infeasible),
        Err(error) => Err(Answer::Failed(error.to_string())),
    }
}
