//! A worker's main loop. There are two builds: one that only solves, and one that does every job.

use super::jobs;
use super::message::{EncodedJob, Reply};
use super::wire::FromWorker;
use wasm_bindgen::prelude::*;

// A worker needs so little of the browser that it does without web-sys, which is slow to compile.
#[wasm_bindgen]
extern "C" {
    type MessageEvent;

    #[wasm_bindgen(method, getter)]
    fn data(event: &MessageEvent) -> JsValue;

    #[wasm_bindgen(js_name = addEventListener)]
    fn add_event_listener(kind: &str, listener: &JsValue);

    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue);
}

/// Starts the worker that only solves.
pub fn run_solver() {
    serve(jobs::run_solve_only);
}

/// Starts the worker that does every job.
pub fn run_worker() {
    serve(jobs::run_any);
}

fn serve(run: fn(&EncodedJob, &dyn Fn(Reply))) {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let job = EncodedJob::from_js(event.data());
        run(&job, &|reply| post_message(&FromWorker::Reply(reply).to_js()));
    });
    add_event_listener("message", &listener.into_js_value());
    post_message(&FromWorker::Ready.to_js());
}
