//! Reading a file of any kind.

use super::{Context, Job};
use crate::formats::{import, json::Json, scenario::Embedded, text};
use crate::lesson::{Answer, Exercise};
use crate::network::{InputError, Position, layout};
use serde::{Deserialize, Serialize};

/// Reads the attached file.
#[derive(Serialize, Deserialize)]
pub struct Read;

#[derive(Serialize, Deserialize)]
pub enum Opened {
    Network {
        scenario: Embedded,
        positions: Vec<Position>,
        format: String,
        notes: Vec<String>,
    },
    Exercise(Exercise),
    /// The text, for the marker to read.
    Answer(String),
}

impl Job for Read {
    const NAME: &'static str = "read";
    type Output = Opened;

    fn run(self, context: Context<'_, Opened>) -> Result<Opened, InputError> {
        let text = text::decode(context.attachment, &mut Vec::new()).unwrap_or_default();
        if let Some(json) = text.to_ascii_lowercase().contains("eoncast-").then(|| Json::parse(&text).ok()).flatten() {
            if Exercise::is_exercise(&json) {
                return Exercise::from_json(&text).map(Opened::Exercise);
            } else if Answer::is_answer(&json) {
                return Ok(Opened::Answer(text));
            }
        }
        let import::Imported { scenario, format, notes } = import::import(context.attachment)?;
        Ok(Opened::Network {
            positions: layout::positions(&scenario),
            scenario: Embedded(scenario),
            format: format.to_owned(),
            notes,
        })
    }
}
