//! A study that has been checked, and its division into jobs.

use super::{DestinationRange, Preset, Study, Sweep};
use crate::formats::bundled;
use crate::network::words::{self, thousands};
use crate::network::{InputError, Scenario, limits};
use crate::solver::Method;

const MOST_RUNS: usize = 100_000;
const MOST_VALUES: usize = 12;
const MOST_ERLANGS: f64 = 10_000.0;
const MOST_ARRIVALS: usize = 100_000;

/// One value of what the study varies.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub value: f64,
    pub method: Method,
    pub label: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub study: Study,
    /// `None` where there is only one setting.
    pub sweep: Option<Sweep>,
    pub settings: Vec<Setting>,
    /// It has no requests.
    pub(super) network: Scenario,
}

impl Design {
    pub fn new(study: Study) -> Result<Self, InputError> {
        let network = match (study.preset, &study.network) {
            (Preset::Custom, Some(own)) => own.with_requests(Vec::new()),
            (Preset::Custom, None) => return Err(InputError::at("network", "a custom study needs a network")),
            (preset, _) => {
                let network = if preset.on_stand_in() { bundled::us_backbone() } else { bundled::nsf() };
                network?.with_requests(Vec::new())
            }
        };
        let (sweep, values) = match study.preset {
            Preset::Table3 => (Some(Sweep::Splitters), vec![0.0, 3.0]),
            Preset::Table5 | Preset::Table8 => (None, vec![0.0]),
            Preset::Table10 | Preset::Table12 => (Some(Sweep::Modulations), vec![1.0, 2.0]),
            Preset::Table14 => (Some(Sweep::Splitters), vec![0.0, 2.0, 4.0, 6.0, 8.0]),
            Preset::Dynamic => (Some(Sweep::Load), study.values.clone()),
            Preset::Custom => (Some(study.sweep), study.values.clone()),
        };
        let mut methods = vec![Method::Exact];
        if study.is_dynamic() {
            methods.push(Method::Heuristic);
        }
        let mut settings = Vec::new();
        for method in methods {
            for &value in &values {
                settings.push(Setting { value, method, label: label(sweep, value, method) });
            }
        }
        let design = Self { study, sweep, settings, network };
        design.check(&values)?;
        Ok(design)
    }

    fn check(&self, values: &[f64]) -> Result<(), InputError> {
        within("runs", self.study.runs as f64, 1.0, MOST_RUNS as f64)?;
        within("time limit", self.study.time_limit_s, 0.01, 3600.0)?;
        within("arrivals", self.study.arrivals as f64, 1.0, MOST_ARRIVALS as f64)?;
        if !(1..=MOST_VALUES).contains(&values.len()) {
            return Err(InputError::at("values", format!("give between 1 and {MOST_VALUES} values")));
        }
        if self.senders() == 0 && self.sweep != Some(Sweep::DataCentres) {
            return Err(InputError::at("network", "it has no data centre to send from"));
        }
        if let Some(sweep) = self.sweep {
            for &value in values {
                self.check_value(sweep, value)?;
            }
        }
        if self.sweep != Some(Sweep::Destinations) {
            self.check_destinations()?;
        }
        Ok(())
    }

    fn check_value(&self, sweep: Sweep, value: f64) -> Result<(), InputError> {
        let (least, most) = match sweep {
            Sweep::Splitters => (0.0, self.receivers()),
            Sweep::DataCentres => (1.0, self.network.nodes.len() as f64 - 1.0),
            Sweep::Destinations => (1.0, self.receivers()),
            Sweep::Modulations => (1.0, self.network.modulations.len() as f64),
            Sweep::BitRate => (0.1, limits::MAGNITUDE),
            Sweep::Load => (0.1, MOST_ERLANGS),
        };
        within("values", value, least, most)?;
        if value.fract() != 0.0 && !matches!(sweep, Sweep::BitRate | Sweep::Load) {
            return Err(InputError::at("values", format!("{value} is not a whole number")));
        }
        Ok(())
    }

    fn check_destinations(&self) -> Result<(), InputError> {
        let DestinationRange { fewest, most } = self.study.destinations;
        if fewest > most {
            let message = format!("the fewest, {fewest}, is above the most, {most}");
            return Err(InputError::at("destinations", message));
        }
        within("destinations", fewest as f64, 1.0, self.receivers())?;
        within("destinations", most as f64, 1.0, self.receivers())
    }

    /// How many nodes may be destinations.
    fn receivers(&self) -> f64 {
        self.network.nodes.len() as f64 - self.senders() as f64
    }

    /// The most data centres in any setting. No request has one of them as a destination.
    pub(super) fn senders(&self) -> usize {
        match self.sweep {
            Some(Sweep::DataCentres) => self.settings.iter().map(|setting| setting.value as usize).max().unwrap_or(0),
            _ => self.network.data_centres().count(),
        }
    }

    /// The settings that are solved exactly. Under a load, the heuristic's follow them in the same order.
    pub(super) fn exact_settings(&self) -> usize {
        self.settings.iter().filter(|setting| setting.method == Method::Exact).count()
    }

    /// A job is one run in one setting, under all four models.
    pub fn jobs(&self) -> usize {
        self.study.runs * self.settings.len()
    }

    /// The requests that a job reports on, for each model.
    pub fn requests(&self) -> usize {
        match self.study.preset {
            Preset::Table3 => 30,
            Preset::Table5 => 20,
            _ if self.study.is_dynamic() => self.study.arrivals,
            _ => 1,
        }
    }

    /// What a reader must know to judge the figures.
    pub fn description(&self) -> String {
        let Study { preset, runs, seed, destinations, .. } = self.study;
        let mut text = format!("{} {}", preset.description(), words::count(runs, "run"));
        if self.sweep != Some(Sweep::Destinations) {
            text += &format!(", {} to {} destinations", destinations.fewest, destinations.most);
        }
        text += &format!(", seed {seed}.");
        if preset.on_stand_in() {
            text += " The network is janos-us, with data centres in San Francisco, Dallas and New York, \
                     in place of the paper's US Longhaul.";
        }
        text
    }
}

fn within(place: &str, value: f64, least: f64, most: f64) -> Result<(), InputError> {
    if most < least {
        return Err(InputError::at(place, "the network has too few nodes that are not data centres"));
    }
    if !(least..=most).contains(&value) {
        return Err(InputError::at(place, format!("{value} is not between {least} and {}", thousands(most))));
    }
    Ok(())
}

fn label(sweep: Option<Sweep>, value: f64, method: Method) -> String {
    let counted = |noun| words::count(value as usize, noun);
    match sweep {
        None => "all".to_owned(),
        Some(Sweep::Splitters) => counted("splitter"),
        Some(Sweep::DataCentres) => counted("data centre"),
        Some(Sweep::Destinations) => counted("destination"),
        Some(Sweep::Modulations) => counted("modulation"),
        Some(Sweep::BitRate) => format!("{value} Gbit/s"),
        Some(Sweep::Load) if method == Method::Exact => format!("{value} erlangs exact"),
        Some(Sweep::Load) => format!("{value} erlangs heuristic"),
    }
}
