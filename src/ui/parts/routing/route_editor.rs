//! The routes that a student is drawing, with their undo.

use crate::lesson::RouteDraft;
use crate::network::{Hierarchy, Scenario, Visit};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct RouteEditor {
    scenario: StoredValue<Arc<Scenario>>,
    draft: RwSignal<RouteDraft>,
    earlier_drafts: RwSignal<Vec<RouteDraft>>,
    refusal: RwSignal<Option<String>>,
}

impl RouteEditor {
    pub fn new(scenario: Arc<Scenario>, hierarchies: Vec<Hierarchy>) -> Self {
        Self {
            scenario: StoredValue::new(scenario),
            draft: RwSignal::new(RouteDraft::new(hierarchies)),
            earlier_drafts: RwSignal::default(),
            refusal: RwSignal::default(),
        }
    }

    pub fn scenario(self) -> Arc<Scenario> {
        self.scenario.get_value()
    }

    pub fn hierarchies(self) -> Vec<Hierarchy> {
        self.draft.get().hierarchies
    }

    pub fn with_draft<T>(self, read: impl FnOnce(&RouteDraft, &Scenario) -> T) -> T {
        read(&self.draft.read(), &self.scenario())
    }

    /// Why the last click did nothing.
    pub fn refusal(self) -> Option<String> {
        self.refusal.get()
    }

    /// The visit that the next click goes on from.
    pub fn tip(self) -> Option<Visit> {
        let draft = self.draft.read();
        let (hierarchy, visit) = draft.tip?;
        draft.hierarchies.get(hierarchy)?.visits.get(visit).cloned()
    }

    pub fn is_tip(self, hierarchy: usize, visit: usize) -> bool {
        self.draft.read().tip == Some((hierarchy, visit))
    }

    /// Takes the light on to this node, or starts a hierarchy there.
    pub fn click(self, id: &str) {
        let scenario = self.scenario();
        self.change(|draft| self.refusal.set(draft.click(&scenario, id).err()));
    }

    /// Ends the present hierarchy, so that the next click starts another.
    pub fn lift(self) {
        self.change(|draft| draft.tip = None);
    }

    /// Changes the draft, as a step that can be undone.
    pub fn change(self, change: impl FnOnce(&mut RouteDraft)) {
        let before = self.draft.get();
        let mut after = before.clone();
        self.refusal.set(None);
        change(&mut after);
        if after != before {
            self.earlier_drafts.write().push(before);
            self.draft.set(after);
        }
    }

    pub fn can_undo(self) -> bool {
        !self.earlier_drafts.read().is_empty()
    }

    pub fn undo(self) {
        let earlier = self.earlier_drafts.write().pop();
        if let Some(draft) = earlier {
            self.draft.set(draft);
        }
    }
}
