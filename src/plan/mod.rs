//! Answers: plans, their figures, and the verifier that every plan must pass.

mod allocations;
mod budget;
mod checker;
pub mod describe;
mod figures;
mod occupancy;
#[cfg(any(feature = "worker", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod served;
mod statistics;
mod verify;

pub use allocations::broken_allocations;
#[cfg(any(feature = "worker", test))]
pub use budget::Budget;
pub use budget::budgets;
pub use checker::PlanChecker;
pub use figures::{Figures, Score};
pub use occupancy::Occupancy;
#[cfg(any(feature = "worker", test))]
pub use served::{Served, Verdict, plans_to_save};
pub use statistics::{IlpSize, Proof, Statistics};
#[cfg(any(feature = "worker", test))]
pub use verify::Rule;
pub use verify::{Violation, verify};

use crate::network::{Hierarchy, Model};
use serde::{Deserialize, Serialize};

/// What is known about a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// `max_slot` and `slot_count` are proven least.
    Optimal,
    /// A valid plan without that proof.
    Feasible,
    /// Proven that no plan exists.
    Blocked,
    /// Neither a plan nor a proof.
    Unknown,
}

impl Status {
    #[cfg(feature = "cli")]
    pub(crate) const ALL: [Self; 4] = [Self::Optimal, Self::Feasible, Self::Blocked, Self::Unknown];

    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Blocked => "blocked",
            Self::Unknown => "unknown",
        }
    }
}

/// Why destinations cannot be served.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    /// No links lead there from a data centre.
    NoConnection,
    /// The shortest path is longer than the reach of every modulation that fits the grid.
    OutOfReach,
    /// No block of slots is free along any path within reach.
    NoFreeBlock,
    /// Each can be served alone, and all of them could if every node were a splitter.
    NoSplitter,
    /// Each can be served alone, but not all of them together, even if every node were a splitter.
    Combination,
    /// Each can be served alone, but not all of them together. Whether splitters would help is not known.
    Undiagnosed,
}

/// Destinations that share a cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Blockage {
    pub cause: Cause,
    pub destinations: Vec<String>,
    /// Those that the reason names, each as the ids of the nodes that it leaves and enters.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fibres: Vec<[String; 2]>,
}

/// The answer to one request. The figures are `None` when there are no hierarchies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The request's id.
    pub request: String,
    /// The model that was solved.
    pub model: Model,
    /// What has been proven.
    pub status: Status,
    /// The highest slot used.
    pub max_slot: Option<u32>,
    /// How many different slots are used.
    pub slot_count: Option<u32>,
    /// Block width times fibres used, summed.
    pub slot_links: Option<u32>,
    /// Whether `slot_links` is proven least as well.
    pub slot_links_optimal: bool,
    /// The optimal plan has no fewer slot-links.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slot_links_lower_bound: Option<u32>,
    /// Free slots left below the plan's highest slot on each fibre that it uses, summed.
    pub spectrum_gaps: Option<u32>,
    /// No plan has a lower `max_slot`. `None` when the request is blocked.
    pub lower_bound: Option<u32>,
    /// Why the request is blocked, or why a proof is missing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) blocked_by: Vec<Blockage>,
    /// Destinations that cannot all be served below `lower_bound`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) held_by: Vec<String>,
    /// The time taken, in milliseconds.
    pub solve_ms: f64,
    pub(crate) statistics: Statistics,
    /// The routes.
    pub hierarchies: Vec<Hierarchy>,
}

impl Plan {
    /// An answer with no routes and no proof.
    pub(crate) fn unknown(request: &str, model: Model) -> Self {
        Self {
            request: request.to_owned(),
            model,
            status: Status::Unknown,
            max_slot: None,
            slot_count: None,
            slot_links: None,
            slot_links_optimal: false,
            slot_links_lower_bound: None,
            spectrum_gaps: None,
            lower_bound: None,
            reason: None,
            blocked_by: Vec::new(),
            held_by: Vec::new(),
            solve_ms: 0.0,
            statistics: Statistics::default(),
            hierarchies: Vec::new(),
        }
    }

    pub(crate) fn set_routes(&mut self, figures: Figures, hierarchies: Vec<Hierarchy>) {
        self.max_slot = Some(figures.max_slot);
        self.slot_count = Some(figures.slot_count);
        self.slot_links = Some(figures.slot_links);
        self.spectrum_gaps = Some(figures.spectrum_gaps);
        self.hierarchies = hierarchies;
    }

    pub(crate) fn score(&self) -> Option<Score> {
        Some(Score { max_slot: self.max_slot?, slot_count: self.slot_count?, slot_links: self.slot_links? })
    }
}
