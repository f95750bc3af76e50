//! The cheapest set of arcs that leads from senders to a few nodes, whatever the rules of splitting and reach.

use crate::solver::instance::{ArcIx, Instance, Nearest, NodeIx, TiVec};
use std::collections::BinaryHeap;

/// The work grows threefold with each.
pub const MOST_TARGETS: usize = 7;

/// How the cheapest arcs from a node to a set of targets begin.
#[derive(Clone, Copy)]
enum Start {
    /// The node is the one target.
    Nothing,
    Arc(ArcIx),
    /// With this part of the set on one side.
    Split(usize),
    /// At another sender, which is free where they may send together.
    Elsewhere(NodeIx),
}

#[derive(Clone, Copy)]
struct Entry {
    price: f64,
    start: Start,
}

pub struct Question<'a> {
    pub network: &'a Instance<'a>,
    /// Whole numbers, so that sums are exact.
    pub prices: &'a TiVec<ArcIx, f64>,
    pub senders: &'a [NodeIx],
    pub targets: &'a [NodeIx],
}

impl Question<'_> {
    /// By the dynamic program of Dreyfus and Wagner. `None` if a target is cut off.
    pub fn cheapest_arcs(&self) -> Option<Vec<ArcIx>> {
        let all = (1 << self.targets.len()) - 1;
        let unreached = self.network.per_node(Entry { price: f64::INFINITY, start: Start::Nothing });
        let mut tables = vec![unreached.clone()];
        for set in 1..=all {
            let mut table = unreached.clone();
            if usize::is_power_of_two(set) {
                table[self.targets[set.trailing_zeros() as usize]].price = 0.0;
            }
            for part in (1..set).filter(|part| part & set == *part && *part < set - part) {
                for (entry, (one, other)) in table.iter_mut().zip(tables[part].iter().zip(&tables[set - part])) {
                    if one.price + other.price < entry.price {
                        *entry = Entry { price: one.price + other.price, start: Start::Split(part) };
                    }
                }
            }
            self.spread_backwards(&mut table);
            tables.push(table);
        }

        let &root = self.senders.iter().min_by_key(|&&sender| tables[all][sender].price.to_bits())?;
        let mut arcs = Vec::new();
        let mut open = vec![(all, root)];
        while let Some((set, node)) = open.pop() {
            match tables[set][node].start {
                Start::Nothing => {}
                Start::Arc(arc) => {
                    arcs.push(arc);
                    open.push((set, self.network.arcs[arc].to));
                }
                Start::Split(part) => open.extend([(part, node), (set - part, node)]),
                Start::Elsewhere(sender) => open.push((set, sender)),
            }
        }
        tables[all][root].price.is_finite().then_some(arcs)
    }

    fn spread_backwards(&self, table: &mut TiVec<NodeIx, Entry>) {
        let reached = table.iter_enumerated().filter(|(_, entry)| entry.price.is_finite());
        let mut queue: BinaryHeap<_> = reached.map(|(node, entry)| Nearest::new(entry.price, node)).collect();
        let mut awaits_a_sender = !self.network.model.single_server();
        while let Some(nearest) = queue.pop() {
            let node = nearest.item;
            if nearest.distance() > table[node].price {
                continue;
            }
            let mut offer = |from: NodeIx, price: f64, start: Start| {
                if price < table[from].price {
                    table[from] = Entry { price, start };
                    queue.push(Nearest::new(price, from));
                }
            };
            for &arc in &self.network.sites[node].incoming {
                offer(self.network.arcs[arc].from, nearest.distance() + self.prices[arc], Start::Arc(arc));
            }
            if awaits_a_sender && self.senders.contains(&node) {
                awaits_a_sender = false;
                for &sender in self.senders {
                    offer(sender, nearest.distance(), Start::Elsewhere(node));
                }
            }
        }
    }
}
