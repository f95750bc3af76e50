//! Following the address: which view it names, and what a link brings along.

use crate::formats::{link, snapshot::Snapshot};
use crate::lesson::{self, Exercise};
use crate::network::InputError;
use crate::ui::browser::address;
use crate::ui::state::{LinkKind, Notices, Page, Route, SavedWork, StudyRunner, Tab, Tone};
use leptos::{ev, prelude::*};

const HOME: Page = Page::Tab(Tab::Workbench);

/// What a link can open things in.
#[derive(Clone, Copy)]
pub struct Router {
    pub saved_work: SavedWork,
    pub studies: StudyRunner,
    pub notices: Notices,
}

impl Router {
    /// The page that the address names, now and whenever it changes.
    pub fn follow_the_address(self) -> Memo<Page> {
        let page = RwSignal::new(untrack(|| self.arrive_first()));
        window_event_listener(ev::hashchange, move |_| {
            // Back and Forward change the view. They do not open a link's scenario over newer work.
            if address::is_revisit() && address_opens_a_scenario() {
                address::replace_fragment("");
            }
            self.notices.clear(Tone::Link);
            page.set(untrack(|| self.arrive()));
        });

        let workspace = self.saved_work.workspace;
        let track_edits = move || {
            workspace.document.present.track();
            workspace.document.request_index.track();
            workspace.solving.options.track();
        };
        Effect::watch(track_edits, move |(), _, _| untrack(|| self.drop_outdated_link()), false);
        Memo::new(move |_| page.get())
    }

    /// A frame comes back with the address that its course page gives it, so the visitor's changes go first.
    fn arrive_first(self) -> Page {
        let names_a_scenario = address_opens_a_scenario();
        let shows_a_scenario = names_a_scenario || address::fragment().is_empty();
        if !(self.saved_work.is_embedded && self.saved_work.holds_own_work() && shows_a_scenario) {
            return self.arrive();
        }
        let start_again = move || {
            self.notices.clear(Tone::Warning);
            self.saved_work.delete_all();
            if names_a_scenario {
                self.arrive();
            } else {
                self.saved_work.open_first_example();
            }
        };
        self.notices.offer("This has the changes that you made last time.", "Start again", start_again);
        HOME
    }

    /// Opens what the address holds, and returns the page that shows it.
    fn arrive(self) -> Page {
        match Route::current().and_then(|route| self.open(route)) {
            Ok(page) => {
                // This marks the entry of the history, for `is_revisit`.
                address::replace_fragment(&address::fragment());
                if !page.shows_own_work() {
                    self.notices.clear_import_report();
                }
                page
            }
            Err(error) => {
                self.notices.fail("This link could not be opened. Your own work is untouched.", error);
                address::replace_fragment("");
                HOME
            }
        }
    }

    fn open(self, route: Route) -> Result<Page, InputError> {
        match route {
            Route::Tab(tab) => Ok(Page::Tab(tab)),
            Route::Link { kind, value } => self.open_link(kind, &value),
        }
    }

    fn open_link(self, kind: LinkKind, value: &str) -> Result<Page, InputError> {
        match kind {
            LinkKind::SharedScenario => {
                self.open_shared(link::unpack(value)?);
                Ok(HOME)
            }
            LinkKind::SharedExercise => {
                let exercise = Exercise::from_json(&link::unpack_text(value)?)?;
                Ok(Page::Exercise(exercise.into()))
            }
            LinkKind::SharedStudy => {
                self.studies.open(link::unpack(value)?)?;
                Ok(Page::Tab(Tab::Experiments))
            }
            LinkKind::Network => {
                self.saved_work.open_example(value)?;
                Ok(HOME)
            }
            LinkKind::Lesson => match lesson::lessons().iter().find(|lesson| lesson.key == value) {
                Some(lesson) => Ok(Page::Lesson(lesson.key)),
                None => Err(Route::unknown("lesson", value)),
            },
            LinkKind::Exercise => match lesson::exercises().into_iter().find(|exercise| exercise.id == value) {
                Some(exercise) => Ok(Page::Exercise(exercise.into())),
                None => Err(Route::unknown("exercise", value)),
            },
        }
    }

    fn open_shared(self, shared: Snapshot) {
        let workspace = self.saved_work.workspace;
        if shared == workspace.snapshot() {
            return;
        }
        if self.saved_work.is_embedded {
            return self.saved_work.open_unkept(shared);
        }
        if self.saved_work.holds_own_work() {
            let text = "Opened the shared scenario. Your own work is under Network, and Undo brings it back.";
            self.notices.inform(text);
        }
        workspace.open_snapshot(shared);
    }

    /// After an edit the address is out of date, and a reload would go back to what it holds.
    fn drop_outdated_link(self) {
        self.notices.clear(Tone::Link);
        if self.saved_work.is_embedded {
            return;
        }
        let is_outdated = match Route::current() {
            Ok(Route::Link { kind: LinkKind::SharedScenario, value }) => {
                link::unpack::<Snapshot>(&value).ok() != Some(self.saved_work.workspace.snapshot())
            }
            Ok(Route::Link { kind: LinkKind::Network, .. }) => true,
            _ => false,
        };
        if is_outdated {
            address::replace_fragment("");
        }
    }
}

fn address_opens_a_scenario() -> bool {
    matches!(Route::current(), Ok(Route::Link { kind: LinkKind::SharedScenario | LinkKind::Network, .. }))
}
