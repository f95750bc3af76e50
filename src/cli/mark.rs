//! `eoncast mark`.

use super::io;
use crate::lesson::{Exercise, Marker, marks_csv};
use clap::Args;
use std::{path::PathBuf, process::ExitCode};

const AFTER_HELP: &str = "\
Every answer is verified and scored afresh. A file that cannot be marked gets a row that says why.

Example: eoncast mark lab.exercise.json answers/*.json > marks.csv";

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct MarkAnswers {
    /// The exercise file, as saved from the Teach view
    exercise: PathBuf,
    /// The students' answer files
    #[arg(required = true)]
    answers: Vec<PathBuf>,
}

impl MarkAnswers {
    pub fn run(self) -> Result<ExitCode, String> {
        let exercise = io::read_with(&self.exercise, Exercise::from_json)?;
        let mut marker = Marker::new(&exercise);
        let mut rows = Vec::new();
        for path in &self.answers {
            let text = io::read_with(path, |text| Ok(text.to_owned()));
            rows.push(marker.mark(&path.display().to_string(), text));
        }
        for row in rows.iter().filter(|row| row.score.is_none()) {
            io::note(&format!("note: {}: {}", row.file, row.remark));
        }
        io::print(&marks_csv(&rows))?;
        Ok(ExitCode::SUCCESS)
    }
}
