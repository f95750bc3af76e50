//! Takes turns between searching and tightening the tables.

use super::fill::fill;
use super::pruning::Pruning;
use super::resource::Resource;
use super::search::{Search, Searched};
use super::shares::Units;
use super::table::Table;
use crate::plan::Proof;
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::exact::{LinksBound, Shortening, Verdict};
use crate::solver::instance::{Allowance, DestIx, LayerIx, Layers, Task};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Destinations and tracked resources together.
const MOST_BITS: usize = 20;
/// With fewer destinations, pruning costs more than it saves.
const FEWEST_TO_PRUNE: usize = 9;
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
        match Self::new(task.layers, task.wanted).search(task.allowance, u32::MAX, work)? {
            Searched::Found(routing) => Ok(Verdict::Routed(routing)),
            Searched::Exhausted { .. } => Ok(Verdict::refuted(task, Proof::SubtreeSearch)),
        }
    }

    /// From now on, only plans within `allowance` and with fewer than `below` slot-links are of interest.
    pub fn prune(&mut self, allowance: &Allowance, below: u32, work: &mut WorkBudget<'_>) -> Result<(), Undecided> {
        if let Some(pruning) = &mut self.pruning {
            if below > pruning.below {
                self.tables.clear();
            }
            pruning.below = below;
        } else if self.wanted.len() > MOST_BITS {
            return Err(Undecided::NoEngine);
        } else if self.wanted.len() >= FEWEST_TO_PRUNE {
            let inside = self.task(allowance).useful_layers();
            self.pruning = Some(Pruning::new(self.layers, &inside, self.wanted, below, MOST_BYTES, work)?);
        }
        Ok(())
    }

    /// One step of iterative deepening: finds a routing that meets the bound, or raises the bound.
    pub fn deepen(
        &mut self,
        allowance: &Allowance,
        shortening: &mut Shortening,
        work: &mut WorkBudget<'_>,
    ) -> Result<(), Undecided> {
        match self.search(allowance, shortening.bound.least, work)? {
            Searched::Found(routing) => shortening.record(self.task(allowance), routing),
            Searched::Exhausted { next_cost } => {
                // Pruned tables say nothing about the plans that are of no interest.
                let horizon = self.pruning.as_ref().map_or(LinksBound::IMPOSSIBLE, |pruning| pruning.below);
                shortening.bound.raise(next_cost.map_or(horizon, |cost| cost.min(horizon)), Proof::SubtreeSearch);
            }
        }
        Ok(())
    }

    fn task<'t>(&'t self, allowance: &'t Allowance) -> Task<'t> {
        Task { layers: self.layers, allowance, wanted: self.wanted }
    }

    /// Looks among the allowed layers for a plan with at most `limit` slot-links.
    fn search(&mut self, allowance: &Allowance, limit: u32, work: &mut WorkBudget<'_>) -> Result<Searched, Undecided> {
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
        let tables: usize = self.tables.values().map(|table| table.bytes()).sum();
        tables + self.pruning.as_ref().map_or(0, Pruning::bytes)
    }

    /// Fills the tables that are missing, unless it is plain beforehand that they cost too much.
    fn prepare(&mut self, inside: &[LayerIx], work: &mut WorkBudget<'_>) -> Result<Search<'a>, Undecided> {
        if self.wanted.len() + self.resources.len() > MOST_BITS {
            return Err(Undecided::NoEngine);
        }
        if self.bytes() > MOST_BYTES / 2 {
            self.tables.retain(|layer, _| inside.contains(layer));
        }
        let missing = inside.iter().filter(|layer| !self.tables.contains_key(layer));
        let mut fresh = Vec::new();
        let mut steps = 0;
        let mut bytes = self.bytes();
        for &layer in missing {
            let table = Table::empty(self.layers, layer, self.wanted, &self.resources);
            steps += if self.pruning.is_some() { table.own_sets().into() } else { table.work() };
            bytes += table.bytes();
            if bytes > MOST_BYTES {
                return Err(Undecided::NoEngine);
            } else if steps > work.left() {
                return Err(Undecided::OutOfWork);
            }
            work.spend(self.layers.instance.arcs.len() as u64)?;
            fresh.push(table);
        }
        let mut room = MOST_BYTES.saturating_sub(self.bytes());
        for mut table in fresh {
            if let Some(pruning) = &self.pruning {
                let most_hops = pruning.most_hops(table.layer, self.layers.list[table.layer].format.width);
                fill(&mut table, self.layers, most_hops, room, work)?;
            } else {
                fill(&mut table, self.layers, |_, _| u32::MAX, room, work)?;
            }
            room = room.saturating_sub(table.bytes());
            self.tables.insert(table.layer, Rc::new(table));
        }
        let tables: Vec<Rc<Table>> = inside.iter().filter_map(|layer| self.tables.get(layer).cloned()).collect();
        let units = Units::new(self.layers, &tables, self.wanted.len(), self.resources.len())?;
        Ok(Search::new(self.layers, units))
    }

    /// The resource that the tables' best plan overuses and that the search ran into most often.
    fn most_wanted_resource(&self, search: &mut Search<'_>, work: &mut WorkBudget<'_>) -> Option<Resource> {
        let relaxed = work.lend(work.left() / 8, |work| search.relaxed_plan(work))?;
        let refusals = |resource: &Resource| -> u64 {
            let on_it = search.refusals.iter_enumerated().filter(|&(arc, _)| resource.lies_on(self.layers, arc));
            on_it.map(|(_, &count)| u64::from(count)).sum()
        };
        Resource::overused(self.layers, &relaxed).into_iter().rev().max_by_key(refusals)
    }
}
