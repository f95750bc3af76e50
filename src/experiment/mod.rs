//! The paper's evaluation, sweeps and dynamic traffic: seeded jobs, their rows, and what the rows show.

mod account;
#[cfg(any(feature = "page", test))]
mod charts;
mod check;
mod design;
mod findings;
mod metric;
mod paper;
mod preset;
mod report;
mod row;
mod sample;
#[cfg(any(feature = "cli", test))]
mod shards;
mod simulate;
mod statistics;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod stored;
mod study;
mod suit;
#[cfg(test)]
mod tests;
mod traffic;

pub use account::progress_in_words;
#[cfg(any(feature = "worker", test))]
pub use check::check_range;
pub use design::Design;
pub use findings::Finding;
#[cfg(any(feature = "page", test))]
pub use findings::Verdict;
pub use metric::Metric;
pub use preset::Preset;
pub use report::Report;
#[cfg(feature = "page")]
pub use report::Table;
pub use row::StudyRow;
#[cfg(any(feature = "cli", test))]
pub use study::Contenders;
pub use study::{Demand, Study, Sweep, WholeRange};
pub use suit::suited_to_its_network;
