//! One request in the form that the solver works on: the network, its layers, and routings in them.

pub mod auxiliary;
mod coverage;
mod index;
mod layers;
mod network;
mod routing;
mod task;

#[cfg(any(feature = "worker", test))]
pub use coverage::Coverage;
pub(crate) use index::index_type;
pub use index::{ArcIx, DestIx, HopIx, LayerIx, NodeIx, TiVec};
pub use layers::{Layer, LayerSet, Layers};
pub use network::{Along, Format, Instance, Nearest};
pub use routing::{Hop, Routing, Standing, Step};
pub use task::{Allowance, Task};
