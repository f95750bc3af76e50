//! Takes turns between searching and tightening the tables.

use super::fill::fill;
use super::pruning::{Pruning, combine_hierarchies};
use super::resource::Resource;
use super::search::{Search, Searched};
use super::shares::{IMPOSSIBLE, Units};
use super::subsets;
use super::table::Table;
use crate::plan::Proof;
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::exact::{PriceBound, Shortening, Verdict};
use crate::solver::instance::{Allowance, DestIx, LayerIx, Layers, Price, Task};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Destinations and tracked resources together.
const MOST_BITS: usize = 20;
/// With fewer destinations, pruning costs more than it saves.
const FEWEST_TO_PRUNE: usize = 9;
/// Up to this many destinations, a search by price can afford to know the cost of every set before it starts.
const MOST_FOR_FULL_PRUNING: usize = 10;
/// For all tables of a solve. A growing table can take twice as much for a moment.
const MOST_BYTES: usize = 36_000_000;

/// Searches for one set of destinations. Its tables serve every allowance that it is asked about.
pub struct Prover<'a> {
    layers: &'a Layers<'a>,
    wanted: &'a [DestIx],
    pruning: Option<Pruning>,
    resources: Vec<Resource>,
    tables: BTreeMap<LayerIx, Rc<Table>>,
}

impl<'a> Prover<'a> {
    pub fn new(layers: &'a Layers<'a>, wanted: &'a [DestIx]) -> Self {
        Self { layers, wanted, pruning: None, resources: Vec::new(), tables: BTreeMap::new() }
    }

    pub fn decide(task: Task<'a>, work: &mut WorkBudget<'_>) -> Result<Verdict, Undecided> {
        match Self::new(task.layers, task.wanted).search(task.allowance, Price::MAX, work)? {
            Searched::Found(routing) => Ok(Verdict::Routed(routing)),
            Searched::Exhausted { .. } => Ok(Verdict::refuted(task, Proof::SubtreeSearch)),
        }
    }

    /// From now on, only plans within `allowance` and cheaper than `below` are of interest.
    pub fn prune(&mut self, allowance: &Allowance, below: Price, work: &mut WorkBudget<'_>) -> Result<(), Undecided> {
        if let Some(pruning) = &mut self.pruning {
            if below > pruning.below {
                self.tables.clear();
            }
            pruning.below = below;
        } else if self.wanted.len() > MOST_BITS {
            return Err(Undecided::NoEngine);
        } else if self.layers.terms.is_priced {
            // Most of the many layers then have no subtree at all.
            let count = self.wanted.len();
            let small = if count <= MOST_FOR_FULL_PRUNING { count } else { count.div_ceil(4) };
            let roomiest = self.task(allowance).roomiest_layers(1, work)?;
            self.start_pruning(&roomiest, small, below, work)?;
        } else if self.wanted.len() >= FEWEST_TO_PRUNE {
            self.start_pruning(allowance, self.wanted.len().div_ceil(4), below, work)?;
        }
        Ok(())
    }

    fn start_pruning(
        &mut self,
        allowance: &Allowance,
        small: usize,
        below: Price,
        work: &mut WorkBudget<'_>,
    ) -> Result<(), Undecided> {
        let inside = self.task(allowance).useful_layers();
        self.pruning = Some(Pruning::new(self.layers, &inside, self.wanted, small as u32, below, MOST_BYTES, work)?);
        Ok(())
    }

    /// One step of iterative deepening: finds a routing that meets the bound, or raises the bound.
    pub fn deepen(
        &mut self,
        allowance: &Allowance,
        shortening: &mut Shortening,
        work: &mut WorkBudget<'_>,
    ) -> Result<(), Undecided> {
        self.deepen_to(shortening.bound.least, allowance, shortening, work)
    }

    fn deepen_to(
        &mut self,
        limit: Price,
        allowance: &Allowance,
        shortening: &mut Shortening,
        work: &mut WorkBudget<'_>,
    ) -> Result<(), Undecided> {
        match self.search(allowance, limit, work)? {
            Searched::Found(routing) => shortening.record(self.task(allowance), routing),
            Searched::Exhausted { next_cost } => self.raise(shortening, next_cost),
        }
        Ok(())
    }

    /// `least` is the tables' word, and pruned tables say nothing about the plans that are of no interest.
    fn raise(&self, shortening: &mut Shortening, least: Option<Price>) {
        let horizon = self.pruning.as_ref().map_or(PriceBound::IMPOSSIBLE, |pruning| pruning.below);
        shortening.bound.raise(least.map_or(horizon, |least| least.min(horizon)), Proof::SubtreeSearch);
    }

    /// Searches until `shortening` is settled, where there are many layers. It must follow a call of [`Self::prune`].
    ///
    /// The roomiest layers alone give a bound, and mostly also a routing that meets it.
    pub fn cheapen(
        &mut self,
        allowance: &Allowance,
        shortening: &mut Shortening,
        work: &mut WorkBudget<'_>,
    ) -> Result<(), Undecided> {
        let roomiest = self.task(allowance).roomiest_layers(self.wanted.len().min(6), work)?;
        let least = self.least_if_layers_could_repeat(&roomiest, work)?;
        self.raise(shortening, Some(least));
        if !shortening.is_settled()
            && let Ok(Searched::Found(routing)) =
                work.lend(work.left() / 4, |work| self.search(&roomiest, shortening.bound.least, work))
        {
            shortening.record(self.task(allowance), routing);
        }
        // Prices may be so fine that rising by one plan at a time would take for ever.
        let mut stride = 0;
        while !shortening.is_settled() {
            let limit = (shortening.bound.least + stride).min(shortening.below - 1);
            self.deepen_to(limit, allowance, shortening, work)?;
            stride = (2 * stride).max(shortening.below.saturating_sub(shortening.bound.least) / 16);
        }
        Ok(())
    }

    /// The price of serving everyone if hierarchies never got in each other's way.
    fn least_if_layers_could_repeat(
        &mut self,
        allowance: &Allowance,
        work: &mut WorkBudget<'_>,
    ) -> Result<Price, Undecided> {
        let inside = self.task(allowance).useful_layers();
        self.fill_tables(&inside, work)?;
        let count = self.wanted.len() as u32;
        work.spend(3_u64.pow(count) / 4)?;
        let mut costs = vec![IMPOSSIBLE; 1 << count];
        let everyone = costs.len() - 1;
        for table in inside.iter().filter_map(|layer| self.tables.get(layer)) {
            work.spend(table.own_sets().into())?;
            for (set, own) in subsets(table.cover).zip(subsets(table.own_sets() - 1)) {
                let cost = &mut costs[set as usize & everyone];
                *cost = table.cheapest_root(own).map_or(*cost, |price| price.min(*cost));
            }
        }
        combine_hierarchies(&mut costs, count, 0);
        Ok(costs[everyone])
    }

    fn task<'t>(&'t self, allowance: &'t Allowance) -> Task<'t> {
        Task { layers: self.layers, allowance, wanted: self.wanted }
    }

    /// Looks among the allowed layers for a plan whose price is at most `limit`.
    fn search(
        &mut self,
        allowance: &Allowance,
        limit: Price,
        work: &mut WorkBudget<'_>,
    ) -> Result<Searched, Undecided> {
        if allowance.slot_count.is_some() {
            return Err(Undecided::NoEngine);
        }
        let inside = self.task(allowance).useful_layers();
        let mut search = self.prepare(&inside, work)?;
        loop {
            // The search gets about as much work as tighter tables would cost.
            let table_work: u64 =
                inside.iter().filter_map(|layer| self.tables.get(layer)).map(|table| table.steps).sum();
            match work.lend(10_000 + table_work / 2, |work| search.run(limit, work)) {
                Err(Undecided::OutOfWork) => {}
                outcome => return outcome,
            }
            let resource = self.most_wanted_resource(&mut search, work);
            let Some(resource) = resource.filter(|_| self.can_double(table_work, work)) else {
                return work.lend(work.left() / 8, |work| search.run(limit, work));
            };
            drop(search);
            self.tables.retain(|&layer, _| !resource.concerns(self.layers, layer));
            self.resources.push(resource);
            search = self.prepare(&inside, work)?;
        }
    }

    fn can_double(&self, table_work: u64, work: &WorkBudget<'_>) -> bool {
        let has_a_bit = self.wanted.len() + self.resources.len() < MOST_BITS;
        has_a_bit && 2 * table_work <= work.left() && 2 * self.bytes() <= MOST_BYTES
    }

    fn bytes(&self) -> usize {
        let distinct: BTreeMap<*const Table, usize> =
            self.tables.values().map(|table| (Rc::as_ptr(table), table.bytes())).collect();
        let tables: usize = distinct.values().sum();
        tables + self.pruning.as_ref().map_or(0, Pruning::bytes)
    }

    fn prepare(&mut self, inside: &[LayerIx], work: &mut WorkBudget<'_>) -> Result<Search<'a>, Undecided> {
        self.fill_tables(inside, work)?;
        let table_of = |&layer: &LayerIx| Some((layer, self.tables.get(&layer)?.clone()));
        let tables: Vec<(LayerIx, Rc<Table>)> = inside.iter().filter_map(table_of).collect();
        Ok(Search::new(self.layers, Units::new(&tables, self.wanted.len(), self.resources.len())?))
    }

    /// Fills the tables that are missing, unless it is plain beforehand that they cost too much.
    fn fill_tables(&mut self, inside: &[LayerIx], work: &mut WorkBudget<'_>) -> Result<(), Undecided> {
        if self.wanted.len() + self.resources.len() > MOST_BITS {
            return Err(Undecided::NoEngine);
        }
        if self.bytes() > MOST_BYTES / 2 {
            self.tables.retain(|layer, _| inside.contains(layer));
        }
        let mut fresh: Vec<Table> = Vec::new();
        let mut twins = Vec::new();
        let mut steps = 0;
        let mut bytes = self.bytes();
        for &layer in inside.iter().filter(|layer| !self.tables.contains_key(layer)) {
            work.spend((self.layers.instance.arcs.len() + self.tables.len() + fresh.len()) as u64)?;
            let mut known = self.tables.keys().copied().chain(fresh.iter().map(|table| table.layer));
            if let Some(twin) = known.find(|&other| self.have_the_same_table(layer, other)) {
                twins.push((layer, twin));
                continue;
            }
            let table = Table::empty(self.layers, layer, self.wanted, &self.resources);
            steps += if self.pruning.is_some() { table.own_sets().into() } else { table.work() };
            bytes += table.bytes();
            if bytes > MOST_BYTES {
                return Err(Undecided::NoEngine);
            } else if steps > work.left() {
                return Err(Undecided::OutOfWork);
            }
            fresh.push(table);
        }
        let mut room = MOST_BYTES.saturating_sub(self.bytes());
        for mut table in fresh {
            if let Some(pruning) = &self.pruning {
                let limit = pruning.limit(table.layer);
                fill(&mut table, self.layers, limit, room, work)?;
            } else {
                fill(&mut table, self.layers, |_, _| IMPOSSIBLE, room, work)?;
            }
            room = room.saturating_sub(table.bytes());
            self.tables.insert(table.layer, Rc::new(table));
        }
        for (layer, twin) in twins {
            if let Some(table) = self.tables.get(&twin).cloned() {
                self.tables.insert(layer, table);
            }
        }
        Ok(())
    }

    fn have_the_same_table(&self, one: LayerIx, other: LayerIx) -> bool {
        let layers = self.layers;
        let is_tracked = |layer| self.resources.iter().any(|resource| resource.concerns(layers, layer));
        layers.list[one].format.modulation == layers.list[other].format.modulation
            && layers.view(one).arcs == layers.view(other).arcs
            && !is_tracked(one)
            && !is_tracked(other)
    }

    /// The resource that the tables' best plan overuses and that the search ran into most often.
    fn most_wanted_resource(&self, search: &mut Search<'_>, work: &mut WorkBudget<'_>) -> Option<Resource> {
        let relaxed = work.lend(work.left() / 8, |work| search.relaxed_plan(work))?;
        let refusals = |resource: &Resource| -> u64 {
            let on_it = search.refusals.iter_enumerated().filter(|&(arc, _)| resource.lies_on(self.layers, arc));
            on_it.map(|(_, &count)| u64::from(count)).sum()
        };
        let overused = Resource::overused(self.layers, &relaxed).into_iter().rev();
        overused.filter(|resource| !self.resources.contains(resource)).max_by_key(refusals)
    }
}
