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
    pub fn words(self) -> &'static str {
        ["Holds", "Not shown", "Reversed"][self as usize]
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
        let models = |pairs: &[(Model, Model)]| {
            (0..settings).flat_map(|at| pairs.iter().map(move |pair| ((at, pair.0), (at, pair.1)))).collect()
        };
        let between = |lower: usize, higher: usize| Model::ALL.map(|model| ((lower, model), (higher, model)));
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
    let test = |(contest, metric): (Contest, Metric)| {
        let (saving, (lower, higher)) = (sample.difference(&contest.pairs(settings), metric)?, contest.sides());
        let verdict = match saving.margin {
            Some(margin) if saving.mean > margin => Verdict::Holds,
            Some(margin) if saving.mean < -margin => Verdict::Reversed,
            _ => Verdict::NotShown,
        };
        let what = [
            "a lower highest slot",
            "fewer slots used",
            "fewer slot-links",
            "fewer spectrum gaps",
            "less time (ms)",
            "less blocking (points)",
        ];
        Some(Finding { claim: format!("{lower}: {} than {higher}", what[metric as usize]), verdict, saving })
    };
    claims(sample).into_iter().filter_map(test).collect()
}
