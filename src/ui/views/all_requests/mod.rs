//! The whole scenario: every request with its figures, the fibres by their use, and the spectrum by request.

mod actions;
mod generator;
mod pictures;
mod table;

use crate::draw::occupation::Occupation;
use crate::network::Hierarchy;
use crate::ui::state::{Globals, OpenDocument, Planning, Solving};
use actions::{Actions, Exports, Totals};
use generator::Generator;
use leptos::prelude::*;
use pictures::{UseMap, WholeSpectrum};
use table::RequestTable;

/// What the parts of the view share.
#[derive(Clone, Copy)]
struct Whole {
    document: OpenDocument,
    planning: Planning,
    /// Those on show, for each request.
    routes: Memo<Vec<Vec<Hierarchy>>>,
    occupation: Memo<Occupation>,
    /// The position of the request that is pointed at.
    pointed: RwSignal<Option<usize>>,
}

impl Whole {
    /// Redraws nothing if that is no change.
    fn point_at(self, request: Option<usize>) {
        if self.pointed.try_get_untracked().is_some_and(|pointed| pointed != request) {
            self.pointed.set(request);
        }
    }
}

#[component]
pub fn AllRequestsView(document: OpenDocument, solving: Solving) -> impl IntoView {
    let planning = Planning::new(document, Globals::get().notices);
    let routes = Memo::new(move |_| planning.routes());
    let occupation = Memo::new(move |_| Occupation::of(&document.scenario(), &routes.read()));
    let whole = Whole { document, planning, routes, occupation, pointed: RwSignal::new(None) };
    view! {
        <div class="workspace all-requests">
            <section class="side start" aria-label="Planning" tabindex="0">
                <Generator document />
                <Actions whole solving />
                <Exports document />
            </section>
            <UseMap whole />
            <section class="side end" aria-label="Requests and totals" tabindex="0">
                <Totals whole />
                <RequestTable whole />
            </section>
            <WholeSpectrum whole />
        </div>
    }
}
