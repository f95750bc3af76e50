//! The numbers that measure a set of hierarchies.

use crate::network::{Hierarchy, Scenario, SlotSet};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Figures {
    pub max_slot: u32,
    pub slot_count: u32,
    pub slot_links: u32,
    pub spectrum_gaps: u32,
}

impl Figures {
    /// Measures `hierarchies` against the spectrum that `scenario` had before them.
    pub fn of(scenario: &Scenario, hierarchies: &[Hierarchy]) -> Self {
        let fibres = scenario.fibre_indices();
        let mut used = SlotSet::default();
        let mut taken: BTreeMap<_, SlotSet> = BTreeMap::new();
        for hierarchy in hierarchies {
            used.set_block(hierarchy.first_slot, hierarchy.last_slot, true);
            for &fibre in hierarchy.fibres().filter_map(|ends| fibres.get(&ends)) {
                taken.entry(fibre).or_default().set_block(hierarchy.first_slot, hierarchy.last_slot, true);
            }
        }
        let gaps = taken.iter().map(|(&(link, way), taken)| {
            let busy = scenario.links[link].busy(way);
            (1..taken.highest().unwrap_or(0)).filter(|&slot| !taken.contains(slot) && !busy.contains(slot)).count()
                as u32
        });
        Self {
            max_slot: used.highest().unwrap_or(0),
            slot_count: used.count(),
            slot_links: taken.values().map(SlotSet::count).sum(),
            spectrum_gaps: gaps.sum(),
        }
    }

    pub fn objectives(self) -> (u32, u32, u32) {
        (self.max_slot, self.slot_count, self.slot_links)
    }
}
