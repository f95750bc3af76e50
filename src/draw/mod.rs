//! Pictures as SVG text. The page shows them and the exports save them, so both always agree.

mod camera;
pub mod chart;
mod land;
pub mod layer;
pub mod map;
mod point;
pub mod spectrum;
mod svg;
#[cfg(test)]
mod tests;
pub mod tree;

pub use camera::Camera;
pub use land::Land;
pub use point::Point;
pub use svg::{Colour, Svg, Target};
