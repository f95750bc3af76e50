//! `eoncast experiment`.

use super::io;
use crate::experiment::{Design, Preset, Report, Row, Study, Sweep};
use crate::formats::scenario::Embedded;
use clap::Args;
use std::collections::BTreeMap;
use std::io::{IsTerminal, Write};
use std::num::NonZeroUsize;
use std::sync::{Mutex, mpsc};
use std::{path::PathBuf, process::ExitCode, thread};

#[derive(Args)]
#[command(after_help = "Examples:
  eoncast experiment --preset table-8 --summary
  eoncast experiment --network mine.json --sweep splitters --values 0,2,4 > rows.csv
  parallel eoncast experiment --preset table-3 --shard {}/4 '>' rows-{}.csv ::: 1 2 3 4")]
pub struct Experiment {
    /// table-3, table-5, table-8, table-10, table-12 or table-14 of the paper, or dynamic
    #[arg(long, value_parser = preset, required_unless_present = "network", conflicts_with = "network")]
    preset: Option<Preset>,
    /// A scenario file to sweep over, in place of a preset
    #[arg(long, value_name = "FILE", requires = "sweep")]
    network: Option<PathBuf>,
    /// What to vary: splitters, data-centres, destinations, bit-rate, modulations or load
    #[arg(long, value_parser = sweep, conflicts_with = "preset")]
    sweep: Option<Sweep>,
    /// The values of the sweep, or the loads of the dynamic preset in erlangs, such as 0,2,4
    #[arg(long, value_delimiter = ',', allow_negative_numbers = true)]
    values: Vec<f64>,
    /// In a sweep, draw the paper's random state for each run in place of the file's busy slots
    #[arg(long, conflicts_with = "preset")]
    random_state: bool,
    /// The same seed gives the same rows, here and on the page
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many runs [default: as in the paper]
    #[arg(long, value_name = "N")]
    runs: Option<usize>,
    /// Destinations in a request: a range or one number
    #[arg(long, value_name = "MIN-MAX", default_value = "3-8", value_parser = range)]
    destinations: (usize, usize),
    /// Under a load, the requests counted in each run after the warm-up [default: 200]
    #[arg(long, value_name = "N")]
    arrivals: Option<usize>,
    /// Seconds for each request
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
    time_limit: f64,
    /// Do only part I of N, counted from 1; the parts' rows together are the whole study
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    /// How many threads; the rows do not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Print findings, means and paired differences as Markdown, in place of the rows
    #[arg(long)]
    summary: bool,
}

fn named<T: Copy>(text: &str, all: &[T], code: fn(T) -> &'static str) -> Result<T, String> {
    let found = all.iter().copied().find(|&choice| code(choice).eq_ignore_ascii_case(text.trim()));
    found.ok_or_else(|| format!("the choices are {}", all.iter().copied().map(code).collect::<Vec<_>>().join(", ")))
}

fn preset(text: &str) -> Result<Preset, String> {
    named(text, &Preset::ALL[..Preset::Custom as usize], Preset::code)
}

fn sweep(text: &str) -> Result<Sweep, String> {
    named(text, &Sweep::ALL, Sweep::code)
}

fn pair((first, second): (&str, &str)) -> Option<(usize, usize)> {
    first.trim().parse().ok().zip(second.trim().parse().ok())
}

fn range(text: &str) -> Result<(usize, usize), String> {
    pair(text.split_once('-').unwrap_or((text, text)))
        .ok_or_else(|| "write a range such as 3-8, or one number".to_owned())
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let parts = text.split_once('/').and_then(pair).filter(|&(part, parts)| (1..=parts).contains(&part));
    parts.ok_or_else(|| "write I/N with I between 1 and N, such as 2/4".to_owned())
}

impl Experiment {
    fn study(&self) -> Result<Study, String> {
        let usual = Study::new(self.preset.unwrap_or(Preset::Custom));
        let usual = if let Some(sweep) = self.sweep { usual.sweeping(sweep) } else { usual };
        if !self.values.is_empty() && !matches!(usual.preset, Preset::Dynamic | Preset::Custom) {
            return Err("--values is for a sweep or the dynamic preset; the paper's tables fix their own".to_owned());
        } else if self.arrivals.is_some() && !usual.is_dynamic() {
            return Err("--arrivals is for the dynamic preset or a sweep over load".to_owned());
        }
        Ok(Study {
            seed: self.seed,
            runs: self.runs.unwrap_or(usual.runs),
            destinations: self.destinations,
            time_limit_s: self.time_limit,
            values: if self.values.is_empty() { usual.values } else { self.values.clone() },
            arrivals: self.arrivals.unwrap_or(usual.arrivals),
            random_state: self.random_state,
            network: self.network.as_deref().map(io::read_scenario).transpose()?.map(Embedded),
            ..usual
        })
    }

    pub fn run(self) -> Result<ExitCode, String> {
        let design = Design::new(self.study()?).map_err(|error| error.to_string())?;

        let jobs: Vec<usize> = (self.shard.0 - 1..design.jobs()).step_by(self.shard.1).collect();
        let threads = self.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let (mut all, mut done) = (Vec::new(), 0);
        let counter = std::io::stderr().is_terminal() && (self.summary || !std::io::stdout().is_terminal());
        io::print(if self.summary { "" } else { Design::CSV_HEADER })?;
        in_order(&design, &jobs, threads, |rows| {
            done += 1;
            if counter {
                let _ = write!(std::io::stderr(), "{done} of {} jobs\r", jobs.len());
            }
            all.extend_from_slice(&rows);
            if self.summary { Ok(()) } else { io::print(&design.csv_lines(&rows)) }
        })?;
        let report = Report::new(&design, &all);
        if self.summary {
            io::print(&report.to_markdown(&design))?
        } else {
            io::note(&format!("{} {}", design.description(), report.tally))
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// Runs `jobs` on several threads, and hands their rows to `take` in the order of the list.
fn in_order(
    design: &Design,
    jobs: &[usize],
    threads: usize,
    mut take: impl FnMut(Vec<Row>) -> Result<(), String>,
) -> Result<(), String> {
    let queue = Mutex::new(jobs.iter().enumerate());
    let next = || queue.lock().ok()?.next();
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for _ in 0..threads.min(jobs.len()) {
            let sender = sender.clone();
            let work = move || {
                std::iter::from_fn(next).try_for_each(|(place, &job)| sender.send((place, design.run_job(job))).ok())
            };
            thread::Builder::new()
                .spawn_scoped(scope, work)
                .map_err(|error| format!("cannot start {threads} threads: {error}"))?;
        }
        drop(sender);
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (place, rows) in receiver {
            early.insert(place, rows);
            while let Some(rows) = early.remove(&due) {
                take(rows)?;
                due += 1;
            }
        }
        Ok(())
    })
}
