//! A small build of the worker that only solves, for the first answer.

fn main() {
    eoncast::run_starter();
}
