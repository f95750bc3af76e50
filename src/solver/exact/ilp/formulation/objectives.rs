//! What is minimised, and rows that leave only better plans.

use super::{Form, Formulation};
use crate::solver::exact::ilp::Family;
use crate::solver::exact::ilp::program::Relation::AtMost;
use crate::solver::exact::ilp::program::{Meaning, Sum};
use crate::solver::instance::auxiliary::EdgeKind;
use petgraph::graph::EdgeIndex;

impl Formulation<'_> {
    /// Equations (3) and (4): minimise `|F| w + Σ s_i`, where `w` is at least the last slot of each layer in use.
    pub fn minimise_highest_slot(&mut self) {
        let slots = self.layers.instance.slots;
        let highest = self.program.add_variable(Meaning::HighestSlot, true);
        self.program.variables[highest].upper = slots;
        self.program.variables[highest].cost = slots.into();
        for &slot in self.slots.values() {
            self.program.variables[slot].cost = 1.0;
        }
        let groups: Vec<Vec<EdgeIndex>> = match self.form {
            Form::Printed => self.aux.roots().into_iter().map(|root| vec![root]).collect(),
            // Each destination is tapped once, so its taps can be summed, which is much tighter.
            Form::Exact => self.aux.sinks.iter().map(|sink| self.aux.inputs(sink.vertex)).collect(),
        };
        for group in groups {
            let mut last_slot = Sum::default();
            for edge in group {
                last_slot.add(self.layer(edge).last.into(), self.x(edge));
            }
            self.program.require(Family::HighestSlot, last_slot.minus([highest]), AtMost, 0.0);
        }
    }

    /// The third objective, among plans with fewer than `below` slot-links.
    pub fn minimise_slot_links(&mut self, below: u32) {
        let mut slot_links = Sum::default();
        for edge in self.aux.graph.edge_indices() {
            if let EdgeKind::Fibre(_) = self.aux.graph[edge].kind {
                let used = self.x(edge);
                let width = f64::from(self.layer(edge).format.width);
                self.program.variables[used].cost = width;
                slot_links.add(width, used);
            }
        }
        self.program.require(Family::Cutoff, slot_links, AtMost, f64::from(below) - 1.0);
    }

    /// Allows at most `most` different slots.
    pub fn limit_slot_count(&mut self, most: u32) {
        self.program.require(Family::Cutoff, Sum::of(self.slots.values().copied()), AtMost, most.into());
    }
}
