//! The web worker.

fn main() {
    eoncast::run_worker();
}
