//! The core's enums as values of flags.

use crate::experiment::{Preset, Sweep};
use crate::plan::Objective;
use crate::solver::Method;
use clap::ValueEnum;
use clap::builder::PossibleValue;

impl ValueEnum for Preset {
    /// The last, a custom study, has no name here: `--network` asks for one.
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL[..Self::ALL.len() - 1]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.code()))
    }
}

impl ValueEnum for Sweep {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.code()))
    }
}

impl ValueEnum for Objective {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.code()))
    }
}

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let help = match self {
            Self::Exact => "Prove the optimum",
            Self::Heuristic => "Polynomial time; says \"optimal\" only when its plan meets a bound",
            Self::Ilp => "The paper's ILP on microlp is the only exact engine, and routes the plan",
            Self::KspFf => "A baseline: the k shortest paths to each destination, with first fit",
            Self::ShortestPathTree => "A baseline: the shortest-path tree, with first fit",
            Self::MemberOnly => "A baseline: Member-Only trees, with first fit",
        };
        Some(PossibleValue::new(self.code()).help(help))
    }
}

/// Reads the value of a flag in any letter case and with stray spaces, which clap's own parser refuses.
pub fn parse<T: ValueEnum>(text: &str) -> Result<T, String> {
    if let Ok(choice) = T::from_str(text.trim(), true) {
        return Ok(choice);
    }
    let values: Vec<PossibleValue> = T::value_variants().iter().filter_map(T::to_possible_value).collect();
    let names: Vec<&str> = values.iter().map(PossibleValue::get_name).collect();
    Err(format!("the choices are {}", names.join(", ")))
}
