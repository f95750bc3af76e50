//! The variables and constraints of section 5.2, one function for each family.

use super::program::Relation::{AtLeast, AtMost, Equal};
use super::program::{Family, Program, Var};
use crate::solver::auxiliary::{AuxiliaryGraph, EdgeKind, Reduction, Vertex};
use crate::solver::index::{ArcIx, DestIx, LayerIx, NodeIx};
use crate::solver::layers::Layers;
use petgraph::graph::{EdgeIndex, NodeIndex};
use std::collections::BTreeMap;

/// Which statement of the problem to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Form {
    /// Equations (3) to (22) as the paper prints them. For hierarchies this is only a relaxation.
    Printed,
    /// The same families in tighter form, with continuous flows. Turns make it exact.
    Exact,
}

impl Form {
    pub fn reduction(self) -> Reduction {
        if self == Self::Printed { Reduction::Paper } else { Reduction::PerDestination }
    }
}

fn weighted(vars: impl IntoIterator<Item = Var>, factor: f64) -> impl Iterator<Item = (Var, f64)> {
    vars.into_iter().map(move |var| (var, factor))
}

/// The terms of `plus − minus`.
fn balance(
    plus: impl IntoIterator<Item = Var>,
    minus: impl IntoIterator<Item = Var>,
) -> impl Iterator<Item = (Var, f64)> {
    weighted(plus, 1.0).chain(weighted(minus, -1.0))
}

pub struct Formulation<'a> {
    pub layers: &'a Layers<'a>,
    pub aux: &'a AuxiliaryGraph,
    pub program: Program,
    form: Form,
    /// `x(u, v)`, by edge.
    used: Vec<Var>,
    /// `y^d(u, v)`, by edge and in the order of the edge's `carries`.
    flows: Vec<Vec<Var>>,
    /// `s_i`, by slot. Empty where slots are not counted.
    slots: BTreeMap<u32, Var>,
    /// Whether an input of a switch is connected to an output.
    pub turns: BTreeMap<NodeIndex, Vec<(EdgeIndex, EdgeIndex, Var)>>,
}

impl<'a> Formulation<'a> {
    /// The routing constraints, with no objective yet.
    pub fn new(layers: &'a Layers<'a>, aux: &'a AuxiliaryGraph, form: Form, count_slots: bool) -> Self {
        let (program, slots, turns) = (Program::default(), BTreeMap::new(), BTreeMap::new());
        let mut this = Self { layers, aux, program, form, used: Vec::new(), flows: Vec::new(), slots, turns };
        this.add_arc_variables();
        if count_slots {
            this.count_slots();
        }
        this.serve_each_destination_once();
        for (vertex, _, node) in aux.copies() {
            this.limit_inputs(vertex, node);
            this.limit_outputs(vertex, node);
            this.conserve_flow(vertex);
        }
        this.forbid_overlap();
        this.limit_reach();
        this.tie_flows_to_arcs();
        this.choose_one_sender();
        if form == Form::Printed {
            this.limit_source_degree();
            this.supply_flow();
            aux.copies().for_each(|(vertex, ..)| this.forbid_dead_end(vertex));
        }
        this
    }

    pub fn x(&self, edge: EdgeIndex) -> Var {
        self.used[edge.index()]
    }

    fn xs(&self, edges: &[EdgeIndex]) -> Vec<Var> {
        edges.iter().map(|&edge| self.x(edge)).collect()
    }

    fn y(&self, edge: EdgeIndex, destination: DestIx) -> Option<Var> {
        let position = self.aux.graph[edge].carries.iter().position(|&carried| carried == destination)?;
        Some(self.flows[edge.index()][position])
    }

    fn ys(&self, edges: &[EdgeIndex], destination: DestIx) -> Vec<Var> {
        edges.iter().filter_map(|&edge| self.y(edge, destination)).collect()
    }

    /// The destinations that any of `edges` carries.
    fn carried(&self, edges: &[EdgeIndex]) -> Vec<DestIx> {
        let mut all: Vec<DestIx> = edges.iter().flat_map(|&edge| &self.aux.graph[edge].carries).copied().collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    fn block(&self, edge: EdgeIndex) -> std::ops::RangeInclusive<u32> {
        let layer = &self.layers.list[self.aux.graph[edge].layer];
        layer.first..=layer.last
    }

    fn add_arc_variables(&mut self) {
        let printed = self.form == Form::Printed;
        for edge in self.aux.graph.edge_weights() {
            let layer = edge.layer.index();
            let (arc, flow, index, integer) = match edge.kind {
                EdgeKind::Root(node) => ("r", "yr", node.index(), true),
                EdgeKind::Fibre(arc) => ("x", "y", arc.index(), true),
                EdgeKind::Tap(destination) => ("d", "d", destination.index(), printed),
            };
            let used = self.program.add_variable(arc, &[layer, index], integer);
            // By (21) and (22), the only flow on an arc equals the arc's own variable.
            self.flows.push(if edge.carries.len() == 1 && (!printed || matches!(edge.kind, EdgeKind::Tap(_))) {
                vec![used]
            } else {
                edge.carries
                    .iter()
                    .map(|dest| self.program.add_variable(flow, &[layer, index, dest.index()], printed))
                    .collect()
            });
            self.used.push(used);
        }
    }

    /// Equations (3) and (4): minimise `|F| w + Σ s_i`, where `w` is at least the last slot of each layer in use.
    pub fn minimise_highest_slot(&mut self) {
        let slots = self.layers.instance.slots;
        let highest = self.program.add_variable("w", &[], true);
        (self.program.variables[highest.0].upper, self.program.variables[highest.0].cost) = (slots, slots.into());
        self.slots.values().for_each(|slot| self.program.variables[slot.0].cost = 1.0);
        // Each destination is tapped once, so its taps can be summed, which is much tighter than a row for each root.
        let groups: Vec<Vec<EdgeIndex>> = match self.form {
            Form::Printed => self.aux.outputs(self.aux.source).into_iter().map(|root| vec![root]).collect(),
            Form::Exact => self.sinks().map(|(sink, _)| self.aux.inputs(sink)).collect(),
        };
        for group in groups {
            let lasts: Vec<_> = group.iter().map(|&edge| (self.x(edge), f64::from(*self.block(edge).end()))).collect();
            self.program.add_row(Family::HighestSlot, lasts.into_iter().chain([(highest, -1.0)]), AtMost, 0.0);
        }
    }

    /// The third objective, among plans with fewer than `below` slot-links.
    pub fn minimise_slot_links(&mut self, below: u32) {
        let graph = &self.aux.graph;
        let fibres = graph.edge_indices().filter(|&edge| matches!(graph[edge].kind, EdgeKind::Fibre(_)));
        let costs: Vec<(Var, f64)> = fibres.map(|edge| (self.x(edge), self.block(edge).count() as f64)).collect();
        costs.iter().for_each(|&(var, cost)| self.program.variables[var.0].cost = cost);
        self.program.add_row(Family::Cutoff, costs, AtMost, f64::from(below) - 1.0);
    }

    /// Allows at most `most` different slots.
    pub fn limit_slot_count(&mut self, most: u32) {
        self.program.add_row(Family::Cutoff, weighted(self.slots.values().copied(), 1.0), AtMost, most.into());
    }

    fn sinks(&self) -> impl Iterator<Item = (NodeIndex, DestIx)> + use<'a> {
        let graph = &self.aux.graph;
        graph.node_indices().filter_map(|vertex| match graph[vertex] {
            Vertex::Destination(destination) => Some((vertex, destination)),
            _ => None,
        })
    }

    /// Equation (5).
    fn limit_source_degree(&mut self) {
        let roots = self.xs(&self.aux.outputs(self.aux.source));
        self.program.add_row(Family::SourceDegree, weighted(roots.clone(), 1.0), AtLeast, 1.0);
        self.program.add_row(Family::SourceDegree, weighted(roots, 1.0), AtMost, self.sinks().count() as f64);
    }

    /// Equation (6), which is also (15) at the virtual destinations.
    fn serve_each_destination_once(&mut self) {
        for (sink, _) in self.sinks() {
            self.program.add_row(Family::ServedOnce, weighted(self.xs(&self.aux.inputs(sink)), 1.0), Equal, 1.0);
        }
    }

    /// Equation (7), for every node when only trees are allowed.
    fn limit_inputs(&mut self, vertex: NodeIndex, node: NodeIx) {
        if self.layers.instance.visited_once(node) {
            self.program.add_row(Family::OneInput, weighted(self.xs(&self.aux.inputs(vertex)), 1.0), AtMost, 1.0);
        }
    }

    /// Equation (8) for splitters, and (9) and (10) for switches.
    fn limit_outputs(&mut self, vertex: NodeIndex, node: NodeIx) {
        let (inputs, outputs) = (self.xs(&self.aux.inputs(vertex)), self.xs(&self.aux.outputs(vertex)));
        if !self.layers.instance.sites[node].splits {
            self.program.add_row(Family::NoSplit, balance(outputs, inputs), AtMost, 0.0);
        } else if self.form == Form::Printed {
            let exits = self.xs(&self.aux.exits(vertex));
            let supply = weighted(inputs, -(exits.len() as f64));
            self.program.add_row(Family::SplitterFed, weighted(exits, 1.0).chain(supply), AtMost, 0.0);
        } else {
            for output in outputs {
                self.program.add_row(Family::SplitterFed, balance([output], inputs.clone()), AtMost, 0.0);
            }
        }
    }

    /// Equation (11).
    fn forbid_dead_end(&mut self, vertex: NodeIndex) {
        let terms = balance(self.xs(&self.aux.exits(vertex)), self.xs(&self.aux.inputs(vertex)));
        self.program.add_row(Family::NoDeadEnd, terms, AtLeast, 0.0);
    }

    /// Equation (12). Where slots are counted, the exact form bounds each sum by `s_i` in place of 1.
    fn forbid_overlap(&mut self) {
        let mut users: BTreeMap<(ArcIx, u32), Vec<Var>> = BTreeMap::new();
        for edge in self.aux.graph.edge_indices() {
            if let EdgeKind::Fibre(arc) = self.aux.graph[edge].kind {
                self.block(edge).for_each(|slot| users.entry((arc, slot)).or_default().push(self.x(edge)));
            }
        }
        let mut previous = Vec::new();
        for ((_, slot), vars) in users {
            match self.slots.get(&slot).filter(|_| self.form == Form::Exact) {
                Some(&counted) => {
                    self.program.add_row(Family::NoOverlap, balance(vars.clone(), [counted]), AtMost, 0.0)
                }
                None if vars == previous => {}
                None => self.program.add_row(Family::NoOverlap, weighted(vars.clone(), 1.0), AtMost, 1.0),
            }
            previous = vars;
        }
    }

    /// Equations (13) and (14). The exact form counts a slot by the taps of each destination.
    fn count_slots(&mut self) {
        let mut roots: BTreeMap<u32, Vec<Var>> = BTreeMap::new();
        for root in self.aux.outputs(self.aux.source) {
            self.block(root).for_each(|slot| roots.entry(slot).or_default().push(self.x(root)));
        }
        for (slot, roots) in roots {
            let counted = self.program.add_variable("s", &[slot as usize], true);
            self.slots.insert(slot, counted);
            let taps = |(sink, _)| {
                let holding = self.aux.inputs(sink).into_iter().filter(|&tap| self.block(tap).contains(&slot));
                holding.map(|tap| self.x(tap)).collect()
            };
            let groups: Vec<Vec<Var>> = match self.form {
                Form::Printed => roots.iter().map(|&root| vec![root]).collect(),
                Form::Exact => self.sinks().map(taps).collect(),
            };
            groups
                .into_iter()
                .for_each(|group| self.program.add_row(Family::SlotUsed, balance(group, [counted]), AtMost, 0.0));
            self.program.add_row(Family::SlotIdle, balance([counted], roots), AtMost, 0.0);
        }
    }

    /// Equation (15) at the source. It follows from the rest of (15) and from (6), so only the printed form has it.
    fn supply_flow(&mut self) {
        let roots = self.aux.outputs(self.aux.source);
        for (_, destination) in self.sinks() {
            self.program.add_row(Family::Flow, weighted(self.ys(&roots, destination), 1.0), Equal, 1.0);
        }
    }

    /// Equation (15) inside the layers.
    fn conserve_flow(&mut self, vertex: NodeIndex) {
        let (inputs, exits) = (self.aux.inputs(vertex), self.aux.exits(vertex));
        for destination in self.carried(&[inputs.clone(), exits.clone()].concat()) {
            let terms = balance(self.ys(&inputs, destination), self.ys(&exits, destination));
            self.program.add_row(Family::Flow, terms, Equal, 0.0);
        }
    }

    /// Equation (16), with the reach of the layer that taps the destination.
    ///
    /// The printed form has one row for each destination, in kilometres. The exact form has one for each layer as
    /// well, in units of the reach.
    fn limit_reach(&mut self) {
        let (layers, graph) = (self.layers, &self.aux.graph);
        let mut lengths: Vec<(DestIx, LayerIx, Var, f64)> = Vec::new();
        for (edge, flows) in graph.edge_weights().zip(&self.flows) {
            let km = match edge.kind {
                EdgeKind::Root(_) => continue,
                EdgeKind::Fibre(arc) => layers.instance.arcs[arc].km,
                EdgeKind::Tap(_) => -layers.list[edge.layer].format.reach,
            };
            lengths.extend(edge.carries.iter().zip(flows).map(|(&dest, &flow)| (dest, edge.layer, flow, km)));
        }
        for (vertex, layer, node) in self.aux.copies() {
            let passages = self.mark_branching(vertex, layer, node);
            lengths.extend(passages.into_iter().map(|(dest, passed)| (dest, layer, passed, layers.instance.span)));
        }
        let mut rows: BTreeMap<(DestIx, Option<LayerIx>), Vec<_>> = BTreeMap::new();
        for (destination, layer, var, km) in lengths {
            let exact = self.form == Form::Exact;
            let unit = if exact { layers.list[layer].format.reach } else { 1.0 };
            // Anything longer than the reach is as bad as twice the reach, which keeps the row well scaled.
            let factor = if exact { (km / unit).min(2.0) } else { km };
            rows.entry((destination, exact.then_some(layer))).or_default().push((var, factor));
        }
        rows.into_values().for_each(|terms| self.program.add_row(Family::Reach, terms, AtMost, 0.0));
    }

    /// Equations (17) to (20), linearised. Returns `mc(u)^d` for each destination that may pass a splitter.
    fn mark_branching(&mut self, vertex: NodeIndex, layer: LayerIx, node: NodeIx) -> Vec<(DestIx, Var)> {
        let (instance, outputs) = (self.layers.instance, self.aux.outputs(vertex));
        if !instance.sites[node].splits || outputs.len() < 2 || instance.span == 0.0 {
            return Vec::new();
        }
        let branching = self.program.add_variable("mc", &[layer.index(), node.index()], true);
        let fan = |this: &Self, factor: f64| weighted(this.xs(&outputs), 1.0).chain([(branching, factor)]);
        self.program.add_row(Family::Branching, fan(self, 1.0 - outputs.len() as f64), AtMost, 1.0);
        if self.form == Form::Printed {
            self.program.add_row(Family::Branching, fan(self, -2.0), AtLeast, 0.0);
        }
        let passing = self.carried(&outputs).into_iter().filter(|&dest| instance.destinations[dest] != node);
        let passage = |destination: DestIx| {
            let indices = [layer.index(), node.index(), destination.index()];
            let passed = self.program.add_variable("p", &indices, self.form == Form::Printed);
            let both = self.ys(&outputs, destination).into_iter().chain([branching]);
            self.program.add_row(Family::BranchPassed, balance(both, [passed]), AtMost, 1.0);
            (destination, passed)
        };
        passing.map(passage).collect()
    }

    /// Equations (21) and (22).
    fn tie_flows_to_arcs(&mut self) {
        for (&used, flows) in self.used.iter().zip(&self.flows) {
            flows
                .iter()
                .for_each(|&flow| self.program.add_row(Family::FlowNeedsArc, balance([flow], [used]), AtMost, 0.0));
            self.program.add_row(Family::ArcNeedsFlow, balance([used], flows.clone()), AtMost, 0.0);
        }
    }

    /// SSM: one data centre sends for the whole request.
    fn choose_one_sender(&mut self) {
        if !self.layers.instance.model.single_server() || self.layers.sources.len() < 2 {
            return;
        }
        let mut chosen = Vec::new();
        for &sender in &self.layers.sources {
            let sends = self.program.add_variable("z", &[sender.index()], true);
            let mut roots = self.aux.outputs(self.aux.source);
            roots.retain(|&root| self.aux.graph[root].kind == EdgeKind::Root(sender));
            let flows = self.carried(&roots).into_iter().map(|destination| self.ys(&roots, destination));
            let groups: Vec<Vec<Var>> = self.xs(&roots).into_iter().map(|root| vec![root]).chain(flows).collect();
            groups
                .into_iter()
                .for_each(|group| self.program.add_row(Family::OneSender, balance(group, [sends]), AtMost, 0.0));
            chosen.push(sends);
        }
        self.program.add_row(Family::OneSender, weighted(chosen, 1.0), Equal, 1.0);
    }

    /// Whether light may enter this copy twice, so that the paper's flows can mix up its inputs.
    pub fn needs_turns(&self, vertex: NodeIndex, node: NodeIx) -> bool {
        !self.layers.instance.visited_once(node)
            && self.aux.inputs(vertex).len() > 1
            && !self.aux.outputs(vertex).is_empty()
    }

    /// What the paper lacks: each output of a switch is connected to one input, and every flow follows suit.
    pub fn add_turns(&mut self, vertex: NodeIndex) {
        let (inputs, outputs) = (self.aux.inputs(vertex), self.aux.outputs(vertex));
        let mut turns = Vec::new();
        let mut through: BTreeMap<(EdgeIndex, Option<DestIx>), Vec<Var>> = BTreeMap::new();
        for (&input, &output) in inputs.iter().flat_map(|input| outputs.iter().map(move |output| (input, output))) {
            let shared = self.aux.graph[output].carries.iter().filter(|&&dest| self.y(input, dest).is_some());
            let shared: Vec<DestIx> = shared.copied().collect();
            if shared.is_empty() {
                continue;
            }
            let turn = self.program.add_variable("t", &[input.index(), output.index()], true);
            turns.push((input, output, turn));
            let mut vars = vec![(None, turn)];
            for destination in shared {
                let flow =
                    self.program.add_variable("yt", &[input.index(), output.index(), destination.index()], false);
                self.program.add_row(Family::Turns, balance([flow], [turn]), AtMost, 0.0);
                vars.push((Some(destination), flow));
            }
            for (key, var) in vars {
                [input, output].into_iter().for_each(|edge| through.entry((edge, key)).or_default().push(var));
            }
        }
        for (edges, relation) in [(inputs, AtMost), (outputs, Equal)] {
            for edge in edges {
                let flows = self.aux.graph[edge].carries.iter().zip(&self.flows[edge.index()]);
                for (key, total) in flows.map(|(&dest, &flow)| (Some(dest), flow)).chain([(None, self.x(edge))]) {
                    let parts = through.remove(&(edge, key)).unwrap_or_default();
                    self.program.add_row(Family::Turns, balance(parts, [total]), relation, 0.0);
                }
            }
        }
        self.turns.insert(vertex, turns);
    }
}
