//! Provably optimal multicast from a set of data centres through an elastic optical network.

// The page uses parts of the core that the command does not. Builds with the page see every use.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod network;

mod formats;

mod cli;

pub use network::{Hierarchy, InputError, Model, Scenario, Visit};

#[doc(hidden)]
pub use cli::run_command;
