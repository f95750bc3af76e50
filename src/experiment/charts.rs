//! The charts of a study.

use super::sample::{Arm, Sample};
use super::statistics::Estimate;
use super::{Metric, Preset, paper};
use crate::draw::chart::{Chart, DataPoint, Series};
use crate::network::Model;

pub fn charts(sample: &Sample<'_>) -> Vec<Chart> {
    if sample.design.study.is_dynamic() {
        return vec![
            means(sample, Metric::Blocking),
            above_baseline(sample, Metric::Blocking),
            heuristic_blocking(sample),
            heuristic_above_exact(sample),
        ];
    }
    vec![
        means(sample, Metric::MaxSlot),
        above_baseline(sample, Metric::MaxSlot),
        means(sample, Metric::SlotCount),
        means(sample, Metric::SlotLinks),
        means(sample, Metric::Gaps),
        means(sample, Metric::Time),
    ]
}

fn means(sample: &Sample<'_>, metric: Metric) -> Chart {
    let title = match metric.term() {
        Some(term) => format!("{} ({term})", metric.title()),
        None => metric.title().to_owned(),
    };
    let point = |arm| {
        // The paper's times are too far from ours to share an axis.
        let printed =
            if metric == Metric::Time { None } else { paper::printed(sample.design.study.preset, arm, metric) };
        data_point(sample.mean(arm, metric), printed)
    };
    Chart { floor: 0.0, ..chart(sample, title, &Model::ALL, point) }
}

fn above_baseline(sample: &Sample<'_>, metric: Metric) -> Chart {
    let printed = |arm| paper::printed(sample.design.study.preset, arm, metric);
    let printed_difference = |arm: Arm| Some(printed(arm)? - printed(arm.baseline())?);
    let title = format!("{}: above MSM-LH, paired", metric.title());
    chart(sample, title, &Model::ALL[1..], |arm| {
        let difference = sample.difference(&[(arm.baseline(), arm)], metric);
        data_point(difference, printed_difference(arm))
    })
}

fn heuristic_blocking(sample: &Sample<'_>) -> Chart {
    let point = |arm| data_point(sample.mean(with_heuristic(sample, arm), Metric::Blocking), None);
    let title = "Blocking (%) with the heuristic".to_owned();
    Chart { floor: 0.0, ..chart(sample, title, &Model::ALL, point) }
}

fn heuristic_above_exact(sample: &Sample<'_>) -> Chart {
    let title = "Blocking (%): heuristic above exact, paired".to_owned();
    chart(sample, title, &Model::ALL, |arm| {
        let pair = (arm, with_heuristic(sample, arm));
        data_point(sample.difference(&[pair], Metric::Blocking), None)
    })
}

/// The arm that has the heuristic under the same load.
fn with_heuristic(sample: &Sample<'_>, exact: Arm) -> Arm {
    Arm::new(sample.design.exact_settings() + exact.setting, exact.model)
}

/// A series for each of `models`, with a point for each setting that is solved exactly.
fn chart(sample: &Sample<'_>, title: String, models: &[Model], point: impl Fn(Arm) -> DataPoint) -> Chart {
    let design = sample.design;
    let mut groups = Vec::new();
    for setting in &design.settings[..design.exact_settings()] {
        groups.push(if design.sweep.is_some() { setting.value.to_string() } else { String::new() });
    }
    let mut series = Vec::new();
    for (style, model) in Model::ALL.into_iter().enumerate() {
        if models.contains(&model) {
            let points = (0..groups.len()).map(|setting| point(Arm::new(setting, model))).collect();
            series.push(Series { name: model.label(), style, points });
        }
    }
    Chart {
        title,
        axis: design.sweep.map_or("", |sweep| sweep.title()),
        groups,
        joined: matches!(design.study.preset, Preset::Dynamic | Preset::Custom),
        floor: f64::NEG_INFINITY,
        series,
    }
}

fn data_point(estimate: Option<Estimate>, printed: Option<f64>) -> DataPoint {
    DataPoint { value: estimate.map(|own| own.mean), margin: estimate.and_then(|own| own.margin), printed }
}
