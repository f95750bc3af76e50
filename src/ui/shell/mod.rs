//! What stays while the views change: the long-lived state, the header, the address and the notices.

mod header;
mod help;
mod menu;
mod notice_list;
mod offline;
mod router;
mod save_menu;

use crate::ui::browser::{events, files};
use crate::ui::state::{Coursework, FileOpener, Globals, Page, SavedWork, StudyRunner, Tab};
use crate::ui::views::{
    CompareView, ExerciseView, ExperimentsView, LayersView, LearnView, LessonView, TeachView, WorkbenchView,
};
use header::Header;
use leptos::prelude::*;
use notice_list::NoticeList;
use router::Router;

#[component]
pub fn Shell() -> impl IntoView {
    let Globals { notices, keeping, .. } = Globals::provide();
    let saved_work = SavedWork::resume();
    let workspace = saved_work.workspace;
    let coursework = Coursework::load(notices, keeping);
    let studies = StudyRunner::new(notices, keeping);
    let page = Router { saved_work, studies, notices }.follow_the_address();
    let opener = FileOpener::new(workspace, coursework, page, notices);

    files::on_drop_or_paste(move |files| opener.open(files));
    events::on_history_keys(move |key| {
        if page.get_untracked().shows_own_work() {
            workspace.document.apply_history_key(key);
        }
    });
    offline::prepare(workspace.solving, notices);

    view! {
        <Header workspace opener page />
        <NoticeList notices keeping />
        <main>
            <CurrentView page saved_work studies coursework opener />
        </main>
    }
}

/// Builds the view that `page` names, and hands it the state that it needs.
#[component]
fn CurrentView(
    page: Memo<Page>,
    saved_work: SavedWork,
    studies: StudyRunner,
    coursework: Coursework,
    opener: FileOpener,
) -> impl IntoView {
    let workspace = saved_work.workspace;
    let document = workspace.document;
    let solving = workspace.solving;
    let is_incomplete = Memo::new(move |_| document.seen_by_request.read().first_request().is_err());
    move || match page.get() {
        Page::Tab(Tab::Workbench) => view! { <WorkbenchView saved_work /> }.into_any(),
        Page::Tab(Tab::Compare | Tab::Layers) if is_incomplete.get() => view! { <NothingToSolve /> }.into_any(),
        Page::Tab(Tab::Compare) => view! { <CompareView workspace /> }.into_any(),
        Page::Tab(Tab::Layers) => view! { <LayersView document solving /> }.into_any(),
        Page::Tab(Tab::Experiments) => view! { <ExperimentsView studies saved_work /> }.into_any(),
        Page::Tab(Tab::Learn) => view! { <LearnView /> }.into_any(),
        Page::Tab(Tab::Teach) => {
            let model = solving.model;
            view! { <TeachView coursework document model opener /> }.into_any()
        }
        Page::Lesson(key) => view! { <LessonView key /> }.into_any(),
        Page::Exercise(exercise) => {
            // A teacher who has opened an exercise can then mark the answers to it.
            coursework.remember(exercise.as_ref().clone());
            view! { <ExerciseView exercise /> }.into_any()
        }
    }
}

#[component]
fn NothingToSolve() -> impl IntoView {
    view! {
        <p class="page waiting">
            "There is nothing to solve yet. "
            <a href=Tab::Workbench
                .href()>"Choose a data centre and destinations on the Workbench."</a>
        </p>
    }
}
