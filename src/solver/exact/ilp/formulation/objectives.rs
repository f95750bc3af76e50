//! What is minimised, and rows that leave only better plans.

use super::{Form, Formulation};
use crate::plan::denoised;
use crate::solver::exact::ilp::Family;
use crate::solver::exact::ilp::program::Relation::AtMost;
use crate::solver::exact::ilp::program::{Meaning, Sum};
use crate::solver::instance::auxiliary::EdgeKind;
use crate::solver::instance::{MM_PER_KM, Price};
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

    /// Minimises the price by the layers' tariff, with each unit of it counted as `unit`. Returns that sum.
    pub fn minimise_price(&mut self, unit: f64) -> Sum {
        let tariff = self.layers.tariff();
        let mut sum = Sum::default();
        for (var, variable) in self.program.variables.iter_mut_enumerated() {
            let price = match variable.meaning {
                Meaning::Root { layer, .. } => tariff.transmitter(self.layers.list[layer].format),
                Meaning::Fibre { layer, arc } => tariff.block(self.layers.list[layer].format, arc),
                Meaning::Split { .. } => tariff.per_split,
                _ => continue,
            };
            variable.cost = denoised(price as f64 * unit);
            sum.add(variable.cost, var);
        }
        sum
    }

    /// The same among plans that are cheaper than `below`, with a typical price near 1.
    pub fn minimise_price_below(&mut self, below: Price) {
        let unit = 1.0 / self.layers.tariff().typical as f64;
        let price = self.minimise_price(unit);
        // Rounding must not shut out the dearest plan of interest. It does no harm if it lets in a dearer one.
        let slack = if self.layers.terms.is_priced { 1e-7 * below as f64 } else { 0.0 };
        self.program.require(Family::Cutoff, price, AtMost, (below as f64 - 1.0 + slack) * unit);
    }

    /// Minimises the kilometres of the longest trail.
    pub fn minimise_longest_trail(&mut self) {
        let longest = self.program.add_variable(Meaning::LongestTrail, false);
        self.program.variables[longest].upper = u32::MAX;
        self.program.variables[longest].cost = 1.0;
        for trail in self.trails(1.0 / MM_PER_KM) {
            self.program.require(Family::Latency, trail.minus([longest]), AtMost, 0.0);
        }
    }

    /// For each destination, the fibre on its trail, with each millimetre counted as `unit`.
    pub(super) fn trails(&self, unit: f64) -> Vec<Sum> {
        let mut trails = vec![Sum::default(); self.layers.instance.destinations.len()];
        for (edge, flows) in self.aux.graph.edge_weights().zip(&self.flows) {
            let EdgeKind::Fibre(arc) = edge.kind else { continue };
            for (destination, &flow) in edge.carries.iter().zip(flows) {
                trails[destination.index()].add(denoised(self.layers.instance.arcs[arc].mm * unit), flow);
            }
        }
        trails
    }

    /// Allows at most `most` different slots.
    pub fn limit_slot_count(&mut self, most: u32) {
        self.program.require(Family::Cutoff, Sum::of(self.slots.values().copied()), AtMost, most.into());
    }
}
