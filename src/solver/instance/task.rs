//! The question that heuristics and exact engines are asked.

use super::{DestIx, LayerIx, LayerSet, Layers};

/// What a routing may use.
#[derive(Clone)]
pub struct Allowance {
    pub layers: LayerSet,
    /// The most different slots, where the layers alone do not settle that.
    pub slot_count: Option<u32>,
}

impl Allowance {
    pub fn of(layers: LayerSet) -> Self {
        Self { layers, slot_count: None }
    }

    pub fn has(&self, layer: LayerIx) -> bool {
        self.layers.contains(layer.index())
    }

    pub fn iter(&self) -> impl Iterator<Item = LayerIx> + '_ {
        self.layers.ones().map(LayerIx::from)
    }
}

/// Destinations to serve with what an allowance offers.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub layers: &'a Layers<'a>,
    pub allowance: &'a Allowance,
    pub wanted: &'a [DestIx],
}

impl Task<'_> {
    /// The allowed layers that reach a wanted destination, in order of last slot.
    pub fn useful_layers(&self) -> Vec<LayerIx> {
        let is_useful = |&layer: &LayerIx| self.layers.list[layer].reaches_any(self.wanted);
        self.allowance.iter().filter(is_useful).collect()
    }

    /// The allowed layers that reach `destination`.
    pub fn serving(&self, destination: DestIx) -> impl Iterator<Item = LayerIx> + '_ {
        self.layers.serving[destination].iter().copied().filter(|&layer| self.allowance.has(layer))
    }
}
