//! The plans file that `solve` prints and `check` reads, and a plan as CSV.

#[cfg(feature = "cli")]
mod claims;
#[cfg(any(feature = "worker", test))]
mod visits;

#[cfg(feature = "cli")]
pub use claims::{Claim, read};
#[cfg(any(feature = "worker", test))]
pub use visits::write_csv;

use crate::plan::Plan;

const VERSION: u32 = 1;

/// The plans as JSON, one a line.
pub fn write(plans: &[Plan]) -> String {
    let lines: Vec<String> = plans.iter().map(|plan| serde_json::to_string(plan).unwrap_or_default()).collect();
    format!("{{\"version\":{VERSION},\"plans\":[\n{}\n]}}\n", lines.join(",\n"))
}
