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

/// The budget of every drop, in the order of the visits.
pub fn budgets(scenario: &Scenario, hierarchies: &[Hierarchy]) -> Vec<Budget> {
    let fibres = scenario.fibre_indices();
    let mut budgets = Vec::new();
    for (position, hierarchy) in hierarchies.iter().enumerate() {
        let children = hierarchy.child_counts();
        let reach_km = scenario.modulation(&hierarchy.modulation).map_or(0.0, |modulation| modulation.reach_km);
        for (index, visit) in hierarchy.visits.iter().enumerate().filter(|(_, visit)| visit.drop) {
            let trail = hierarchy.trail(index);
            let name = |visit: usize| hierarchy.visits[visit].node.as_str();
            let links = trail.windows(2).filter_map(|step| fibres.get(&(name(step[0]), name(step[1]))));
            let splits = trail.windows(2).filter(|step| children[step[0]] > 1).count();
            budgets.push(Budget {
                destination: visit.node.clone(),
                hierarchy: position,
                visit: index,
                km: links.map(|&(link, _)| scenario.links[link].km).sum(),
                splits,
                split_km: splits as f64 * scenario.span_km,
                reach_km,
            });
        }
    }
    budgets
}
