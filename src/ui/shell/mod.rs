//! What stays while the views change: the header, the address, notices, files and the autosave.

mod autosave;
mod exports;
mod files;
mod header;
mod notices;
mod offline;
mod preferences;
mod route;

pub use autosave::{Autosaver, FIRST_EXAMPLE};
pub use exports::share;
pub use files::Files;
pub use notices::Notices;
pub use preferences::Preferences;

use super::experiments::{Experiments, Lab};
use super::teach::{Desk, Teach};
use super::{
    app::App, browser, compare::Compare, exercise::ExerciseView, layers::LayersView, learn, workbench::Workbench,
};
use crate::draw::Land;
use crate::editor::History;
use leptos::{prelude::*, task::spawn_local};
use route::Page;
use std::sync::Arc;

#[component]
pub fn Shell() -> impl IntoView {
    let (notices, preferences) = (Notices::new(), Preferences::load());
    let app = App { notices, preferences, land: RwSignal::default() };
    provide_context(app);
    spawn_local(async move {
        // Without it the map merely has no background.
        let bytes = browser::fetch(&browser::asset("land.json")).await.map(|bytes| bytes.to_vec()).unwrap_or_default();
        app.land.set(Arc::new(Land::parse(&String::from_utf8_lossy(&bytes)).unwrap_or_default()));
    });

    let (autosaver, bench) = Autosaver::start(notices, !preferences.embedded);
    let (desk, lab) = (Desk::new(notices), Lab::new(notices));
    let page = route::follow(bench, autosaver, lab);
    let files = Files::new(bench, desk, page);
    files.accept_drops_and_pastes();
    browser::on_undo_keys(move |again| {
        if page.get_untracked().shows_bench() {
            bench.history.update(if again { History::redo } else { History::undo });
        }
    });
    offline::start(bench);

    let incomplete = Memo::new(move |_| bench.seen.read().first_request().is_err());
    let content = move || {
        match page.get() {
        Page::Workbench => view! { <Workbench bench autosaver /> }.into_any(),
        Page::Compare | Page::Layers if incomplete.get() => view! {
            <p class="page waiting">"There is nothing to solve yet. "<a href="#workbench">"Choose a data centre and destinations on the Workbench."</a></p>
        }
        .into_any(),
        Page::Compare => view! { <Compare bench /> }.into_any(),
        Page::Layers => view! { <LayersView bench /> }.into_any(),
        Page::Experiments => view! { <Experiments lab bench /> }.into_any(),
        Page::Learn => view! { <learn::Contents /> }.into_any(),
        Page::Lesson(key) => view! { <learn::LessonView key /> }.into_any(),
        Page::Exercise(exercise) => {
            desk.remember((*exercise).clone());
            view! { <ExerciseView exercise /> }.into_any()
        }
        Page::Teach => view! { <Teach desk bench files /> }.into_any(),
    }
    };
    view! {
        <header::Header bench files page />
        <main>{content}</main>
        {notices.view()}
    }
}
