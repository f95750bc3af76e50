//! Pictures as SVG text. The page shows them and the exports save them, so both always agree.

mod svg;

pub use svg::{Colour, Svg, Target};
