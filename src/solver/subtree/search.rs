//! Depth-first construction of plans that obey every rule, cut off by the tables' bounds.

use super::table::{Table, fewest_hops};
use super::{Mask, subsets};
use crate::solver::clock::Clock;
use crate::solver::index::{ArcIx, HopIx, NodeIx, TiVec};
use crate::solver::layers::Layers;
use crate::solver::routing::{Hop, Routing};
use std::rc::Rc;

const IMPOSSIBLE: u32 = u32::MAX / 4;
const NOT_COMPUTED: u32 = u32::MAX;
/// The search recurses once for each step of a plan, and a browser's stack is small.
const DEEPEST: usize = 400;

pub enum Verdict {
    Found(Routing),
    /// No plan is within the limit. The next cost worth trying comes with it, if there is one.
    Exhausted(Option<u32>),
    GaveUp,
}

/// A hierarchy that a plan may have: one source in one layer.
struct Unit {
    table: Rc<Table>,
    source: usize,
    /// What later units cover.
    later: Mask,
    /// By subset, the least cost of serving it with this unit and later ones.
    least: Vec<u32>,
}

/// Where a subtree hangs: its unit, its parent, and the reach spent on arrival at the parent.
#[derive(Clone, Copy)]
struct Stem {
    unit: usize,
    hop: HopIx,
    spent: f64,
}

/// A part of the plan that is still to be built.
#[derive(Clone, Copy)]
enum Job {
    /// Serve `set` with the units from `first` on.
    Units { first: usize, set: Mask },
    /// The hierarchy of one unit. From here on, sets are in the numbering of the unit's table.
    Root { unit: usize, set: Mask },
    /// A subtree behind `arc`. The stem's `spent` includes any split.
    Follow { stem: Stem, arc: ArcIx, set: Mask },
    /// More branches from a splitter, on its outgoing arcs from position `first` on.
    Branches { stem: Stem, first: usize, set: Mask },
}

/// A job with a lower bound on its cost.
type Priced = (u32, Job);

/// One way to do a job: at most two smaller jobs, of which the first is done first.
type Way = [Option<Priced>; 2];

fn price(way: &Way) -> u32 {
    way.iter().flatten().map(|&(cost, _)| cost).sum()
}

pub struct Search<'a> {
    layers: &'a Layers<'a>,
    clock: Clock,
    units: Vec<Unit>,
    /// The bits of the destinations, and those together with the bits of the resources.
    everyone: Mask,
    everything: Mask,
    /// Whether rules 2 and 4 are kept. Without them the search just reads off the tables' best plan.
    strict: bool,
    /// How often each arc looked promising but broke one of them.
    pub refusals: TiVec<ArcIx, u32>,
    agenda: Vec<Priced>,
    routing: Routing,
    limit: u32,
    next_limit: Option<u32>,
    work: u64,
}

impl<'a> Search<'a> {
    /// A search in the layers of `tables`; `None` if it would need too much memory.
    pub fn new(
        layers: &'a Layers<'a>,
        tables: &[Rc<Table>],
        (destinations, resources): (usize, usize),
        clock: Clock,
    ) -> Option<Self> {
        let (mut units, mut later) = (Vec::new(), 0);
        for table in tables.iter().rev() {
            for (source, roots) in table.roots.iter().enumerate().rev() {
                if roots[1..].iter().any(Option::is_some) {
                    units.push(Unit { table: table.clone(), source, later, least: Vec::new() });
                    later |= table.cover;
                }
            }
        }
        units.reverse();
        let fits = units.len() <= DEEPEST / 2 && (units.len() as u64) << (destinations + resources) <= 1 << 23;
        fits.then(|| Self {
            layers,
            clock,
            units,
            everyone: (1 << destinations) - 1,
            everything: (1 << (destinations + resources)) - 1,
            strict: true,
            refusals: vec![0; layers.instance.arcs.len()].into(),
            agenda: Vec::new(),
            routing: Routing::default(),
            limit: 0,
            next_limit: None,
            work: 0,
        })
    }

    /// The plan behind the tables' bound, which may break rules 2 and 4.
    pub fn relaxed_plan(&mut self, work: &mut u64) -> Option<Routing> {
        self.strict = false;
        let verdict = self.run(u32::MAX, work);
        self.strict = true;
        if let Verdict::Found(routing) = verdict { Some(routing) } else { None }
    }

    /// Looks for a plan with at most `limit` slot-links, and takes the steps that it spends from `work`.
    pub fn run(&mut self, limit: u32, work: &mut u64) -> Verdict {
        (self.limit, self.next_limit, self.work) = (limit.min(IMPOSSIBLE - 1), None, *work);
        self.routing.hops.clear();
        let found = self.least(0, self.everything).and_then(|bound| {
            self.choose(vec![[Some((bound, Job::Units { first: 0, set: self.everything })), None]], 0, 0)
        });
        *work = self.work;
        match found {
            Some(true) => Verdict::Found(std::mem::take(&mut self.routing)),
            Some(false) => Verdict::Exhausted(self.next_limit),
            None => Verdict::GaveUp,
        }
    }

    fn spend(&mut self, steps: u64) -> Option<()> {
        let before = self.work;
        self.work = before.checked_sub(steps)?;
        (before >> 14 == self.work >> 14 || !self.clock.expired()).then_some(())
    }

    /// The ways to share `set` between a unit and later ones: its part in both numberings, and that part's cost.
    fn shares(&self, unit: usize, set: Mask) -> impl Iterator<Item = (Mask, Mask, u32)> + use<> {
        let Unit { ref table, source, later, .. } = self.units[unit];
        let (table, width) = (table.clone(), self.layers.list[table.layer].format.width);
        let forced = set & self.everyone & !later;
        let free = set & !forced & table.cover;
        let (own_forced, own_free) = (squeeze(forced, table.cover), squeeze(free, table.cover));
        let possible = if forced & !table.cover == 0 { usize::MAX } else { 0 };
        subsets(free).zip(subsets(own_free)).take(possible).filter_map(move |(part, own)| {
            let hops = table.roots[source][(own | own_forced) as usize]?;
            Some((part | forced, own | own_forced, hops * width))
        })
    }

    /// The tables' bound on serving `set` with the units from `first` on.
    fn least(&mut self, first: usize, set: Mask) -> Option<u32> {
        let done = set & self.everyone == 0;
        let Some(unit) = self.units.get_mut(first).filter(|_| !done) else {
            return Some(if done { 0 } else { IMPOSSIBLE });
        };
        unit.least.resize(self.everything as usize + 1, NOT_COMPUTED);
        if unit.least[set as usize] == NOT_COMPUTED {
            let steps = 1 << (set & (unit.later | !self.everyone) & unit.table.cover).count_ones();
            self.spend(steps / 4 + 1)?;
            let mut least = IMPOSSIBLE;
            for (part, _, cost) in self.shares(first, set) {
                if cost < least {
                    least = least.min(cost + self.least(first + 1, set ^ part)?);
                }
            }
            self.units[first].least[set as usize] = least;
        }
        Some(self.units[first].least[set as usize])
    }

    /// Tries each way, cheapest first. `committed` is the cost so far plus the bounds of the agenda.
    fn choose(&mut self, mut ways: Vec<Way>, committed: u32, depth: usize) -> Option<bool> {
        ways.retain(|way| {
            let total = committed + price(way);
            if total > self.limit && total < IMPOSSIBLE {
                self.next_limit = Some(self.next_limit.map_or(total, |next| next.min(total)));
            }
            total <= self.limit
        });
        ways.sort_by_key(price);
        let waiting = self.agenda.len();
        for way in ways {
            self.agenda.extend(way.iter().rev().flatten());
            let found = self.advance(committed + price(&way), depth + 1);
            self.agenda.truncate(waiting);
            if found? {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Does the next job in every way. Unless a plan is found, the agenda and the routing are left as they were.
    fn advance(&mut self, committed: u32, depth: usize) -> Option<bool> {
        self.spend(8).filter(|()| depth < DEEPEST)?;
        let Some((bound, job)) = self.agenda.pop() else { return Some(true) };
        let (hops, mut committed) = (self.routing.hops.len(), committed - bound);
        let ways = match job {
            Job::Units { first, set } => self.share_out(first, set)?,
            Job::Root { unit, set } => {
                let node = self.layers.sources[self.units[unit].source];
                let root = Hop { layer: self.units[unit].table.layer, node, from: None, drop: false };
                let hop = self.routing.hops.push_and_get_key(root);
                self.leave(Stem { unit, hop, spent: 0.0 }, set)?
            }
            Job::Follow { stem, arc, set } => {
                committed += self.layers.list[self.units[stem.unit].table.layer].format.width;
                self.follow(stem, arc, set)?
            }
            Job::Branches { stem, first, set } => self.branch(stem, first, set, true)?,
        };
        let found = self.choose(ways, committed, depth)?;
        if !found {
            self.routing.hops.truncate(hops);
            self.agenda.push((bound, job));
        }
        Some(found)
    }

    fn share_out(&mut self, unit: usize, set: Mask) -> Option<Vec<Way>> {
        let mut ways = Vec::new();
        for (part, own, cost) in self.shares(unit, set) {
            self.spend(1)?;
            let rest = (self.least(unit + 1, set ^ part)?, Job::Units { first: unit + 1, set: set ^ part });
            ways.push([
                (part != 0).then_some((cost, Job::Root { unit, set: own })),
                ((set ^ part) & self.everyone != 0).then_some(rest),
            ]);
        }
        Some(ways)
    }

    /// Adds the hop over `arc` if rules 2 and 4 allow it, and returns the ways on from there.
    fn follow(&mut self, stem: Stem, arc: ArcIx, set: Mask) -> Option<Vec<Way>> {
        let (instance, table) = (self.layers.instance, &self.units[stem.unit].table);
        let (layer, node, bit) = (table.layer, instance.arcs[arc].to, table.bits[instance.arcs[arc].to]);
        let (drop, rest) = (set & bit != 0, set & !bit & !table.uses[arc]);
        // Any plan can be rewritten to drop each destination at its first visit, so others need no trying.
        let passes_by = bit != 0 && !drop && !self.routing.hops.iter().any(|hop| hop.drop && hop.node == node);
        if self.strict && passes_by {
            return Some(Vec::new());
        } else if self.strict && self.blocked(stem.unit, arc) {
            self.refusals[arc] += 1;
            return Some(Vec::new());
        }
        let hop = self.routing.hops.push_and_get_key(Hop { layer, node, from: Some((stem.hop, arc)), drop });
        self.leave(Stem { hop, spent: stem.spent + instance.arcs[arc].km, ..stem }, rest)
    }

    fn blocked(&self, unit: usize, arc: ArcIx) -> bool {
        let (layers, layer) = (self.layers, self.units[unit].table.layer);
        let node = layers.instance.arcs[arc].to;
        self.routing.hops.iter().filter(|hop| hop.node == node).any(|hop| {
            let same_fibre = hop.from.is_some_and(|(_, used)| used == arc);
            (same_fibre && layers.list[hop.layer].overlaps(&layers.list[layer]))
                || (hop.layer == layer && layers.instance.visited_once(node))
        })
    }

    /// The ways to serve `set` below a hop: by one child or, at a splitter, by several.
    fn leave(&mut self, stem: Stem, set: Mask) -> Option<Vec<Way>> {
        if set == 0 {
            return Some(vec![[None, None]]);
        }
        let site = &self.layers.instance.sites[self.node(stem)];
        let mut ways = if site.splits { self.branch(stem, 0, set, false)? } else { Vec::new() };
        let open = site.outgoing.iter().filter(|&&arc| self.may_take(stem, arc));
        ways.extend(open.filter_map(|&arc| self.priced_follow(stem, arc, set)).map(|job| [Some(job), None]));
        Some(ways)
    }

    /// The ways to give part of `set` to one arc of a splitter and the rest to later arcs.
    fn branch(&mut self, stem: Stem, first: usize, set: Mask, may_end: bool) -> Option<Vec<Way>> {
        let (instance, node) = (self.layers.instance, self.node(stem));
        let outgoing = &instance.sites[node].outgoing;
        self.spend(((outgoing.len() - first) as u64) << set.count_ones())?;
        let table = &self.units[stem.unit].table;
        let format = self.layers.list[table.layer].format;
        let (split, mut ways) = (Stem { spent: stem.spent + instance.span, ..stem }, Vec::new());
        for (position, &arc) in outgoing.iter().enumerate().skip(first).filter(|(_, arc)| self.may_take(stem, **arc)) {
            for part in subsets(set).take(if position + 1 < outgoing.len() { usize::MAX } else { 1 }) {
                let Some(job) = self.priced_follow(split, arc, part) else { continue };
                let rest = Job::Branches { stem, first: position + 1, set: set ^ part };
                match fewest_hops(table.branches(node, set ^ part), format.reach - stem.spent) {
                    Some(hops) => ways.push([Some(job), Some((hops * format.width, rest))]),
                    None if part == set && may_end => ways.push([Some(job), None]),
                    None => {}
                }
            }
        }
        Some(ways)
    }

    fn priced_follow(&self, stem: Stem, arc: ArcIx, set: Mask) -> Option<Priced> {
        let table = &self.units[stem.unit].table;
        let format = self.layers.list[table.layer].format;
        let hops = fewest_hops(table.via(arc, set), format.reach - stem.spent)?;
        Some((hops * format.width, Job::Follow { stem, arc, set }))
    }

    fn may_take(&self, stem: Stem, arc: ArcIx) -> bool {
        self.routing.hops[stem.hop].from.is_none_or(|(_, before)| self.layers.may_follow(before, arc))
    }

    fn node(&self, stem: Stem) -> NodeIx {
        self.routing.hops[stem.hop].node
    }
}

/// The bits of `set` at the positions of `cover`, moved together.
fn squeeze(set: Mask, cover: Mask) -> Mask {
    let positions = (0..Mask::BITS - cover.leading_zeros()).filter(|position| cover >> position & 1 == 1);
    positions.enumerate().map(|(rank, position)| (set >> position & 1) << rank).sum()
}
