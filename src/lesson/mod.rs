//! Lessons, exercises and their marking. The content is data, under public/lessons.

mod class;
mod course;
mod draft;
mod exercise;
#[cfg(test)]
mod facts;
mod hints;
mod instance;
mod marking;
mod placement;
pub mod prose;
mod submission;
#[cfg(test)]
mod tests;

pub use class::{MarkedFile, Marker, marks_csv};
pub use course::{Control, Lesson, Stage, exercises, glossary, lessons};
pub use draft::RouteDraft;
pub use exercise::{Exercise, Phenomenon, Task};
pub use instance::Instance;
pub use marking::{Grade, mark_routes};
pub use submission::{Submission, Work};
