//! What a plan pays for its slots, its transmitters and its splits, in money or in watts.

use super::{Link, Modulation, Scenario};
use serde::{Deserialize, Serialize};

/// The power that equipment draws, in watts.
///
/// The defaults are those of López Vizcaíno, Ye and Tafur Monroy (2012); docs/model.md has the details.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Power {
    /// A transmitter draws this for each slot of its block,
    pub transmitter_w: f64,
    /// and this for each Gb/s that such a slot can carry.
    pub transmitter_w_per_gbps: f64,
    /// One amplifier of one fibre, shared by all its slots.
    pub amplifier_w: f64,
    /// The amplifier that makes up for a split.
    pub split_w: f64,
}

impl Default for Power {
    fn default() -> Self {
        Self { transmitter_w: 91.333, transmitter_w_per_gbps: 1.683, amplifier_w: 30.0, split_w: 30.0 }
    }
}

impl Power {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Currency {
    Cost,
    Watts,
}

/// The prices of a scenario in one currency. Each is [`Self::divisor`] times the real one.
#[derive(Clone, Copy)]
pub struct PriceList<'a> {
    scenario: &'a Scenario,
    currency: Currency,
}

impl Scenario {
    pub(crate) fn prices(&self, currency: Currency) -> PriceList<'_> {
        PriceList { scenario: self, currency }
    }
}

impl PriceList<'_> {
    /// It keeps a slot's share of an amplifier a decimal number, so that equal sums stay equal.
    pub fn divisor(self) -> f64 {
        match self.currency {
            Currency::Cost => 1.0,
            Currency::Watts => self.scenario.spectrum.slots.into(),
        }
    }

    /// One slot on one fibre of `link`.
    pub fn slot(self, link: &Link) -> f64 {
        match self.currency {
            Currency::Cost => link.cost(),
            Currency::Watts => self.scenario.span_count(link) * self.scenario.power.amplifier_w,
        }
    }

    /// One hierarchy with a block of `width` slots.
    pub fn transmitter(self, modulation: &Modulation, width: u32) -> f64 {
        match self.currency {
            Currency::Cost => modulation.cost,
            Currency::Watts => {
                let Power { transmitter_w, transmitter_w_per_gbps, .. } = self.scenario.power;
                let gbps = self.scenario.spectrum.slot_ghz * modulation.bits_per_hz;
                f64::from(width) * (transmitter_w + transmitter_w_per_gbps * gbps) * self.divisor()
            }
        }
    }

    /// One visit with two or more children.
    pub fn split(self) -> f64 {
        match self.currency {
            Currency::Cost => self.scenario.split_cost,
            Currency::Watts => self.scenario.power.split_w * self.divisor(),
        }
    }
}

pub fn is_zero(price: &f64) -> bool {
    *price == 0.0
}
