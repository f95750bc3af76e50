//! Lessons, exercises and their marking. The content is data, under public/lessons.

mod answer;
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
#[cfg(test)]
mod tests;

pub use answer::{Answer, Work};
pub use class::{Marker, Row, rows_csv};
pub use course::{Control, Lesson, Stage, exercises, glossary, lessons};
pub use draft::Draft;
pub use exercise::{Exercise, Point, Task};
pub use instance::Instance;
pub use marking::{Mark, mark_routes};
