//! The settings of a study, as flags and share links give them.

use crate::formats::embedded;
use crate::network::Scenario;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Preset {
    Table3,
    Table5,
    Table8,
    Table10,
    Table12,
    Table14,
    Dynamic,
    /// A sweep on the user's own network.
    Custom,
}

impl Preset {
    #[cfg(any(feature = "page", test))]
    pub const ALL: [Self; 8] = [
        Self::Table3,
        Self::Table5,
        Self::Table8,
        Self::Table10,
        Self::Table12,
        Self::Table14,
        Self::Dynamic,
        Self::Custom,
    ];

    pub fn code(self) -> &'static str {
        match self {
            Self::Table3 => "table-3",
            Self::Table5 => "table-5",
            Self::Table8 => "table-8",
            Self::Table10 => "table-10",
            Self::Table12 => "table-12",
            Self::Table14 => "table-14",
            Self::Dynamic => "dynamic",
            Self::Custom => "custom",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Table3 => "Table 3: incremental, NSF",
            Self::Table5 => "Table 5: incremental, US",
            Self::Table8 => "Table 8: single requests, US",
            Self::Table10 => "Table 10: modulations, NSF",
            Self::Table12 => "Table 12: modulations, US",
            Self::Table14 => "Table 14: splitters, US",
            Self::Dynamic => "Dynamic traffic, NSF",
            Self::Custom => "A sweep on your own network",
        }
    }

    /// What one run is.
    pub fn description(self) -> &'static str {
        match self {
            Self::Table3 => {
                "A run loads 30 requests, one after another, into the empty NSF network with \
                 PM-QPSK, three random data centres and 0 or 3 random splitters. Figures are means \
                 over the requests. The highest slot grows with the number of destinations, which \
                 the paper does not give. Each plan is optimal for its own request only, so a \
                 freer model can lose over a sequence."
            }
            Self::Table5 => {
                "A run loads 20 requests, one after another, into a random state with 0 to 8 \
                 splitters. Figures are totals at the end of the run."
            }
            Self::Table8 => "A run is one request on one of five random states, with 0 to 8 splitters.",
            Self::Table10 => {
                "A run is one request on one of five random states of the NSF network with no \
                 splitters, served with one modulation and with two."
            }
            Self::Table12 => {
                "A run is one request on one of five random states with two splitters, served \
                 with one modulation and with two."
            }
            Self::Table14 => "A run is one request on the same random state, served with 0 to 8 splitters.",
            Self::Dynamic => {
                "A run is a stream of requests on the NSF network, with Poisson arrivals and \
                 exponential holding times. Counting starts after a warm-up."
            }
            Self::Custom => {
                "A run is one request, or under a load one stream of requests, served at each \
                 value of the sweep."
            }
        }
    }

    /// As in the paper, for its tables.
    fn usual_runs(self) -> usize {
        match self {
            Self::Table3 | Self::Table14 | Self::Custom => 30,
            Self::Table5 => 10,
            Self::Table8 => 250,
            Self::Table10 => 150,
            Self::Table12 => 50,
            Self::Dynamic => 5,
        }
    }

    /// Whether it runs on janos-us in place of the paper's US Longhaul network.
    pub fn on_stand_in(self) -> bool {
        matches!(self, Self::Table5 | Self::Table8 | Self::Table12 | Self::Table14)
    }
}

/// What a custom study varies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sweep {
    Splitters,
    DataCentres,
    Destinations,
    BitRate,
    /// The first so many of the scenario's table.
    Modulations,
    /// Dynamic traffic, in erlangs.
    Load,
}

impl Sweep {
    pub const ALL: [Self; 6] =
        [Self::Splitters, Self::DataCentres, Self::Destinations, Self::BitRate, Self::Modulations, Self::Load];

    #[cfg(feature = "cli")]
    pub fn code(self) -> &'static str {
        match self {
            Self::Splitters => "splitters",
            Self::DataCentres => "data-centres",
            Self::Destinations => "destinations",
            Self::BitRate => "bit-rate",
            Self::Modulations => "modulations",
            Self::Load => "load",
        }
    }

    #[cfg(any(feature = "page", test))]
    pub fn title(self) -> &'static str {
        match self {
            Self::Splitters => "Splitters",
            Self::DataCentres => "Data centres",
            Self::Destinations => "Destinations",
            Self::BitRate => "Bit rate (Gbit/s)",
            Self::Modulations => "Modulations",
            Self::Load => "Load (erlangs)",
        }
    }

    fn usual_values(self) -> Vec<f64> {
        match self {
            Self::Splitters => vec![0.0, 2.0, 4.0, 8.0],
            Self::DataCentres => vec![1.0, 2.0, 3.0, 4.0],
            Self::Destinations => vec![2.0, 4.0, 6.0, 8.0],
            Self::BitRate => vec![10.0, 40.0, 100.0, 200.0],
            Self::Modulations => vec![1.0, 2.0],
            Self::Load => vec![20.0, 30.0, 40.0, 50.0],
        }
    }
}

/// How many destinations a request may have. Links store it as a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(usize, usize)", into = "(usize, usize)")]
pub struct DestinationRange {
    pub fewest: usize,
    pub most: usize,
}

impl From<(usize, usize)> for DestinationRange {
    fn from((fewest, most): (usize, usize)) -> Self {
        Self { fewest, most }
    }
}

impl From<DestinationRange> for (usize, usize) {
    fn from(range: DestinationRange) -> Self {
        (range.fewest, range.most)
    }
}

/// Nothing is checked until a [`super::Design`] is made from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub preset: Preset,
    pub seed: u64,
    pub runs: usize,
    pub destinations: DestinationRange,
    pub time_limit_s: f64,
    /// Only a custom study chooses it.
    pub sweep: Sweep,
    /// For a custom or dynamic study.
    pub values: Vec<f64>,
    /// Under a load: the requests counted in each run, after the warm-up.
    pub arrivals: usize,
    /// For a custom study: a fresh random state in each run, in place of the network's own busy slots.
    pub random_state: bool,
    #[serde(default, with = "embedded::optional")]
    pub network: Option<Scenario>,
}

impl Study {
    /// With the paper's number of runs.
    pub fn new(preset: Preset) -> Self {
        let sweep = if preset == Preset::Dynamic { Sweep::Load } else { Sweep::Splitters };
        Self {
            preset,
            seed: 1,
            runs: preset.usual_runs(),
            destinations: DestinationRange { fewest: 3, most: 8 },
            time_limit_s: 10.0,
            sweep,
            values: sweep.usual_values(),
            arrivals: 200,
            random_state: false,
            network: None,
        }
    }

    /// The same study over `sweep`, with values and a number of runs that suit it.
    pub fn sweeping(self, sweep: Sweep) -> Self {
        let like = if sweep == Sweep::Load { Preset::Dynamic } else { Preset::Custom };
        Self { sweep, values: sweep.usual_values(), runs: like.usual_runs(), ..self }
    }

    pub fn is_dynamic(&self) -> bool {
        self.preset == Preset::Dynamic || (self.preset == Preset::Custom && self.sweep == Sweep::Load)
    }
}
