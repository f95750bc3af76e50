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

/// Starts the page.
pub fn run_page() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    leptos::mount::mount_to_body(shell::Shell);
}
