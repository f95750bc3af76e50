//! Lessons, exercises and their marking. The content is data, under public/lessons.

mod class;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod course;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod draft;
mod exercise;
#[cfg(test)]
mod facts;
#[cfg(any(feature = "page", test))]
mod hints;
mod instance;
mod marking;
mod placement;
#[cfg(any(feature = "page", test))]
pub mod prose;
mod submission;
#[cfg(test)]
mod tests;

#[cfg(any(feature = "worker", test))]
pub use class::MarkedFile;
pub use class::{Marker, marks_csv};
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
pub use course::{Control, Lesson, Stage, exercises, glossary, lessons};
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

/// The key of the lesson that "Start here" leads to.
#[cfg(any(feature = "worker", test))]
pub const FIRST_LESSON: &str = "slots";
