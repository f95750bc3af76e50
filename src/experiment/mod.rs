//! The paper's evaluation, sweeps and dynamic traffic: seeded jobs, their rows, and what the rows show.

#[cfg(any(feature = "page", test))]
mod charts;
mod design;
mod findings;
mod metric;
mod paper;
mod report;
mod row;
mod sample;
mod simulate;
mod statistics;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod stored;
mod study;
#[cfg(test)]
mod tests;
mod traffic;

pub use design::Design;
pub use findings::Finding;
#[cfg(any(feature = "page", test))]
pub use findings::Verdict;
pub use metric::Metric;
pub use report::Report;
#[cfg(feature = "page")]
pub use report::Table;
pub use row::StudyRow;
pub use study::{DestinationRange, Preset, Study, Sweep};
