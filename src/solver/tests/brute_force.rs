//! The optimum by plain enumeration, for tests. It knows the rules and nothing of the solver.

use crate::network::{Direction, Model, Role, Scenario};
use crate::plan::Score;
use std::collections::HashSet;

/// What one hierarchy takes and gives, as bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
struct Use {
    fibres: u32,
    /// The visited nodes that may be visited only once.
    exclusive: u32,
    served: u32,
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
    fn grow(&mut self, used: Use, open: &[(usize, f64)]) {
        let Some((&(node, spent), rest)) = open.split_last() else {
            self.found.insert(used);
            return;
        };
        let ways: Vec<_> = self
            .free
            .iter()
            .copied()
            .filter(|(bit, fibre)| fibre.from == node && used.fibres >> bit & 1 == 0)
            .collect();
        let most = if self.scenario.nodes[node].role == Role::Mi { 1 } else { u32::MAX };
        for chosen in (0..1u32 << ways.len()).filter(|chosen| chosen.count_ones() <= most) {
            let spent = spent + if chosen.count_ones() > 1 { self.scenario.span_km } else { 0.0 };
            let mut open = rest.to_vec();
            let mut children = ways.iter().enumerate().filter(|(position, _)| chosen >> position & 1 == 1);
            let grown = children.try_fold(used, |used, (_, (bit, fibre))| {
                open.push((fibre.to, spent + fibre.km));
                self.enter(Use { fibres: used.fibres | 1 << bit, ..used }, fibre.to)
                    .filter(|_| spent + fibre.km <= self.reach)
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
}

/// The least score for the first request, or `None` if it is blocked.
pub fn optimum(scenario: &Scenario, model: Model) -> Option<Score> {
    let indices = scenario.node_indices();
    let both_ways = || scenario.links.iter().flat_map(|link| Direction::BOTH.map(|way| (link, way)));
    let fibres: Vec<Fibre> = both_ways()
        .map(|(link, way)| Fibre { from: indices[link.ends(way).0], to: indices[link.ends(way).1], km: link.km })
        .collect();
    let mut candidates = Vec::new();
    for (index, modulation) in scenario.modulations.iter().enumerate() {
        let width = scenario.spectrum.width(scenario.requests[0].gbps, modulation);
        for first in (1..=scenario.spectrum.slots).filter(|first| first + width - 1 <= scenario.spectrum.slots) {
            let is_free =
                both_ways().map(|(link, way)| !(first..first + width).any(|slot| link.busy(way).contains(slot)));
            let free =
                fibres.iter().enumerate().zip(is_free).filter(|(_, free)| *free).map(|(fibre, _)| fibre).collect();
            let mut grower = Grower { scenario, model, free, reach: modulation.reach_km, found: HashSet::new() };
            for root in (0..scenario.nodes.len()).filter(|&node| scenario.nodes[node].role == Role::Dc) {
                grower.grow(grower.enter(Use::default(), root)?, &[(root, 0.0)]);
                let slots = ((1 << width) - 1) << (first - 1);
                candidates.extend(grower.found.drain().map(|used| Candidate {
                    layer: (index, first),
                    slots,
                    root,
                    used,
                }));
            }
        }
    }
    let mut best = None;
    combine(&candidates, model, (1 << scenario.requests[0].destinations.len()) - 1, &mut Vec::new(), &mut best);
    best
}

/// Serves the lowest of the `unserved` destinations with every hierarchy that fits those `chosen`.
fn combine<'a>(
    all: &'a [Candidate],
    model: Model,
    unserved: u32,
    chosen: &mut Vec<&'a Candidate>,
    best: &mut Option<Score>,
) {
    let slots = chosen.iter().fold(0u32, |slots, one| slots | one.slots);
    let links = chosen.iter().map(|one| one.slots.count_ones() * one.used.fibres.count_ones()).sum();
    let score = Score { max_slot: 32 - slots.leading_zeros(), slot_count: slots.count_ones(), slot_links: links };
    if best.is_some_and(|best| best <= score) {
        return;
    } else if unserved == 0 {
        *best = Some(score);
        return;
    }
    for one in all.iter().filter(|one| one.used.served >> unserved.trailing_zeros() & 1 == 1) {
        let clashes = |other: &&Candidate| {
            (one.slots & other.slots != 0 && one.used.fibres & other.used.fibres != 0)
                || (one.layer == other.layer && one.used.exclusive & other.used.exclusive != 0)
                || (model.single_server() && one.root != other.root)
        };
        if !chosen.iter().any(clashes) {
            chosen.push(one);
            combine(all, model, unserved & !one.used.served, chosen, best);
            chosen.pop();
        }
    }
}
