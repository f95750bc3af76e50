//! One piece of work as the browser stores it.

use super::link::Snapshot;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Autosave {
    version: u32,
    /// Milliseconds since 1970.
    pub saved_at: f64,
    /// False for an untouched example, whose place the next thing opened may take.
    pub keep: bool,
    pub work: Snapshot,
}

impl Autosave {
    pub fn new(work: Snapshot, saved_at: f64, keep: bool) -> Self {
        Self { version: VERSION, saved_at, keep, work }
    }

    pub fn write(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// `None` for a damaged save, or one from a later release.
    pub fn read(text: &str) -> Option<Self> {
        let save: Self = serde_json::from_str(text).ok()?;
        (save.version == VERSION).then_some(save)
    }
}
