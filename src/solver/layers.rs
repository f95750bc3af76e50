//! The layers of the auxiliary graph (sections 4.2 and 5.1), built from the lowest slot up as they are needed.

use super::index::{ArcIx, DestIx, LayerIx, NodeIx, TiVec};
use super::instance::{Along, Format, Instance};
use fixedbitset::FixedBitSet;
use std::cell::OnceCell;

/// One modulation on one block of slots.
pub struct Layer {
    pub format: Format,
    pub first: u32,
    pub last: u32,
    /// The destinations that it can reach, each taken alone.
    pub cover: FixedBitSet,
    view: OnceCell<View>,
}

impl Layer {
    pub fn overlaps(&self, other: &Self) -> bool {
        self.first <= other.last && other.first <= self.last
    }
}

/// What is left of the network in a layer.
pub struct View {
    pub arcs: FixedBitSet,
    /// The shortest way from a source; infinite where that is out of reach.
    pub near: TiVec<NodeIx, f64>,
}

impl View {
    pub fn has(&self, arc: ArcIx) -> bool {
        self.arcs.contains(arc.index())
    }
}

/// A set of layers, as bits by [`LayerIx`].
pub type LayerSet = FixedBitSet;

/// The layers seen from one choice of sending data centres.
pub struct Layers<'a> {
    pub instance: &'a Instance,
    pub sources: Vec<NodeIx>,
    pub list: TiVec<LayerIx, Layer>,
    /// The layers that reach each destination, lowest first.
    pub serving: TiVec<DestIx, Vec<LayerIx>>,
    /// How many layers were built, those that reach no destination included.
    pub built: usize,
    /// Every layer that ends at or below this slot has been built.
    pub built_to: u32,
    /// Arcs that no optimal plan needs, whatever the layer.
    deleted: FixedBitSet,
    /// Rows of [`Self::apart`].
    apart: TiVec<DestIx, OnceCell<Vec<f32>>>,
}

impl<'a> Layers<'a> {
    /// Layers in which all of `sources` may send.
    ///
    /// Light that enters a sender could as well start there, so arcs into senders are deleted (section 4.2,
    /// step 3). That does not hold while SSM has yet to choose among several.
    pub fn new(instance: &'a Instance, sources: Vec<NodeIx>) -> Self {
        let mut deleted = FixedBitSet::with_capacity(instance.arcs.len());
        if sources.len() == 1 || !instance.model.single_server() {
            deleted.extend(sources.iter().flat_map(|&source| &instance.sites[source].incoming).map(|arc| arc.index()));
        }
        let serving = instance.destinations.iter().map(|_| Vec::new()).collect();
        let apart = instance.destinations.iter().map(|_| OnceCell::new()).collect();
        Self { instance, sources, list: TiVec::new(), serving, built: 0, built_to: 0, deleted, apart }
    }

    /// One set of layers for MSM, and one for each data centre for SSM.
    pub fn for_each_choice(instance: &'a Instance) -> Vec<Self> {
        if instance.model.single_server() {
            instance.data_centres.iter().map(|&source| Self::new(instance, vec![source])).collect()
        } else {
            vec![Self::new(instance, instance.data_centres.clone())]
        }
    }

    /// Builds the layers that end at the next slot, and keeps those that reach a destination (step d).
    pub fn build_next(&mut self) {
        self.built_to += 1;
        let (instance, last) = (self.instance, self.built_to);
        for &format in instance.formats.iter().filter(|format| format.width <= last) {
            let first = last + 1 - format.width;
            let near = self.near(&self.open_arcs(first, last), format);
            let mut cover = FixedBitSet::with_capacity(instance.destinations.len());
            for (destination, _) in instance.destinations.iter_enumerated().filter(|(_, node)| near[**node].is_finite())
            {
                cover.insert(destination.index());
                self.serving[destination].push(self.list.next_key());
            }
            self.built += 1;
            if !cover.is_clear() {
                self.list.push(Layer { format, first, last, cover, view: OnceCell::new() });
            }
        }
    }

    /// The arcs of a block before any are cut for reach (step a).
    pub fn open_arcs(&self, first: u32, last: u32) -> FixedBitSet {
        let mut arcs = self.instance.free_arcs(first, last);
        arcs.difference_with(&self.deleted);
        arcs
    }

    fn near(&self, arcs: &FixedBitSet, format: Format) -> TiVec<NodeIx, f64> {
        self.instance.distances(&self.sources, Along::Forward, format.reach, |arc| arcs.contains(arc.index()))
    }

    /// The arcs of a block between the nodes that are within reach (step c).
    pub fn cut_to_reach(&self, format: Format, first: u32) -> View {
        let mut arcs = self.open_arcs(first, first + format.width - 1);
        let near = self.near(&arcs, format);
        for (index, arc) in self.instance.arcs.iter_enumerated() {
            if near[arc.from].is_infinite() || near[arc.to].is_infinite() {
                arcs.remove(index.index());
            }
        }
        View { arcs, near }
    }

    /// Most layers are never routed in, so a view is stored only from its first use.
    pub fn view(&self, layer: LayerIx) -> &View {
        let layer = &self.list[layer];
        layer.view.get_or_init(|| self.cut_to_reach(layer.format, layer.first))
    }

    /// Whether light that came over `arc` may go on over `next`: it turns back only to a node that it may revisit.
    pub fn may_follow(&self, arc: ArcIx, next: ArcIx) -> bool {
        let origin = self.instance.arcs[arc].from;
        self.instance.arcs[next].to != origin || !self.instance.visited_once(origin)
    }

    /// The layers that pass `test`.
    pub fn select(&self, test: impl Fn(&Layer) -> bool) -> LayerSet {
        let mut set = LayerSet::with_capacity(self.list.len());
        set.extend((0..).zip(&self.list).filter(|(_, layer)| test(layer)).map(|(index, _)| index));
        set
    }

    pub fn up_to(&self, slot: u32) -> LayerSet {
        self.select(|layer| layer.last <= slot)
    }

    /// The destinations that no layer ending at or below `slot` reaches.
    pub fn uncovered(&self, slot: u32) -> Vec<DestIx> {
        let covered = |layers: &[LayerIx]| layers.first().is_some_and(|&layer| self.list[layer].last <= slot);
        self.serving.keys().filter(|&destination| !covered(&self.serving[destination])).collect()
    }

    /// The shortest distance between two destinations, whatever the spectrum.
    pub fn apart(&self, from: DestIx, to: DestIx) -> f32 {
        let instance = self.instance;
        self.apart[from].get_or_init(|| {
            let distances = instance.distances(&[instance.destinations[from]], Along::Forward, f64::MAX, |_| true);
            instance.destinations.iter().map(|&node| distances[node] as f32).collect()
        })[to.index()]
    }
}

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
