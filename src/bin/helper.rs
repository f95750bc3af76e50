//! The web worker that reads files and does all other jobs but solving.

fn main() {
    eoncast::run_helper();
}
