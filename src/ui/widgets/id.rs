//! Ids for elements that refer to each other.

use std::sync::atomic::{AtomicUsize, Ordering};

pub fn unique_id() -> String {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    format!("id{}", NEXT.fetch_add(1, Ordering::Relaxed))
}
