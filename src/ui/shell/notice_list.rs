//! The notices, in a corner of the page.

use crate::ui::state::{Notice, NoticeButton, Notices, Tone};
use crate::ui::widgets::{Icon, icon_button};
use leptos::prelude::*;

#[component]
pub fn NoticeList(notices: Notices) -> impl IntoView {
    view! {
        <section class="notices" aria-label="Messages" data-testid="notices">
            <For
                each=move || notices.shown()
                key=|notice| notice.id
                children=move |notice| card(notices, notice)
            />
        </section>
    }
}

fn card(notices: Notices, notice: Notice) -> impl IntoView {
    let Notice { id, tone, text, details, button } = notice;
    let (class, role) = match tone {
        Tone::Passing | Tone::ImportReport => ("notice", "status"),
        Tone::Warning => ("notice warning", "alert"),
        Tone::Failure => ("notice failure", "alert"),
    };
    let button = button.map(|NoticeButton { label, act }| {
        view! { <button on:click=move |_| act()>{label}</button> }
    });
    view! {
        <div class=class role=role>
            <div>
                <p>{text}</p>
                {detail_list(details)}
                {button}
            </div>
            {icon_button("Dismiss", Icon::Close, || true, move || notices.dismiss(id))}
        </div>
    }
}

fn detail_list(details: Vec<String>) -> Option<impl IntoView> {
    if details.is_empty() {
        return None;
    }
    let lines = details.into_iter().map(|line| view! { <li>{line}</li> });
    Some(view! { <ul tabindex="0">{lines.collect_view()}</ul> })
}
