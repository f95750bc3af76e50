//! Hierarchies as a student draws them, hop by hop. Rules may be broken here; the verifier points them out.

use crate::network::{Hierarchy, Role, Scenario, Visit};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RouteDraft {
    pub hierarchies: Vec<Hierarchy>,
    /// The hierarchy and the visit from which the next hop leaves.
    pub tip: Option<(usize, usize)>,
}

impl RouteDraft {
    /// A click on a node: a hop there from the tip, else back to its latest visit, else a new hierarchy.
    pub fn click(&mut self, scenario: &Scenario, id: &str) -> Result<(), String> {
        let mut refusal = "A hierarchy starts at a data centre: click a square first.".to_owned();
        if let Some((index, visit)) = self.tip
            && let Some(hierarchy) = self.hierarchies.get(index)
            && let Some(from) = hierarchy.visits.get(visit)
        {
            if scenario.links.iter().any(|link| link.joins(&from.node, id)) {
                self.hop(scenario, index, visit, id);
                return Ok(());
            }
            if let Some(earlier) = hierarchy.visits.iter().rposition(|visit| visit.node == id) {
                self.tip = Some((index, earlier));
                return Ok(());
            }
            let ends = format!("{} and {}", scenario.label(&from.node), scenario.label(id));
            refusal = format!("No link joins {ends}. Go one hop at a time.");
        }
        if !scenario.node(id).is_some_and(|node| node.role == Role::Dc) {
            return Err(refusal);
        }
        self.start_hierarchy(scenario, id);
        Ok(())
    }

    /// Extends the hierarchy at `index` from the visit `parent` to `id`, and drops there if that is still due.
    fn hop(&mut self, scenario: &Scenario, index: usize, parent: usize, id: &str) {
        let mut destinations = scenario.requests.iter().flat_map(|request| &request.destinations);
        let wanted = destinations.any(|destination| destination == id);
        let served = self.hierarchies.iter().any(|hierarchy| hierarchy.drop_at(id).is_some());
        let visits = &mut self.hierarchies[index].visits;
        visits.push(Visit { node: id.to_owned(), parent: Some(parent), drop: wanted && !served });
        self.tip = Some((index, visits.len() - 1));
    }

    fn start_hierarchy(&mut self, scenario: &Scenario, root: &str) {
        // The last block is the likeliest for the next hierarchy too.
        let (modulation, first_slot) = match self.hierarchies.last() {
            Some(last) => (last.modulation.clone(), last.first_slot),
            None => (scenario.modulations[0].name.clone(), 1),
        };
        let index = self.hierarchies.len();
        let visits = vec![Visit { node: root.to_owned(), parent: None, drop: false }];
        self.hierarchies.push(Hierarchy { modulation: String::new(), first_slot, last_slot: first_slot, visits });
        self.set_layer(scenario, index, &modulation, first_slot);
        self.tip = Some((index, 0));
    }

    /// Moves a hierarchy to the block that starts at `first_slot`, as wide as `modulation` needs.
    pub fn set_layer(&mut self, scenario: &Scenario, index: usize, modulation: &str, first_slot: u32) {
        if let Some(format) = scenario.modulation(modulation)
            && let Some(request) = scenario.requests.first()
            && let Some(hierarchy) = self.hierarchies.get_mut(index)
        {
            let width = scenario.spectrum.width(request.gbps, format);
            hierarchy.modulation = modulation.to_owned();
            hierarchy.first_slot = first_slot;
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
        if let Some((index, visit)) = self.tip
            && let Some(hierarchy) = self.hierarchies.get_mut(index)
            && let Some(visit) = hierarchy.visits.get_mut(visit)
        {
            visit.drop = !visit.drop;
        }
    }
}
