//! An exact search for few destinations, guided by the cost of the best subtree for each subset of them.
//!
//! The tables relax only the rules that tie distant parts of a plan together (2 and 4). Splitting and
//! reach are exact in them, so their bound is nearly always the optimum and the search walks straight
//! to a plan. Where it does not, the fibres and nodes that it keeps running into are tracked too.

mod fill;
mod labels;
mod prover;
mod pruning;
mod resource;
mod search;
mod shares;
mod table;
mod waiting;

pub use prover::Prover;

/// A set of destinations and tracked resources, as bits.
type Mask = u32;

/// The subsets of `set`, from itself down to the empty set.
///
/// Two sets of equal size give their subsets in matching order, which converts between numberings.
fn subsets(set: Mask) -> impl Iterator<Item = Mask> {
    std::iter::successors(Some(set), move |&subset| subset.checked_sub(1).map(|lower| lower & set))
}
