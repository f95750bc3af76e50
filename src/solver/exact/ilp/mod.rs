//! The integer linear program on the auxiliary graph (section 5.2), and its solution with microlp.

mod engine;
mod family;
mod formulation;
mod program;
mod run;
mod unfold;

pub use engine::{IlpEngine, Patience, SolvedProgram};
#[cfg(feature = "page")]
pub use family::Description;
pub use family::Family;
pub use formulation::{Form, Formulation};
#[cfg(any(feature = "worker", test))]
pub use program::{Constraint, Meaning, Var};
pub use program::{Program, Relation};
#[cfg(any(feature = "worker", test))]
pub use run::{Assignment, Run, given_terms, run};
