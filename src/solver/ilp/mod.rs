//! The integer linear program on the auxiliary graph (section 5.2), and its solution with microlp.

mod engine;
mod export;
mod formulation;
mod program;
mod unfold;

pub use engine::{Answer, Goal, Patience, solve};
pub use export::{WholeProgram, whole_program};
pub use formulation::Form;
pub use program::{Family, Program, Relation};
