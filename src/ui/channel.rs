//! The page's end of a web worker: one job at a time, of which only the newest is ever answered.

use super::{browser, shell::Notices};
use crate::worker::{Host, Job, Order, Reply, jobs::Solve};
use gloo::events::EventListener;
use gloo::worker::{Spawnable, WorkerBridge};
use js_sys::{Array, Function, Object, Proxy, Reflect};
use leptos::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{cell::RefCell, rc::Rc, time::Duration};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};

/// How long a job that nobody waits for may go on. Most finish sooner than a new worker would start.
const GRACE: Duration = Duration::from_millis(80);

pub enum News<T> {
    Progress(T),
    Done(Result<T, String>),
}

fn only_the_end<T>(done: impl Fn(Result<T, String>)) -> impl Fn(News<T>) {
    move |news| {
        if let News::Done(result) = news {
            done(result);
        }
    }
}

/// Whether the full worker has been downloaded. Until then, solving is left to the starter, a third of its size.
static WORKER_AT_HAND: AtomicBool = AtomicBool::new(false);

pub async fn fetch_worker() {
    if browser::fetch(&browser::asset("worker_bg.wasm")).await.is_ok() {
        WORKER_AT_HAND.store(true, Ordering::Relaxed);
    }
}

#[derive(Clone)]
struct Ticket {
    order: Order,
    listener: Rc<dyn Fn(Reply)>,
    /// Whether the job has already been through a crash.
    retried: bool,
}

/// A running worker. Dropping it stops the thread at once, even in the middle of a job.
struct Thread {
    is_starter: bool,
    bridge: WorkerBridge<Host>,
    handle: web_sys::Worker,
    _crashes: EventListener,
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.handle.terminate();
    }
}

#[derive(Default)]
struct State {
    thread: Option<Thread>,
    /// Counts the jobs sent, so that a timer can tell whether its job is still the running one.
    sent: u32,
    busy: bool,
    /// The running job, if its answer is still wanted.
    current: Option<Ticket>,
    waiting: Option<Ticket>,
}

#[derive(Clone, Copy)]
pub struct Channel {
    state: StoredValue<State, LocalStorage>,
    notices: Notices,
}

impl Channel {
    /// The worker starts with the first job, and stops when the view that made the channel goes.
    pub fn new(notices: Notices) -> Self {
        Self { state: StoredValue::new_local(State::default()), notices }
    }

    fn with<T>(self, change: impl FnOnce(&mut State) -> T) -> Option<T> {
        self.state.try_update_value(change)
    }

    /// Runs `job` in place of any earlier one, whose listener hears no more.
    pub fn run<J: Job>(self, job: &J, listen: impl Fn(News<J::Output>) + 'static) {
        self.run_with(job, Vec::new(), listen);
    }

    /// Like [`Self::run`], for a caller that wants only the final answer.
    pub fn run_to_end<J: Job<Output: 'static>>(self, job: &J, done: impl Fn(Result<J::Output, String>) + 'static) {
        self.run(job, only_the_end(done));
    }

    fn run_with<J: Job>(self, job: &J, attachment: Vec<u8>, listen: impl Fn(News<J::Output>) + 'static) {
        let parse = |json: &str| {
            serde_json::from_str(json).map_err(|error| format!("the worker's answer was not understood: {error}"))
        };
        let listener = move |reply| match reply {
            Reply::Progress(json) => parse(&json).into_iter().for_each(|output| listen(News::Progress(output))),
            Reply::Done(json) => listen(News::Done(parse(&json))),
            Reply::Refused(message) => listen(News::Done(Err(message))),
        };
        self.replace(Some(Ticket { order: Order::new(job, attachment), listener: Rc::new(listener), retried: false }));
    }

    /// The job's final answer; `None` if it was cancelled or another job took its place.
    pub async fn ask<J: Job<Output: 'static>>(self, job: &J, attachment: Vec<u8>) -> Option<Result<J::Output, String>> {
        let (sender, receiver) = futures_channel::oneshot::channel();
        let sender = RefCell::new(Some(sender));
        self.run_with(
            job,
            attachment,
            only_the_end(move |result| {
                let _ = sender.take().map(|sender| sender.send(result));
            }),
        );
        receiver.await.ok()
    }

    pub fn cancel(self) {
        self.replace(None);
    }

    fn replace(self, next: Option<Ticket>) {
        let running = self.with(|state| {
            (state.current, state.waiting) = (None, next);
            state.busy.then_some(state.sent)
        });
        let Some(sent) = running.flatten() else { return self.start_waiting() };
        let stop_if_still_running = move || {
            if self.with(|state| state.busy && state.sent == sent) == Some(true) {
                self.with(|state| (state.thread, state.busy) = (None, false));
                self.start_waiting();
            }
        };
        set_timeout(stop_if_still_running, GRACE);
    }

    fn start_waiting(self) {
        let failed = self.with(|state| {
            let ticket = state.waiting.take()?;
            let starter = ticket.order.is::<Solve>() && !WORKER_AT_HAND.load(Ordering::Relaxed);
            state.thread =
                state.thread.take().filter(|thread| starter || !thread.is_starter).or_else(|| self.spawn(starter).ok());
            let Some(thread) = &state.thread else { return Some(ticket) };
            thread.bridge.send(ticket.order.clone());
            (state.sent, state.busy, state.current) = (state.sent + 1, true, Some(ticket));
            None
        });
        if let Some(ticket) = failed.flatten() {
            (ticket.listener)(Reply::Refused("this browser would not start a web worker".to_owned()));
        }
    }

    fn receive(self, reply: Reply) {
        let last = !matches!(reply, Reply::Progress(_));
        let listener = self.with(|state| {
            state.busy = !last;
            WORKER_AT_HAND.fetch_or(state.thread.as_ref().is_some_and(|thread| !thread.is_starter), Ordering::Relaxed);
            let listener = state.current.as_ref().map(|ticket| ticket.listener.clone());
            state.current.take_if(|_| last);
            listener
        });
        if last {
            self.start_waiting();
        }
        listener.flatten().into_iter().zip([reply]).for_each(|(listener, reply)| listener(reply));
    }

    /// Gives the job one more try on a new worker.
    fn recover(self) {
        let lost = self.with(|state| {
            (state.thread, state.busy) = (None, false);
            state.current.take()
        });
        match lost.flatten() {
            Some(ticket) if ticket.retried => {
                (ticket.listener)(Reply::Refused(
                    "the worker crashed twice on this job, or could not be loaded".to_owned(),
                ));
            }
            lost => {
                self.notices.warn("The background worker crashed and has been restarted. Your work is safe.");
                self.with(|state| {
                    state.waiting = state.waiting.take().or(lost.map(|ticket| Ticket { retried: true, ..ticket }))
                });
            }
        }
        self.start_waiting();
    }

    fn spawn(self, is_starter: bool) -> Result<Thread, JsValue> {
        let path = browser::asset(if is_starter { "starter_loader.js" } else { "worker_loader.js" });
        let spawn = || {
            Host::spawner().callback(move |reply| self.receive(reply)).with_loader(true).as_module(false).spawn(&path)
        };
        let handle = web_sys::Worker::new(&path)?;
        let bridge = lending(&handle, spawn)?;
        let crashes = EventListener::new(&handle, "error", move |_| self.recover());
        Ok(Thread { is_starter, bridge, handle, _crashes: crashes })
    }
}

/// Runs `spawn` while `new Worker(…)` gives `worker`.
///
/// gloo makes its own `Worker` and never shows it, but cancelling needs `terminate` and recovery needs `onerror`.
fn lending<T>(worker: &web_sys::Worker, spawn: impl FnOnce() -> T) -> Result<T, JsValue> {
    let (key, worker) = (JsValue::from_str("Worker"), worker.clone());
    let native = Reflect::get(&window(), &key)?;
    let (traps, construct) =
        (Object::new(), Closure::<dyn Fn(Function, Array) -> JsValue>::new(move |_, _| worker.clone().into()));
    Reflect::set(&traps, &"construct".into(), construct.as_ref().unchecked_ref())?;
    Reflect::set(&window(), &key, &Proxy::new(&native, &traps))?;
    let spawned = spawn();
    Reflect::set(&window(), &key, &native)?;
    Ok(spawned)
}
