//! A document, its solving and what is pointed at, kept in step.

use super::document::OpenDocument;
use super::notices::Notices;
use super::pointing::Pointing;
use super::solving::Solving;
use crate::editor::{Document, Tool};
use crate::formats::link::Snapshot;
use crate::network::{Model, Scenario};
use leptos::prelude::*;

/// The shell has one for the user's own work, and each lesson makes another.
///
/// A component takes the whole only if it needs all three parts, or opens documents.
#[derive(Clone, Copy)]
pub struct Workspace {
    pub document: OpenDocument,
    pub solving: Solving,
    pub pointing: Pointing,
}

impl Workspace {
    /// Solves `start`, and solves again after every change.
    pub fn new(start: Document, model: Model, notices: Notices) -> Self {
        let document = OpenDocument::new(start, notices);
        let solving = Solving::new(document, model, notices);
        let pointing = Pointing::default();

        let lineage = Memo::new(move |_| document.present.read().lineage);
        Effect::new(move |earlier_lineage: Option<u32>| {
            // After an edit the old solution fades until it is replaced. On another network it
            // would make no sense at all.
            let is_other_document = earlier_lineage != Some(lineage.get());
            if is_other_document || solving.awaiting_file.get() {
                solving.clear();
                pointing.selection.set(None);
            }
            pointing.hop.set(None);
            solving.restart();
            lineage.get()
        });
        Self { document, solving, pointing }
    }

    /// Replaces the document, as a step that can be undone, and takes up a tool that suits it.
    pub fn open(self, document: Document, request_index: usize, model: Model) {
        let is_blank = document.scenario.nodes.is_empty();
        self.pointing.tool.set(if is_blank { Tool::Node } else { Tool::Destination });
        self.document.open(document, request_index);
        self.solving.set_model(model);
    }

    pub fn open_snapshot(self, snapshot: Snapshot) {
        let scenario = snapshot.scenario;
        self.open(Document::new(scenario), snapshot.request, snapshot.model);
    }

    /// What a link or an autosave holds.
    pub fn snapshot(self) -> Snapshot {
        Snapshot {
            scenario: Scenario::clone(&self.document.scenario()),
            request: self.document.request_index.get(),
            model: self.solving.options.get().model,
        }
    }
}
