//! A running web worker.

use super::assets;
use crate::worker::{EncodedJob, Reply, queue::Build, wire::FromWorker};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{MessageEvent, Worker};

/// Dropping it stops the thread at once, even in the middle of a job. Nothing more is heard of it.
pub struct WorkerThread {
    outbox: Rc<Outbox>,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn()>,
}

/// Holds a job back until the worker listens.
struct Outbox {
    worker: Worker,
    worker_is_ready: Cell<bool>,
    held: RefCell<Option<EncodedJob>>,
}

impl Outbox {
    fn flush(&self) {
        if self.worker_is_ready.get()
            && let Some(job) = self.held.take()
        {
            // Only values that cannot be copied make this fail, and these are texts and bytes.
            let _ = self.worker.post_message(&job.to_js());
        }
    }
}

impl WorkerThread {
    /// `on_crash` is also called if the worker's files cannot be loaded.
    pub fn start(
        build: Build,
        on_reply: impl Fn(Reply) + 'static,
        on_crash: impl Fn() + 'static,
    ) -> Result<Self, JsValue> {
        let loader = match build {
            Build::Starter => "starter_loader.js",
            Build::Full => "worker_loader.js",
        };
        let worker = Worker::new(&assets::address(loader))?;
        let outbox = Rc::new(Outbox { worker, worker_is_ready: Cell::new(false), held: RefCell::new(None) });

        let on_message = Closure::<dyn Fn(MessageEvent)>::new({
            let outbox = outbox.clone();
            move |event: MessageEvent| match FromWorker::from_js(event.data()) {
                FromWorker::Ready => {
                    outbox.worker_is_ready.set(true);
                    outbox.flush();
                }
                FromWorker::Reply(reply) => on_reply(reply),
            }
        });
        let on_error = Closure::<dyn Fn()>::new(on_crash);
        outbox.worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        outbox.worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Ok(Self { outbox, _on_message: on_message, _on_error: on_error })
    }

    /// The worker must have finished its last job.
    pub fn send(&self, job: EncodedJob) {
        self.outbox.held.replace(Some(job));
        self.outbox.flush();
    }
}

impl Drop for WorkerThread {
    fn drop(&mut self) {
        let worker = &self.outbox.worker;
        worker.set_onmessage(None);
        worker.set_onerror(None);
        worker.terminate();
    }
}
