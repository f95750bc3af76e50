//! The gloo worker. There are two builds of it: a small one that only solves and a fast one that does every job.

use super::{Order, Reply, jobs};
use gloo::worker::{HandlerId, Registrable, Worker, WorkerScope};
use std::sync::OnceLock;

/// Runs an order if it knows its job.
type Dispatch = fn(&Order, &dyn Fn(Reply)) -> bool;

static DISPATCH: OnceLock<Dispatch> = OnceLock::new();

pub struct Host;

impl Worker for Host {
    type Message = ();
    type Input = Order;
    type Output = Reply;

    fn create(_: &WorkerScope<Self>) -> Self {
        Self
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn received(&mut self, scope: &WorkerScope<Self>, order: Order, page: HandlerId) {
        let reply = |reply| scope.respond(page, reply);
        if !DISPATCH.get().is_some_and(|dispatch| dispatch(&order, &reply)) {
            reply(Reply::Refused("the page and its worker do not match; reload the page".to_owned()));
        }
    }
}

fn serve(dispatch: Dispatch) {
    DISPATCH.get_or_init(|| dispatch);
    Host::registrar().register();
}

/// Starts the worker that only solves.
pub fn run_starter() {
    serve(|order, reply| order.run_as::<jobs::Solve>(reply));
}

/// Starts the worker that does every job.
pub fn run_worker() {
    serve(jobs::dispatch);
}
