//! The one question that the search keeps asking: can every destination be served with these layers?
//!
//! Leaving destinations out never makes routing harder. So when the heuristic fails, the exact engines get only
//! the few destinations that it fails on: a refutation of those refutes the whole.

use super::clock::Clock;
use super::heuristic::{Heuristic, Task};
use super::ilp::{self, Answer, Goal, Patience};
use super::index::DestIx;
use super::routing::Routing;
use super::subtree::{Prover, Verdict};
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

/// Which exact engine gets a core first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum First {
    Ilp,
    /// For questions that come by the hundred, where setting up an ILP would take most of the time.
    SubtreeSearch,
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
    /// Stops the exact engines early enough for the heuristic to tidy up the plan.
    pub proof_clock: Clock,
    pub heuristic: Heuristic,
    pub statistics: Statistics,
    /// Why the ILP last gave no answer.
    pub trouble: Option<Answer>,
}

impl Judge {
    pub fn new(tools: Tools, clock: Clock) -> Self {
        Self {
            tools,
            clock,
            proof_clock: clock.share(85),
            heuristic: Heuristic::new(clock),
            statistics: Statistics::default(),
            trouble: None,
        }
    }

    /// The heuristic alone, with `rounds` rounds for each unit of effort.
    pub fn attempt(&mut self, task: Task<'_>, start: &Routing, rounds: usize) -> Result<Routing, Vec<DestIx>> {
        self.heuristic.route(task, start, rounds * self.tools.effort)
    }

    pub fn decide(&mut self, task: Task<'_>, first: First) -> Decision {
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
            match self.settle(Task { wanted: &core, ..task }, first) {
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
    ///
    /// Each engine is quick on cores that the other finds hard, so they take ever longer turns.
    fn settle(&mut self, task: Task<'_>, first: First) -> Decision {
        let persist = |judge: &mut Self| {
            let worthwhile = task.wanted.len() > 3 && !judge.proof_clock.expired();
            let rounds = 40 * task.wanted.len().min(16);
            worthwhile.then(|| judge.attempt(task, &Routing::default(), rounds).ok()).flatten().map(Decision::Routed)
        };
        (first == First::Ilp)
            .then(|| self.decide_by_ilp(task, Patience::BRIEF))
            .flatten()
            .or_else(|| self.decide_by_subtrees(task, 2_000_000))
            .or_else(|| self.decide_by_ilp(task, Patience::SHORT))
            .or_else(|| persist(self))
            .or_else(|| self.decide_by_subtrees(task, 30_000_000))
            .or_else(|| self.decide_by_ilp(task, Patience::LONG))
            .or_else(|| self.decide_by_subtrees(task, 150_000_000))
            .or_else(|| self.decide_by_ilp(task, Patience::FULL))
            .unwrap_or_else(|| Decision::Open(task.wanted.to_vec()))
    }

    fn decide_by_ilp(&mut self, task: Task<'_>, patience: Patience) -> Option<Decision> {
        match self.ask_ilp(task, Goal::AnyRouting, patience)? {
            Answer::Routed(routing) => Some(Decision::Routed(routing)),
            Answer::Infeasible => Some(Decision::Refuted(task.wanted.to_vec(), Proof::Ilp)),
            _ => None,
        }
    }

    fn decide_by_subtrees(&mut self, task: Task<'_>, work: u64) -> Option<Decision> {
        if !self.tools.subtree_search || task.allowance.slot_count.is_some() {
            return None;
        }
        self.statistics.subtree_searches += 1;
        match Prover::new(task.layers, task.wanted, work, self.proof_clock).search(task.allowance, u32::MAX) {
            Verdict::Found(routing) => Some(Decision::Routed(routing)),
            Verdict::Exhausted(_) => Some(Decision::Refuted(task.wanted.to_vec(), Proof::SubtreeSearch)),
            Verdict::GaveUp => None,
        }
    }

    /// `None` if the ILP is not among the tools or has nothing to show.
    pub fn ask_ilp(&mut self, task: Task<'_>, goal: Goal, patience: Patience) -> Option<Answer> {
        match self.tools.ilp.then(|| ilp::solve(task, goal, patience, self.proof_clock, &mut self.statistics))? {
            trouble @ (Answer::TooLarge | Answer::OutOfTime | Answer::Failed(_)) => {
                self.trouble = Some(trouble);
                None
            }
            answer => Some(answer),
        }
    }
}
