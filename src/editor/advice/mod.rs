//! Changes that unblock a request. None is offered until the solver has found a plan with it.

mod paths;
mod remedies;
mod spots;

pub use spots::trouble_spots;

use super::{Document, Edit};
use crate::network::Model;
use crate::plan::{Cause, Plan};
use crate::solver::{Options, solve_request};
use remedies::{Remedy, remedies};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// Solves that one search for advice may use, and the time for each.
const MOST_TRIALS: usize = 80;
const TRIAL_TIME: Duration = Duration::from_millis(250);
/// The most changes in one piece of advice.
const MOST_REPAIRS: usize = 6;
/// How often destinations are given up before the search is.
const MOST_OMISSIONS: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    pub text: String,
    pub edits: Vec<Edit>,
    pub model: Model,
    /// Of the plan that the solver found after the change.
    pub max_slot: u32,
}

/// The document after a change, and the solver's answer for it.
struct Trial {
    document: Document,
    plan: Plan,
}

struct Adviser {
    request: usize,
    trials: usize,
}

/// Up to three confirmed changes for the request at `request`, whose `plan` says that it is blocked.
pub fn advise(document: &Document, request: usize, plan: &Plan) -> Vec<Advice> {
    let mut adviser = Adviser { request, trials: 0 };
    let mut found: Vec<Advice> = adviser.repair(document, plan, MOST_REPAIRS).into_iter().collect();
    if plan.model != Model::MsmLh
        && let Some(max_slot) = adviser.solve(document, Model::MsmLh).and_then(|plan| plan.max_slot)
    {
        found.push(Advice { text: "use MSM-LH".into(), edits: Vec::new(), model: Model::MsmLh, max_slot });
    }
    found.extend(adviser.leave_out(document, plan));
    for advice in &mut found {
        advice.text = advice.text[..1].to_uppercase() + &advice.text[1..];
    }
    found
}

impl Adviser {
    fn solve(&mut self, document: &Document, model: Model) -> Option<Plan> {
        self.trials += 1;
        let seen = document.scenario.as_seen_by(self.request);
        let request = seen.first_request().ok()?;
        let options = Options { model, polish: false, time_limit: TRIAL_TIME, ..Options::default() };
        Some(solve_request(&seen, request, &options, None))
    }

    /// `None` if the `edits` are refused, or would cost another request its allocation.
    fn trial(&mut self, document: &Document, edits: &[Edit], model: Model) -> Option<Trial> {
        let (document, released) = document.edited(edits.to_vec()).ok()?;
        if released.is_some() {
            return None;
        }
        let plan = self.solve(&document, model)?;
        Some(Trial { document, plan })
    }

    /// Mends the first cause, and then whatever that uncovers, up to `depth` times.
    fn repair(&mut self, document: &Document, plan: &Plan, depth: usize) -> Option<Advice> {
        if depth == 0 {
            return None;
        }
        let blockage = plan.blocked_by.first()?;
        let mut candidates = remedies(document, self.request, blockage);
        candidates.truncate(MOST_TRIALS.saturating_sub(self.trials));

        let mut first_progress = None;
        for remedy in candidates {
            let Some(trial) = self.trial(document, &remedy.edits, plan.model) else { continue };
            if let Some(max_slot) = trial.plan.max_slot {
                return Some(Advice { text: remedy.text, edits: remedy.edits, model: plan.model, max_slot });
            }
            let uncovers_another = trial.plan.blocked_by.first().is_some_and(|next| next != blockage);
            if uncovers_another && first_progress.is_none() {
                first_progress = Some((remedy, trial));
            }
        }
        let (Remedy { text, mut edits }, trial) = first_progress?;
        let rest = self.repair(&trial.document, &trial.plan, depth - 1)?;
        edits.extend(rest.edits);
        Some(Advice { text: format!("{text}, and {}", rest.text), edits, ..rest })
    }

    /// Gives up on destinations until the rest can be served.
    fn leave_out(&mut self, document: &Document, plan: &Plan) -> Option<Advice> {
        let mut latest = plan.clone();
        let mut left_out = Vec::new();
        for _ in 0..MOST_OMISSIONS {
            let blockage = latest.blocked_by.first()?;
            if matches!(blockage.cause, Cause::NoSplitter | Cause::Combination | Cause::Undiagnosed) {
                // Each can be served alone, so one fewer may be enough.
                left_out.extend(blockage.destinations.last().cloned());
            } else {
                left_out.extend(blockage.destinations.iter().rev().cloned());
            }
            let toggle = |id: &String| Edit::ToggleDestination { request: self.request, id: id.clone() };
            let edits: Vec<Edit> = left_out.iter().map(toggle).collect();
            latest = self.trial(document, &edits, plan.model)?.plan;
            if let Some(max_slot) = latest.max_slot {
                let text = format!("leave out {}", document.scenario.labels(&left_out));
                return Some(Advice { text, edits, model: plan.model, max_slot });
            }
        }
        None
    }
}
