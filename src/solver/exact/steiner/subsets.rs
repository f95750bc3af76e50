//! The cheapest tree by the Dreyfus–Wagner recurrence, for only those subtrees that pass two tests.
//!
//! A subtree with the dual bound for the rest of its tree must be cheap enough. And it must not cost more than it
//! would to join its terminals to some place that the rest of the tree cannot avoid (Iwata and Shigemura, 2019).

use super::ascent::{Ascent, MOST_REMEMBERED, UNREACHABLE};
use super::graph::{Graph, Tree};
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::instance::Price;
use petgraph::unionfind::UnionFind;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// Subtrees, stored or waiting. Each takes about 60 bytes.
const MOST_SUBTREES: usize = 700_000;

/// Terminals by position, as bits.
type Set = u128;

/// How a subtree is made of stored ones.
#[derive(Clone, Copy)]
enum Origin {
    Terminal,
    Extended { from: u32, edge: u32 },
    Joined { one: u32, other: u32 },
}

/// A subtree that is not stored yet.
#[derive(Clone, Copy)]
struct Seed {
    node: u32,
    price: Price,
    origin: Origin,
}

/// The stored subtrees that end at one node.
#[derive(Clone, Default)]
struct Shelf {
    sets: Vec<Set>,
    subtrees: Vec<Stored>,
}

#[derive(Clone, Copy)]
struct Stored {
    price: Price,
    /// The position among the origins.
    id: u32,
}

/// The cheapest tree in `graph` with a price below `below`, if there is one. `ascent` ran on a graph that holds it.
pub fn cheapest_tree(
    graph: &Graph,
    ascent: &Ascent,
    below: Price,
    work: &mut WorkBudget<'_>,
) -> Result<Option<Tree>, Undecided> {
    let count = graph.terminals.len();
    if ascent.bound >= below {
        return Ok(None);
    } else if count > MOST_REMEMBERED {
        return Err(Undecided::NoEngine);
    }
    let mut search = Search {
        graph,
        ascent,
        below,
        waiting: vec![BTreeMap::new(); count],
        seeds_waiting: 0,
        shelves: vec![Shelf::default(); graph.node_count()],
        origins: Vec::new(),
        distances: vec![UNREACHABLE; graph.node_count()],
        ids: vec![None; graph.node_count()],
        whole: None,
    };
    for terminal in (0..count).filter(|&terminal| terminal != ascent.root) {
        search.sow(1 << terminal, Seed { node: graph.terminals[terminal] as u32, price: 0, origin: Origin::Terminal });
    }
    for size in 1..count {
        for (set, seeds) in std::mem::take(&mut search.waiting[size]) {
            search.seeds_waiting -= seeds.len();
            search.grow(set, seeds, work)?;
            if search.origins.len() + search.seeds_waiting > MOST_SUBTREES {
                return Err(Undecided::NoEngine);
            }
        }
    }
    Ok(search.whole.map(|id| graph.tree_of(&search.edges_of(id))))
}

struct Search<'a> {
    graph: &'a Graph,
    ascent: &'a Ascent,
    below: Price,
    /// By the size of the set, and by set.
    waiting: Vec<BTreeMap<Set, Vec<Seed>>>,
    seeds_waiting: usize,
    /// By node.
    shelves: Vec<Shelf>,
    origins: Vec<Origin>,
    /// By node, for the present set.
    distances: Vec<Price>,
    ids: Vec<Option<u32>>,
    /// The subtree that has all terminals.
    whole: Option<u32>,
}

/// The dual values that the subtrees of one set account for, by the terminal around which their cuts grew.
struct Credit<'a> {
    most: Price,
    outside: &'a [Price],
}

/// A subtree of the present set, in the order of Dijkstra's algorithm.
#[derive(Clone, Copy)]
struct Settled {
    node: usize,
    price: Price,
    way: Way,
    is_affordable: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Seed(u32),
    /// Over the edge at this position.
    Edge(u32),
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

impl<'a> Search<'a> {
    fn sow(&mut self, set: Set, seed: Seed) {
        let seeds = self.waiting[set.count_ones() as usize].entry(set).or_default();
        match seeds.iter_mut().find(|known| known.node == seed.node) {
            Some(known) if seed.price < known.price => *known = seed,
            Some(_) => {}
            None => {
                seeds.push(seed);
                self.seeds_waiting += 1;
            }
        }
    }

    /// Only the cuts that hold no terminal outside `set` can be left to its subtree.
    fn credits(&self, set: Set) -> Vec<Credit<'a>> {
        let credit = |terminal: usize| {
            let moats = &self.ascent.moats[terminal];
            let stranger = moats.swallowed.iter().find(|&&other| set >> other & 1 == 0);
            let most = stranger.map_or(moats.total, |&other| moats.outside[self.graph.terminals[other]]);
            Credit { most, outside: &moats.outside }
        };
        members(set).map(credit).collect()
    }

    /// Whether a tree that has this subtree at `node` can be cheap enough.
    fn is_affordable(&self, credits: &[Credit<'_>], node: usize, price: Price) -> bool {
        let credited: Price = credits.iter().map(|credit| credit.most.min(credit.outside[node])).sum();
        price + self.ascent.bound + self.ascent.from_root[node] < self.below + credited
    }

    /// Extends the seeds of `set` along shortest paths, stores what passes both tests, and joins that to earlier sets.
    fn grow(&mut self, set: Set, mut seeds: Vec<Seed>, work: &mut WorkBudget<'_>) -> Result<(), Undecided> {
        let credits = self.credits(set);
        let steps_a_node = 25 + 2 * credits.len() as u64;
        work.spend(steps_a_node * (2 + seeds.len() as u64))?;
        seeds.retain(|seed| self.is_affordable(&credits, seed.node as usize, seed.price));
        if seeds.is_empty() {
            return Ok(());
        }
        let mut settled = self.spread(set, &seeds, &credits);
        work.spend(2 * steps_a_node * settled.len() as u64 + 4 * self.graph.edges.len() as u64)?;
        let most = self.price_of_a_separator(set, &settled);
        settled.retain(|subtree| subtree.is_affordable && subtree.price <= most);

        for subtree in &settled {
            let origin = match subtree.way {
                Way::Seed(position) => seeds[position as usize].origin,
                Way::Edge(edge) => {
                    let [a, b] = self.graph.edges[edge as usize].ends;
                    let Some(from) = self.ids[a + b - subtree.node] else { continue };
                    Origin::Extended { from, edge }
                }
            };
            let id = self.origins.len() as u32;
            self.origins.push(origin);
            self.ids[subtree.node] = Some(id);
            self.store(set, subtree.node, Stored { price: subtree.price, id }, work)?;
        }
        for subtree in &settled {
            self.ids[subtree.node] = None;
        }
        Ok(())
    }

    /// Dijkstra's algorithm, until nothing affordable is left or a terminal outside `set` has been passed.
    fn spread(&mut self, set: Set, seeds: &[Seed], credits: &[Credit<'_>]) -> Vec<Settled> {
        let mut queue = BinaryHeap::new();
        let mut touched = Vec::new();
        for (seed, position) in seeds.iter().zip(0..) {
            self.distances[seed.node as usize] = seed.price;
            touched.push(seed.node as usize);
            queue.push(Reverse((seed.price, seed.node, Way::Seed(position), true)));
        }
        let mut affordable_in_queue = seeds.len();
        let mut most = UNREACHABLE;
        let mut settled = Vec::new();
        while affordable_in_queue > 0
            && let Some(Reverse((price, node, way, is_affordable))) = queue.pop()
            && price <= most
        {
            let node = node as usize;
            affordable_in_queue -= usize::from(is_affordable);
            if price > self.distances[node] {
                continue;
            }
            settled.push(Settled { node, price, way, is_affordable });
            if self.is_stranger(set, node) {
                most = price;
            }
            for step in self.graph.steps(node) {
                let further = price + step.price;
                if further < self.distances[step.to] {
                    self.distances[step.to] = further;
                    touched.push(step.to);
                    let is_affordable = is_affordable && self.is_affordable(credits, step.to, further);
                    affordable_in_queue += usize::from(is_affordable);
                    queue.push(Reverse((further, step.to as u32, Way::Edge(step.edge as u32), is_affordable)));
                }
            }
        }
        for node in touched {
            self.distances[node] = UNREACHABLE;
        }
        settled
    }

    /// Whether `node` is a terminal that is not in `set`.
    fn is_stranger(&self, set: Set, node: usize) -> bool {
        self.graph.terminal_at[node].is_some_and(|terminal| set >> terminal & 1 == 0)
    }

    /// The lowest price at which the `settled` nodes part the other terminals, so that any tree for those meets one.
    fn price_of_a_separator(&self, set: Set, settled: &[Settled]) -> Price {
        let graph = self.graph;
        let mut is_removed = vec![false; graph.node_count()];
        for subtree in settled {
            is_removed[subtree.node] = true;
        }
        let mut joined = UnionFind::<u32>::new(graph.node_count());
        for edge in graph.edges.iter().filter(|edge| !is_removed[edge.ends[0]] && !is_removed[edge.ends[1]]) {
            joined.union(edge.ends[0] as u32, edge.ends[1] as u32);
        }
        let root = graph.terminals[self.ascent.root];
        let mut apart: Vec<usize> =
            graph.terminals.iter().copied().filter(|&node| self.is_stranger(set, node)).collect();
        let mut price = UNREACHABLE;
        for subtree in settled.iter().rev() {
            while apart.last().is_some_and(|&node| !is_removed[node] && joined.equiv(node as u32, root as u32)) {
                apart.pop();
            }
            if apart.is_empty() {
                break;
            }
            price = subtree.price;
            is_removed[subtree.node] = false;
            for step in graph.steps(subtree.node).iter().filter(|step| !is_removed[step.to]) {
                joined.union(subtree.node as u32, step.to as u32);
            }
        }
        price
    }

    fn store(&mut self, set: Set, node: usize, new: Stored, work: &mut WorkBudget<'_>) -> Result<(), Undecided> {
        if set.count_ones() as usize + 1 == self.graph.terminals.len() && node == self.graph.terminals[self.ascent.root]
        {
            self.whole = Some(new.id);
        }
        // A tree branches only at a terminal or where three edges meet.
        if self.graph.steps(node).len() < 3 && !self.graph.is_terminal(node) {
            return Ok(());
        }
        let mut shelf = std::mem::take(&mut self.shelves[node]);
        let mut joins = 0;
        for (&other_set, other) in shelf.sets.iter().zip(&shelf.subtrees) {
            if other_set & set == 0 {
                let origin = Origin::Joined { one: new.id, other: other.id };
                self.sow(set | other_set, Seed { node: node as u32, price: new.price + other.price, origin });
                joins += 1;
            }
        }
        shelf.sets.push(set);
        shelf.subtrees.push(new);
        let steps = shelf.sets.len() as u64 / 2 + 60 * joins;
        self.shelves[node] = shelf;
        work.spend(steps)
    }

    fn edges_of(&self, id: u32) -> Vec<usize> {
        let mut edges = Vec::new();
        let mut open = vec![id];
        while let Some(id) = open.pop() {
            match self.origins[id as usize] {
                Origin::Terminal => {}
                Origin::Extended { from, edge } => {
                    edges.push(edge as usize);
                    open.push(from);
                }
                Origin::Joined { one, other } => open.extend([one, other]),
            }
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}
