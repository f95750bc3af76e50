//! Links that carry a whole document.

use super::notices::Notices;
use super::route::LinkKind;
use crate::formats::link;
use crate::ui::browser::{address, clipboard};
use leptos::task::spawn_local;
use serde::Serialize;

/// Puts `document` into the address, and copies the address.
pub fn share(kind: LinkKind, document: &impl Serialize, notices: Notices) {
    match link::pack(document) {
        Ok(packed) => show_and_copy(&kind.fragment(&packed), notices),
        Err(error) => notices.fail("No link was made.", error),
    }
}

fn show_and_copy(fragment: &str, notices: Notices) {
    address::replace_fragment(fragment);
    let link = address::with_fragment(fragment);
    spawn_local(async move {
        if clipboard::copy(&link).await {
            notices.inform("Link copied. Everything is in the link itself.");
        } else {
            notices.inform("The link is in the address bar. Copy it from there.");
        }
    });
}
