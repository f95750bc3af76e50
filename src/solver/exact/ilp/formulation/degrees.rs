//! How much light enters and leaves each vertex: equations (5) to (11), and the single server.

use super::{Form, Formulation};
use crate::solver::exact::ilp::Family;
use crate::solver::exact::ilp::program::Relation::{AtLeast, AtMost, Equal};
use crate::solver::exact::ilp::program::{Meaning, Sum};
use crate::solver::instance::auxiliary::{EdgeKind, NodeCopy};

impl Formulation<'_> {
    /// Equation (5).
    pub(super) fn limit_source_degree(&mut self) {
        let roots = Sum::of(self.xs(&self.aux.roots()));
        self.program.require(Family::SourceDegree, roots.clone(), AtLeast, 1.0);
        self.program.require(Family::SourceDegree, roots, AtMost, self.aux.sinks.len() as f64);
    }

    /// Equation (6), which is also (15) at the virtual destinations.
    pub(super) fn serve_each_destination_once(&mut self) {
        for sink in &self.aux.sinks {
            let taps = self.xs(&self.aux.inputs(sink.vertex));
            self.program.require(Family::ServedOnce, Sum::of(taps), Equal, 1.0);
        }
    }

    /// Equation (7), for every node when only trees are allowed.
    pub(super) fn limit_inputs(&mut self, copy: NodeCopy) {
        if self.layers.instance.visited_once(copy.node) {
            let inputs = self.xs(&self.aux.inputs(copy.vertex));
            self.program.require(Family::OneInput, Sum::of(inputs), AtMost, 1.0);
        }
    }

    /// Equation (8) for splitters, and (9) and (10) for switches.
    pub(super) fn limit_outputs(&mut self, copy: NodeCopy) {
        let inputs = self.xs(&self.aux.inputs(copy.vertex));
        let outputs = self.xs(&self.aux.outputs(copy.vertex));
        if !self.layers.instance.sites[copy.node].splits {
            self.program.require(Family::NoSplit, Sum::of(outputs).minus(inputs), AtMost, 0.0);
        } else if self.form == Form::Printed {
            let exits = self.xs(&self.aux.exits(copy.vertex));
            let degree = exits.len() as f64;
            self.program.require(Family::SplitterFed, Sum::of(exits).plus(-degree, inputs), AtMost, 0.0);
        } else {
            for output in outputs {
                self.program.require(Family::SplitterFed, Sum::of([output]).minus(inputs.clone()), AtMost, 0.0);
            }
        }
    }

    /// Equation (11).
    pub(super) fn forbid_dead_end(&mut self, copy: NodeCopy) {
        let exits = self.xs(&self.aux.exits(copy.vertex));
        let inputs = self.xs(&self.aux.inputs(copy.vertex));
        self.program.require(Family::NoDeadEnd, Sum::of(exits).minus(inputs), AtLeast, 0.0);
    }

    /// SSM: one data centre sends for the whole request.
    pub(super) fn choose_one_sender(&mut self) {
        if !self.layers.instance.model.single_server() || self.layers.sources.len() < 2 {
            return;
        }
        let mut senders = Vec::new();
        for &node in &self.layers.sources {
            let sends = self.program.add_variable(Meaning::Sender { node }, true);
            let mut roots = self.aux.roots();
            roots.retain(|&root| self.aux.graph[root].kind == EdgeKind::Root(node));
            for root in self.xs(&roots) {
                self.program.require(Family::OneSender, Sum::of([root]).minus([sends]), AtMost, 0.0);
            }
            for destination in self.carried(&roots) {
                let flows = self.ys(&roots, destination);
                self.program.require(Family::OneSender, Sum::of(flows).minus([sends]), AtMost, 0.0);
            }
            senders.push(sends);
        }
        self.program.require(Family::OneSender, Sum::of(senders), Equal, 1.0);
    }
}
