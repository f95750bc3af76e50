//! Connects the [`Autosaver`] to the browser's storage, to the user's workspace and to the notices.

use super::notices::Notices;
use super::workspace::Workspace;
use crate::autosave::{Autosaver, StorageError, StoredWork};
use crate::editor::Document;
use crate::formats::{bundled, link::Snapshot};
use crate::network::{InputError, Model, Random, Scenario};
use crate::ui::browser::{download, storage::StorageArea, time};
use leptos::{ev, prelude::*};

/// The network that a new user sees.
const FIRST_EXAMPLE: &str = "janos-us";
/// A seed for its busy slots under which the best route returns through a switch.
pub const FIRST_EXAMPLE_SEED: u32 = 222;
/// Names the empty scenario, beside the keys of the bundled networks.
pub const BLANK_EXAMPLE: &str = "blank";

#[derive(Clone, Copy)]
pub struct SavedWork {
    /// The user's own work, which is saved after every change.
    pub workspace: Workspace,
    autosaver: StoredValue<Autosaver<StorageArea>>,
    other_work_changed: Trigger,
    notices: Notices,
}

impl SavedWork {
    /// Opens this tab's work, or else the latest, or else an example, and saves it from then on.
    pub fn resume(notices: Notices) -> Self {
        let this = Self::open(Autosaver::new(StorageArea::Local, StorageArea::Tab), notices);
        this.offer_unreadable();
        Effect::new(move || this.save());
        window_event_listener(ev::storage, move |_| this.other_work_changed.notify());
        this
    }

    /// Opens the example, and neither reads nor writes saved work. This is for embed mode.
    pub fn without_storage(notices: Notices) -> Self {
        Self::open(Autosaver::new(StorageArea::Nowhere, StorageArea::Nowhere), notices)
    }

    /// The saves that are worth going back to, but for the open one.
    pub fn other_work(self) -> Vec<StoredWork> {
        self.other_work_changed.track();
        self.autosaver.read_value().other_work()
    }

    pub fn holds_own_work(self) -> bool {
        self.autosaver.read_value().holds_own_work()
    }

    pub fn delete(self, key: &str) {
        self.autosaver.read_value().delete(key);
        self.other_work_changed.notify();
    }

    /// Opens a bundled network, or [`BLANK_EXAMPLE`]. It is not kept unless the user changes it.
    pub fn open_example(self, key: &str) -> Result<(), InputError> {
        let scenario = if key == BLANK_EXAMPLE { Scenario::blank() } else { bundled::open(key)? };
        self.autosaver.write_value().note_example(&scenario);
        self.notices.clear_import_report();
        self.workspace.open(Document::new(scenario), 0, Model::default());
        Ok(())
    }

    fn open(mut autosaver: Autosaver<StorageArea>, notices: Notices) -> Self {
        let start = autosaver.resume().unwrap_or_else(|| {
            let scenario = first_example();
            autosaver.note_example(&scenario);
            Snapshot { scenario, request: 0, model: Model::default() }
        });
        let scenario = start.scenario;
        let workspace = Workspace::new(Document::new(scenario), start.model, notices);
        workspace.document.select_request(start.request);
        Self { workspace, autosaver: StoredValue::new(autosaver), other_work_changed: Trigger::new(), notices }
    }

    fn save(self) {
        let work = self.workspace.snapshot();
        let lineage = self.workspace.document.present.read().lineage;
        let report = self.autosaver.write_value().save(work, lineage, time::stamp());
        if report.forked {
            self.notices
                .warn("Another tab changed this scenario too. Both versions are kept: the other is under Network.");
        }
        if let Some(failure) = report.new_failure {
            let cause = match failure {
                StorageError::Full => "full",
                StorageError::TurnedOff => "turned off",
            };
            self.notices.warn(format!(
                "Your work is not being saved: this browser's storage is {cause}. Use Save to keep a file."
            ));
        }
        if report.other_work_changed {
            self.other_work_changed.notify();
        }
    }

    fn offer_unreadable(self) {
        let unreadable = self.autosaver.read_value().unreadable();
        if unreadable.is_empty() {
            return;
        }
        let download_all = move || {
            for work in &unreadable {
                download::text(&format!("{}.txt", work.key), &work.text);
            }
        };
        let text = "Some saved work could not be read. \
            It is damaged or from a later release, and has been left as it is.";
        self.notices.offer(text, "Download it", download_all);
    }
}

fn first_example() -> Scenario {
    let mut scenario = bundled::open(FIRST_EXAMPLE).unwrap_or_else(|_| Scenario::blank());
    scenario.randomise_spectrum(&mut Random::new(FIRST_EXAMPLE_SEED.into()));
    scenario
}
