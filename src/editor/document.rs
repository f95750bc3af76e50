//! A valid scenario with a place for every node.

use super::Edit;
use crate::network::{InputError, Position, Scenario, layout, words};
use crate::plan::broken_allocations;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub scenario: Arc<Scenario>,
    /// The nodes' own positions, and laid-out ones for the rest.
    pub positions: Arc<Vec<Position>>,
    /// Shared by a document and all that is edited from it. A change means that something else was opened.
    pub lineage: u32,
}

impl Document {
    pub fn new(scenario: Scenario) -> Self {
        let positions = layout::positions(&scenario);
        Self::laid_out(scenario, positions)
    }

    pub fn laid_out(scenario: Scenario, positions: Vec<Position>) -> Self {
        Self { scenario: Arc::new(scenario), positions: Arc::new(positions), lineage: 0 }
    }

    /// The document after `edits`, and a sentence on any allocations that they made impossible.
    pub fn edited(&self, edits: Vec<Edit>) -> Result<(Self, Option<String>), InputError> {
        let mut scenario = Scenario::clone(&self.scenario);
        // What the user sees must not jump, so laid-out positions become the nodes' own.
        let geometric = edits.iter().any(Edit::is_geometric);
        if geometric {
            for (node, &position) in scenario.nodes.iter_mut().zip(&*self.positions) {
                node.position = Some(position);
            }
        }
        for edit in edits {
            edit.apply(&mut scenario)?;
        }
        scenario.validate()?;
        let note = release_broken_allocations(&mut scenario);
        let positions = if geometric {
            Arc::new(scenario.nodes.iter().filter_map(|node| node.position).collect())
        } else {
            self.positions.clone()
        };
        Ok((Self { scenario: Arc::new(scenario), positions, lineage: self.lineage }, note))
    }
}

/// Returns a sentence that names the requests, if there are any.
fn release_broken_allocations(scenario: &mut Scenario) -> Option<String> {
    let mut released = Vec::new();
    for (index, _) in broken_allocations(scenario) {
        scenario.requests[index].allocation = None;
        released.push(scenario.requests[index].id.clone());
    }
    if released.is_empty() {
        return None;
    }
    Some(format!("Released {}: the routes no longer fit.", words::list(released)))
}
