//! Lists of neighbours, one row for each node, which look like links if all nodes have equally many.

use super::{WIDEST, layout::Layout};
use crate::formats::import::syntax::table::Table;
use crate::network::limits;

/// Fewer rows pass the test by chance.
const FEWEST_ROWS: usize = 4;

/// Whether each row names other rows by their number, and those name it in turn.
pub fn are_listed(layout: &Layout, table: &Table) -> bool {
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for row in layout.rows(table).take(limits::NODES) {
        let Ok(numbers) = row.filled().take(WIDEST).map(str::parse).collect() else { return false };
        rows.push(numbers);
    }
    let first_node = usize::from(!rows.iter().flatten().any(|&number| number == 0));
    let names = |node: usize, other: usize| rows.get(node - first_node).is_some_and(|row| row.contains(&other));
    let is_mutual = |(row, node): (&Vec<usize>, usize)| row.iter().all(|&other| other != node && names(other, node));
    layout.header.is_none() && rows.len() >= FEWEST_ROWS && rows.iter().zip(first_node..).all(is_mutual)
}
