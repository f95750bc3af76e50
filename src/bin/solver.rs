//! The web worker that only solves, which is part of the first download.

fn main() {
    eoncast::run_solver();
}
