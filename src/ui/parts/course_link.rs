//! The way back to the list of lessons and exercises.

use crate::ui::browser::platform;
use crate::ui::state::{Globals, Tab};
use leptos::prelude::*;

/// A course page that embeds one lesson has its own navigation, so there it is left out.
#[component]
pub fn CourseLink() -> impl IntoView {
    let is_wanted = !Globals::get().preferences.embedded || platform::packed_package().is_some();
    is_wanted.then(|| {
        view! {
            <a href=Tab::Learn.href()>"Contents"</a>
            " · "
        }
    })
}
