//! Routing by ruin and repair: graft destinations on one by one, cut some off, and graft again.
//!
//! A round is polynomial and the rounds are counted, so the whole is polynomial and repeatable.

use super::clock::Clock;
use super::graft::{Graft, Grafter, Tariff};
use super::index::{DestIx, HopIx, LayerIx, TiVec};
use super::layers::{Allowance, Layers};
use super::routing::{Routing, Standing};
use crate::network::Random;

/// Destinations to serve with what an allowance offers.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub layers: &'a Layers<'a>,
    pub allowance: &'a Allowance,
    pub wanted: &'a [DestIx],
}

pub struct Heuristic {
    clock: Clock,
    random: Random,
    grafter: Grafter,
    standings: TiVec<HopIx, Standing>,
}

impl Heuristic {
    /// Unused layers tried for one graft before it is given up.
    const FRESH_TRIES: usize = 24;

    pub fn new(clock: Clock) -> Self {
        Self { clock, random: Random::new(1), grafter: Grafter::default(), standings: TiVec::new() }
    }

    /// Completes `start`, or returns the wanted destinations with the most troublesome first.
    pub fn route(&mut self, task: Task<'_>, start: &Routing, rounds: usize) -> Result<Routing, Vec<DestIx>> {
        let mut blame: TiVec<DestIx, u32> = vec![1; task.layers.serving.len()].into();
        let (mut current, mut missing) = (start.clone(), task.wanted.to_vec());
        for round in 0..rounds {
            let mut trial = current.clone();
            let (mut urgent, mut tariff) = (self.by_scarcity(task, &missing), Tariff::FEWEST_HOPS);
            if round > 0 {
                self.ruin(&mut trial);
                tariff = self.any_tariff();
                self.random.shuffle(&mut urgent);
                urgent.truncate(self.random.between(0, 2));
            } else {
                urgent.truncate(2);
            }
            let failed = self.repair(task, &mut trial, &urgent, tariff);
            if failed.is_empty() {
                return Ok(trial);
            }
            // A destination that keeps failing outweighs the others in the end, which shifts the search.
            let weight = |destinations: &[DestIx]| destinations.iter().map(|&dest| blame[dest]).sum::<u32>();
            if weight(&failed) <= weight(&missing) {
                (current, missing) = (trial, failed);
            }
            missing.iter().for_each(|&destination| blame[destination] += 1);
            if self.clock.expired() {
                break;
            }
        }
        let mut suspects = self.by_scarcity(task, task.wanted);
        suspects.sort_by_key(|&destination| std::cmp::Reverse(blame[destination]));
        Err(suspects)
    }

    /// The best routing met on a walk from the complete routing `start`.
    pub fn improve(&mut self, task: Task<'_>, start: &Routing, rounds: usize) -> Routing {
        let mut best = (start.score(task.layers), start.clone());
        let mut current = best.clone();
        for _ in 0..rounds {
            if self.clock.expired() {
                break;
            }
            let mut trial = current.1.clone();
            self.ruin(&mut trial);
            let tariff = self.any_tariff();
            if self.repair(task, &mut trial, &[], tariff).is_empty() {
                let score = trial.score(task.layers);
                let (max_slot, slot_count, slot_links) = best.0;
                // A little worse than the best is allowed, to get out of a local optimum.
                if score <= current.0.max((max_slot, slot_count, slot_links + slot_links / 16)) {
                    current = (score, trial);
                }
                if current.0 < best.0 {
                    best = current.clone();
                }
            }
        }
        best.1
    }

    fn by_scarcity(&self, task: Task<'_>, destinations: &[DestIx]) -> Vec<DestIx> {
        let mut sorted = destinations.to_vec();
        let options = |&dest: &DestIx| task.layers.serving[dest].iter().filter(|&&at| task.allowance.has(at)).count();
        sorted.sort_by_cached_key(options);
        sorted
    }

    fn any_tariff(&mut self) -> Tariff {
        Tariff {
            per_hop: 1.0,
            per_reach: [0.5, 4.0, 30.0][self.random.below(3)],
            noise: [0.3, 1.5, 6.0][self.random.below(3)],
            seed: self.random.below(1 << 30) as u32,
        }
    }

    /// Cuts off a few subtrees, a layer or, now and then, everything.
    fn ruin(&mut self, routing: &mut Routing) {
        let count = routing.hops.len();
        let Some(chosen) = routing.hops.get(HopIx::from(self.random.below(count))).copied() else { return };
        match self.random.below(16) {
            0 => routing.hops.clear(),
            1 | 2 => routing.cut(|_, hop| hop.layer == chosen.layer),
            kind => {
                let cuts: Vec<HopIx> = (0..=kind % 3).map(|_| self.random.below(count).into()).collect();
                routing.cut(|index, _| cuts.contains(&index));
            }
        }
    }

    /// Grafts on the `urgent` destinations, then the others, mostly from neighbour to neighbour. Returns the failures.
    fn repair(&mut self, task: Task<'_>, routing: &mut Routing, urgent: &[DestIx], tariff: Tariff) -> Vec<DestIx> {
        let mut pending = routing.unserved(task.layers, task.wanted);
        let (mut failed, mut urgent, mut last) = (Vec::new(), urgent.iter(), None);
        let by_neighbour = self.random.below(4) > 0;
        while !pending.is_empty() {
            if pending.len().is_multiple_of(8) && self.clock.expired() {
                failed.append(&mut pending);
                break;
            }
            let position =
                urgent.find_map(|first| pending.iter().position(|dest| dest == first)).unwrap_or_else(|| {
                    let nearest =
                        |from| (0..pending.len()).min_by_key(|&at| task.layers.apart(from, pending[at]).to_bits());
                    last.filter(|_| by_neighbour).and_then(nearest).unwrap_or_else(|| self.random.below(pending.len()))
                });
            let destination = pending.swap_remove(position);
            if self.serve(task, routing, destination, &pending, tariff) {
                last = Some(destination);
            } else {
                failed.push(destination);
            }
        }
        // A later branch may have passed through one that failed.
        failed.retain(|&destination| !drop_in_passing(task.layers, routing, destination));
        failed
    }

    fn serve(
        &mut self,
        task: Task<'_>,
        routing: &mut Routing,
        dest: DestIx,
        pending: &[DestIx],
        tariff: Tariff,
    ) -> bool {
        let layers = task.layers;
        if drop_in_passing(layers, routing, dest) {
            return true;
        }
        routing.measure(layers, &mut self.standings);
        let (used, target) = (routing.layers(), layers.instance.destinations[dest]);
        let cost = |graft: &Graft| graft.arcs.len() as u32 * layers.list[graft.layer].format.width;
        let open = used.iter().filter(|&&layer| layers.list[layer].cover.contains(dest.index()));
        let state = (&*routing, &self.standings);
        let mut best =
            open.filter_map(|&layer| self.grafter.find(layers, state, layer, target, tariff)).min_by_key(cost);
        if best.is_none() || (tariff.noise > 0.0 && self.random.below(3) == 0) {
            for (added, layer) in self.fresh_layers(task, routing, &used, dest, pending, tariff) {
                if best.is_some() && added > 0 {
                    break;
                }
                if let Some(graft) = self.grafter.find(layers, (routing, &self.standings), layer, target, tariff) {
                    best = best.into_iter().chain([graft]).min_by_key(cost);
                    break;
                }
            }
        }
        best.map(|graft| graft.apply(layers, routing)).is_some()
    }

    /// Unused layers that reach `dest`, with the slots that each adds: fewest slots for each pending destination first.
    fn fresh_layers(
        &mut self,
        Task { layers, allowance, .. }: Task<'_>,
        routing: &Routing,
        used: &[LayerIx],
        dest: DestIx,
        pending: &[DestIx],
        tariff: Tariff,
    ) -> Vec<(u32, LayerIx)> {
        let slots = routing.slots(layers);
        let spare = allowance.slot_count.unwrap_or(u32::MAX).saturating_sub(slots.count());
        let mut ranked = Vec::new();
        for &index in layers.serving[dest].iter().filter(|&&layer| allowance.has(layer) && !used.contains(&layer)) {
            let layer = &layers.list[index];
            let added = (layer.first..=layer.last).filter(|&slot| !slots.contains(slot)).count() as u32;
            if added <= spare {
                let served = 1 + pending.iter().take(32).filter(|other| layer.cover.contains(other.index())).count();
                let price = (f64::from(added) + 0.3 * f64::from(layer.format.width)) / served as f64;
                ranked.push(((price * (1.0 + tariff.noise * self.random.unit())).to_bits(), added, index));
            }
        }
        ranked.sort_unstable();
        // Layers that overlap the used ones are cheap but often find their fibres taken, so a clear one is always tried.
        let clear =
            ranked.iter().skip(Self::FRESH_TRIES).find(|(_, added, layer)| *added == layers.list[*layer].format.width);
        ranked.iter().take(Self::FRESH_TRIES).chain(clear).map(|&(_, added, layer)| (added, layer)).collect()
    }
}

/// Serves a destination that the light already passes. It is within reach, since some drop lies beyond it.
fn drop_in_passing(layers: &Layers<'_>, routing: &mut Routing, destination: DestIx) -> bool {
    let node = layers.instance.destinations[destination];
    routing.hops.iter_mut().find(|hop| hop.node == node).map(|hop| hop.drop = true).is_some()
}
