//! The bundled networks, which are fetched when the first of them is opened.

use crate::formats::bundled;
use crate::network::{InputError, Scenario};
use crate::ui::browser::on_demand::on_demand;

/// Names the empty scenario, beside the keys of the bundled networks.
pub const BLANK_EXAMPLE: &str = "blank";

on_demand!(fn network_opener() -> fn(&str) -> Result<Scenario, InputError> = bundled::open, in networks);

/// A bundled network, or [`BLANK_EXAMPLE`].
pub async fn fetch_example(key: &str) -> Result<Scenario, InputError> {
    if key == BLANK_EXAMPLE {
        return Ok(Scenario::blank());
    }
    let open = network_opener().await?;
    open(key)
}
