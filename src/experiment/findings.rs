//! The paper's claims, each put to a paired test on our rows.

use super::sample::{Arm, Sample};
use super::statistics::Estimate;
use super::{Metric, Preset};
use crate::network::Model::{self, MsmLh, MsmLt, SsmLh, SsmLt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The interval of the saving lies above zero.
    Holds,
    /// It includes zero.
    NotShown,
    /// It lies below zero.
    Reversed,
}

impl Verdict {
    fn of(saving: Estimate) -> Self {
        match saving.margin {
            Some(margin) if saving.mean > margin => Self::Holds,
            Some(margin) if saving.mean < -margin => Self::Reversed,
            _ => Self::NotShown,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Holds => "Holds",
            Self::NotShown => "Not shown",
            Self::Reversed => "Reversed",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub claim: String,
    pub verdict: Verdict,
    /// What the side that is claimed to be better saves.
    pub saving: Estimate,
}

/// The side that is claimed to be lower, against the other.
#[derive(Clone, Copy)]
enum Contest {
    Servers,
    OneServer,
    Hierarchies,
    OneServerTrees,
    Splitters,
    TwoModulations,
    OneModulation,
    Exact,
}

impl Contest {
    fn sides(self) -> (&'static str, &'static str) {
        match self {
            Self::Servers => ("Several data centres", "one"),
            Self::OneServer => ("One data centre", "several"),
            Self::Hierarchies => ("Hierarchies", "trees"),
            Self::OneServerTrees => ("With one data centre, trees", "hierarchies"),
            Self::Splitters => ("The most splitters", "none"),
            Self::TwoModulations => ("Two modulations", "one"),
            Self::OneModulation => ("One modulation", "two"),
            Self::Exact => ("Exact plans", "the heuristic's"),
        }
    }

    /// `settings` leaves out those of the heuristic, which follow in the same order.
    fn pairs(self, settings: usize) -> Vec<(Arm, Arm)> {
        let models = |contestants: &[(Model, Model)]| {
            let mut pairs = Vec::new();
            for setting in 0..settings {
                for &(lower, higher) in contestants {
                    pairs.push((Arm::new(setting, lower), Arm::new(setting, higher)));
                }
            }
            pairs
        };
        let between =
            |lower: usize, higher: usize| Model::ALL.map(|model| (Arm::new(lower, model), Arm::new(higher, model)));
        match self {
            Self::Servers => models(&[(MsmLh, SsmLh), (MsmLt, SsmLt)]),
            Self::OneServer => models(&[(SsmLh, MsmLh), (SsmLt, MsmLt)]),
            Self::Hierarchies => models(&[(MsmLh, MsmLt), (SsmLh, SsmLt)]),
            Self::OneServerTrees => models(&[(SsmLt, SsmLh)]),
            Self::Splitters | Self::TwoModulations => between(settings - 1, 0).into(),
            Self::OneModulation => between(0, settings - 1).into(),
            Self::Exact => (0..settings).flat_map(|at| between(at, settings + at)).collect(),
        }
    }
}

/// Those of sections 6.2.1 to 6.2.4. A study beyond the paper gets the questions that it is there to answer.
fn claims(sample: &Sample<'_>) -> Vec<(Contest, Metric)> {
    use {Contest::*, Metric::*};
    if sample.design.study.is_dynamic() {
        return vec![(Servers, Blocking), (Hierarchies, Blocking), (Exact, Blocking)];
    }
    let own: &[_] = match sample.design.study.preset {
        Preset::Table3 => {
            &[(Servers, SlotCount), (Hierarchies, SlotCount), (Splitters, MaxSlot), (Splitters, SlotCount)]
        }
        Preset::Table5 => &[(Servers, SlotCount), (Hierarchies, SlotCount), (Servers, Gaps), (OneServer, Time)],
        Preset::Table8 => &[(Servers, Gaps), (Hierarchies, Gaps), (OneServerTrees, SlotLinks)],
        Preset::Table10 | Preset::Table12 => {
            &[(TwoModulations, MaxSlot), (TwoModulations, SlotCount), (TwoModulations, Gaps), (OneModulation, Time)]
        }
        Preset::Table14 => &[(Splitters, MaxSlot), (Splitters, SlotCount)],
        Preset::Dynamic | Preset::Custom => &[],
    };
    [&[(Servers, MaxSlot), (Hierarchies, MaxSlot)], own].concat()
}

pub fn findings(sample: &Sample<'_>) -> Vec<Finding> {
    let settings = sample.design.exact_settings();
    let mut findings = Vec::new();
    for (contest, metric) in claims(sample) {
        let Some(saving) = sample.difference(&contest.pairs(settings), metric) else { continue };
        let (lower, higher) = contest.sides();
        let claim = format!("{lower}: {} than {higher}", metric.advantage());
        findings.push(Finding { claim, verdict: Verdict::of(saving), saving });
    }
    findings
}
