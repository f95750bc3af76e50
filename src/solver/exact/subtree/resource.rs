//! Things that a plan may use only once.

use crate::solver::instance::{ArcIx, LayerIx, Layers, NodeIx, Routing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    /// Rule 2: one slot of one fibre.
    Slot { arc: ArcIx, slot: u32 },
    /// Rule 4: the one visit to a node in a layer.
    Visit { layer: LayerIx, node: NodeIx },
}

impl Resource {
    /// Whether light in `layer` can use it up.
    pub fn concerns(self, layers: &Layers<'_>, layer: LayerIx) -> bool {
        match self {
            Self::Slot { arc, slot } => layers.list[layer].block().contains(&slot) && layers.view(layer).has(arc),
            Self::Visit { layer: own, .. } => own == layer,
        }
    }

    /// Whether light in a layer that it concerns uses it up by taking `arc`.
    pub fn lies_on(self, layers: &Layers<'_>, arc: ArcIx) -> bool {
        match self {
            Self::Slot { arc: own, .. } => own == arc,
            Self::Visit { node, .. } => layers.instance.arcs[arc].to == node,
        }
    }

    /// What `routing` uses more than once.
    pub fn overused(layers: &Layers<'_>, routing: &Routing) -> Vec<Self> {
        let mut found = Vec::new();
        for (index, hop) in routing.hops.iter().enumerate() {
            let Some(step) = hop.step else { continue };
            for earlier in routing.hops.iter().take(index) {
                if hop.shares_a_slot_with(earlier, layers) {
                    let layer = &layers.list[hop.layer];
                    let other = &layers.list[earlier.layer];
                    let middle = u32::midpoint(layer.first.max(other.first), layer.last.min(other.last));
                    found.push(Self::Slot { arc: step.arc, slot: middle });
                }
                if hop.repeats_the_visit_of(earlier, layers) {
                    found.push(Self::Visit { layer: hop.layer, node: hop.node });
                }
            }
        }
        found
    }
}
