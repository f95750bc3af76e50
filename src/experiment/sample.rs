//! Estimates from the rows so far. Requests of one run depend on each other, so each run gives one value.

use super::statistics::Estimate;
use super::{Design, Metric, Preset, StudyRow};
use crate::network::Model;
use crate::plan::Figures;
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

    /// MSM-LH in the same setting, which the other models are measured against.
    pub fn baseline(self) -> Self {
        Self { model: Model::MsmLh, ..self }
    }
}

pub struct Sample<'a> {
    pub design: &'a Design,
    /// The rows of each arm and run, by request.
    runs: BTreeMap<Arm, BTreeMap<usize, Vec<&'a StudyRow>>>,
}

impl<'a> Sample<'a> {
    /// `rows` are those of whole jobs, in any order of jobs.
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
        let figure = |figures: Option<Figures>| metric.of(figures?).map(f64::from);
        let blocked_share = |row: &&StudyRow| Some(if row.figures.is_some() { 0.0 } else { 100.0 });
        let in_total = self.design.study.preset == Preset::Table5;
        match metric {
            Metric::Blocking => rows.iter().map(blocked_share).collect(),
            Metric::Time if in_total => vec![Some(rows.iter().map(|row| row.solve_ms).sum())],
            Metric::Time => rows.iter().map(|row| Some(row.solve_ms)).collect(),
            _ if in_total => vec![rows.last().and_then(|last| figure(last.so_far))],
            _ => rows.iter().map(|row| figure(row.figures)).collect(),
        }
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
        let &(any_arm, _) = pairs.first()?;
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
}
