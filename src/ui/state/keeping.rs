//! Whether the browser is keeping the user's work.

use crate::autosave::StorageError;
use crate::network::words;
use crate::ui::browser::{leaving, platform, storage};
use leptos::prelude::*;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum WorkKind {
    Scenario,
    Study,
    Answer,
    Exercise,
}

impl WorkKind {
    fn how_to_keep_it(self) -> &'static str {
        match self {
            Self::Scenario => "use Save for the scenario",
            Self::Study => "download the study's rows",
            Self::Answer => "save your answer as a file",
            Self::Exercise => "save the exercise as a file",
        }
    }
}

/// Why a kind of work is not being kept.
#[derive(Clone, Copy, PartialEq)]
pub struct NotKept {
    pub cause: StorageError,
    /// False as long as the user has changed nothing.
    pub would_be_lost: bool,
}

#[derive(Clone, Copy)]
pub struct Keeping {
    not_kept: RwSignal<BTreeMap<WorkKind, NotKept>>,
    has_asked_to_persist: StoredValue<bool>,
}

impl Keeping {
    /// From now on the browser asks before the user leaves work behind that is not kept.
    pub fn new() -> Self {
        let not_kept = RwSignal::new(BTreeMap::<WorkKind, NotKept>::new());
        leaving::guard(move || not_kept.read().values().any(|work| work.would_be_lost));
        Self { not_kept, has_asked_to_persist: StoredValue::new(false) }
    }

    /// Notes how storing something that the user made has gone.
    pub fn report(self, kind: WorkKind, stored: Result<(), StorageError>) {
        self.set(kind, stored.err().map(|cause| NotKept { cause, would_be_lost: true }));
        if stored.is_ok() {
            self.ask_to_persist();
        }
    }

    pub fn set(self, kind: WorkKind, state: Option<NotKept>) {
        if self.not_kept.read_untracked().get(&kind) == state.as_ref() {
            return;
        }
        match state {
            Some(state) => self.not_kept.write().insert(kind, state),
            None => self.not_kept.write().remove(&kind),
        };
    }

    /// Some browsers put the question to the user, so it waits until there is something to keep.
    pub fn ask_to_persist(self) {
        if !self.has_asked_to_persist.get_value() {
            self.has_asked_to_persist.set_value(true);
            storage::ask_to_persist();
        }
    }

    /// What the user must be told for as long as something is not being kept.
    pub fn warning(self) -> Option<String> {
        let not_kept = self.not_kept.read();
        if platform::is_connected() && not_kept.contains_key(&WorkKind::Answer) {
            return Some("Your work is not being saved: the learning platform has not taken it.".to_owned());
        }
        let cause = match not_kept.values().next()?.cause {
            StorageError::Full => "full",
            StorageError::TurnedOff => "turned off",
        };
        let remedies = words::list(not_kept.keys().map(|kind| kind.how_to_keep_it()));
        Some(format!("Your work is not being saved: this browser's storage is {cause}. Before you leave, {remedies}."))
    }
}
