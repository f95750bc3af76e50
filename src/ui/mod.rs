//! The Leptos page, a folder or file for each view.

mod app;
mod bench;
mod browser;
mod channel;
mod compare;
mod exercise;
mod experiments;
mod layers;
mod learn;
mod map;
mod shell;
mod teach;
mod widgets;
mod workbench;

/// Starts the page.
pub fn run_page() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    leptos::mount::mount_to_body(shell::Shell);
}
