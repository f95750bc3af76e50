//! The site's own files.

use js_sys::Uint8Array;
use leptos::prelude::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

/// The address of a file. Its folder has another name in every release, which `index.html` gives.
pub fn address(name: &str) -> String {
    let meta = document().query_selector("meta[name=assets]").ok().flatten();
    let folder = meta.and_then(|meta| meta.get_attribute("content"));
    folder.unwrap_or_default() + name
}

/// Downloads the whole of a file.
pub async fn fetch(name: &str) -> Result<Uint8Array, JsValue> {
    let pending = window().fetch_with_str(&address(name));
    let response: Response = JsFuture::from(pending).await?.dyn_into()?;
    let body = JsFuture::from(response.array_buffer()?).await?;
    if !response.ok() {
        return Err(response.into());
    }
    Ok(Uint8Array::new(&body))
}
