//! Routes that a scenario holds for its requests.

use super::{Occupancy, Violation};
use crate::network::{Allocation, Scenario};
#[cfg(feature = "page")]
use {
    super::{Plan, Status},
    crate::network::Request,
};

/// The positions of the requests whose allocations break a rule, each with the first such rule.
pub fn broken_allocations(scenario: &Scenario) -> Vec<(usize, Violation)> {
    let mut occupancy = None;
    let mut broken = Vec::new();
    for (index, request) in scenario.requests.iter().enumerate() {
        let Some(Allocation { model, hierarchies }) = &request.allocation else { continue };
        let occupancy = occupancy.get_or_insert_with(|| Occupancy::of(scenario));
        match occupancy.verify(request, *model, hierarchies).into_iter().next() {
            Some(violation) => broken.push((index, violation)),
            None => occupancy.take(hierarchies),
        }
    }
    broken
}

#[cfg(feature = "page")]
impl Plan {
    /// This plan's proofs and bounds, applied to the routes that `request` already holds on the spectrum `seen`.
    pub(crate) fn for_allocation(mut self, seen: &Scenario, request: &Request) -> Self {
        let Some(Allocation { hierarchies, .. }) = &request.allocation else { return self };
        let fresh = self.rank();
        self.set_routes(&Occupancy::of(seen), hierarchies.clone());
        let held = self.rank();
        let is_as_good = fresh.zip(held).is_some_and(|(fresh, held)| fresh[..2] == held[..2]);
        if !is_as_good {
            self.slot_links_lower_bound = None;
        }
        if !is_as_good || self.status != Status::Optimal {
            self.status = Status::Feasible;
            self.slot_links_optimal = false;
        }
        if fresh.is_some() && fresh < held {
            self.slot_links_optimal = false;
            self.reason =
                Some("it is allocated, and this goal has a better plan; release the request to get that".to_owned());
        }
        self
    }
}
