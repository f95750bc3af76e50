//! When a trail counts as within reach. The solver and the verifier both measure with this.

use super::{Modulation, Scenario};

/// A trail may exceed the reach by this much, which covers the rounding of decimal lengths.
const SLACK_KM: f64 = 1e-6;

/// Rounds lengths to whole multiples of one tiny step, far below the slack.
///
/// Sums of such lengths have no rounding error up to twice the longest reach. So the order in which
/// a trail is added up never decides whether it is within reach.
#[derive(Clone, Copy, Debug)]
pub struct ReachRuler {
    step_km: f64,
}

impl ReachRuler {
    pub fn new(scenario: &Scenario) -> Self {
        let mut range_km = 1.0;
        for modulation in &scenario.modulations {
            while range_km < modulation.reach_km + SLACK_KM {
                range_km *= 2.0;
            }
        }
        Self { step_km: range_km * f64::EPSILON }
    }

    /// The reach that a fibre or a split of `km` uses up.
    pub fn length(self, km: f64) -> f64 {
        (km / self.step_km).floor() * self.step_km
    }

    /// The most that the lengths along a trail may add up to.
    pub fn limit(self, modulation: &Modulation) -> f64 {
        self.length(modulation.reach_km + SLACK_KM)
    }
}
