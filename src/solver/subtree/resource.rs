//! Things that a plan may use only once.

use crate::solver::index::{ArcIx, LayerIx, NodeIx};
use crate::solver::layers::Layers;
use crate::solver::routing::Routing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    /// Rule 2: one slot of one fibre.
    Slot(ArcIx, u32),
    /// Rule 4: the one visit to a node in a layer.
    Visit(LayerIx, NodeIx),
}

impl Resource {
    /// Whether light in `layer` can use it up.
    pub fn concerns(self, layers: &Layers<'_>, layer: LayerIx) -> bool {
        match self {
            Self::Slot(arc, slot) => {
                (layers.list[layer].first..=layers.list[layer].last).contains(&slot) && layers.view(layer).has(arc)
            }
            Self::Visit(own, _) => own == layer,
        }
    }

    /// Whether light in a layer that it concerns uses it up by taking `arc`.
    pub fn lies_on(self, layers: &Layers<'_>, arc: ArcIx) -> bool {
        match self {
            Self::Slot(own, _) => own == arc,
            Self::Visit(_, node) => layers.instance.arcs[arc].to == node,
        }
    }

    /// What `routing` uses more than once.
    pub fn overused(layers: &Layers<'_>, routing: &Routing) -> Vec<Self> {
        let steps: Vec<(LayerIx, ArcIx, NodeIx)> =
            routing.hops.iter().filter_map(|hop| Some((hop.layer, hop.from?.1, hop.node))).collect();
        let mut found = Vec::new();
        for (index, &(layer, arc, node)) in steps.iter().enumerate() {
            for &(other_layer, other_arc, other_node) in &steps[..index] {
                let (one, other) = (&layers.list[layer], &layers.list[other_layer]);
                if arc == other_arc && one.overlaps(other) {
                    found.push(Self::Slot(arc, (one.first.max(other.first) + one.last.min(other.last)) / 2));
                }
                if (layer, node) == (other_layer, other_node) && layers.instance.visited_once(node) {
                    found.push(Self::Visit(layer, node));
                }
            }
        }
        found
    }
}
