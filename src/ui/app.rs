//! What every view shares.

use super::shell::{Notices, Preferences};
use crate::draw::Land;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct App {
    pub notices: Notices,
    pub preferences: Preferences,
    /// Empty until its file has arrived.
    pub land: RwSignal<Arc<Land>>,
}

impl App {
    /// The shell provides it before any view is built.
    pub fn get() -> Self {
        expect_context()
    }
}
