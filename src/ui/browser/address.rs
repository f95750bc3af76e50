//! The address bar and the history.

use leptos::prelude::window;
use wasm_bindgen::JsValue;

/// The part of the address after `#`.
pub fn fragment() -> String {
    let hash = window().location().hash().unwrap_or_default();
    hash.trim_start_matches('#').to_owned()
}

/// The part of the address from `?` up to the fragment.
pub fn query() -> String {
    window().location().search().unwrap_or_default()
}

/// The folder that this copy of the site is served from, such as `/course/lab/`.
pub fn site_path() -> String {
    let mut path = window().location().pathname().unwrap_or_default();
    path.truncate(path.rfind('/').map_or(0, |slash| slash + 1));
    path
}

/// The address of the whole page, with no query and this fragment.
pub fn of_full_page(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    let base = address.split(['?', '#']).next().unwrap_or_default();
    format!("{base}#{fragment}")
}

/// Whether the page lies inside another, whose address the address bar then shows.
pub fn is_in_a_frame() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

/// This page's path and fragment.
pub fn without_query() -> String {
    let location = window().location();
    location.pathname().unwrap_or_default() + &location.hash().unwrap_or_default()
}

/// This page's address with another fragment.
pub fn with_fragment(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    let base = address.split('#').next().unwrap_or_default();
    format!("{base}#{fragment}")
}

/// Changes the address without going anywhere, and marks this entry of the history as visited.
pub fn replace_fragment(fragment: &str) {
    let address = with_fragment(fragment);
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::TRUE, "", Some(address.trim_end_matches('#')));
    }
}

/// Whether this entry of the history has been through [`replace_fragment`], so that the user has
/// come back to it.
pub fn is_revisit() -> bool {
    let state = window().history().and_then(|history| history.state());
    state.is_ok_and(|state| state.is_truthy())
}

/// Goes to a fragment, as a click on a link would.
pub fn go_to(fragment: &str) {
    let _ = window().location().set_hash(fragment);
}

pub fn reload() {
    let _ = window().location().reload();
}
