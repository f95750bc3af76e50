//! What the autosave needs of the browser's storage.

/// How the key of each piece of work begins.
pub const WORK_PREFIX: &str = "eoncast.work.";

/// Texts by key. Other tabs may change them between any two calls.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, text: &str) -> Result<(), StorageError>;
    fn remove(&self, key: &str);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StorageError {
    Full,
    TurnedOff,
}
