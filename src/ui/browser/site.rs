//! What `public/boot.js` does for the page: downloads, workers, releases and the picture that stands in meanwhile.

use wasm_bindgen::prelude::*;
use web_sys::Worker;

#[wasm_bindgen(js_namespace = eoncast)]
extern "C" {
    #[wasm_bindgen(js_name = downloadText, catch)]
    async fn download_text_js(name: &str) -> Result<JsValue, JsValue>;

    /// The worker raises an error if its files cannot be loaded.
    #[wasm_bindgen(js_name = startWorker, catch)]
    pub fn start_worker(name: &str) -> Result<Worker, JsValue>;

    /// Has the whole release stored for use without a network, where the browser allows it.
    #[wasm_bindgen(js_name = keepOffline)]
    pub fn keep_offline();

    #[wasm_bindgen(js_name = onNewRelease)]
    fn on_new_release_js(announce: JsValue);

    /// Lets clicks through the stand-in, or removes it if it does not show the first example.
    #[wasm_bindgen(js_name = pageIsReady)]
    pub fn page_is_ready(shows_first_example: bool);

    #[wasm_bindgen(js_name = removeStandIn)]
    pub fn remove_stand_in();

    /// Says why the page cannot start, unless it has started.
    #[wasm_bindgen(js_name = reportFailure)]
    pub fn report_failure(cause: &str);
}

/// A file of this release. It is fetched only once.
pub async fn download_text(name: &str) -> Option<String> {
    download_text_js(name).await.ok()?.as_string()
}

/// Calls `announce` once a reload would bring another release.
pub fn on_new_release(announce: impl Fn() + 'static) {
    on_new_release_js(Closure::<dyn Fn()>::new(announce).into_js_value());
}
