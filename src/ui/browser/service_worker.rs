//! The service worker, `public/sw.js`, which keeps the site available without a network.

use leptos::prelude::window;
use wasm_bindgen::{JsCast, closure::Closure};
use wasm_bindgen_futures::JsFuture;
use web_sys::ServiceWorkerContainer;

/// Browsers offer service workers only over HTTPS and on localhost.
fn container() -> Option<ServiceWorkerContainer> {
    let container = window().navigator().service_worker();
    (!container.is_undefined()).then_some(container)
}

pub async fn register() {
    if let Some(container) = container() {
        // Without it the site still works while there is a network.
        let _ = JsFuture::from(container.register("sw.js")).await;
    }
}

/// Calls `announce` when a new release replaces the one that served this page. The browser looks
/// for one by itself as the page loads.
pub fn on_new_release(announce: impl Fn() + 'static) {
    if let Some(container) = container()
        && container.controller().is_some()
    {
        let listener = Closure::<dyn Fn()>::new(announce).into_js_value();
        container.set_oncontrollerchange(Some(listener.unchecked_ref()));
    }
}
