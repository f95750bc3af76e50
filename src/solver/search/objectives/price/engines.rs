//! The exact engines' turns at finding a cheaper routing.

use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::exact::Shortening;
use crate::solver::exact::cuts::{CutSearch, Detail};
use crate::solver::exact::subtree::Prover;
use crate::solver::instance::{Allowance, Task};
use crate::solver::search::decide::Decider;
use crate::solver::search::effort::Effort;

/// Steps for each engine at the first level of effort.
const SUBTREE_WORK: u64 = 40_000_000;
const CUT_WORK: u64 = 15_000_000;

#[derive(Clone, Copy)]
enum Engine {
    SubtreeSearch,
    Counting,
    /// It can only find routings, but it has far fewer columns than one for all layers.
    CutsInRoomiestLayers,
    BranchAndCut,
    Ilp,
}

/// The engines for one choice of senders. The subtree search keeps its tables from one task to the next.
pub struct Engines<'a> {
    prover: Prover<'a>,
    /// Every task lies within it.
    widest: Allowance,
}

impl<'a> Engines<'a> {
    pub fn new(widest: Task<'a>) -> Self {
        Self { prover: Prover::new(widest.layers, widest.wanted), widest: widest.allowance.clone() }
    }

    /// Fails unless `shortening` is settled.
    pub fn settle(
        &mut self,
        task: Task<'_>,
        shortening: &mut Shortening,
        decider: &mut Decider<'_>,
        effort: Effort,
    ) -> Result<(), Undecided> {
        use Engine::{BranchAndCut, Counting, CutsInRoomiestLayers, Ilp, SubtreeSearch};
        let mut open = Undecided::NoEngine;
        for engine in [SubtreeSearch, Counting, CutsInRoomiestLayers, BranchAndCut, Ilp] {
            if !shortening.is_settled()
                && let Err(why) = self.ask(engine, task, shortening, decider, effort)
            {
                open = open.max(why);
            }
        }
        if shortening.is_settled() { Ok(()) } else { Err(open) }
    }

    fn ask(
        &mut self,
        engine: Engine,
        task: Task<'_>,
        shortening: &mut Shortening,
        decider: &mut Decider<'_>,
        effort: Effort,
    ) -> Result<(), Undecided> {
        decider.deadline().check()?;
        let tools = decider.tools;
        let has_many_layers = task.allowance.layers.count_ones(..) > 2 * task.layers.instance.formats.len();
        let mut cut_work = decider.work(effort.scale(CUT_WORK));
        match engine {
            Engine::SubtreeSearch if tools.subtree_search => {
                decider.statistics.subtree_searches += 1;
                let mut work = decider.work(effort.scale(SUBTREE_WORK));
                self.prover.prune(&self.widest, shortening.below, &mut work)?;
                self.prover.cheapen(task.allowance, shortening, &mut work)
            }
            Engine::Counting if tools.branch_and_cut && has_many_layers => {
                decider.statistics.cut_searches += 1;
                CutSearch::new(task, Detail::Counts, &mut cut_work)?.shorten(shortening, &mut cut_work)
            }
            Engine::CutsInRoomiestLayers if tools.branch_and_cut && has_many_layers => {
                decider.statistics.cut_searches += 1;
                look_in_roomiest_layers(task, shortening, &mut cut_work)
            }
            Engine::BranchAndCut if tools.branch_and_cut => {
                decider.statistics.cut_searches += 1;
                CutSearch::new(task, Detail::Layers, &mut cut_work)?.shorten(shortening, &mut cut_work)
            }
            Engine::Ilp if tools.ilp => {
                let patience = decider.patience(effort);
                decider.ilp(patience).shorten(task, shortening)
            }
            _ => Err(Undecided::NoEngine),
        }
    }
}

/// What this proves holds only for those layers, so only a routing is kept.
fn look_in_roomiest_layers(
    task: Task<'_>,
    shortening: &mut Shortening,
    work: &mut WorkBudget<'_>,
) -> Result<(), Undecided> {
    let roomiest = task.roomiest_layers(2, work)?;
    let mut within = Shortening::new(shortening.bound, shortening.below);
    let outcome =
        CutSearch::new(Task { allowance: &roomiest, ..task }, Detail::Layers, work)?.shorten(&mut within, work);
    if within.found.is_some() {
        shortening.below = within.below;
        shortening.found = within.found;
    }
    outcome
}
