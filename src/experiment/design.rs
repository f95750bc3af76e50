//! A study that has been checked, and its division into jobs.

use super::{Preset, Study, Sweep};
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
            (Preset::Custom, Some(own)) => own.0.with_requests(Vec::new()),
            (Preset::Custom, None) => return Err(InputError::at("network", "a custom study needs a network")),
            (preset, _) => {
                bundled::open(if preset.on_stand_in() { "janos-us" } else { "nobel-us" })?.with_requests(Vec::new())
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
        let methods = if study.is_dynamic() { &[Method::Exact, Method::Heuristic][..] } else { &[Method::Exact] };
        let setting = |method, value| Setting { value, method, label: label(sweep, value, method) };
        let settings =
            methods.iter().flat_map(|&method| values.iter().map(move |&value| setting(method, value))).collect();
        let design = Self { study, sweep, settings, network };
        design.check(&values).map(|()| design)
    }

    fn check(&self, values: &[f64]) -> Result<(), InputError> {
        let Study { runs, destinations: (fewest, most), time_limit_s, arrivals, .. } = self.study;
        within("runs", runs as f64, 1.0, MOST_RUNS as f64)?;
        within("time limit", time_limit_s, 0.01, 3600.0)?;
        within("arrivals", arrivals as f64, 1.0, MOST_ARRIVALS as f64)?;
        if !(1..=MOST_VALUES).contains(&values.len()) {
            return Err(InputError::at("values", format!("give between 1 and {MOST_VALUES} values")));
        }
        let (nodes, senders) = (self.network.nodes.len() as f64, self.senders() as f64);
        if senders == 0.0 && self.sweep != Some(Sweep::DataCentres) {
            return Err(InputError::at("network", "it has no data centre to send from"));
        }
        for &value in values {
            let (least, most) = match self.sweep {
                None => continue,
                Some(Sweep::Splitters) => (0.0, nodes - senders),
                Some(Sweep::DataCentres) => (1.0, nodes - 1.0),
                Some(Sweep::Destinations) => (1.0, nodes - senders),
                Some(Sweep::Modulations) => (1.0, self.network.modulations.len() as f64),
                Some(Sweep::BitRate) => (0.1, limits::MAGNITUDE),
                Some(Sweep::Load) => (0.1, MOST_ERLANGS),
            };
            within("values", value, least, most)?;
            if value.fract() != 0.0 && !matches!(self.sweep, Some(Sweep::BitRate | Sweep::Load)) {
                return Err(InputError::at("values", format!("{value} is not a whole number")));
            }
        }
        if self.sweep == Some(Sweep::Destinations) {
            return Ok(());
        } else if fewest > most {
            return Err(InputError::at("destinations", format!("the fewest, {fewest}, is above the most, {most}")));
        }
        [fewest, most].into_iter().try_for_each(|count| within("destinations", count as f64, 1.0, nodes - senders))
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
        let Study { preset, runs, seed, destinations: (fewest, most), .. } = self.study;
        let destinations = match self.sweep {
            Some(Sweep::Destinations) => String::new(),
            _ => format!(", {fewest} to {most} destinations"),
        };
        let stand_in = match preset.on_stand_in() {
            true => {
                " The network is janos-us, with data centres in San Francisco, Dallas and New York, in place of the paper's US Longhaul."
            }
            false => "",
        };
        format!("{} {}{destinations}, seed {seed}.{stand_in}", preset.description(), words::count(runs, "run"))
    }
}

fn within(place: &str, value: f64, least: f64, most: f64) -> Result<(), InputError> {
    match value {
        _ if most < least => Err(InputError::at(place, "the network has too few nodes that are not data centres")),
        _ if (least..=most).contains(&value) => Ok(()),
        _ => Err(InputError::at(place, format!("{value} is not between {least} and {}", thousands(most)))),
    }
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
        Some(Sweep::Load) => format!("{value} erlangs {}", if method == Method::Exact { "exact" } else { "heuristic" }),
    }
}
