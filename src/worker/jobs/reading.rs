//! Reading a file of any kind.

use crate::formats::{embedded, import, json::Json, text};
use crate::lesson::{Exercise, Submission, record};
use crate::network::{InputError, Position, Scenario, layout};
use crate::worker::message::{Context, Job};
use serde::{Deserialize, Serialize};

/// Reads the attached file.
#[derive(Serialize, Deserialize)]
pub struct ReadFile;

/// What a file turned out to be.
#[derive(Serialize, Deserialize)]
pub enum FileContent {
    Network(ReadNetwork),
    Exercise(Exercise),
    /// A student's answer, or a learning platform's report, as text for the marker to read.
    Answer(String),
}

#[derive(Serialize, Deserialize)]
pub struct ReadNetwork {
    #[serde(with = "embedded")]
    pub scenario: Scenario,
    /// Laid out here, because that is too slow for the page's thread.
    pub positions: Vec<Position>,
    /// The name of the file's format.
    pub format: String,
    /// What the reader assumed or left out.
    pub notes: Vec<String>,
}

impl Job for ReadFile {
    const NAME: &'static str = "read-file";
    type Output = FileContent;

    fn run(self, context: Context<'_, FileContent>) -> Result<FileContent, InputError> {
        let text = text::decode(context.attachment, &mut Vec::new()).unwrap_or_default();
        if record::holds_records(&text) {
            return Ok(FileContent::Answer(text));
        }
        // Exercises and answers name their kind. Looking for that first spares large networks a parse.
        if text.to_ascii_lowercase().contains("eoncast-")
            && let Ok(json) = Json::parse(&text)
        {
            if Exercise::is_exercise(&json) {
                return Exercise::from_json(&text).map(FileContent::Exercise);
            }
            if Submission::is_answer(&json) {
                return Ok(FileContent::Answer(text));
            }
        }
        let imported = import::import(context.attachment)?;
        Ok(FileContent::Network(ReadNetwork {
            positions: layout::positions(&imported.scenario),
            scenario: imported.scenario,
            format: imported.format.to_owned(),
            notes: imported.notes,
        }))
    }
}
