//! Keeping the site available without a network, and telling of a new release.

use crate::ui::browser::{address, platform, site};
use crate::ui::state::{Notices, Solving};
use leptos::prelude::*;
use std::time::Duration;

/// Leaves a slow line to whatever the first click needs.
const PAUSE: Duration = Duration::from_secs(1);

/// The rest of the site is fetched after the first answer, so that it does not hold that up.
pub fn prepare(solving: Solving, notices: Notices) {
    if platform::packed_package().is_some() {
        return;
    }
    site::on_new_release(move || notices.offer("A new version of eoncast is ready.", "Reload", address::reload));
    Effect::new(move |has_begun: Option<bool>| {
        if has_begun == Some(true) {
            return true;
        }
        let has_answer = !solving.is_stale();
        if has_answer {
            set_timeout(site::keep_offline, PAUSE);
        }
        has_answer
    });
}
