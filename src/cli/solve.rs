//! `eoncast solve`.

use super::solver_flags::{ProblemFlags, SearchFlags};
use super::{io, summary};
use crate::formats::plans;
use crate::network::Scenario;
use crate::plan::Plan;
use crate::solver::{self, JointPlans, Options};
use clap::Args;
use std::io::IsTerminal;
use std::{path::PathBuf, process::ExitCode};

#[derive(Args)]
#[command(after_help = "Example: eoncast solve scenario.json --model ssm-lt > plans.json")]
pub struct Solve {
    /// The scenario file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    problem: ProblemFlags,
    /// Where not all destinations can be served, serve as many as possible
    #[arg(long)]
    partial: bool,
    /// Plan all requests together, so that the highest slot of any is least; the time limit is then for the whole
    #[arg(long, conflicts_with = "partial")]
    joint: bool,
    #[command(flatten)]
    search: SearchFlags,
    /// Print JSON even on a terminal
    #[arg(long)]
    json: bool,
    /// Report each better plan and bound on standard error, as a line of JSON
    #[arg(long)]
    progress: bool,
}

impl Solve {
    pub fn run(self) -> Result<ExitCode, String> {
        let scenario = io::read_scenario(&self.file)?;
        if scenario.requests.iter().any(|request| request.allocation.is_some()) {
            io::note("note: the allocations in the file are set aside, and every request is served afresh");
        }
        let options = Options { partial: self.partial, ..self.search.options(&self.problem) };
        if options.partial && options.method.is_a_baseline() {
            return Err("--partial needs a method that searches, and not a baseline".to_owned());
        } else if self.joint {
            return self.run_jointly(&scenario, &options);
        }
        let mut report = |plan: Plan| {
            let line = serde_json::json!({
                "request": plan.request, "solve_ms": plan.solve_ms, "lower_bound": plan.lower_bound,
                "max_slot": plan.max_slot, "slot_count": plan.slot_count, "slot_links": plan.slot_links,
                "slot_links_lower_bound": plan.slot_links_lower_bound,
                "cost": plan.cost, "longest_km": plan.longest_km, "watts": plan.watts,
                "objective_lower_bound": plan.objective_lower_bound,
            });
            io::note(&line.to_string());
        };
        let solved = solver::solve_in_order(&scenario, &options, None, self.progress.then_some(&mut report));
        let solved = solved.map_err(|error| io::in_file(&self.file, &error))?;
        io::print(&if self.is_for_a_person() { summary::write(&scenario, &solved) } else { plans::write(&solved) })?;
        Ok(ExitCode::SUCCESS)
    }

    fn run_jointly(&self, scenario: &Scenario, options: &Options) -> Result<ExitCode, String> {
        if !options.objective.is_spectrum() {
            return Err("--joint minimises the highest slot, so it takes no other --objective".to_owned());
        }
        let mut report = |found: JointPlans| io::note(&serde_json::json!({ "joint": found.joint }).to_string());
        let found = solver::plan_jointly(scenario, options, self.progress.then_some(&mut report));
        let found = found.map_err(|error| io::in_file(&self.file, &error))?;
        io::print(&if self.is_for_a_person() {
            summary::write_joint(&found)
        } else {
            plans::write_joint(&found.joint, &found.plans)
        })?;
        Ok(ExitCode::SUCCESS)
    }

    fn is_for_a_person(&self) -> bool {
        std::io::stdout().is_terminal() && !self.json
    }
}
