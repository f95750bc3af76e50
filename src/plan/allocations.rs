//! Routes that a scenario holds for its requests.

use super::{Figures, Plan, Status, Violation, verify};
use crate::network::{Allocation, Request, Scenario};

/// The positions of the requests whose allocations break a rule, each with the first such rule.
pub fn broken_allocations(scenario: &Scenario) -> Vec<(usize, Violation)> {
    let mut state = None;
    let mut broken = Vec::new();
    for (index, request) in scenario.requests.iter().enumerate() {
        let Some(Allocation { model, hierarchies }) = &request.allocation else { continue };
        let state = state.get_or_insert_with(|| scenario.with_requests(Vec::new()));
        match verify(state, request, *model, hierarchies).into_iter().next() {
            Some(violation) => broken.push((index, violation)),
            None => state.set_busy(hierarchies, true),
        }
    }
    broken
}

impl Plan {
    /// This plan's proofs and bounds, applied to the routes that `request` already holds on the spectrum `seen`.
    pub(crate) fn for_allocation(self, seen: &Scenario, request: &Request) -> Self {
        let Some(Allocation { hierarchies, .. }) = &request.allocation else { return self };
        let figures = Figures::of(seen, hierarchies);
        let least = self.status == Status::Optimal
            && (self.max_slot, self.slot_count) == (Some(figures.max_slot), Some(figures.slot_count));
        let better = self.objectives().is_some_and(|fresh| fresh < figures.objectives());
        Self {
            status: if least { Status::Optimal } else { Status::Feasible },
            slot_links_optimal: least && self.slot_links_optimal && !better,
            max_slot: Some(figures.max_slot),
            slot_count: Some(figures.slot_count),
            slot_links: Some(figures.slot_links),
            spectrum_gaps: Some(figures.spectrum_gaps),
            reason: better
                .then(|| "a better plan exists now; release the request to get it".to_owned())
                .or(self.reason),
            hierarchies: hierarchies.clone(),
            ..self
        }
    }
}
