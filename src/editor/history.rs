//! Undo and redo.

use super::{Document, Edit};
use crate::network::{InputError, Position};
use crate::plan::Served;
use std::{collections::VecDeque, sync::Arc};

/// Steps that can be undone. Each holds a whole scenario.
const DEPTH: usize = 500;
/// Large scenarios get fewer steps, so that they take about this much memory at most.
const MOST_BYTES: usize = 300_000_000;

pub struct History {
    past: VecDeque<Document>,
    present: Document,
    future: Vec<Document>,
    opened: u32,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self { past: VecDeque::new(), opened: document.lineage, present: document, future: Vec::new() }
    }

    pub fn present(&self) -> &Document {
        &self.present
    }

    /// Applies `edits` as one step, or none of them. Returns a remark for the user, if there is one.
    pub fn edit(&mut self, edits: Vec<Edit>) -> Result<Option<String>, InputError> {
        let (document, remark) = self.present.edited(edits)?;
        if document != self.present {
            self.advance(document);
        }
        Ok(remark)
    }

    /// Like [`Self::edit`], for the allocations that serving or planning all requests gave, with what it proved.
    pub fn record_served(&mut self, edits: Vec<Edit>, served: Served) -> Result<Option<String>, InputError> {
        let (mut document, remark) = self.present.edited(edits)?;
        document.served = Some(Arc::new(served));
        if document != self.present {
            self.advance(document);
        }
        Ok(remark)
    }

    /// Hands the layout to every step of the open document that awaits it. This is no step itself.
    pub fn take_layout(&mut self, positions: Vec<Position>) {
        let lineage = self.present.lineage;
        let positions = Arc::new(positions);
        for document in self.past.iter_mut().chain([&mut self.present]).chain(&mut self.future) {
            if document.lineage == lineage && document.awaits_layout && document.positions.len() == positions.len() {
                document.positions = positions.clone();
                document.awaits_layout = false;
                document.arrangement += 1;
            }
        }
    }

    pub fn open(&mut self, document: Document) {
        self.opened += 1;
        self.advance(Document { lineage: self.opened, ..document });
    }

    fn advance(&mut self, document: Document) {
        self.past.push_back(std::mem::replace(&mut self.present, document));
        self.future.clear();
        let depth = (MOST_BYTES / self.present.weight().max(1)).clamp(1, DEPTH);
        while self.past.len() > depth {
            self.past.pop_front();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop_back() {
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            self.past.push_back(std::mem::replace(&mut self.present, later));
        }
    }
}
