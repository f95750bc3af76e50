//! Giving the user a file.

use crate::draw::{Figure, png::Raster};
use crate::formats::table::BYTE_ORDER_MARK;
use js_sys::{Array, Function, Promise, Reflect, Uint8Array};
use leptos::prelude::{document, set_timeout, window};
use std::time::Duration;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url,
};

/// Nothing tells when a download has ended, so its data is released after this long.
const KEEP_DATA: Duration = Duration::from_secs(60);

/// Saves `text` as a file, whose type follows from the ending of `name`.
pub fn text(name: &str, text: &str) {
    let address = match name.rsplit('.').next() {
        Some("csv") => blob_address(&format!("{BYTE_ORDER_MARK}{text}"), "text/csv"),
        Some("svg") => blob_address(text, "image/svg+xml"),
        Some("json") => blob_address(text, "application/json"),
        _ => blob_address(text, "application/octet-stream"),
    };
    if let Ok(address) = address {
        let _ = save_address(name, address);
    }
}

/// Saves a figure as a PNG that knows its size on paper.
pub async fn png(name: &str, figure: &Figure) -> Result<(), JsValue> {
    let raster = Raster::of(figure.size_mm);
    let address = blob_address(&figure.svg_in_pixels(raster), "image/svg+xml")?;
    let image = HtmlImageElement::new()?;
    image.set_src(&address);
    JsFuture::from(image.decode()).await?;
    let image = bitmap_of(&image).await.unwrap_or(image);

    let canvas: HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
    canvas.set_width(raster.width);
    canvas.set_height(raster.height);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.dyn_into()?;
    context.draw_image_with_html_image_element(&image, 0.0, 0.0)?;
    Url::revoke_object_url(&address)?;

    let packing = Promise::new(&mut |resolve, reject| {
        if canvas.to_blob(&resolve).is_err() {
            let _ = reject.call0(&JsValue::NULL);
        }
    });
    let packed: Blob = JsFuture::from(packing).await?.dyn_into()?;
    let bytes = Uint8Array::new(&JsFuture::from(packed.array_buffer()).await?).to_vec();
    save_address(name, address_of(&Uint8Array::from(&raster.stamped(&bytes)[..]), "image/png")?)
}

/// The pixels of `image`, which a canvas takes as it does the image. Chromium draws them off the page's thread.
async fn bitmap_of(image: &HtmlImageElement) -> Result<HtmlImageElement, JsValue> {
    let create: Function = Reflect::get(&window(), &"createImageBitmap".into())?.dyn_into()?;
    let pending: Promise = create.call1(&window(), image)?.dyn_into()?;
    Ok(JsFuture::from(pending).await?.unchecked_into())
}

pub fn bytes(name: &str, content: &[u8], media_type: &str) {
    if let Ok(address) = address_of(&js_sys::Uint8Array::from(content), media_type) {
        let _ = save_address(name, address);
    }
}

/// `title` reduced to what is safe in a file's name.
pub fn file_stem(title: &str) -> String {
    let words = title.split(|letter: char| !letter.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(8).collect();
    if words.is_empty() {
        return "untitled".to_owned();
    }
    words.join("-").to_lowercase()
}

fn blob_address(text: &str, media_type: &str) -> Result<String, JsValue> {
    address_of(&text.into(), media_type)
}

/// `content` is a string or an array of bytes.
fn address_of(content: &JsValue, media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_buffer_source_sequence_and_options(&Array::of1(content), &options)?;
    Url::create_object_url_with_blob(&blob)
}

fn save_address(name: &str, address: String) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.dyn_into()?;
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    set_timeout(move || drop(Url::revoke_object_url(&address)), KEEP_DATA);
    Ok(())
}
