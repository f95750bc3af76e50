//! The optimum by plain enumeration, for tests. It knows the rules and nothing of the solver.

use crate::network::{Direction, Link, Model, Reach, Role, Scenario, Span};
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
    /// Kilometres with the splits, or with a line noise.
    spent: f64,
}

struct Fibre {
    from: usize,
    to: usize,
    km: f64,
    spends: f64,
}

/// Enumerates the hierarchies of one layer.
struct Grower<'a> {
    scenario: &'a Scenario,
    model: Model,
    free: Vec<(usize, &'a Fibre)>,
    reach: f64,
    split: f64,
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
                let there = Arrival {
                    node: fibre.to,
                    km: here.km + fibre.km,
                    spent: here.spent + fibre.spends + f64::from(split) * self.split,
                };
                open.push(there);
                let longest_km = used.longest_km.max(there.km as u32);
                self.enter(Use { fibres: used.fibres | 1 << bit, longest_km, ..used }, fibre.to)
                    .filter(|_| there.spent <= self.reach)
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
    /// Its slot-links, with any weights.
    polish: u64,
}

impl Candidate {
    fn shares_a_slot_with(&self, other: &Self) -> bool {
        self.slots & other.slots != 0 && self.used.fibres & other.used.fibres != 0
    }

    /// For two of one request.
    fn clashes_with(&self, other: &Self, model: Model) -> bool {
        self.shares_a_slot_with(other)
            || (self.layer == other.layer && self.used.exclusive & other.used.exclusive != 0)
            || (model.single_server() && self.root != other.root)
    }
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
        .map(|(link, way)| Fibre {
            from: indices[link.ends(way).0],
            to: indices[link.ends(way).1],
            km: link.km,
            spends: spent_on(scenario, link),
        })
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
            let split = spent_on(scenario, &Link::new("", "", scenario.span_km));
            let reach = match modulation.reach {
                Reach::Km(km) if scenario.line.is_some() => km / scenario.span_km * split,
                Reach::Km(km) => km,
                Reach::GsnrDb(db) => 10f64.powf(-db / 10.0),
            };
            let mut grower = Grower { scenario, model: options.model, free, reach, split, found: HashSet::new() };
            for root in (0..scenario.nodes.len()).filter(|&node| scenario.nodes[node].role == Role::Dc) {
                let Some(start) = grower.enter(Use::default(), root) else { continue };
                grower.grow(start, &[Arrival { node: root, km: 0.0, spent: 0.0 }]);
                for used in grower.found.drain() {
                    let slots = ((1 << width) - 1) << (first - 1);
                    let price = millionths(price(scenario, options.objective, index, width.into(), used));
                    let mut polish = 0;
                    for (_, fibre) in fibres.iter().enumerate().filter(|(bit, _)| used.fibres >> bit & 1 == 1) {
                        let is_spared = options.spare_exits && scenario.nodes[fibre.from].role == Role::Dc;
                        polish += u64::from(width) * if is_spared { 10 } else { 1 };
                    }
                    candidates.push(Candidate { layer: (index, first), slots, root, used, price, polish });
                }
            }
        }
    }
    candidates
}

fn spent_on(scenario: &Scenario, link: &Link) -> f64 {
    let Some(line) = scenario.line else { return link.km };
    let count = (link.km / scenario.span_km).ceil();
    let equal = vec![Span { loss_db_per_km: link.loss_db_per_km, ..Span::of(link.km / count) }; count as usize];
    let spans = if link.spans.is_empty() { &equal } else { &link.spans };
    spans.iter().map(|&span| line.noise(span).total()).sum()
}

fn price(scenario: &Scenario, objective: Objective, modulation: usize, width: f64, used: Use) -> f64 {
    let modulation = &scenario.modulations[modulation];
    let links = (0..32).filter(|bit| used.fibres >> bit & 1 == 1).map(|bit| &scenario.links[bit / 2]);
    let splits = f64::from(used.splits);
    if objective == Objective::Cost {
        return modulation.cost + splits * scenario.split_cost + width * links.map(|link| link.cost()).sum::<f64>();
    }
    let power = scenario.power;
    let amplifiers: f64 = links
        .map(|link| if link.spans.is_empty() { (link.km / scenario.span_km).ceil() } else { link.spans.len() as f64 })
        .sum();
    let gbps_in_a_slot = scenario.spectrum.slot_ghz * modulation.bits_per_hz;
    width * (power.transmitter_w + power.transmitter_w_per_gbps * gbps_in_a_slot)
        + width / f64::from(scenario.spectrum.slots) * amplifiers * power.amplifier_w
        + splits * power.split_w
}

fn rank(chosen: &[&Candidate], objective: Objective) -> Rank {
    let slots = chosen.iter().fold(0u32, |slots, one| slots | one.slots);
    let max_slot = u64::from(32 - slots.leading_zeros());
    let links = chosen.iter().map(|one| one.polish).sum();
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
        if !chosen.iter().any(|other| one.clashes_with(other, options.model)) {
            chosen.push(one);
            combine(all, options, unserved & !one.used.served, chosen, best);
            chosen.pop();
        }
    }
}

/// The lowest slot at or below which all requests fit together.
pub fn joint_optimum(scenario: &Scenario, model: Model) -> Option<u32> {
    (1..=scenario.spectrum.slots).find(|&slot| {
        let options = Options { model, max_slot: Some(slot), ..Options::default() };
        let of_request = |index| candidates(&scenario.as_seen_by(index), &options);
        let all: Vec<Vec<Candidate>> = (0..scenario.requests.len()).map(of_request).collect();
        let unserved: Vec<u32> =
            scenario.requests.iter().map(|request| (1 << request.destinations.len()) - 1).collect();
        fit_together(&all, model, &unserved, &mut Vec::new())
    })
}

/// `chosen` has the hierarchies so far, each with the position of its request.
fn fit_together<'a>(
    all: &'a [Vec<Candidate>],
    model: Model,
    unserved: &[u32],
    chosen: &mut Vec<(usize, &'a Candidate)>,
) -> bool {
    let Some(request) = unserved.iter().position(|&left| left != 0) else { return true };
    for one in all[request].iter().filter(|one| one.used.served >> unserved[request].trailing_zeros() & 1 == 1) {
        let clashes = |&(owner, other): &(usize, &Candidate)| {
            if owner == request { one.clashes_with(other, model) } else { one.shares_a_slot_with(other) }
        };
        if !chosen.iter().any(clashes) {
            let mut left = unserved.to_vec();
            left[request] &= !one.used.served;
            chosen.push((request, one));
            if fit_together(all, model, &left, chosen) {
                return true;
            }
            chosen.pop();
        }
    }
    false
}
