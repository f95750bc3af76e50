//! Lessons, exercises and their marking. The content is data, under public/lessons.

mod class;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod course;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod draft;
mod exercise;
#[cfg(any(feature = "worker", test))]
mod facts;
#[cfg(any(feature = "page", test))]
mod hints;
mod instance;
mod marking;
#[cfg(any(feature = "page", test))]
mod overview;
#[cfg(any(feature = "worker", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod package;
mod placement;
#[cfg(any(feature = "page", test))]
mod progress;
#[cfg(any(feature = "page", test))]
pub mod prose;
#[cfg(any(feature = "worker", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod question;
#[cfg(any(feature = "worker", test))]
mod quiz;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod record;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod review;
mod submission;
#[cfg(test)]
mod tests;

#[cfg(any(feature = "worker", test))]
pub use class::MarkedFile;
#[cfg(any(feature = "page", test))]
pub use class::let_count;
pub use class::{CsvReader, HandIn, mark_class, marks_csv};
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
pub use course::{Card, Control, Lesson, Stage, exercises, exercises_on_offer, glossary, lessons};
#[cfg(any(feature = "page", test))]
pub use draft::RouteDraft;
#[cfg(any(feature = "page", test))]
pub use exercise::fingerprint;
pub use exercise::{Exercise, Phenomenon, Task};
pub use instance::Instance;
#[cfg(feature = "page")]
pub use marking::Grade;
#[cfg(any(feature = "page", test))]
pub use marking::mark_routes;
pub use submission::{Submission, Work};
#[cfg(feature = "page")]
pub use {draft::Block, exercise::FULL_MARKS, overview::Tally, review::rules_in_plain_words};
#[cfg(any(feature = "page", test))]
pub use {overview::Overview, review::Review};

/// The key of the lesson that "Start here" leads to.
#[cfg(any(feature = "worker", test))]
pub const FIRST_LESSON: &str = "slots";
#[cfg(any(feature = "worker", test))]
pub use {
    facts::Situation,
    question::{AnswerKey, Question},
    quiz::{PosedQuiz, Quiz},
};
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(unused_imports))]
pub use {facts::read_number, progress::Progress, question::Form};
