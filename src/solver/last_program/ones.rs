//! The variables that came out as 1, layer by layer.

use super::notation::{Notation, Term};
use crate::solver::exact::ilp::{Meaning, Var};
use crate::solver::instance::{LayerIx, NodeIx};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// There is a flow for each destination on each arc of its trail, so they can run to thousands.
const MOST_OTHERS: usize = 60;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProgramLayer {
    /// The position in the scenario's table.
    pub modulation: usize,
    pub first_slot: u32,
    pub last_slot: u32,
    pub lit: LitArcs,
    /// The `x` of each lit arc, in the order in which a walk from the virtual source meets them.
    pub arcs: Vec<Term>,
    /// Flows, splits and turns.
    pub others: Vec<Term>,
    pub others_left_out: usize,
}

/// The arcs of one layer whose `x` is 1, by the ids of nodes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LitArcs {
    /// The data centres that the virtual source feeds.
    pub roots: Vec<String>,
    pub fibres: Vec<LitFibre>,
    /// The destinations that feed their virtual destination.
    pub taps: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LitFibre {
    pub from: String,
    pub to: String,
}

/// An arc whose `x` is 1. An end is `None` where it is virtual.
struct UsedArc {
    var: Var,
    from: Option<NodeIx>,
    to: Option<NodeIx>,
}

pub fn by_layer(notation: &Notation<'_>) -> Vec<ProgramLayer> {
    notation.numbered.iter().map(|&layer| ones_in(notation, layer)).collect()
}

fn ones_in(notation: &Notation<'_>, layer: LayerIx) -> ProgramLayer {
    let instance = notation.layers.instance;
    let id = |node| notation.node(node).id.clone();
    let mut lit = LitArcs::default();
    let mut used = Vec::new();
    let mut others = Vec::new();
    for (var, variable) in notation.solved.program.variables.iter_enumerated() {
        if notation.layer_of(var) != Some(layer) || !notation.is_one(var) {
            continue;
        }
        match variable.meaning {
            Meaning::Root { node, .. } => {
                lit.roots.push(id(node));
                used.push(UsedArc { var, from: None, to: Some(node) });
            }
            Meaning::Fibre { arc, .. } => {
                let arc = instance.arcs[arc];
                lit.fibres.push(LitFibre { from: id(arc.from), to: id(arc.to) });
                used.push(UsedArc { var, from: Some(arc.from), to: Some(arc.to) });
            }
            Meaning::Tap { destination, .. } => {
                let node = instance.destinations[destination];
                lit.taps.push(id(node));
                used.push(UsedArc { var, from: Some(node), to: None });
            }
            _ => others.push(var),
        }
    }
    let block = &notation.layers.list[layer];
    ProgramLayer {
        modulation: block.format.modulation,
        first_slot: block.first,
        last_slot: block.last,
        lit,
        arcs: in_walking_order(used).into_iter().map(|var| notation.term(1.0, var)).collect(),
        others: others.iter().take(MOST_OTHERS).map(|&var| notation.term(1.0, var)).collect(),
        others_left_out: others.len().saturating_sub(MOST_OTHERS),
    }
}

/// Depth first from the virtual source, with a node's tap first and then its return trips.
fn in_walking_order(mut arcs: Vec<UsedArc>) -> Vec<Var> {
    let ends: BTreeSet<_> = arcs.iter().map(|arc| [arc.from, arc.to]).collect();
    arcs.sort_by_key(|arc| (arc.to.is_some(), !ends.contains(&[arc.to, arc.from])));
    let mut order = Vec::new();
    let mut trail = vec![None];
    while let Some(&here) = trail.last() {
        if let Some(position) = arcs.iter().position(|arc| arc.from == here) {
            let arc = arcs.remove(position);
            order.push(arc.var);
            trail.extend(arc.to.map(Some));
        } else {
            trail.pop();
        }
    }
    order.extend(arcs.iter().map(|arc| arc.var));
    order
}
