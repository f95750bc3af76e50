//! Local search: fit all requests at or below a slot, by letting each push others aside.
//!
//! No two requests ever share a cell. One that waits takes the cheapest routing, where a cell that is held costs a
//! toll, and those that lose a cell wait in turn. A cell gets dearer each time it changes hands, so the requests
//! that have other ways learn to take them.

use super::batch::{Batch, Routes};
use super::reroute::Rerouter;
use super::tolls::Tolls;
use crate::network::Random;
use crate::solver::heuristics::Grafter;
use crate::solver::instance::{Instance, Layers, Routing, Terms};

/// The tolls fade after this many moves for each request.
const MOVES_BETWEEN_FADINGS: usize = 4;

/// One request's latest routes.
#[derive(Clone, Default)]
struct Tenant {
    /// The position of its choice of senders.
    choice: usize,
    routing: Routing,
    max_slot: u32,
    /// Those that it holds. It has none while it waits.
    cells: Vec<usize>,
}

pub struct Packing<'a> {
    batch: &'a Batch<'a>,
    /// No request holds a cell above it.
    top: u32,
    tolls: Tolls,
    tenants: Vec<Tenant>,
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
            tolls: Tolls::new(batch, top),
            tenants: vec![Tenant::default(); routes.len()],
            waiting: Vec::new(),
            moves: 0,
            random: Random::new(1),
            grafter: Grafter::default(),
        };
        for (request, hierarchies) in routes.iter().enumerate() {
            let last = hierarchies.iter().map(|hierarchy| hierarchy.last_slot).max();
            let inherited = last.and_then(|last| {
                let instance = batch.instance(request);
                (0..instance.choices_of_senders().len()).find_map(|choice| {
                    let layers = layers_of(&instance, choice, last);
                    Some(packing.tenant(choice, Routing::of(hierarchies, &layers, batch.scenario)?, &layers))
                })
            });
            match inherited {
                Some(tenant) => packing.settle(request, tenant),
                None => packing.waiting.push(request),
            }
        }
        packing
    }

    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// Those of the requests that do not wait.
    pub fn routes(&self) -> Routes {
        let mut routes = vec![Vec::new(); self.tenants.len()];
        for (request, tenant) in self.tenants.iter().enumerate().filter(|(_, tenant)| !tenant.cells.is_empty()) {
            let instance = self.batch.instance(request);
            let layers = layers_of(&instance, tenant.choice, tenant.max_slot);
            routes[request] = tenant.routing.hierarchies(&layers, self.batch.scenario);
        }
        routes
    }

    /// Evicts all that end above `top`.
    pub fn lower_to(&mut self, top: u32) {
        self.top = self.top.min(top);
        for request in 0..self.tenants.len() {
            if self.tenants[request].max_slot > top {
                self.evict(request);
            }
        }
    }

    /// Serves one request that waits, at the cost of others if need be.
    pub fn make_a_move(&mut self) {
        let position = self.random.below(self.waiting.len());
        let Some(&request) = self.waiting.get(position) else { return };
        let instance = self.batch.instance(request);
        let Tenant { mut choice, mut routing, max_slot, .. } = self.tenants[request].clone();
        let choices = instance.choices_of_senders().len();
        if choices > 1 && (routing.hops.is_empty() || self.random.below(4) == 0) {
            choice = self.random.below(choices);
            routing = Routing::default();
        }
        let layers = layers_of(&instance, choice, self.top.max(max_slot));
        let mut rerouter = Rerouter::new(&layers, &self.tolls, self.top, &mut self.random, &mut self.grafter);
        if let Some(routing) = rerouter.reroute(routing) {
            self.waiting.swap_remove(position);
            self.settle(request, self.tenant(choice, routing, &layers));
        }
        self.moves += 1;
        if self.moves.is_multiple_of(MOVES_BETWEEN_FADINGS * self.tenants.len()) {
            self.tolls.fade();
        }
    }

    fn tenant(&self, choice: usize, routing: Routing, layers: &Layers<'_>) -> Tenant {
        let cells = self.tolls.cells.taken_by(&routing, layers);
        Tenant { choice, max_slot: routing.score(layers).max_slot, cells, routing }
    }

    /// Gives `tenant` its cells, whoever holds them.
    fn settle(&mut self, request: usize, tenant: Tenant) {
        let losers: Vec<usize> = tenant.cells.iter().filter_map(|&cell| self.tolls.take(cell, request)).collect();
        self.tenants[request] = tenant;
        for loser in losers {
            self.evict(loser);
        }
    }

    fn evict(&mut self, request: usize) {
        let cells = std::mem::take(&mut self.tenants[request].cells);
        if !cells.is_empty() {
            self.tolls.release(&cells, request);
            self.waiting.push(request);
        }
    }
}

/// A layer has the same number however far they are built.
fn layers_of<'a>(instance: &'a Instance<'a>, choice: usize, top: u32) -> Layers<'a> {
    Layers::new(instance, instance.choices_of_senders().swap_remove(choice)).restricted(Terms::default(), top)
}
