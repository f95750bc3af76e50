//! The web worker that reads files.

fn main() {
    eoncast::run_reader();
}
