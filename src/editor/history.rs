//! Undo and redo.

use super::{Document, Edit};
use crate::network::InputError;
use std::collections::VecDeque;

/// Steps that can be undone. Each holds a whole scenario.
const DEPTH: usize = 500;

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

    pub fn open(&mut self, document: Document) {
        self.opened += 1;
        self.advance(Document { lineage: self.opened, ..document });
    }

    fn advance(&mut self, document: Document) {
        self.past.push_back(std::mem::replace(&mut self.present, document));
        self.future.clear();
        if self.past.len() > DEPTH {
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
