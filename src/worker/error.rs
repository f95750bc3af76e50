//! Why a job gave no answer.

use std::fmt;

/// What the user is told of any file of the site that does not arrive.
pub const NOT_LOADED: &str = "a part of eoncast could not be loaded; check the connection, or reload the page";

#[derive(Clone, Debug, PartialEq)]
pub enum JobError {
    /// The job ran and found fault with its input. There is one cause on each line.
    Refused(String),
    /// The worker does not know the job, so it belongs to another release than the page.
    UnknownJob,
    /// The worker's answer is not the job's output, as the JSON parser explains here.
    Garbled(String),
    /// The worker's files could not be loaded, or the browser refused it.
    CannotStart,
    CrashedTwice,
}

/// A phrase for the user, with no capital and no full stop.
impl fmt::Display for JobError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(causes) => out.write_str(causes),
            Self::UnknownJob => out.write_str("the page and its worker do not match; reload the page"),
            Self::Garbled(cause) => write!(out, "the worker's answer was not understood: {cause}"),
            Self::CannotStart => out.write_str(NOT_LOADED),
            Self::CrashedTwice => out.write_str("the worker crashed twice on this job"),
        }
    }
}
