//! Estimates from the rows so far. Requests of one run depend on each other, so each run gives one value.

use super::statistics::Estimate;
use super::{Design, Metric, Preset, StudyRow};
use crate::network::Model;
use std::collections::BTreeMap;

/// One model in one setting.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arm {
    /// The setting's position.
    pub setting: usize,
    pub model: Model,
}

impl Arm {
    pub fn new(setting: usize, model: Model) -> Self {
        Self { setting, model }
    }
}

impl Design {
    /// The first model in the same setting, which the others are measured against.
    pub(super) fn baseline(&self, arm: Arm) -> Arm {
        Arm { model: self.models()[0], ..arm }
    }
}

pub struct Sample<'a> {
    pub design: &'a Design,
    /// The rows of each arm and run, by request.
    runs: BTreeMap<Arm, BTreeMap<usize, Vec<&'a StudyRow>>>,
}

impl<'a> Sample<'a> {
    /// `rows` are those of jobs or of their beginnings, in any order of jobs.
    pub fn new(design: &'a Design, rows: &'a [StudyRow]) -> Self {
        let mut runs: BTreeMap<Arm, BTreeMap<usize, Vec<&StudyRow>>> = BTreeMap::new();
        for row in rows {
            let of_arm = runs.entry(Arm::new(row.setting, row.model)).or_default();
            of_arm.entry(row.run).or_default().push(row);
        }
        Self { design, runs }
    }

    pub fn rows(&self, arm: Arm) -> impl Iterator<Item = &'a StudyRow> {
        self.runs.get(&arm).into_iter().flat_map(BTreeMap::values).flatten().copied()
    }

    /// What a run observed for each request, or for Table 5 at its end. A request with no plan has no figures.
    fn observed(&self, arm: Arm, run: usize, metric: Metric) -> Vec<Option<f64>> {
        let Some(rows) = self.runs.get(&arm).and_then(|runs| runs.get(&run)) else { return Vec::new() };
        let mean_gbps = rows.iter().map(|row| row.gbps).sum::<f64>() / rows.len() as f64;
        let by_request = rows.iter().map(|row| metric.of_row(row, mean_gbps));
        if self.design.study.preset != Preset::Table5 || metric.is_a_share() || metric == Metric::LongestTrail {
            return by_request.collect();
        }
        let at_the_end = rows.last().and_then(|last| metric.of_spectrum(last.so_far?));
        let total = at_the_end.unwrap_or_else(|| by_request.flatten().sum());
        vec![(rows.len() == self.design.requests()).then_some(total)]
    }

    fn over_runs(&self, arm: Arm, values: impl Fn(usize) -> Vec<f64>) -> Option<Estimate> {
        let mut means = Vec::new();
        for &run in self.runs.get(&arm)?.keys() {
            if let Some(estimate) = Estimate::of(&values(run)) {
                means.push(estimate.mean);
            }
        }
        Estimate::of(&means)
    }

    pub fn mean(&self, arm: Arm, metric: Metric) -> Option<Estimate> {
        self.over_runs(arm, |run| self.observed(arm, run, metric).into_iter().flatten().collect())
    }

    /// The second arm of each pair less the first, over the requests for which both have a value.
    pub fn difference(&self, pairs: &[(Arm, Arm)], metric: Metric) -> Option<Estimate> {
        let &(any_arm, _) = pairs.iter().find(|(arm, _)| self.runs.contains_key(arm))?;
        self.over_runs(any_arm, |run| {
            let mut differences = Vec::new();
            for &(first, second) in pairs {
                let firsts = self.observed(first, run, metric);
                let seconds = self.observed(second, run, metric);
                for values in firsts.into_iter().zip(seconds) {
                    if let (Some(first), Some(second)) = values {
                        differences.push(second - first);
                    }
                }
            }
            differences
        })
    }

    /// By how many points the second [`Saving`] of each pair is a larger share than the first.
    pub fn difference_of_savings(&self, pairs: &[[Saving; 2]]) -> Option<Estimate> {
        self.over_runs(pairs.first()?[0].from, |run| {
            let share = |saving: Saving| {
                let [before, after] = [saving.from, saving.to].map(|arm| self.observed(arm, run, saving.metric));
                Some(100.0 * (1.0 - (*after.first()?)? / (*before.first()?)?))
            };
            pairs.iter().filter_map(|&[first, second]| Some(share(second)? - share(first)?)).collect()
        })
    }
}

/// What one arm saves against another, on a run of one request.
#[derive(Clone, Copy)]
pub struct Saving {
    pub from: Arm,
    pub to: Arm,
    pub metric: Metric,
}
