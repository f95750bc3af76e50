//! `eoncast experiment`.

use super::{choices, io, parallel};
use crate::experiment::{Design, DestinationRange, Preset, Report, Study, Sweep};
use clap::Args;
use std::io::{IsTerminal, Write};
use std::num::NonZeroUsize;
use std::{path::PathBuf, process::ExitCode, thread};

#[derive(Args)]
#[command(after_help = "Examples:
  eoncast experiment --preset table-8 --summary
  eoncast experiment --network mine.json --sweep splitters --values 0,2,4 > rows.csv
  parallel eoncast experiment --preset table-3 --shard {}/4 '>' rows-{}.csv ::: 1 2 3 4")]
pub struct Experiment {
    /// table-3, table-5, table-8, table-10, table-12 or table-14 of the paper, or dynamic
    #[arg(long, value_parser = choices::parse::<Preset>)]
    #[arg(required_unless_present = "network", conflicts_with = "network")]
    preset: Option<Preset>,
    /// A scenario file to sweep over, in place of a preset
    #[arg(long, value_name = "FILE", requires = "sweep")]
    network: Option<PathBuf>,
    /// What to vary: splitters, data-centres, destinations, bit-rate, modulations or load
    #[arg(long, value_parser = choices::parse::<Sweep>, conflicts_with = "preset")]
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
    destinations: DestinationRange,
    /// Under a load, the requests counted in each run after the warm-up [default: 200]
    #[arg(long, value_name = "N")]
    arrivals: Option<usize>,
    /// Seconds for each request
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
    time_limit: f64,
    /// Do only part I of N, counted from 1; the parts' rows together are the whole study
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: Shard,
    /// How many threads; the rows do not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Print findings, means and paired differences as Markdown, in place of the rows
    #[arg(long)]
    summary: bool,
}

/// One of several equal parts of a study.
#[derive(Clone, Copy)]
struct Shard {
    /// Counted from 1.
    part: usize,
    parts: usize,
}

fn range(text: &str) -> Result<DestinationRange, String> {
    let (fewest, most) = text.split_once('-').unwrap_or((text, text));
    match (fewest.trim().parse(), most.trim().parse()) {
        (Ok(fewest), Ok(most)) => Ok(DestinationRange { fewest, most }),
        _ => Err("write a range such as 3-8, or one number".to_owned()),
    }
}

fn shard(text: &str) -> Result<Shard, String> {
    if let Some((part, parts)) = text.split_once('/')
        && let Ok(part) = part.trim().parse()
        && let Ok(parts) = parts.trim().parse()
        && (1..=parts).contains(&part)
    {
        return Ok(Shard { part, parts });
    }
    Err("write I/N with I between 1 and N, such as 2/4".to_owned())
}

impl Experiment {
    fn study(&self) -> Result<Study, String> {
        let mut study = Study::new(self.preset.unwrap_or(Preset::Custom));
        if let Some(sweep) = self.sweep {
            study = study.sweeping(sweep);
        }
        if !self.values.is_empty() {
            if !matches!(study.preset, Preset::Dynamic | Preset::Custom) {
                let message = "--values is for a sweep or the dynamic preset; the paper's tables fix their own";
                return Err(message.to_owned());
            }
            study.values.clone_from(&self.values);
        }
        if let Some(arrivals) = self.arrivals {
            if !study.is_dynamic() {
                return Err("--arrivals is for the dynamic preset or a sweep over load".to_owned());
            }
            study.arrivals = arrivals;
        }
        if let Some(path) = &self.network {
            study.network = Some(io::read_scenario(path)?);
        }
        Ok(Study {
            seed: self.seed,
            runs: self.runs.unwrap_or(study.runs),
            destinations: self.destinations,
            time_limit_s: self.time_limit,
            random_state: self.random_state,
            ..study
        })
    }

    fn thread_count(&self) -> usize {
        match self.threads {
            Some(threads) => threads.get(),
            None => thread::available_parallelism().map_or(1, NonZeroUsize::get),
        }
    }

    pub fn run(self) -> Result<ExitCode, String> {
        let design = Design::new(self.study()?).map_err(|error| error.to_string())?;
        let jobs: Vec<usize> = (self.shard.part - 1..design.jobs()).step_by(self.shard.parts).collect();
        let rows_scroll_past = !self.summary && std::io::stdout().is_terminal();
        let shows_counter = std::io::stderr().is_terminal() && !rows_scroll_past;

        if !self.summary {
            io::print(Design::CSV_HEADER)?;
        }
        let mut all_rows = Vec::new();
        let mut done = 0;
        let run_job = |job| design.run_job(job);
        parallel::in_order(&jobs, self.thread_count(), run_job, |rows| {
            done += 1;
            if shows_counter {
                let _ = write!(std::io::stderr(), "{done} of {} jobs\r", jobs.len());
            }
            if !self.summary {
                io::print(&design.csv_lines(&rows))?;
            }
            all_rows.extend(rows);
            Ok(())
        })?;

        let report = Report::new(&design, &all_rows);
        if self.summary {
            io::print(&report.to_markdown(&design))?;
        } else {
            io::note(&format!("{} {}", design.description(), report.tally));
        }
        Ok(ExitCode::SUCCESS)
    }
}
