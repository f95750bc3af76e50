//! `eoncast trade-off`.

use super::solver_flags::{ProblemFlags, SearchFlags};
use super::{io, summary};
use crate::formats::plans;
use crate::network::words::quoted;
use crate::plan::Objective;
use crate::solver::{self, Options};
use clap::Args;
use std::io::IsTerminal;
use std::{path::PathBuf, process::ExitCode};

#[derive(Args)]
#[command(after_help = "The objective is cost unless you choose latency or energy.\n\n\
Example: eoncast trade-off scenario.json --objective latency > front.json")]
pub struct TradeOff {
    /// The scenario file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    search: SearchFlags,
    /// Print JSON even on a terminal
    #[arg(long)]
    json: bool,
}

impl TradeOff {
    pub fn run(self) -> Result<ExitCode, String> {
        let objective = self.problem.objective.unwrap_or(Objective::Cost);
        if objective.is_spectrum() {
            return Err("--objective: the highest slot is traded against cost, latency or energy".to_owned());
        }
        let scenario = io::read_scenario(&self.file)?;
        let request = scenario.first_request().map_err(|error| io::in_file(&self.file, &error))?;
        if scenario.requests.len() > 1 {
            io::note(&format!("note: the trade-off is for the first request, {}", quoted(&request.id)));
        }
        let options = Options { objective, ..self.search.options(&self.problem) };
        if options.method.is_a_baseline() {
            return Err("--method: a trade-off needs a method that searches, and not a baseline".to_owned());
        }
        let front = solver::trade_off(&scenario, request, &options, &mut |_| {});
        let readable = std::io::stdout().is_terminal() && !self.json;
        io::print(&if readable { summary::write_front(&front) } else { plans::write_front(&front) })?;
        Ok(ExitCode::SUCCESS)
    }
}
