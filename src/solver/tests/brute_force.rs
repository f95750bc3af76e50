//! The optimum by plain enumeration, for tests. It knows the rules and nothing of the solver.

use crate::network::{Direction, Model, Role, Scenario};
use crate::plan::{Objective, Score};
use crate::solver::Options;
use std::collections::HashSet;

/// What one hierarchy takes and gives, as bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
struct Use {
    fibres: u32,
    /// The visited nodes that may be visited only once.
    exclusive: u32,
    served: u32,
    splits: u32,
    longest_km: u32,
}

/// How far the light has come when it gets to a visit.
#[derive(Clone, Copy)]
struct Arrival {
    node: usize,
    km: f64,
    splits: u32,
}

struct Fibre {
    from: usize,
    to: usize,
    km: f64,
}

/// Enumerates the hierarchies of one layer.
struct Grower<'a> {
    scenario: &'a Scenario,
    model: Model,
    free: Vec<(usize, &'a Fibre)>,
    reach: f64,
    found: HashSet<Use>,
}

impl Grower<'_> {
    fn enter(&self, mut used: Use, node: usize) -> Option<Use> {
        let site = &self.scenario.nodes[node];
        if site.role != Role::Mi || self.model.trees_only() {
            (used.exclusive >> node & 1 == 0).then_some(())?;
            used.exclusive |= 1 << node;
        }
        let wanted = self.scenario.requests[0].destinations.iter().position(|id| *id == site.id);
        used.served |= wanted.map_or(0, |position| 1 << position);
        Some(used)
    }

    /// Gives the last of the `open` visits every possible set of children.
    fn grow(&mut self, used: Use, open: &[Arrival]) {
        let Some((&here, rest)) = open.split_last() else {
            self.found.insert(used);
            return;
        };
        let mut ways = self.free.clone();
        ways.retain(|(bit, fibre)| fibre.from == here.node && used.fibres >> bit & 1 == 0);
        let most = if self.scenario.nodes[here.node].role == Role::Mi { 1 } else { u32::MAX };
        for chosen in (0..1u32 << ways.len()).filter(|chosen| chosen.count_ones() <= most) {
            let split = u32::from(chosen.count_ones() > 1);
            let mut open = rest.to_vec();
            let mut children = ways.iter().enumerate().filter(|(position, _)| chosen >> position & 1 == 1);
            let grown = children.try_fold(Use { splits: used.splits + split, ..used }, |used, (_, (bit, fibre))| {
                let there = Arrival { node: fibre.to, km: here.km + fibre.km, splits: here.splits + split };
                open.push(there);
                let longest_km = used.longest_km.max(there.km as u32);
                self.enter(Use { fibres: used.fibres | 1 << bit, longest_km, ..used }, fibre.to)
                    .filter(|_| there.km + f64::from(there.splits) * self.scenario.span_km <= self.reach)
            });
            if let Some(grown) = grown {
                self.grow(grown, &open);
            }
        }
    }
}

struct Candidate {
    layer: (usize, u32),
    slots: u32,
    root: usize,
    used: Use,
    /// In millionths of the objective's unit.
    price: u64,
}

/// What is minimised first, in millionths, then second, and then as polish.
pub type Rank = [u64; 3];

pub fn millionths(value: f64) -> u64 {
    (value * 1e6).round() as u64
}

/// The least score for the first request, or `None` if it is blocked.
pub fn optimum(scenario: &Scenario, model: Model) -> Option<Score> {
    let [max_slot, slot_count, slot_links] = best_rank(scenario, &Options { model, ..Options::default() })?;
    Some(Score {
        max_slot: (max_slot / 1_000_000) as u32,
        slot_count: slot_count as u32,
        slot_links: slot_links as u32,
    })
}

/// The least rank of the plans that serve all of the first request.
pub fn best_rank(scenario: &Scenario, options: &Options) -> Option<Rank> {
    let candidates = candidates(&scenario.as_seen_by(0), options);
    let mut best = None;
    combine(&candidates, options, (1 << scenario.requests[0].destinations.len()) - 1, &mut Vec::new(), &mut best);
    best
}

fn candidates(scenario: &Scenario, options: &Options) -> Vec<Candidate> {
    let indices = scenario.node_indices();
    let both_ways = || scenario.links.iter().flat_map(|link| Direction::BOTH.map(|way| (link, way)));
    let fibres: Vec<Fibre> = both_ways()
        .map(|(link, way)| Fibre { from: indices[link.ends(way).0], to: indices[link.ends(way).1], km: link.km })
        .collect();
    let highest = scenario.spectrum.slots.min(options.max_slot.unwrap_or(u32::MAX));
    let mut candidates = Vec::new();
    for (index, modulation) in scenario.modulations.iter().enumerate() {
        let width = scenario.spectrum.width(scenario.requests[0].gbps, modulation);
        for first in (1..=highest).filter(|first| first + width - 1 <= highest) {
            let is_free =
                both_ways().map(|(link, way)| !(first..first + width).any(|slot| link.busy(way).contains(slot)));
            let free =
                fibres.iter().enumerate().zip(is_free).filter(|(_, free)| *free).map(|(fibre, _)| fibre).collect();
            let reach = modulation.reach_km;
            let mut grower = Grower { scenario, model: options.model, free, reach, found: HashSet::new() };
            for root in (0..scenario.nodes.len()).filter(|&node| scenario.nodes[node].role == Role::Dc) {
                let Some(start) = grower.enter(Use::default(), root) else { continue };
                grower.grow(start, &[Arrival { node: root, km: 0.0, splits: 0 }]);
                for used in grower.found.drain() {
                    let slots = ((1 << width) - 1) << (first - 1);
                    let price = millionths(price(scenario, options.objective, index, width.into(), used));
                    candidates.push(Candidate { layer: (index, first), slots, root, used, price });
                }
            }
        }
    }
    candidates
}

fn price(scenario: &Scenario, objective: Objective, modulation: usize, width: f64, used: Use) -> f64 {
    let modulation = &scenario.modulations[modulation];
    let links = (0..32).filter(|bit| used.fibres >> bit & 1 == 1).map(|bit| &scenario.links[bit / 2]);
    let splits = f64::from(used.splits);
    if objective == Objective::Cost {
        return modulation.cost + splits * scenario.split_cost + width * links.map(|link| link.cost()).sum::<f64>();
    }
    let power = scenario.power;
    let amplifiers: f64 = links.map(|link| (link.km / scenario.span_km).ceil()).sum();
    let gbps_in_a_slot = scenario.spectrum.slot_ghz * modulation.bits_per_hz;
    width * (power.transmitter_w + power.transmitter_w_per_gbps * gbps_in_a_slot)
        + width / f64::from(scenario.spectrum.slots) * amplifiers * power.amplifier_w
        + splits * power.split_w
}

fn rank(chosen: &[&Candidate], objective: Objective) -> Rank {
    let slots = chosen.iter().fold(0u32, |slots, one| slots | one.slots);
    let max_slot = u64::from(32 - slots.leading_zeros());
    let links = chosen.iter().map(|one| u64::from(one.slots.count_ones() * one.used.fibres.count_ones())).sum();
    let longest_km = chosen.iter().map(|one| one.used.longest_km).max().unwrap_or(0);
    match objective {
        Objective::Spectrum => [max_slot * 1_000_000, slots.count_ones().into(), links],
        Objective::Latency => [millionths(longest_km.into()), max_slot, links],
        Objective::Cost | Objective::Energy => [chosen.iter().map(|one| one.price).sum(), max_slot, 0],
    }
}

/// Serves the lowest of the `unserved` destinations with every hierarchy that fits those `chosen`.
fn combine<'a>(
    all: &'a [Candidate],
    options: &Options,
    unserved: u32,
    chosen: &mut Vec<&'a Candidate>,
    best: &mut Option<Rank>,
) {
    let rank = rank(chosen, options.objective);
    if best.is_some_and(|best| best <= rank) {
        return;
    } else if unserved == 0 {
        *best = Some(rank);
        return;
    }
    for one in all.iter().filter(|one| one.used.served >> unserved.trailing_zeros() & 1 == 1) {
        let clashes = |other: &&Candidate| {
            (one.slots & other.slots != 0 && one.used.fibres & other.used.fibres != 0)
                || (one.layer == other.layer && one.used.exclusive & other.used.exclusive != 0)
                || (options.model.single_server() && one.root != other.root)
        };
        if !chosen.iter().any(clashes) {
            chosen.push(one);
            combine(all, options, unserved & !one.used.served, chosen, best);
            chosen.pop();
        }
    }
}
