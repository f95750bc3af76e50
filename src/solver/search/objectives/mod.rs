//! What is minimised. An objective is one file here, and a [`Goal`] puts objectives in order.

mod max_slot;
mod slot_count;
mod slot_links;

use super::Search;
use crate::plan::{Plan, Proof};
use crate::solver::budget::Undecided;
use crate::solver::instance::{Layers, Routing};
use max_slot::MaxSlot;
use slot_count::SlotCount;
use slot_links::SlotLinks;

pub trait Objective: Sync {
    /// Less is better.
    fn measure(&self, routing: &Routing, layers: &Layers<'_>) -> f64;

    /// Offers the search better routings and raises its bound, with the earlier objectives held where they are.
    ///
    /// `Ok` says that the best routing is least, or that there is none, provided that the earlier
    /// objectives are least. There is one entry of `choices` for each choice of senders.
    fn minimise(&self, choices: &mut [Layers<'_>], search: &mut Search<'_>) -> Result<Proof, Undecided>;

    /// Writes what is known about it into a plan.
    fn report(&self, finding: Finding, plan: &mut Plan);
}

/// What is known about one objective.
#[derive(Clone, Copy, Default)]
pub struct Finding {
    /// The optimal plan has no lower value.
    pub bound: u32,
    /// Given once the best routing is proven least in this objective and in all before it.
    pub proof: Option<Proof>,
}

/// Objectives in order of rank.
#[derive(Clone, Copy)]
pub struct Goal {
    pub objectives: &'static [&'static dyn Objective],
    /// A plan is optimal when this many are proven. The rest are polish.
    pub needed_for_optimal: usize,
}

impl Goal {
    /// The paper's two objectives, and then the fewest slot-links.
    pub const SPECTRUM: Self = Self { objectives: &[&MaxSlot, &SlotCount, &SlotLinks], needed_for_optimal: 2 };
    /// Enough to tell whether there is a plan.
    pub const ANY_PLAN: Self = Self { objectives: &[&MaxSlot], needed_for_optimal: 1 };

    pub fn without_polish(self) -> Self {
        Self { objectives: &self.objectives[..self.needed_for_optimal], ..self }
    }

    /// Figures that compare as the routings rank.
    pub fn measure(self, routing: &Routing, layers: &Layers<'_>) -> Vec<f64> {
        self.objectives.iter().map(|objective| objective.measure(routing, layers)).collect()
    }
}
