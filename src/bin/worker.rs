//! The web worker that does every job, which is fetched when it is needed.

fn main() {
    eoncast::run_worker();
}
