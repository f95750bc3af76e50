//! The moment before the page is closed or reloaded.

use leptos::{ev, prelude::*};
use web_sys::Event;

/// Commits what is being typed, and then has the browser ask before leaving if `would_lose_work`.
pub fn guard(would_lose_work: impl Fn() -> bool + 'static) {
    // Effects run between two listeners, so the second finds the typed value saved, or finds that it was not.
    window_event_listener(ev::beforeunload, |_| commit_typed_value());
    ask_if(would_lose_work);
    // Phones have only this event.
    window_event_listener(ev::pagehide, |_| commit_typed_value());
}

/// Has the browser ask before leaving if `would_lose_work`, until the listener is removed.
pub fn ask_if(would_lose_work: impl Fn() -> bool + 'static) -> WindowListenerHandle {
    window_event_listener(ev::beforeunload, move |event| {
        if untrack(&would_lose_work) {
            event.prevent_default();
        }
    })
}

fn commit_typed_value() {
    let Ok(Some(field)) = document().query_selector("input[data-typed]") else { return };
    if let Ok(change) = Event::new("change") {
        let _ = field.dispatch_event(&change);
    }
}
