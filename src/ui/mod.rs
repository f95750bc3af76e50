//! The Leptos page, in six floors. Each imports only from those before it:
//!
//! 1. `browser`: the browser's interfaces, wrapped.
//! 2. `widgets`: fields, buttons and tables that know nothing of the page's state.
//! 3. `state`: signals and what changes them, with no markup.
//! 4. `parts`: the map, the spectrum grid and the other pieces that several views show.
//! 5. `views`: one for each address. They do not import each other.
//! 6. `shell`: what stays while the views change.

mod browser;
mod parts;
mod shell;
mod state;
mod views;
mod widgets;

/// Starts the page, once what its address names has been fetched.
pub fn run_page() {
    std::panic::set_hook(Box::new(|panic| {
        let cause = panic.to_string();
        web_sys::console::error_1(&cause.as_str().into());
        browser::site::report_failure(&cause);
    }));
    wasm_bindgen_futures::spawn_local(shell::mount());
}
