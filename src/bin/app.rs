//! The page.

fn main() {
    eoncast::run_page();
}
