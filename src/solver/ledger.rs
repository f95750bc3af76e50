//! What a solve has established so far, and the plan that says so.

use super::index::DestIx;
use super::judge::Judge;
use super::layers::Layers;
use super::routing::{Routing, Score};
use crate::network::{Hierarchy, Model, Request, Scenario};
use crate::plan::{Figures, Plan, Status, verify};

/// Receives each better plan and bound.
pub type Listener<'a> = &'a mut dyn FnMut(Plan);

/// The best routing so far.
pub struct Incumbent {
    /// The position of its choice of senders.
    pub choice: usize,
    pub routing: Routing,
    pub score: Score,
}

pub struct Ledger<'a> {
    scenario: &'a Scenario,
    request: &'a Request,
    model: Model,
    pub judge: Judge,
    pub best: Option<Incumbent>,
    /// No plan has a lower `max_slot`.
    pub lower_bound: u32,
    /// Destinations that cannot all be served below `lower_bound`.
    pub held_by: Vec<DestIx>,
    listener: Option<Listener<'a>>,
}

impl<'a> Ledger<'a> {
    pub fn new(
        scenario: &'a Scenario,
        request: &'a Request,
        model: Model,
        judge: Judge,
        listener: Option<Listener<'a>>,
    ) -> Self {
        Self { scenario, request, model, judge, best: None, lower_bound: 1, held_by: Vec::new(), listener }
    }

    pub fn score(&self) -> Option<Score> {
        self.best.as_ref().map(|best| best.score)
    }

    /// Keeps `routing`, which serves every destination, if it is the best so far.
    pub fn offer(&mut self, choices: &[Layers<'_>], choice: usize, routing: Routing) {
        let score = routing.score(&choices[choice]);
        if self.score().is_none_or(|best| score < best) {
            self.best = Some(Incumbent { choice, routing, score });
            self.announce(choices);
        }
    }

    /// Tells the listener how things stand.
    pub fn announce(&mut self, choices: &[Layers<'_>]) {
        if let Some(listener) = self.listener.take() {
            listener(self.plan(choices));
            self.listener = Some(listener);
        }
    }

    pub fn names(&self, destinations: &[DestIx]) -> Vec<String> {
        let mut sorted = destinations.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        sorted.iter().map(|destination| self.request.destinations[destination.index()].clone()).collect()
    }

    /// The plan as it stands. Routes that fail the verifier are never let out.
    pub fn plan(&self, choices: &[Layers<'_>]) -> Plan {
        let mut statistics = self.judge.statistics.clone();
        statistics.layers_built = choices.iter().map(|layers| layers.built).sum();
        statistics.layers_pruned = choices.iter().map(|layers| layers.built - layers.list.len()).sum();
        let mut hierarchies: Vec<Hierarchy> =
            self.best.iter().flat_map(|best| best.routing.hierarchies(&choices[best.choice], self.scenario)).collect();
        let broken =
            self.best.as_ref().and_then(|_| verify(self.scenario, self.request, self.model, &hierarchies).pop());
        if broken.is_some() {
            hierarchies.clear();
        }
        let figures = (!hierarchies.is_empty()).then(|| Figures::of(self.scenario, &hierarchies));
        let status = match (figures, statistics.slot_count_proof) {
            (None, _) => Status::Unknown,
            (Some(_), None) => Status::Feasible,
            (Some(_), Some(_)) => Status::Optimal,
        };
        Plan {
            request: self.request.id.clone(),
            model: self.model,
            status,
            max_slot: figures.map(|figures| figures.max_slot),
            slot_count: figures.map(|figures| figures.slot_count),
            slot_links: figures.map(|figures| figures.slot_links),
            slot_links_optimal: status == Status::Optimal && statistics.slot_links_proof.is_some(),
            spectrum_gaps: figures.map(|figures| figures.spectrum_gaps),
            lower_bound: Some(self.lower_bound),
            reason: broken.map(|broken| format!("the solver failed: its plan did not pass the verifier: {broken}")),
            blocked_by: Vec::new(),
            held_by: self.names(&self.held_by),
            solve_ms: self.judge.clock.elapsed_ms(),
            statistics,
            hierarchies,
        }
    }
}
