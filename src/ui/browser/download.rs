//! Giving the user a file.

use crate::draw::Point;
use leptos::prelude::{document, set_timeout};
use std::time::Duration;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url,
};

/// Pixels of a PNG for each of the picture's own. It gives about 300 dpi across a page.
const PNG_SCALE: f64 = 3.0;
/// Nothing tells when a download has ended, so its data is released after this long.
const KEEP_DATA: Duration = Duration::from_secs(60);
/// Without it, Excel misreads the accents in a CSV file.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Saves `text` as a file, whose type follows from the ending of `name`.
pub fn text(name: &str, text: &str) {
    let address = match name.rsplit('.').next() {
        Some("csv") => blob_address(&format!("{BYTE_ORDER_MARK}{text}"), "text/csv"),
        Some("svg") => blob_address(text, "image/svg+xml"),
        Some("json") => blob_address(text, "application/json"),
        _ => blob_address(text, "application/octet-stream"),
    };
    if let Ok(address) = address {
        let _ = save_address(name, &address);
        set_timeout(move || drop(Url::revoke_object_url(&address)), KEEP_DATA);
    }
}

/// Saves an SVG picture of this `size` as a PNG.
pub async fn png(name: &str, svg: &str, size: Point) -> Result<(), JsValue> {
    let address = blob_address(svg, "image/svg+xml")?;
    let image = HtmlImageElement::new()?;
    image.set_src(&address);
    JsFuture::from(image.decode()).await?;

    let Point { x: width, y: height } = size * PNG_SCALE;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.dyn_into()?;
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    Url::revoke_object_url(&address)?;
    save_address(name, &canvas.to_data_url()?)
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
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&text.into());
    let blob = Blob::new_with_str_sequence_and_options(&parts, &options)?;
    Url::create_object_url_with_blob(&blob)
}

fn save_address(name: &str, address: &str) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.dyn_into()?;
    anchor.set_href(address);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}
