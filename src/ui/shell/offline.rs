//! Fetching the rest of the site, and keeping it available without a network.

use crate::ui::browser::{address, service_worker};
use crate::ui::state::{Notices, Solving, download_full_worker};
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;

/// Lets the first picture finish loading on a slow line.
const PAUSE: Duration = Duration::from_secs(1);

/// The downloads wait for the first answer, so that they do not hold that up.
pub fn prepare(solving: Solving, notices: Notices) {
    service_worker::on_new_release(move || {
        notices.offer("A new version of eoncast is ready. Your work is saved.", "Reload", address::reload);
    });
    Effect::new(move |has_begun: Option<bool>| {
        if has_begun == Some(true) {
            return true;
        }
        let has_answer = !solving.is_stale();
        if has_answer {
            set_timeout(|| spawn_local(fetch_the_rest()), PAUSE);
        }
        has_answer
    });
}

async fn fetch_the_rest() {
    download_full_worker().await;
    service_worker::register().await;
}
