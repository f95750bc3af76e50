//! The address's fragment: which view is open, and what a link brings along.

use super::Autosaver;
use crate::editor::Document;
use crate::formats::link::{self, Snapshot};
use crate::lesson::{self, Exercise};
use crate::network::{InputError, words::quoted};
use crate::ui::{bench::Bench, browser, experiments::Lab};
use leptos::{ev, prelude::*};
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub enum Page {
    Workbench,
    Compare,
    Layers,
    Experiments,
    Learn,
    Lesson(&'static str),
    Exercise(Arc<Exercise>),
    Teach,
}

/// The views in the header: fragment, title and page.
pub const TABS: [(&str, &str, Page); 6] = [
    ("workbench", "Workbench", Page::Workbench),
    ("compare", "Compare", Page::Compare),
    ("layers", "Layers", Page::Layers),
    ("experiments", "Experiments", Page::Experiments),
    ("learn", "Learn", Page::Learn),
    ("teach", "Teach", Page::Teach),
];

impl Page {
    pub fn shows_bench(&self) -> bool {
        matches!(self, Self::Workbench | Self::Compare | Self::Layers)
    }

    /// The tab that it comes under.
    pub fn tab(&self) -> Self {
        if matches!(self, Self::Lesson(_) | Self::Exercise(_)) { Self::Learn } else { self.clone() }
    }
}

/// The page that the address names, now and whenever it changes.
pub fn follow(bench: Bench, autosaver: Autosaver, lab: Lab) -> Memo<Page> {
    let page = RwSignal::new(Page::Workbench);
    let arrive = move || {
        untrack(|| match resolve(&browser::fragment(), bench, autosaver, lab) {
            Ok(named) => {
                browser::replace_fragment(&browser::fragment());
                if !named.shows_bench() {
                    bench.notices.clear_import_report();
                }
                page.set(named);
            }
            Err(error) => {
                bench.notices.fail("This link could not be opened. Your own work is untouched.", &error.to_string());
                browser::replace_fragment("");
                page.set(Page::Workbench);
            }
        });
    };
    arrive();
    window_event_listener(ev::hashchange, move |_| {
        // Back and Forward change the view. They do not open a link's scenario over newer work.
        if browser::is_revisit() && matches!(browser::fragment().split_once('='), Some(("s" | "network", _))) {
            browser::replace_fragment("");
        }
        arrive();
    });
    // After an edit the address would be out of date, and a reload would go back to what it holds.
    let forget_link = move |(): &(), _: Option<&()>, _| {
        let fragment = browser::fragment();
        let outdated = match fragment.split_once('=') {
            Some(("s", packed)) => link::unpack::<Snapshot>(packed).ok() != Some(untrack(|| bench.snapshot())),
            other => matches!(other, Some(("network", _))),
        };
        if outdated {
            browser::replace_fragment("");
        }
    };
    Effect::watch(move || (bench.document.track(), bench.request.track(), bench.options.track()).0, forget_link, false);
    Memo::new(move |_| page.get())
}

fn resolve(fragment: &str, bench: Bench, autosaver: Autosaver, lab: Lab) -> Result<Page, InputError> {
    let unknown = |what: &str, name: &str| {
        InputError::new(format!("there is no {what} {}; the link may be cut off", quoted(name)))
    };
    match fragment.split_once('=') {
        None if fragment.is_empty() => Ok(Page::Workbench),
        None => {
            TABS.into_iter().find(|tab| tab.0 == fragment).map(|tab| tab.2).ok_or_else(|| unknown("view", fragment))
        }
        Some(("s", packed)) => {
            let shared: Snapshot = link::unpack(packed)?;
            if shared != bench.snapshot() {
                if autosaver.holds_own_work() {
                    bench
                        .notices
                        .inform("Opened the shared scenario. Your own work is under Network, and Undo brings it back.");
                }
                bench.open(Document::new(shared.scenario.0), shared.request, shared.model);
            }
            Ok(Page::Workbench)
        }
        Some(("network", key)) => autosaver.open_example(bench, key).map(|()| Page::Workbench),
        Some(("lesson", key)) => lesson::lessons()
            .iter()
            .find(|lesson| lesson.key == key)
            .map(|lesson| Page::Lesson(lesson.key))
            .ok_or_else(|| unknown("lesson", key)),
        Some(("exercise", id)) => {
            let found = lesson::exercises().into_iter().find(|exercise| exercise.id == id);
            found.map(|exercise| Page::Exercise(exercise.into())).ok_or_else(|| unknown("exercise", id))
        }
        Some(("x", packed)) => Ok(Page::Exercise(Exercise::from_json(&link::unpack_text(packed)?)?.into())),
        Some(("study", packed)) => lab.open(link::unpack(packed)?).map(|()| Page::Experiments),
        Some((name, _)) => Err(unknown("kind of link", name)),
    }
}
