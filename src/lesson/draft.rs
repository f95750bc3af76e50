//! Hierarchies as a student draws them, hop by hop. Rules may be broken here; the verifier points them out.

use crate::network::{Hierarchy, Role, Scenario, Visit};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub hierarchies: Vec<Hierarchy>,
    /// The hierarchy and the visit from which the next hop leaves.
    pub tip: Option<(usize, usize)>,
}

impl Draft {
    /// A click on a node: a hop there from the tip, else back to its latest visit, else a new hierarchy.
    pub fn click(&mut self, scenario: &Scenario, id: &str) -> Result<(), String> {
        let tip = self.tip.and_then(|(index, visit)| {
            Some((index, visit, self.hierarchies.get(index)?.visits.get(visit)?.node.clone()))
        });
        if let Some((index, visit, from)) = &tip {
            if scenario.links.iter().any(|link| link.joins(from, id)) {
                let served = self
                    .hierarchies
                    .iter()
                    .flat_map(|hierarchy| &hierarchy.visits)
                    .any(|visit| visit.drop && visit.node == id);
                let wanted = scenario
                    .requests
                    .iter()
                    .any(|request| request.destinations.iter().any(|destination| destination == id));
                let visits = &mut self.hierarchies[*index].visits;
                visits.push(Visit { node: id.to_owned(), parent: Some(*visit), drop: wanted && !served });
                self.tip = Some((*index, visits.len() - 1));
                return Ok(());
            } else if let Some(earlier) = self.hierarchies[*index].visits.iter().rposition(|visit| visit.node == id) {
                self.tip = Some((*index, earlier));
                return Ok(());
            }
        }
        if scenario.node(id).is_some_and(|node| node.role == Role::Dc) {
            // The last block is the likeliest for the next hierarchy too.
            let (modulation, first_slot) =
                self.hierarchies.last().map_or((None, 1), |last| (Some(last.modulation.clone()), last.first_slot));
            let root = Visit { node: id.to_owned(), parent: None, drop: false };
            self.hierarchies.push(Hierarchy {
                modulation: String::new(),
                first_slot,
                last_slot: first_slot,
                visits: vec![root],
            });
            let index = self.hierarchies.len() - 1;
            self.set_layer(
                scenario,
                index,
                &modulation.unwrap_or_else(|| scenario.modulations[0].name.clone()),
                first_slot,
            );
            self.tip = Some((index, 0));
            return Ok(());
        }
        Err(match tip {
            Some((_, _, from)) => {
                format!("No link joins {} and {}. Go one hop at a time.", scenario.label(&from), scenario.label(id))
            }
            None => "A hierarchy starts at a data centre: click a square first.".to_owned(),
        })
    }

    /// Moves a hierarchy to the block that starts at `first_slot`, as wide as `modulation` needs.
    pub fn set_layer(&mut self, scenario: &Scenario, index: usize, modulation: &str, first_slot: u32) {
        let width = scenario
            .modulation(modulation)
            .zip(scenario.requests.first())
            .map(|(format, request)| scenario.spectrum.width(request.gbps, format));
        if let Some((hierarchy, width)) = self.hierarchies.get_mut(index).zip(width) {
            (hierarchy.modulation, hierarchy.first_slot) = (modulation.to_owned(), first_slot);
            hierarchy.last_slot = first_slot.saturating_add(width - 1);
        }
    }

    pub fn remove(&mut self, index: usize) {
        if index < self.hierarchies.len() {
            self.hierarchies.remove(index);
        }
        self.tip = None;
    }

    /// Turns the drop at the tip on or off.
    pub fn toggle_drop(&mut self) {
        if let Some(visit) = self.tip.and_then(|(index, visit)| self.hierarchies.get_mut(index)?.visits.get_mut(visit))
        {
            visit.drop = !visit.drop;
        }
    }
}
