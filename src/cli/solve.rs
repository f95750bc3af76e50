//! `eoncast solve`.

use super::{io, summary};
use crate::formats::plans;
use crate::network::Model;
use crate::plan::Plan;
use crate::solver::{self, Method, Options};
use clap::{Args, ValueEnum};
use std::io::IsTerminal;
use std::{path::PathBuf, process::ExitCode, time::Duration};

pub const MODEL_HELP: &str = "msm-lh, msm-lt, ssm-lh or ssm-lt: many data centres (msm) or a single one (ssm), \
with light-hierarchies (lh) or light-trees (lt)";

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Prove the optimum
    Exact,
    /// Polynomial time; says "optimal" only when its plan meets a bound
    Heuristic,
    /// The paper's ILP on microlp is the only exact engine, and routes the plan
    Ilp,
}

#[derive(Args)]
#[command(after_help = "Example: eoncast solve scenario.json --model ssm-lt > plans.json")]
pub struct Solve {
    /// The scenario file, or - for standard input
    file: PathBuf,
    #[arg(long, default_value_t, help = MODEL_HELP)]
    model: Model,
    /// Seconds for each request; the best plan so far is kept when they run out
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Stop once max_slot and slot_count are least, and leave slot_links as it is
    #[arg(long)]
    no_polish: bool,
    /// How to look for a plan
    #[arg(long, value_enum, default_value = "exact", ignore_case = true)]
    method: MethodFlag,
    /// Print JSON even on a terminal
    #[arg(long)]
    json: bool,
    /// Report each better plan and bound on standard error, as a line of JSON
    #[arg(long)]
    progress: bool,
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("give a number of seconds that is not negative, such as 2.5".to_owned()),
    }
}

impl Solve {
    pub fn run(self) -> Result<ExitCode, String> {
        let scenario = io::read_scenario(&self.file)?;
        if scenario.requests.iter().any(|request| request.allocation.is_some()) {
            io::note("note: the allocations in the file are set aside, and every request is served afresh");
        }
        let method = match self.method {
            MethodFlag::Exact => Method::Exact,
            MethodFlag::Heuristic => Method::Heuristic,
            MethodFlag::Ilp => Method::Ilp,
        };
        let options = Options { model: self.model, method, polish: !self.no_polish, time_limit: self.time_limit };
        let mut report = |plan: Plan| {
            let line = serde_json::json!({
                "request": plan.request, "solve_ms": plan.solve_ms, "lower_bound": plan.lower_bound,
                "max_slot": plan.max_slot, "slot_count": plan.slot_count, "slot_links": plan.slot_links,
                "slot_links_lower_bound": plan.slot_links_lower_bound,
            });
            io::note(&line.to_string());
        };
        let solved = solver::solve_in_order(&scenario, &options, None, self.progress.then_some(&mut report));
        let solved = solved.map_err(|error| io::in_file(&self.file, &error))?;
        let readable = std::io::stdout().is_terminal() && !self.json;
        io::print(&if readable { summary::write(&scenario, &solved) } else { plans::write(&solved) })?;
        Ok(ExitCode::SUCCESS)
    }
}
