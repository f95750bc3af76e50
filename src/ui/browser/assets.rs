//! The site's own files.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

/// The address of a file. Its folder has another name in every release, which `index.html` gives.
pub fn address(name: &str) -> String {
    let meta = document().query_selector("meta[name=assets]").ok().flatten();
    let folder = meta.and_then(|meta| meta.get_attribute("content"));
    folder.unwrap_or_default() + name
}

/// The whole of a file, by its path within the site.
pub async fn fetch(path: &str) -> Option<Vec<u8>> {
    let response: Response = JsFuture::from(window().fetch_with_str(path)).await.ok()?.unchecked_into();
    let body = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    response.ok().then(|| js_sys::Uint8Array::new(&body).to_vec())
}
