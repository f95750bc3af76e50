//! The web worker that solves.

fn main() {
    eoncast::run_solver();
}
