//! Local search: fit all requests at or below a slot, by letting them bid for the cells.
//!
//! A request that waits takes the cheapest routing, where a cell that is held costs a toll. A cell gets dearer each
//! time it is contested, so the requests that have other ways learn to take them.

use super::batch::{Batch, Routes};
use super::reroute::Rerouter;
use super::tolls::Tolls;
use crate::network::{Hierarchy, Random};
use crate::solver::heuristics::Grafter;
use crate::solver::instance::{Instance, Layers, Routing, Terms};

/// The tolls fade after this many moves for each request.
const MOVES_BETWEEN_FADINGS: usize = 4;
/// The routings that are tried for a move that evicts, or that changes the senders.
const THOROUGH_TRIALS: usize = 4;

/// What becomes of a request when another takes one of its cells.
#[derive(Clone, Copy, PartialEq)]
pub enum Clash {
    /// It loses all its cells. Those that do not wait then always fit together, so they can be counted as served.
    Evict,
    /// It keeps them, and both wait for a move. This packs tighter, but gives no plans until nobody waits.
    Overlap,
}

impl Clash {
    /// How many routings a move tries. Evicting does much harm, so it pays to look further first.
    fn trials(self) -> usize {
        match self {
            Self::Evict => THOROUGH_TRIALS,
            Self::Overlap => 1,
        }
    }
}

/// One request's latest routes.
#[derive(Clone, Default)]
struct Tenant {
    /// The position of its choice of senders.
    choice: usize,
    routing: Routing,
    max_slot: u32,
    /// Those that it holds. It has none once it is evicted.
    cells: Vec<usize>,
}

struct Bid {
    tenant: Tenant,
    /// In slot-links, with the tolls.
    cost: f64,
}

pub struct Packing<'a> {
    batch: &'a Batch<'a>,
    /// No request holds a cell above it.
    top: u32,
    clash: Clash,
    tolls: Tolls,
    tenants: Vec<Tenant>,
    /// Those that have yet to move in this round. It is empty only if all have cells of their own.
    waiting: Vec<usize>,
    moves: usize,
    random: Random,
    grafter: Grafter,
}

impl<'a> Packing<'a> {
    /// `routes` end at or below `top`.
    pub fn new(batch: &'a Batch<'a>, routes: &Routes, top: u32) -> Self {
        let mut packing = Self {
            batch,
            top,
            clash: Clash::Evict,
            tolls: Tolls::new(batch, top),
            tenants: vec![Tenant::default(); routes.len()],
            waiting: Vec::new(),
            moves: 0,
            random: Random::new(1),
            grafter: Grafter::default(),
        };
        for (request, hierarchies) in routes.iter().enumerate() {
            let last = Hierarchy::highest_slot(hierarchies);
            let inherited = last.and_then(|last| {
                let instance = batch.instance(request);
                (0..instance.choices_of_senders().len()).find_map(|choice| {
                    let layers = layers_of(&instance, choice, last);
                    Some(packing.tenant(choice, Routing::of(hierarchies, &layers, batch.scenario)?, &layers))
                })
            });
            if let Some(tenant) = inherited {
                packing.settle(request, tenant);
            }
        }
        packing.start_a_round();
        packing
    }

    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// Those of the requests that hold cells.
    pub fn routes(&self) -> Routes {
        let mut routes = vec![Vec::new(); self.tenants.len()];
        for (request, tenant) in self.tenants.iter().enumerate().filter(|(_, tenant)| !tenant.cells.is_empty()) {
            let instance = self.batch.instance(request);
            let layers = layers_of(&instance, tenant.choice, tenant.max_slot);
            routes[request] = tenant.routing.hierarchies(&layers, self.batch.scenario);
        }
        routes
    }

    /// Evicts all that end above `top`, and goes on by `clash`. There is no way back from overlapping.
    pub fn lower_to(&mut self, top: u32, clash: Clash) {
        self.top = self.top.min(top);
        self.clash = clash;
        for request in 0..self.tenants.len() {
            if self.tenants[request].max_slot > top {
                self.evict(request);
            }
        }
        self.start_a_round();
    }

    /// Serves one request that waits, at the cost of others if need be.
    pub fn make_a_move(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        let request = self.waiting.swap_remove(self.random.below(self.waiting.len()));
        if self.must_move(request) {
            self.reroute(request);
        }
        if self.clash == Clash::Evict {
            self.evict_rivals_of(request);
        }
        if self.clash == Clash::Evict || self.waiting.is_empty() {
            self.start_a_round();
        }
    }

    fn start_a_round(&mut self) {
        self.waiting = (0..self.tenants.len()).filter(|&request| self.must_move(request)).collect();
    }

    fn must_move(&self, request: usize) -> bool {
        let cells = &self.tenants[request].cells;
        cells.is_empty() || self.tolls.is_any_shared(cells)
    }

    fn reroute(&mut self, request: usize) {
        self.evict(request);
        let instance = self.batch.instance(request);
        let choices = instance.choices_of_senders().len();
        let former = self.tenants[request].clone();
        let is_new = former.routing.hops.is_empty();
        let mut best = self.bid(&instance, former, self.clash.trials());
        if choices > 1 && (is_new || best.is_none() || self.random.below(4) == 0) {
            let elsewhere = Tenant { choice: self.random.below(choices), ..Tenant::default() };
            if let Some(bid) = self.bid(&instance, elsewhere, THOROUGH_TRIALS)
                && best.as_ref().is_none_or(|best| bid.cost < best.cost)
            {
                best = Some(bid);
            }
        }
        if let Some(best) = best {
            self.settle(request, best.tenant);
        }
        self.moves += 1;
        if self.moves.is_multiple_of(MOVES_BETWEEN_FADINGS * self.tenants.len()) {
            self.tolls.fade();
        }
    }

    /// Routes from the senders of `former`, starting from its routes.
    fn bid(&mut self, instance: &Instance<'_>, former: Tenant, trials: usize) -> Option<Bid> {
        let layers = layers_of(instance, former.choice, self.top.max(former.max_slot));
        let mut rerouter = Rerouter::new(&layers, &self.tolls, self.top, &mut self.random, &mut self.grafter);
        let routing = rerouter.reroute(former.routing, trials)?;
        Some(Bid { cost: rerouter.cost(&routing), tenant: self.tenant(former.choice, routing, &layers) })
    }

    fn tenant(&self, choice: usize, routing: Routing, layers: &Layers<'_>) -> Tenant {
        let cells = self.tolls.cells.taken_by(&routing, layers);
        Tenant { choice, max_slot: routing.score(layers).max_slot, cells, routing }
    }

    /// Gives `tenant` its cells, whoever else holds them.
    fn settle(&mut self, request: usize, tenant: Tenant) {
        self.tolls.hold(&tenant.cells);
        self.tenants[request] = tenant;
    }

    fn evict_rivals_of(&mut self, request: usize) {
        for other in 0..self.tenants.len() {
            if other != request && self.tolls.is_any_shared(&self.tenants[other].cells) {
                self.evict(other);
            }
        }
    }

    fn evict(&mut self, request: usize) {
        let cells = std::mem::take(&mut self.tenants[request].cells);
        self.tolls.release(&cells);
    }
}

/// A layer has the same number however far they are built.
fn layers_of<'a>(instance: &'a Instance<'a>, choice: usize, top: u32) -> Layers<'a> {
    Layers::new(instance, instance.choices_of_senders().swap_remove(choice)).restricted(Terms::default(), top)
}
