//! The settings of a solve.

use crate::network::Model;
use crate::plan::Objective;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// How to look for a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Prove the optimum, or go on until the time limit.
    #[default]
    Exact,
    /// Polynomial time. It says `optimal` only when its plan meets a bound.
    Heuristic,
    /// Like `Exact`, but the paper's ILP on microlp is the only exact engine, and it routes the plan.
    Ilp,
}

/// The settings of a solve. Start from [`Options::default`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// MSM-LH by default.
    pub model: Model,
    /// Exact by default.
    pub method: Method,
    /// Whether to minimise `slot_links` as well; on by default.
    pub polish: bool,
    /// For each request; 10 seconds by default.
    pub time_limit: Duration,
    /// The spectrum by default.
    #[serde(default)]
    pub objective: Objective,
    /// No slot above this one may be used.
    #[serde(default)]
    pub max_slot: Option<u32>,
    /// Whether to serve as many destinations as possible where not all can be; off by default.
    #[serde(default)]
    pub partial: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            model: Model::default(),
            method: Method::default(),
            polish: true,
            time_limit: Duration::from_secs(10),
            objective: Objective::default(),
            max_slot: None,
            partial: false,
        }
    }
}
