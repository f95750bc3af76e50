//! A modal window over the page.

use super::icon::{Icon, icon_button};
use super::id::unique_id;
use leptos::{ev, html, prelude::*};

/// Closes on Escape, on its Close button and on a click outside. `children` are built only while it is open.
#[component]
pub fn Dialog(title: &'static str, is_open: RwSignal<bool>, children: ChildrenFn) -> impl IntoView {
    let is_shown = Memo::new(move |_| is_open.get());
    move || is_shown.get().then(|| modal(title, is_open, children()))
}

fn modal(title: &'static str, is_open: RwSignal<bool>, content: AnyView) -> AnyView {
    let dialog = NodeRef::<html::Dialog>::new();
    dialog.on_load(|dialog| drop(dialog.show_modal()));
    // Closing it, unlike removing it, gives the keyboard back to where it was.
    let close = move || {
        if let Some(dialog) = dialog.try_get_untracked().flatten() {
            dialog.close();
        }
    };
    on_cleanup(close);

    // The content fills the element, so only the backdrop has the element itself as its target.
    let is_on_backdrop = |event: &web_sys::Event| event.target() == event.current_target();
    // A drag that starts inside, as in selecting text, must not close it.
    let pressed_outside = StoredValue::new(false);
    let press = move |event: ev::PointerEvent| pressed_outside.set_value(is_on_backdrop(&event));
    let click = move |event: ev::MouseEvent| {
        if is_on_backdrop(&event) && pressed_outside.get_value() {
            close();
        }
    };
    let closed = move |_: web_sys::Event| {
        is_open.try_set(false);
    };
    // The page's shortcuts must not change what lies behind.
    let keep_keys = |event: ev::KeyboardEvent| event.stop_propagation();
    let title_id = unique_id();
    let view = view! {
        <dialog
            class="dialog"
            node_ref=dialog
            aria-labelledby=title_id.clone()
            on:pointerdown=press
            on:click=click
            on:close=closed
            on:keydown=keep_keys
        >
            <div class="spread">
                <h2 id=title_id.clone()>{title}</h2>
                {icon_button("Close", Icon::Close, || true, close)}
            </div>
            <div class="content">{content}</div>
        </dialog>
    };
    view.into_any()
}
