//! Sharing the destinations out among the hierarchies that a plan may have.

use super::table::Table;
use super::{Mask, subsets};
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::instance::{LayerIx, Price};
use std::rc::Rc;

/// A cost that no plan has. A few of them can be added up without overflow.
pub const IMPOSSIBLE: Price = Price::MAX / 8;
const NOT_COMPUTED: Price = Price::MAX;
/// [`Units::least`] recurses once for each unit, and a browser's stack is small.
const MOST_UNITS: usize = 200;
/// Units times subsets, at eight bytes each.
const MOST_MEMOS: u64 = 3 << 20;

/// A hierarchy that a plan may have: one source in one layer.
pub struct Unit {
    pub layer: LayerIx,
    pub table: Rc<Table>,
    /// The position among the sources.
    pub source: usize,
    /// What later units cover.
    later: Mask,
    /// By subset, the least cost of serving it with this unit and later ones.
    least: Vec<Price>,
}

/// The part of a set that one unit serves.
pub struct Share {
    pub part: Mask,
    /// The same part in the numbering of the unit's table.
    pub own: Mask,
    pub cost: Price,
}

pub struct Units {
    pub list: Vec<Unit>,
    /// The bits of the destinations.
    pub everyone: Mask,
    /// Those together with the bits of the resources.
    pub everything: Mask,
}

impl Units {
    pub fn new(tables: &[(LayerIx, Rc<Table>)], destinations: usize, resources: usize) -> Result<Self, Undecided> {
        let mut list = Vec::new();
        let mut later = 0;
        for (layer, table) in tables.iter().rev() {
            for source in table.senders.ones().rev() {
                list.push(Unit { layer: *layer, table: table.clone(), source, later, least: Vec::new() });
                later |= table.cover;
            }
        }
        list.reverse();
        let bits = destinations + resources;
        if list.len() > MOST_UNITS || (list.len() as u64) << bits > MOST_MEMOS {
            return Err(Undecided::NoEngine);
        }
        Ok(Self { list, everyone: (1 << destinations) - 1, everything: (1 << bits) - 1 })
    }

    /// The ways to share `set` between a unit and later ones.
    pub fn shares(&self, unit: usize, set: Mask) -> impl Iterator<Item = Share> + use<> {
        let Unit { source, later, .. } = self.list[unit];
        let table = self.list[unit].table.clone();
        let forced = set & self.everyone & !later;
        let free = set & !forced & table.cover;
        let own_forced = squeeze(forced, table.cover);
        let own_free = squeeze(free, table.cover);
        let count = if forced & !table.cover == 0 { usize::MAX } else { 0 };
        subsets(free).zip(subsets(own_free)).take(count).filter_map(move |(part, own)| {
            let cost = table.root(source, own | own_forced)?;
            Some(Share { part: part | forced, own: own | own_forced, cost })
        })
    }

    /// The tables' bound on serving `set` with the units from `first` on.
    pub fn least(&mut self, first: usize, set: Mask, work: &mut WorkBudget<'_>) -> Result<Price, Undecided> {
        if set & self.everyone == 0 {
            return Ok(0);
        }
        let Some(unit) = self.list.get_mut(first) else { return Ok(IMPOSSIBLE) };
        unit.least.resize(self.everything as usize + 1, NOT_COMPUTED);
        if unit.least[set as usize] == NOT_COMPUTED {
            let shared = set & (unit.later | !self.everyone) & unit.table.cover;
            work.spend((1 << shared.count_ones()) / 4 + 1)?;
            let mut least = IMPOSSIBLE;
            for share in self.shares(first, set) {
                if share.cost < least {
                    least = least.min(share.cost + self.least(first + 1, set ^ share.part, work)?);
                }
            }
            self.list[first].least[set as usize] = least;
        }
        Ok(self.list[first].least[set as usize])
    }
}

/// The bits of `set` at the positions of `cover`, moved together.
fn squeeze(set: Mask, cover: Mask) -> Mask {
    let positions = (0..Mask::BITS - cover.leading_zeros()).filter(|position| cover >> position & 1 == 1);
    positions.enumerate().map(|(rank, position)| (set >> position & 1) << rank).sum()
}
