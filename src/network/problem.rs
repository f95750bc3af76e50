//! What is wrong with an input, and where.

use serde::{Deserialize, Serialize};
use std::fmt;

/// One fault in an input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    /// A field such as `links[2].km`, a line such as `line 7`, or nothing for the input as a whole.
    pub place: String,
    pub message: String,
}

/// Bad input. Its text names each cause and its place, one a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InputError {
    pub(crate) problems: Vec<Problem>,
}

impl InputError {
    /// A fault in the input as a whole.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::at("", message)
    }

    pub(crate) fn at(place: impl Into<String>, message: impl Into<String>) -> Self {
        Self { problems: vec![Problem { place: place.into(), message: message.into() }] }
    }

    /// The same faults, with `outer`, such as a file's name, before each place.
    pub(crate) fn within(mut self, outer: &str) -> Self {
        for Problem { place, .. } in &mut self.problems {
            let comma = if outer.is_empty() || place.is_empty() { "" } else { ", " };
            *place = format!("{outer}{comma}{place}");
        }
        self
    }

    /// An error unless `problems` is empty.
    pub(crate) fn check(problems: Vec<Problem>) -> Result<(), Self> {
        if problems.is_empty() { Ok(()) } else { Err(Self { problems }) }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        for (index, Problem { place, message }) in self.problems.iter().take(SHOWN).enumerate() {
            let line_break = if index == 0 { "" } else { "\n" };
            let colon = if place.is_empty() { "" } else { ": " };
            write!(out, "{line_break}{place}{colon}{message}")?;
        }
        if self.problems.len() > SHOWN {
            write!(out, "\nand more problems after these")?;
        }
        Ok(())
    }
}

impl std::error::Error for InputError {}
