//! How each destination spends the reach of its modulation, equation (1).

use crate::network::{Hierarchy, Scenario};

/// The reach budget of one drop.
#[derive(Clone, Debug, PartialEq)]
pub struct Budget {
    pub destination: String,
    /// The positions of the hierarchy in the plan and of the drop in the hierarchy.
    pub hierarchy: usize,
    pub visit: usize,
    pub km: f64,
    pub splits: usize,
    /// The reach that the splits cost.
    pub split_km: f64,
    pub reach_km: f64,
}

impl Budget {
    pub fn margin_km(&self) -> f64 {
        self.reach_km - self.km - self.split_km
    }
}

/// What lies between the root and one visit.
#[derive(Clone, Copy, Default)]
struct Spent {
    km: f64,
    splits: usize,
}

/// The budget of every drop, in the order of the visits.
pub fn budgets(scenario: &Scenario, hierarchies: &[Hierarchy]) -> Vec<Budget> {
    if hierarchies.is_empty() {
        return Vec::new();
    }
    let fibres = scenario.fibre_indices();
    let mut budgets = Vec::new();
    for (position, hierarchy) in hierarchies.iter().enumerate() {
        let children = hierarchy.child_counts();
        let reach_km = scenario.modulation(&hierarchy.modulation).map_or(0.0, |modulation| modulation.reach_km);
        let mut spent: Vec<Spent> = Vec::with_capacity(hierarchy.visits.len());
        for (index, visit) in hierarchy.visits.iter().enumerate() {
            let mut own = Spent::default();
            if let Some(parent) = visit.parent.filter(|&parent| parent < index) {
                let fibre = fibres.get(&(hierarchy.visits[parent].node.as_str(), visit.node.as_str()));
                own.km = spent[parent].km + fibre.map_or(0.0, |&(link, _)| scenario.links[link].km);
                own.splits = spent[parent].splits + usize::from(children[parent] > 1);
            }
            spent.push(own);
            if visit.drop {
                budgets.push(Budget {
                    destination: visit.node.clone(),
                    hierarchy: position,
                    visit: index,
                    km: own.km,
                    splits: own.splits,
                    split_km: own.splits as f64 * scenario.span_km,
                    reach_km,
                });
            }
        }
    }
    budgets
}
