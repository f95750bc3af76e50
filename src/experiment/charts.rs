//! The charts of a study.

use super::sample::Sample;
use super::statistics::Estimate;
use super::{Metric, Preset, paper};
use crate::draw::chart::{Chart, Mark, Series};
use crate::network::Model;

pub fn charts(sample: &Sample<'_>) -> Vec<Chart> {
    let (design, preset) = (sample.design, sample.design.study.preset);
    let groups = design.exact_settings();
    let mark = |estimate: Option<Estimate>, printed| Mark {
        value: estimate.map(|own| own.mean),
        margin: estimate.and_then(|own| own.margin),
        printed,
    };
    let chart = |title: String, models: &[Model], mark: &dyn Fn(usize, Model) -> Mark| Chart {
        title,
        axis: design.sweep.map_or("", |sweep| sweep.title()),
        groups: design.settings[..groups]
            .iter()
            .map(|setting| design.sweep.map(|_| setting.value.to_string()).unwrap_or_default())
            .collect(),
        floor: f64::NEG_INFINITY,
        joined: matches!(preset, Preset::Dynamic | Preset::Custom),
        series: models
            .iter()
            .map(|&model| Series {
                name: model.label(),
                style: model as usize,
                marks: (0..groups).map(|at| mark(at, model)).collect(),
            })
            .collect(),
    };
    let means = |metric: Metric| {
        let title = if metric.title().starts_with(metric.term()) || metric == Metric::Time {
            metric.title().to_owned()
        } else {
            format!("{} ({})", metric.title(), metric.term())
        };
        // The paper's times are too far from ours to share an axis.
        let printed = |arm| paper::printed(preset, arm, metric).filter(|_| metric != Metric::Time);
        Chart {
            floor: 0.0,
            ..chart(title, &Model::ALL, &|at, model| mark(sample.mean((at, model), metric), printed((at, model))))
        }
    };
    let above_best = |metric: Metric| {
        chart(format!("{}: above MSM-LH, paired", metric.title()), &Model::ALL[1..], &|at, model| {
            let [base, own] = [Model::MsmLh, model].map(|model| paper::printed(preset, (at, model), metric));
            mark(
                sample.difference(&[((at, Model::MsmLh), (at, model))], metric),
                own.zip(base).map(|(own, base)| own - base),
            )
        })
    };
    if design.study.is_dynamic() {
        let heuristic = chart("Blocking (%) with the heuristic".into(), &Model::ALL, &|at, model| {
            mark(sample.mean((groups + at, model), Metric::Blocking), None)
        });
        let loss = chart("Blocking (%): heuristic above exact, paired".into(), &Model::ALL, &|at, model| {
            mark(sample.difference(&[((at, model), (groups + at, model))], Metric::Blocking), None)
        });
        return vec![means(Metric::Blocking), above_best(Metric::Blocking), Chart { floor: 0.0, ..heuristic }, loss];
    }
    [means(Metric::MaxSlot), above_best(Metric::MaxSlot)]
        .into_iter()
        .chain(Metric::PAPER[1..].iter().map(|&metric| means(metric)))
        .collect()
}
