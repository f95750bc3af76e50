//! `eoncast check`.

use super::io;
use crate::formats::plans::{self, Claim, FIGURES};
use crate::network::words::{self, quoted};
use crate::network::{Model, Request, Scenario};
use crate::plan::{Figures, Status, verify};
use clap::Args;
use std::collections::{HashMap, HashSet};
use std::{path::PathBuf, process::ExitCode};

#[derive(Args)]
#[command(
    after_help = "Routes and figures are checked. Claims of \"optimal\" and \"blocked\" are not proven again.\n\n\
Example: eoncast solve scenario.json | eoncast check scenario.json -"
)]
pub struct Check {
    /// The scenario file
    file: PathBuf,
    /// The plans, as `solve` prints them, or - for standard input
    plans: PathBuf,
    /// Check against this model in place of the one that each plan names (msm-lh where it names none)
    #[arg(long)]
    model: Option<Model>,
}

impl Check {
    pub fn run(self) -> Result<ExitCode, String> {
        let scenario = io::read_scenario(&self.file)?;
        let claims = io::read_with(&self.plans, plans::read)?;
        let requests: HashMap<&str, &Request> =
            scenario.requests.iter().map(|request| (request.id.as_str(), request)).collect();
        let (mut state, mut answered) = (scenario.with_requests(Vec::new()), HashSet::new());
        let (mut report, mut broken) = (String::new(), false);
        if claims.is_empty() {
            return Err(format!("{}: plans: the list is empty", self.plans.display()));
        }
        for (index, claim) in claims.iter().enumerate() {
            let place = format!("{}: plans[{index}]", self.plans.display());
            let request = match &claim.request {
                Some(id) => {
                    *requests.get(id.as_str()).ok_or_else(|| format!("{place}: there is no request {}", quoted(id)))?
                }
                None => scenario
                    .requests
                    .get(index)
                    .ok_or_else(|| format!("{place}: there are more plans than requests"))?,
            };
            if !answered.insert(&request.id) {
                return Err(format!("{place}: request {} already has a plan", quoted(&request.id)));
            }
            let model = self.model.or(claim.model).unwrap_or_default();
            let lines =
                judge(&state, request, model, claim).map_or_else(|faults| (broken = true, faults).1, |line| vec![line]);
            report.extend(lines.iter().map(|line| words::printable(&format!("{}: {line}", request.id)) + "\n"));
            state.set_busy(&claim.hierarchies, true);
        }
        let unanswered: Vec<String> = scenario
            .requests
            .iter()
            .filter(|request| !answered.contains(&request.id))
            .map(|request| quoted(&request.id))
            .collect();
        if !unanswered.is_empty() {
            io::note(&format!("note: there is no plan for {}", words::list(unanswered)));
        }
        io::print(&report)?;
        Ok(ExitCode::from(u8::from(broken)))
    }
}

/// A line that says the plan is valid, or one line for each fault.
fn judge(state: &Scenario, request: &Request, model: Model, claim: &Claim) -> Result<String, Vec<String>> {
    if let Some(status @ (Status::Blocked | Status::Unknown)) = claim.status {
        return match claim.hierarchies.len() {
            0 => Ok(format!("{}, with no routes to check", status.code())),
            _ => Err(vec![format!("status: a plan that is {} cannot have hierarchies", status.code())]),
        };
    }
    let mut faults: Vec<String> =
        verify(state, request, model, &claim.hierarchies).iter().map(ToString::to_string).collect();
    let Figures { max_slot, slot_count, slot_links, spectrum_gaps } = Figures::of(state, &claim.hierarchies);
    if faults.is_empty() {
        for ((name, stated), actual) in
            FIGURES.iter().zip(claim.figures).zip([max_slot, slot_count, slot_links, spectrum_gaps])
        {
            faults.extend(
                stated
                    .filter(|&stated| stated != actual)
                    .map(|stated| format!("{name}: the plan says {stated}, but its routes give {actual}")),
            );
        }
    }
    let valid = format!("valid under {model}: max_slot {max_slot}, slot_count {slot_count}, slot_links {slot_links}");
    if faults.is_empty() { Ok(valid) } else { Err(faults) }
}
