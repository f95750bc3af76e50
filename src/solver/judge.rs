//! The one question that the search keeps asking: can every destination be served with these layers?
//!
//! Leaving destinations out never makes routing harder. So when the heuristic fails, the exact engines get only
//! the few destinations that it fails on: a refutation of those refutes the whole.

use super::clock::Clock;
use super::heuristic::{Heuristic, Task};
use super::ilp::{self, Answer, Goal};
use super::index::DestIx;
use super::routing::Routing;
use super::subtree::{Search, Tables, Verdict};
use crate::plan::{Proof, Statistics};

/// The tools that a solve may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tools {
    /// Scales the rounds that the heuristic gets.
    pub effort: usize,
    pub subtree_search: bool,
    pub ilp: bool,
}

impl Tools {
    pub const EXACT: Self = Self { effort: 4, subtree_search: true, ilp: true };
    pub const POLYNOMIAL: Self = Self { effort: 16, subtree_search: false, ilp: false };

    pub fn can_refute(self) -> bool {
        self.subtree_search || self.ilp
    }
}

pub enum Decision {
    Routed(Routing),
    /// These destinations cannot be served together.
    Refuted(Vec<DestIx>, Proof),
    /// The heuristic fails on these destinations, and nothing could settle the matter.
    Open(Vec<DestIx>),
}

pub struct Judge {
    pub tools: Tools,
    pub clock: Clock,
    pub heuristic: Heuristic,
    pub statistics: Statistics,
    /// Why the ILP last gave no answer, other than for lack of time.
    pub trouble: Option<String>,
}

impl Judge {
    pub fn new(tools: Tools, clock: Clock) -> Self {
        Self { tools, clock, heuristic: Heuristic::new(clock), statistics: Statistics::default(), trouble: None }
    }

    /// The heuristic alone, with `rounds` rounds for each unit of effort.
    pub fn attempt(&mut self, task: Task<'_>, start: &Routing, rounds: usize) -> Result<Routing, Vec<DestIx>> {
        self.heuristic.route(task, start, rounds * self.tools.effort)
    }

    pub fn decide(&mut self, task: Task<'_>) -> Decision {
        let (mut core, mut routed) = (Vec::new(), Routing::default());
        loop {
            // A core that turned out routable shows that the heuristic was too hasty.
            let rounds = if core.is_empty() { 2 + task.wanted.len() / 2 } else { 10 * task.wanted.len() };
            let suspects = match self.attempt(task, &routed, rounds) {
                Ok(routing) => return Decision::Routed(routing),
                Err(suspects) => suspects,
            };
            if let Some(routing) = self.widen(task, &mut core, routed, &suspects) {
                return Decision::Routed(routing);
            }
            match self.settle(Task { wanted: &core, ..task }) {
                Decision::Routed(routing) if core.len() < task.wanted.len() => routed = routing,
                decision => return decision,
            }
        }
    }

    /// Adds suspects to `core`, which `routed` serves, until the heuristic fails, and keeps only those it needs to fail.
    /// Returns a routing if it never does.
    fn widen(
        &mut self,
        task: Task<'_>,
        core: &mut Vec<DestIx>,
        mut routed: Routing,
        suspects: &[DestIx],
    ) -> Option<Routing> {
        let settled = core.len();
        let fresh: Vec<DestIx> = suspects.iter().copied().filter(|suspect| !core.contains(suspect)).collect();
        let mut attempt =
            |wanted: &[DestIx], start: &Routing| self.attempt(Task { wanted, ..task }, start, 1 + wanted.len());
        for suspect in fresh {
            core.push(suspect);
            let Ok(routing) = attempt(core, &routed) else {
                for position in (settled..core.len() - 1).rev() {
                    let left_out = core.remove(position);
                    if core.len() == 1 || attempt(core, &Routing::default()).is_ok() {
                        core.insert(position, left_out);
                    }
                }
                return None;
            };
            routed = routing;
        }
        Some(routed)
    }

    /// Decides a core exactly, as far as the tools allow.
    fn settle(&mut self, task: Task<'_>) -> Decision {
        if let Some(decision) = self.search_subtrees(task) {
            return decision;
        }
        if task.wanted.len() > 3
            && let Ok(routing) = self.attempt(task, &Routing::default(), 40 * task.wanted.len().min(16))
        {
            return Decision::Routed(routing);
        }
        match self.ask_ilp(task, Goal::AnyRouting) {
            Some(Answer::Routed(routing)) => Decision::Routed(routing),
            Some(Answer::Infeasible) => Decision::Refuted(task.wanted.to_vec(), Proof::Ilp),
            _ => Decision::Open(task.wanted.to_vec()),
        }
    }

    fn search_subtrees(&mut self, task: Task<'_>) -> Option<Decision> {
        if !self.tools.subtree_search || task.allowance.slot_count.is_some() {
            return None;
        }
        let mut tables = Tables::new(task.layers, task.wanted, 20_000_000);
        let mut search = Search::new(&mut tables, &task.allowance.layers, self.clock)?;
        self.statistics.subtree_searches += 1;
        match search.run(u32::MAX, &mut (20_000 << task.wanted.len().min(8))) {
            Verdict::Found(routing) => Some(Decision::Routed(routing)),
            Verdict::Exhausted(_) => Some(Decision::Refuted(task.wanted.to_vec(), Proof::SubtreeSearch)),
            Verdict::GaveUp => None,
        }
    }

    /// `None` if the ILP is not among the tools.
    pub fn ask_ilp(&mut self, task: Task<'_>, goal: Goal) -> Option<Answer> {
        let answer = self.tools.ilp.then(|| ilp::solve(task, goal, self.clock, &mut self.statistics))?;
        match &answer {
            Answer::TooLarge => {
                self.trouble = Some("the ILP that would close the proof is too large to solve".to_owned())
            }
            Answer::Failed(error) => self.trouble = Some(format!("the ILP solver failed: {error}")),
            _ => {}
        }
        Some(answer)
    }
}
