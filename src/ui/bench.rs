//! A scenario being worked on, with its history and an answer that follows every edit.

use super::channel::{Channel, News};
use super::shell::Notices;
use crate::draw::map::Part;
use crate::editor::{Document, Edit, History, Tool};
use crate::formats::{link::Snapshot, scenario::Embedded};
use crate::network::{Hierarchy, Model, Request, Scenario};
use crate::plan::Plan;
use crate::solver::Options;
use crate::worker::jobs::Solve;
use leptos::prelude::*;
use std::{cell::RefCell, rc::Rc, sync::Arc, time::Duration};

/// A solve that is quicker than this shows only its end, so that the picture does not flicker.
const PATIENCE: Duration = Duration::from_millis(150);

/// A plan, and the scenario that it was made for, which has only that request.
#[derive(PartialEq)]
pub struct Answer {
    pub seen: Arc<Scenario>,
    pub plan: Plan,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Phase {
    /// The scenario lacks a data centre or a destination.
    Incomplete,
    /// An answer that is on show belongs to an earlier input.
    Stale,
    /// An answer that is on show is the best so far.
    Searching,
    Done,
    Cancelled,
    Failed(String),
}

#[derive(Clone, Copy)]
pub struct Bench {
    pub history: RwSignal<History>,
    pub document: Memo<Document>,
    pub chosen_request: RwSignal<usize>,
    /// The position of the selected request, within the list.
    pub request: Memo<usize>,
    /// The scenario as the selected request sees it.
    pub seen: Memo<Arc<Scenario>>,
    pub options: RwSignal<Options>,
    /// The chosen model, or the one under which the request was allocated.
    pub model: Memo<Model>,
    pub answer: RwSignal<Option<Arc<Answer>>>,
    pub phase: RwSignal<Phase>,
    /// While a file is being read, nothing is solved.
    pub opening: RwSignal<bool>,
    pub tool: RwSignal<Tool>,
    pub selection: RwSignal<Option<Part>>,
    /// The destination whose trail is lit.
    pub lit: RwSignal<Option<String>>,
    /// How many hops the light has gone, while it is being played.
    pub step: RwSignal<Option<usize>>,
    /// Parts of the map that an explanation points at.
    pub spotlight: RwSignal<Vec<Part>>,
    pub notices: Notices,
    /// Looks for remedies, apart from the solver so that neither waits for the other.
    pub adviser: Channel,
    again: Trigger,
    channel: Channel,
}

impl Bench {
    pub fn new(start: Document, model: Model, notices: Notices) -> Self {
        let (history, chosen_request) = (RwSignal::new(History::new(start)), RwSignal::new(0));
        let options = RwSignal::new(Options { model, ..Options::default() });
        let document = Memo::new(move |_| history.read().present().clone());
        let request =
            Memo::new(move |_| chosen_request.get().min(document.read().scenario.requests.len().saturating_sub(1)));
        let allocated = move || Some(document.read().scenario.requests.get(request.get())?.allocation.as_ref()?.model);
        let bench = Self {
            history,
            document,
            chosen_request,
            request,
            seen: Memo::new(move |_| Arc::new(document.read().scenario.as_seen_by(request.get()))),
            options,
            model: Memo::new(move |_| allocated().unwrap_or(options.get().model)),
            answer: RwSignal::new(None),
            phase: RwSignal::new(Phase::Stale),
            opening: RwSignal::new(false),
            tool: RwSignal::default(),
            selection: RwSignal::new(None),
            lit: RwSignal::new(None),
            step: RwSignal::new(None),
            notices,
            spotlight: RwSignal::default(),
            adviser: Channel::new(notices),
            again: Trigger::new(),
            channel: Channel::new(notices),
        };
        let current = Memo::new(move |_| bench.with_request(Clone::clone));
        let lineage = Memo::new(move |_| document.read().lineage);
        Effect::new(move |before: Option<u32>| {
            bench.again.track();
            if before != Some(lineage.get()) || bench.opening.get() {
                bench.answer.set(None);
                bench.selection.set(None);
            }
            bench.start_solving(current.get());
            lineage.get()
        });
        bench
    }

    pub fn scenario(self) -> Arc<Scenario> {
        self.document.read().scenario.clone()
    }

    pub fn with_request<T>(self, read: impl FnOnce(&Request) -> T) -> Option<T> {
        self.scenario().requests.get(self.request.get()).map(read)
    }

    pub fn destinations(self) -> Vec<String> {
        self.with_request(|request| request.destinations.clone()).unwrap_or_default()
    }

    pub fn hierarchies(self) -> Vec<Hierarchy> {
        self.answer.get().map(|answer| answer.plan.hierarchies.clone()).unwrap_or_default()
    }

    /// The answer to the present input, once the solver has stopped.
    pub fn settled(self) -> Option<Arc<Answer>> {
        self.answer.get().filter(|_| matches!(self.phase.get(), Phase::Done | Phase::Cancelled))
    }

    pub fn snapshot(self) -> Snapshot {
        Snapshot {
            scenario: Embedded(Scenario::clone(&self.scenario())),
            request: self.request.get(),
            model: self.options.get().model,
        }
    }

    /// Makes `edits` as one step, or says what is wrong with them.
    pub fn try_edit(self, edits: Vec<Edit>) -> Result<(), String> {
        match self.history.try_update(|history| history.edit(edits)) {
            Some(Err(error)) => {
                return Err(error.problems.iter().map(|problem| problem.message.as_str()).take(1).collect());
            }
            Some(Ok(Some(remark))) => self.notices.inform(remark),
            _ => {}
        }
        Ok(())
    }

    /// For edits that have no field at which to explain a refusal.
    pub fn edit(self, edit: Edit) {
        if let Err(message) = self.try_edit(vec![edit]) {
            self.notices.inform(format!("Not done: {message}."));
        }
    }

    pub fn open(self, document: Document, request: usize, model: Model) {
        self.tool.set(if document.scenario.nodes.is_empty() { Tool::Node } else { Tool::Destination });
        self.history.update(|history| history.open(document));
        self.chosen_request.set(request);
        self.set_model(model);
    }

    pub fn set_model(self, model: Model) {
        self.options.update(|options| options.model = model);
    }

    pub fn light(self, destination: Option<String>) {
        if self.lit.get_untracked() != destination {
            self.lit.set(destination);
        }
    }

    pub fn solve_again(self) {
        self.phase.set(Phase::Stale);
        self.again.notify();
    }

    pub fn cancel(self) {
        self.channel.cancel();
        if self.phase.get_untracked() == Phase::Stale {
            self.answer.set(None);
        }
        self.phase.set(Phase::Cancelled);
    }

    fn start_solving(self, request: Option<Request>) {
        let (seen, options) = (self.seen.get(), Options { model: self.model.get(), ..self.options.get() });
        self.step.set(None);
        self.phase.set(Phase::Stale);
        if self.opening.get() {
            return self.channel.cancel();
        }
        let Some(request) = request.filter(|request| seen.check_solvable(Some(request)).is_ok()) else {
            self.channel.cancel();
            self.answer.set(None);
            return self.phase.set(Phase::Incomplete);
        };
        let job = Solve(Embedded(Scenario::clone(&seen)), options);
        let answer =
            move |plan: Plan| Some(Arc::new(Answer { plan: plan.for_allocation(&seen, &request), seen: seen.clone() }));
        // The listener owns `early`. Once the job is done or replaced, the timer finds it gone.
        let early = Rc::new(RefCell::new(None));
        let held = Rc::downgrade(&early);
        self.channel.run(&job, move |news| match news {
            News::Progress(plan) if self.phase.get_untracked() == Phase::Stale => *early.borrow_mut() = answer(plan),
            News::Progress(plan) => self.answer.set(answer(plan)),
            News::Done(result) => {
                self.phase.set(result.as_ref().map_or_else(|message| Phase::Failed(message.clone()), |_| Phase::Done));
                self.answer.set(result.ok().and_then(&answer));
            }
        });
        let show_progress = move || {
            if let Some(early) = held.upgrade() {
                self.answer.set(early.take());
                self.phase.set(Phase::Searching);
            }
        };
        set_timeout(show_progress, PATIENCE);
    }
}
