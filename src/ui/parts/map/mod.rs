//! The interactive map. It pans and zooms by itself, turns all other input into gestures, and leaves
//! their meaning to its owner.

mod finder;
mod keyboard;
mod pointer;
mod scene;
mod view;
mod viewport;

pub use scene::{Gesture, Scene};
pub use view::MapView;
