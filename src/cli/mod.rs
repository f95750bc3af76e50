//! The command line: flags, files, the terminal and exit codes.

mod import;
mod io;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Provably optimal multicast from a set of data centres through an elastic optical network.
#[derive(Parser)]
#[command(name = "eoncast", version, arg_required_else_help = true, max_term_width = 100, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Results go to standard output; notes and errors go to standard error.
Exit codes: 0 the job ran (a blocked request is a result), 1 check found a broken rule, 2 bad input.";

#[derive(Subcommand)]
enum Command {
    Import(import::Import),
}

/// Runs the command with the process's arguments.
pub fn run_command() -> ExitCode {
    let outcome: Result<ExitCode, String> = match Arguments::parse().command {
        Command::Import(import) => import.run(),
    };
    outcome.unwrap_or_else(|message| {
        io::note(&format!("error: {message}"));
        ExitCode::from(2)
    })
}
