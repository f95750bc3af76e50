//! One unit of flow for each destination: equations (15), (21) and (22).

use super::Formulation;
use crate::solver::exact::ilp::Family;
use crate::solver::exact::ilp::program::Relation::{AtMost, Equal};
use crate::solver::exact::ilp::program::Sum;
use crate::solver::instance::auxiliary::NodeCopy;

impl Formulation<'_> {
    /// Equation (15) at the source.
    /// It follows from the rest of (15) and from (6), so only the printed form has it.
    pub(super) fn supply_flow(&mut self) {
        let roots = self.aux.roots();
        for sink in &self.aux.sinks {
            let supplied = self.ys(&roots, sink.destination);
            self.program.require(Family::Flow, Sum::of(supplied), Equal, 1.0);
        }
    }

    /// Equation (15) inside the layers.
    pub(super) fn conserve_flow(&mut self, copy: NodeCopy) {
        let inputs = self.aux.inputs(copy.vertex);
        let exits = self.aux.exits(copy.vertex);
        for destination in self.carried(&[&inputs[..], &exits[..]].concat()) {
            let balance = Sum::of(self.ys(&inputs, destination)).minus(self.ys(&exits, destination));
            self.program.require(Family::Flow, balance, Equal, 0.0);
        }
    }

    /// Equations (21) and (22).
    pub(super) fn tie_flows_to_arcs(&mut self) {
        for (&used, flows) in self.used.iter().zip(&self.flows) {
            for &flow in flows {
                self.program.require(Family::FlowNeedsArc, Sum::of([flow]).minus([used]), AtMost, 0.0);
            }
            self.program.require(Family::ArcNeedsFlow, Sum::of([used]).minus(flows.clone()), AtMost, 0.0);
        }
    }
}
