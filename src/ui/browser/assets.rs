//! The site's own files.

use leptos::prelude::document;

/// The address of a file. Its folder has another name in every release, which `index.html` gives.
pub fn address(name: &str) -> String {
    let meta = document().query_selector("meta[name=assets]").ok().flatten();
    let folder = meta.and_then(|meta| meta.get_attribute("content"));
    folder.unwrap_or_default() + name
}
