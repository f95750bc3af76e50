//! Estimates from the rows so far. Requests of one run depend on each other, so each run gives one value.

use super::statistics::Estimate;
use super::{Design, Metric, Preset, Row};
use crate::network::Model;
use std::collections::BTreeMap;

/// A setting's position, and a model.
pub type Arm = (usize, Model);

pub struct Sample<'a> {
    pub design: &'a Design,
    /// The rows of each arm and run, by request.
    runs: BTreeMap<Arm, BTreeMap<usize, Vec<&'a Row>>>,
}

impl<'a> Sample<'a> {
    /// `rows` are those of whole jobs, in any order of jobs.
    pub fn new(design: &'a Design, rows: &'a [Row]) -> Self {
        let mut runs: BTreeMap<Arm, BTreeMap<usize, Vec<&Row>>> = BTreeMap::new();
        rows.iter()
            .for_each(|row| runs.entry((row.setting, row.model)).or_default().entry(row.run).or_default().push(row));
        Self { design, runs }
    }

    pub fn rows(&self, arm: Arm) -> impl Iterator<Item = &'a Row> {
        self.runs.get(&arm).into_iter().flat_map(BTreeMap::values).flatten().copied()
    }

    /// What a run observed for each request, or for Table 5 at its end. A request with no plan has no figures.
    fn observed(&self, arm: Arm, run: usize, metric: Metric) -> Vec<Option<f64>> {
        let rows = self.runs.get(&arm).and_then(|runs| runs.get(&run)).map_or(&[][..], Vec::as_slice);
        let figure = |figures: Option<[u32; 4]>| figures.map(|figures| f64::from(figures[metric as usize]));
        match (metric, self.design.study.preset, rows.last()) {
            (_, _, None) => Vec::new(),
            (Metric::Blocking, ..) => {
                rows.iter().map(|row| Some(if row.figures.is_some() { 0.0 } else { 100.0 })).collect()
            }
            (Metric::Time, Preset::Table5, _) => vec![Some(rows.iter().map(|row| row.solve_ms).sum())],
            (Metric::Time, ..) => rows.iter().map(|row| Some(row.solve_ms)).collect(),
            (_, Preset::Table5, Some(last)) => vec![figure(last.so_far)],
            _ => rows.iter().map(|row| figure(row.figures)).collect(),
        }
    }

    fn over_runs(&self, arm: Arm, values: impl Fn(usize) -> Vec<f64>) -> Option<Estimate> {
        let means = self.runs.get(&arm)?.keys().filter_map(|&run| Some(Estimate::of(&values(run))?.mean));
        Estimate::of(&means.collect::<Vec<_>>())
    }

    pub fn mean(&self, arm: Arm, metric: Metric) -> Option<Estimate> {
        self.over_runs(arm, |run| self.observed(arm, run, metric).into_iter().flatten().collect())
    }

    /// The second arm of each pair less the first, over the requests for which both have a value.
    pub fn difference(&self, pairs: &[(Arm, Arm)], metric: Metric) -> Option<Estimate> {
        self.over_runs(pairs.first()?.0, |run| {
            let both = pairs.iter().flat_map(|&(first, second)| {
                self.observed(first, run, metric).into_iter().zip(self.observed(second, run, metric))
            });
            both.filter_map(|(first, second)| Some(second? - first?)).collect()
        })
    }
}
