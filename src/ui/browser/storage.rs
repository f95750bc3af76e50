//! The browser's storage, which may be full or turned off.

use crate::autosave::{Storage, StorageError};
use leptos::prelude::window;

#[derive(Clone, Copy)]
pub enum StorageArea {
    /// Lasts, and is shared by all tabs.
    Local,
    /// Belongs to this tab, and survives only a reload.
    Tab,
    /// Is empty and takes nothing, for a page that must leave the real ones alone.
    Nowhere,
}

impl StorageArea {
    fn open(self) -> Option<web_sys::Storage> {
        match self {
            Self::Local => window().local_storage().ok()?,
            Self::Tab => window().session_storage().ok()?,
            Self::Nowhere => None,
        }
    }
}

impl Storage for StorageArea {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = self.open() else { return Vec::new() };
        let length = storage.length().unwrap_or(0);
        (0..length).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.open()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<(), StorageError> {
        let storage = self.open().ok_or(StorageError::TurnedOff)?;
        storage.set_item(key, text).map_err(|_| StorageError::Full)
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = self.open() {
            let _ = storage.remove_item(key);
        }
    }
}

/// Reads from the lasting storage.
pub fn load(key: &str) -> Option<String> {
    StorageArea::Local.get(key)
}

/// Writes to the lasting storage, and says whether that took it.
pub fn store(key: &str, text: &str) -> bool {
    StorageArea::Local.set(key, text).is_ok()
}
