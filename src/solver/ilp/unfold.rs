//! From the arcs that an ILP solution uses to a tree of visits (Definition 1).

use super::formulation::Formulation;
use crate::network::Random;
use crate::solver::auxiliary::EdgeKind;
use crate::solver::index::{DestIx, HopIx, TiVec};
use crate::solver::routing::{Hop, Routing};
use petgraph::graph::{EdgeIndex, NodeIndex};

/// Ways of connecting inputs to outputs that are tried before the program is refined.
const ATTEMPTS: usize = 24;

/// A valid routing within the arcs that `values` chooses, if one is found.
pub fn unfold(formulation: &Formulation<'_>, values: &[bool], wanted: &[DestIx]) -> Option<Routing> {
    let mut random = Random::new(1);
    let attempts = if undecided(formulation, values).is_empty() { 1 } else { ATTEMPTS };
    (0..attempts).find_map(|_| place_drops(formulation, grow(formulation, values, &mut random), wanted))
}

/// The switches that the solution enters twice without saying which input goes where.
pub fn undecided(formulation: &Formulation<'_>, values: &[bool]) -> Vec<NodeIndex> {
    let open = formulation.aux.copies().filter(|&(vertex, _, node)| {
        formulation.needs_turns(vertex, node)
            && !formulation.turns.contains_key(&vertex)
            && chosen(formulation, values, formulation.aux.inputs(vertex)).len() > 1
    });
    open.map(|(vertex, ..)| vertex).collect()
}

fn chosen(formulation: &Formulation<'_>, values: &[bool], mut edges: Vec<EdgeIndex>) -> Vec<EdgeIndex> {
    edges.retain(|&edge| values[formulation.x(edge).0]);
    edges
}

/// Follows the light from the roots, connecting undecided switches at random.
fn grow(formulation: &Formulation<'_>, values: &[bool], random: &mut Random) -> Routing {
    let (aux, instance) = (formulation.aux, formulation.layers.instance);
    let mut onward: Vec<Vec<EdgeIndex>> = vec![Vec::new(); aux.graph.edge_count()];
    for (vertex, _, node) in aux.copies() {
        let [mut inputs, outputs] =
            [aux.inputs(vertex), aux.outputs(vertex)].map(|all| chosen(formulation, values, all));
        random.shuffle(&mut inputs);
        let pairs: Vec<(EdgeIndex, EdgeIndex)> = match (formulation.turns.get(&vertex), inputs.first()) {
            (Some(turns), _) => turns.iter().filter(|turn| values[turn.2.0]).map(|turn| (turn.0, turn.1)).collect(),
            (None, Some(&input)) if instance.sites[node].splits => {
                outputs.into_iter().map(|output| (input, output)).collect()
            }
            (None, _) => inputs.into_iter().zip(outputs).collect(),
        };
        pairs.into_iter().for_each(|(input, output)| onward[input.index()].push(output));
    }
    let mut routing = Routing::default();
    let roots = chosen(formulation, values, aux.outputs(aux.source));
    let mut stack: Vec<(EdgeIndex, Option<HopIx>)> = roots.into_iter().map(|root| (root, None)).collect();
    while let Some((edge, parent)) = stack.pop() {
        let (node, from) = match aux.graph[edge].kind {
            EdgeKind::Root(node) => (node, None),
            EdgeKind::Fibre(arc) => (instance.arcs[arc].to, parent.map(|parent| (parent, arc))),
            EdgeKind::Tap(_) => continue,
        };
        let hop = routing.hops.push_and_get_key(Hop { layer: aux.graph[edge].layer, node, from, drop: false });
        stack.extend(onward[edge.index()].drain(..).map(|next| (next, Some(hop))));
    }
    routing
}

/// Drops each destination where it has the most reach to spare, and checks that this is enough.
fn place_drops(formulation: &Formulation<'_>, mut routing: Routing, wanted: &[DestIx]) -> Option<Routing> {
    let (layers, mut standings) = (formulation.layers, TiVec::new());
    let reach = |hop: &Hop| layers.list[hop.layer].format.reach;
    routing.measure(layers, &mut standings);
    for &destination in wanted {
        let visits =
            routing.hops.iter_enumerated().filter(|(_, hop)| hop.node == layers.instance.destinations[destination]);
        let margins = visits.map(|(index, hop)| (reach(hop) - standings[index].spent, index));
        let (_, best) = margins.max_by(|a, b| a.0.total_cmp(&b.0))?;
        routing.hops[best].drop = true;
    }
    routing.cut(|_, _| false);
    routing.measure(layers, &mut standings);
    routing.hops.iter().zip(&standings).all(|(hop, standing)| standing.spent <= reach(hop)).then_some(routing)
}
