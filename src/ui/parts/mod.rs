//! The pieces that more than one view shows.

pub mod editable_map;
pub mod figures;
pub mod layers;
pub mod map;
pub mod network_fields;
pub mod prose;
pub mod request_controls;
pub mod result;
pub mod spectrum;
pub mod trails;
