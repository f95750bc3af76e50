//! Fetching the rest of the site, and keeping it available without a network.

use crate::ui::bench::{Bench, Phase};
use crate::ui::channel::fetch_worker;
use gloo::events::EventListener;
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;

/// Lets the first picture finish loading on a slow line.
const PAUSE: Duration = Duration::from_secs(1);

/// Waits for the first answer, so that the rest of the site does not hold that up.
pub fn start(bench: Bench) {
    // The browser looks for a new release by itself as the page loads.
    if let Some(container) = service_workers().filter(|container| container.controller().is_some()) {
        let reload = || drop(window().location().reload());
        let announce = move |_: &_| {
            bench.notices.offer("A new version of eoncast is ready. Your work is saved.", "Reload", reload)
        };
        EventListener::new(&container, "controllerchange", announce).forget();
    }
    Effect::new(move |started: Option<bool>| {
        let due = started == Some(true) || bench.phase.get() != Phase::Stale;
        if due && started != Some(true) {
            set_timeout(move || spawn_local(fetch_the_rest()), PAUSE);
        }
        due
    });
}

/// Browsers offer them only over HTTPS and on localhost.
fn service_workers() -> Option<web_sys::ServiceWorkerContainer> {
    Some(window().navigator().service_worker()).filter(|container| !container.is_undefined())
}

async fn fetch_the_rest() {
    fetch_worker().await;
    if let Some(container) = service_workers() {
        // Without it the site still works while there is a network.
        let _ = wasm_bindgen_futures::JsFuture::from(container.register("sw.js")).await;
    }
}
