//! The slots: equations (12) to (14).

use super::{Form, Formulation};
use crate::solver::exact::ilp::Family;
use crate::solver::exact::ilp::program::Relation::AtMost;
use crate::solver::exact::ilp::program::{Meaning, Sum, Var};
use crate::solver::instance::ArcIx;
use crate::solver::instance::auxiliary::{EdgeKind, Sink};
use std::collections::BTreeMap;

impl Formulation<'_> {
    /// Equation (12). Where slots are counted, the exact form bounds each sum by `s_i` in place of 1.
    pub(super) fn forbid_overlap(&mut self) {
        let mut users: BTreeMap<(ArcIx, u32), Vec<Var>> = BTreeMap::new();
        for edge in self.aux.graph.edge_indices() {
            if let EdgeKind::Fibre(arc) = self.aux.graph[edge].kind {
                for slot in self.layer(edge).block() {
                    users.entry((arc, slot)).or_default().push(self.x(edge));
                }
            }
        }
        let mut previous = Vec::new();
        for ((_, slot), vars) in users {
            let in_use = Sum::of(vars.clone());
            if let Some(&counted) = self.slots.get(&slot)
                && self.form == Form::Exact
            {
                self.program.require(Family::NoOverlap, in_use.minus([counted]), AtMost, 0.0);
            } else if vars != previous {
                self.program.require(Family::NoOverlap, in_use, AtMost, 1.0);
            }
            previous = vars;
        }
    }

    /// Equations (13) and (14). The exact form counts a slot by the taps of each destination.
    pub(super) fn count_slots(&mut self) {
        let mut roots_by_slot: BTreeMap<u32, Vec<Var>> = BTreeMap::new();
        for root in self.aux.roots() {
            for slot in self.layer(root).block() {
                roots_by_slot.entry(slot).or_default().push(self.x(root));
            }
        }
        for (slot, roots) in roots_by_slot {
            let counted = self.program.add_variable(Meaning::Slot { slot }, true);
            self.slots.insert(slot, counted);
            let groups: Vec<Vec<Var>> = match self.form {
                Form::Printed => roots.iter().map(|&root| vec![root]).collect(),
                Form::Exact => self.aux.sinks.iter().map(|sink| self.taps_on(sink, slot)).collect(),
            };
            for group in groups {
                self.program.require(Family::SlotUsed, Sum::of(group).minus([counted]), AtMost, 0.0);
            }
            self.program.require(Family::SlotIdle, Sum::of([counted]).minus(roots), AtMost, 0.0);
        }
    }

    fn taps_on(&self, sink: &Sink, slot: u32) -> Vec<Var> {
        let mut taps = self.aux.inputs(sink.vertex);
        taps.retain(|&tap| self.layer(tap).block().contains(&slot));
        self.xs(&taps)
    }
}
