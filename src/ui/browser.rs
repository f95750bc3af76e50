//! Small wrappers round browser interfaces.

use crate::draw::Point;
use leptos::{html::Div, prelude::*};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Element, File, FileList, HtmlAnchorElement, MouseEvent, ResizeObserver, Url};

/// The address of one of the site's own files. The folder's name changes with every release.
pub fn asset(name: &str) -> String {
    let folder =
        document().query_selector("meta[name=assets]").ok().flatten().and_then(|meta| meta.get_attribute("content"));
    folder.unwrap_or_default() + name
}

pub async fn fetch(address: &str) -> Result<js_sys::Uint8Array, JsValue> {
    let response: web_sys::Response = JsFuture::from(window().fetch_with_str(address)).await?.dyn_into()?;
    let body = JsFuture::from(response.array_buffer()?).await?;
    if response.ok() { Ok(js_sys::Uint8Array::new(&body)) } else { Err(JsValue::NULL) }
}

/// The browser's lasting storage, where it is allowed.
pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

pub fn stored(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Whether the storage took it.
pub fn store(key: &str, text: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(key, text).is_ok())
}

pub fn files_of(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect()
}

/// The files chosen in an `input`, which is emptied so that the same file can be chosen again.
pub fn take_files(event: &web_sys::Event) -> Vec<File> {
    let input: web_sys::HtmlInputElement = event_target(event);
    let files = files_of(input.files());
    input.set_value("");
    files
}

fn blob_address(text: &str, media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &js_sys::Array::of1(&text.into()),
        &options,
    )?)
}

fn download_address(name: &str, address: &str) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.dyn_into()?;
    anchor.set_href(address);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

/// Saves `text` as a file. A CSV file gets a byte-order mark, without which Excel misreads accents.
pub fn download(name: &str, text: &str) {
    let (mark, media_type) = match name.rsplit('.').next() {
        Some("csv") => ("\u{feff}", "text/csv"),
        Some("svg") => ("", "image/svg+xml"),
        Some("json") => ("", "application/json"),
        _ => ("", "application/octet-stream"),
    };
    if let Ok(address) = blob_address(&format!("{mark}{text}"), media_type) {
        let _ = download_address(name, &address);
        set_timeout(move || drop(Url::revoke_object_url(&address)), std::time::Duration::from_secs(60));
    }
}

/// Saves a picture as a PNG with three pixels for each of its own, which is about 300 dpi across a page.
pub async fn download_png(name: &str, svg: &str, size: Point) -> Result<(), JsValue> {
    let (image, address) = (web_sys::HtmlImageElement::new()?, blob_address(svg, "image/svg+xml")?);
    image.set_src(&address);
    JsFuture::from(image.decode()).await?;
    let canvas: web_sys::HtmlCanvasElement = document().create_element("canvas")?.dyn_into()?;
    let Point(width, height) = size * 3.0;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: web_sys::CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.dyn_into()?;
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    Url::revoke_object_url(&address)?;
    download_address(name, &canvas.to_data_url()?)
}

/// `title` reduced to what is safe in a file's name.
pub fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).collect();
    if words.is_empty() { "untitled".to_owned() } else { words.join("-").to_lowercase() }
}

/// The part of the address after `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

/// This page's address with another fragment.
pub fn address_with(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or_default())
}

/// Whether this entry of the history has been through [`replace_fragment`], so that the user has come back to it.
pub fn is_revisit() -> bool {
    window().history().and_then(|history| history.state()).is_ok_and(|state| state.is_truthy())
}

/// Changes the address without going anywhere.
pub fn replace_fragment(fragment: &str) {
    let address = address_with(fragment);
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::TRUE, "", Some(address.trim_end_matches('#'))));
}

pub fn go_to(fragment: &str) {
    let _ = window().location().set_hash(fragment);
}

/// Whether the clipboard took it. There is no clipboard on plain HTTP.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

pub fn focus(id: &str) {
    let element = document().get_element_by_id(id);
    if let Some(input) = element.as_ref().and_then(|element| element.dyn_ref::<web_sys::HtmlInputElement>()) {
        input.select();
    }
    let _ = element.map(|element| element.unchecked_into::<web_sys::HtmlElement>().focus());
}

/// The value of `attribute` on the event's target or on an element around it.
pub fn attribute_at(event: &web_sys::Event, attribute: &str) -> Option<String> {
    event.target()?.dyn_into::<Element>().ok()?.closest(&format!("[{attribute}]")).ok()??.get_attribute(attribute)
}

/// Whether the event goes to a field, which has its own undo and paste.
pub fn is_typing(event: &web_sys::Event) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|element| element.matches("textarea, input[type=text], input[type=search]").unwrap_or(false))
}

/// Calls `act` on Ctrl+Z, and with `true` on the keys for redo, until the present view goes.
pub fn on_undo_keys(act: impl Fn(bool) + 'static) {
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        let key = event.key().to_ascii_lowercase();
        if (event.ctrl_key() || event.meta_key()) && !is_typing(&event) && (key == "z" || key == "y") {
            event.prevent_default();
            act(key == "y" || event.shift_key());
        }
    });
    on_cleanup(move || listener.remove());
}

/// The pointer's place within `element`.
pub fn pointer_in(element: &Element, event: &MouseEvent) -> Point {
    let frame = element.get_bounding_client_rect();
    Point(f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top())
}

/// The direction of an arrow key.
pub fn arrow(key: &str) -> Option<Point> {
    let ways = [
        ("ArrowLeft", Point(-1.0, 0.0)),
        ("ArrowRight", Point(1.0, 0.0)),
        ("ArrowUp", Point(0.0, -1.0)),
        ("ArrowDown", Point(0.0, 1.0)),
    ];
    ways.into_iter().find(|(name, _)| *name == key).map(|(_, way)| way)
}

/// The inner size of an element, kept up to date.
pub fn observe_size(element: NodeRef<Div>) -> RwSignal<Point> {
    let size = RwSignal::new(Point(800.0, 400.0));
    let observer = StoredValue::new_local(None::<(ResizeObserver, Closure<dyn Fn()>)>);
    element.on_load(move |element| {
        let target = element.clone();
        let measure = move || {
            let measured = Point(element.client_width().into(), element.client_height().into());
            if measured.0 > 0.0 && measured.1 > 0.0 && size.try_get_untracked().is_some_and(|old| old != measured) {
                size.set(measured);
            }
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        if let Ok(created) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            created.observe(&target);
            observer.set_value(Some((created, callback)));
        }
    });
    on_cleanup(move || {
        observer.try_read_value().iter().flat_map(|held| held.as_ref()).for_each(|(observer, _)| observer.disconnect())
    });
    size
}
