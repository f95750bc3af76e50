//! Registers the service worker that keeps the site available without a network.

use crate::ui::bench::{Bench, Phase};
use gloo::events::EventListener;
use leptos::prelude::*;

/// Waits for the first answer, so that storing the rest of the site does not hold that up.
pub fn start(bench: Bench) {
    let container = window().navigator().service_worker();
    // Browsers offer service workers only over HTTPS and on localhost.
    if container.is_undefined() {
        return;
    }
    if container.controller().is_some() {
        let reload = || drop(window().location().reload());
        let announce = move |_: &_| {
            bench.notices.offer("A new version of eoncast is ready. Your work is saved.", "Reload", reload)
        };
        EventListener::new(&container, "controllerchange", announce).forget();
    }
    Effect::new(move |registered: Option<bool>| {
        let ready = registered == Some(true) || !matches!(bench.phase.get(), Phase::Stale | Phase::Searching);
        if ready && registered != Some(true) {
            let registration = wasm_bindgen_futures::JsFuture::from(container.register("sw.js"));
            // Without it the site still works while there is a network.
            leptos::task::spawn_local(async move { drop(registration.await) });
        }
        ready
    });
}
