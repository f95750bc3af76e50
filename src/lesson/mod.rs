//! Lessons, exercises and their marking. The content is data, under public/lessons.

mod answer;
mod course;
mod draft;
mod exercise;
#[cfg(test)]
mod facts;
mod instance;
mod marking;
pub mod prose;
#[cfg(test)]
mod tests;

pub use answer::{Answer, Work};
pub use course::{Control, Lesson, Stage, exercises, glossary, lessons};
pub use draft::Draft;
pub use exercise::{Exercise, Point, Task};
pub use instance::Instance;
pub use marking::{Mark, Marker, Row, mark_routes, rows_csv};
