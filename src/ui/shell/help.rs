//! Help and About. The texts are parts of the manual, which `scripts/manual.ts` turns into HTML.

use crate::ui::browser::{assets, events, site};
use crate::ui::widgets::{Dialog, aria_bool};
use leptos::{ev, prelude::*, task::spawn_local};
use serde::Deserialize;

#[derive(Clone, Deserialize)]
struct Topic {
    title: String,
    html: String,
}

#[derive(Clone)]
enum Topics {
    Loading,
    Loaded(Vec<Topic>),
    Unavailable,
}

/// The button, and the window that it and the key `?` open.
#[component]
pub fn Help() -> impl IntoView {
    let is_open = RwSignal::new(false);
    window_event_listener(ev::keydown, move |event| {
        if event.key() == "?" && !events::is_typing(&event) {
            is_open.set(true);
        }
    });
    // One of its links may lead to a lesson.
    window_event_listener(ev::hashchange, move |_| is_open.set(false));
    view! {
        <button class="plain" aria-haspopup="dialog" on:click=move |_| is_open.set(true)>
            "Help"
        </button>
        <Dialog title="Help and about" is_open>
            <Content />
        </Dialog>
    }
}

#[component]
fn Content() -> impl IntoView {
    let topics = RwSignal::new(Topics::Loading);
    spawn_local(async move {
        let text = site::download_text("help.json").await.unwrap_or_default();
        topics.try_set(serde_json::from_str(&text).map_or(Topics::Unavailable, Topics::Loaded));
    });
    let content = move || match topics.get() {
        Topics::Loading => view! { <p class="soft">"Loading…"</p> }.into_any(),
        Topics::Loaded(topics) => tabs(topics).into_any(),
        Topics::Unavailable => {
            view! { <p class="error">"The help could not be fetched. Check the connection."</p> }.into_any()
        }
    };
    view! { <div class="help">{content}</div> }
}

fn tabs(topics: Vec<Topic>) -> impl IntoView {
    let chosen = RwSignal::new(0);
    let tab = |(index, topic): (usize, &Topic)| {
        view! {
            <button
                class="tab"
                aria-pressed=aria_bool(move || chosen.get() == index)
                on:click=move |_| chosen.set(index)
            >
                {topic.title.clone()}
            </button>
        }
    };
    let buttons = topics.iter().enumerate().map(tab).collect_view();
    let html = move || topics.get(chosen.get()).map(|topic| topic.html.replace("{assets}", &assets::address("")));
    view! {
        <div class="tabs">
            {buttons} <a href=assets::address("manual.html") target="_blank">
                "The manual"
            </a>
        </div>
        <div class="text" tabindex="0" role="group" aria-label="Help text" inner_html=html></div>
    }
}
