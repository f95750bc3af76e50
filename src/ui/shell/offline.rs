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
    Effect::new(move |started: Option<bool>| {
        let due = started == Some(true) || bench.phase.get() != Phase::Stale;
        if due && started != Some(true) {
            set_timeout(move || spawn_local(fetch_the_rest(bench)), PAUSE);
        }
        due
    });
}

async fn fetch_the_rest(bench: Bench) {
    fetch_worker().await;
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
    // Without it the site still works while there is a network.
    let _ = wasm_bindgen_futures::JsFuture::from(container.register("sw.js")).await;
}
