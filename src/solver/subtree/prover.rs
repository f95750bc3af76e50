//! Takes turns between searching and tightening the tables, within one allowance of work.

use super::resource::Resource;
use super::search::{Search, Verdict};
use super::table::Table;
use crate::solver::clock::Clock;
use crate::solver::index::{DestIx, LayerIx};
use crate::solver::layers::{Allowance, Layers};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Destinations and tracked resources together.
const MOST_BITS: usize = 18;

pub struct Prover<'a> {
    layers: &'a Layers<'a>,
    wanted: &'a [DestIx],
    clock: Clock,
    resources: Vec<Resource>,
    tables: BTreeMap<LayerIx, Rc<Table>>,
    /// The steps that are left. Counting steps and not seconds keeps the result the same on every machine.
    work: u64,
}

impl<'a> Prover<'a> {
    pub fn new(layers: &'a Layers<'a>, wanted: &'a [DestIx], work: u64, clock: Clock) -> Self {
        Self { layers, wanted, clock, resources: Vec::new(), tables: BTreeMap::new(), work }
    }

    /// Looks among the allowed layers for a plan with at most `limit` slot-links.
    pub fn search(&mut self, allowance: &Allowance, limit: u32) -> Verdict {
        let useful =
            |&layer: &LayerIx| self.wanted.iter().any(|dest| self.layers.list[layer].cover.contains(dest.index()));
        let inside: Vec<LayerIx> = allowance.iter().filter(useful).collect();
        let Some((mut search, mut turn)) = self.prepare(&inside) else { return Verdict::GaveUp };
        loop {
            match self.within(turn, |work| search.run(limit, work)) {
                Verdict::GaveUp => {}
                verdict => return verdict,
            }
            let Some(tighter) = self.track_one_more(&mut search).and_then(|()| self.prepare(&inside)) else {
                return self.within(self.work / 8, |work| search.run(limit, work));
            };
            (search, turn) = tighter;
        }
    }

    /// Lets `job` spend up to `steps` of the work.
    fn within<T>(&mut self, steps: u64, job: impl FnOnce(&mut u64) -> T) -> T {
        let mut granted = steps.min(self.work);
        self.work -= granted;
        let outcome = job(&mut granted);
        self.work += granted;
        outcome
    }

    /// A search over filled tables, and the steps that it deserves before they are tightened. `None` if too costly.
    fn prepare(&mut self, inside: &[LayerIx]) -> Option<(Search<'a>, u64)> {
        let bits = (self.wanted.len(), self.resources.len());
        if bits.0 + bits.1 > MOST_BITS {
            return None;
        }
        let (mut fresh, mut left) = (Vec::new(), self.work);
        for &layer in inside.iter().filter(|layer| !self.tables.contains_key(layer)) {
            let table = Table::empty(self.layers, layer, self.wanted, &self.resources);
            left = left.checked_sub(table.work()).filter(|_| !self.clock.expired())?;
            fresh.push(table);
        }
        self.work = left;
        for mut table in fresh {
            table.fill(self.layers, self.clock)?;
            self.tables.insert(table.layer, Rc::new(table));
        }
        let tables: Vec<Rc<Table>> = inside.iter().filter_map(|layer| self.tables.get(layer).cloned()).collect();
        let turn = 10_000 + tables.iter().map(|table| table.work()).sum::<u64>() / 2;
        Some((Search::new(self.layers, &tables, bits, self.clock)?, turn))
    }

    /// Tracks the resource that the tables' best plan overuses and that the search ran into most often.
    fn track_one_more(&mut self, search: &mut Search<'_>) -> Option<()> {
        let layers = self.layers;
        let relaxed = self.within(self.work / 8, |work| search.relaxed_plan(work))?;
        let refusals = |resource: &Resource| -> u64 {
            let on_it = search.refusals.iter_enumerated().filter(|&(arc, _)| resource.lies_on(layers, arc));
            on_it.map(|(_, &count)| u64::from(count)).sum()
        };
        let resource = Resource::overused(layers, &relaxed).into_iter().rev().max_by_key(refusals)?;
        self.tables.retain(|&layer, _| !resource.concerns(layers, layer));
        self.resources.push(resource);
        Some(())
    }
}
