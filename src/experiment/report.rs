//! What a study shows, as tables and charts for the page and the terminal alike.

use super::sample::{Arm, Sample};
use super::{Design, Finding, Metric, Row, charts, findings, paper};
use crate::draw::chart::Chart;
use crate::network::{Model, words::thousands};
use crate::plan::Status;
use crate::solver::Method;

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub title: &'static str,
    pub note: &'static str,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// How many answers there are, and how many of them are blocked or unproven.
    pub tally: String,
    pub findings: Vec<Finding>,
    pub tables: [Table; 2],
    pub charts: Vec<Chart>,
}

impl Report {
    pub fn new(design: &Design, rows: &[Row]) -> Self {
        let sample = Sample::new(design, rows);
        let exact = |row: &&Row| design.settings[row.setting].method == Method::Exact;
        let [answers, blocked, unproven] = counts(rows.iter().filter(exact));
        let mut tally = format!("{answers} answers: {blocked} proven blocked, {unproven} not fully proven.");
        if design.study.is_dynamic() {
            let [answers, blocked, unproven] = counts(rows.iter().filter(|row| !exact(row)));
            tally += &format!(
                " {answers} more from the heuristic, which proves little: {blocked} blocked, {unproven} unproven."
            );
        }
        Self {
            tally,
            findings: findings::findings(&sample),
            tables: [means(&sample), differences(&sample)],
            charts: charts::charts(&sample),
        }
    }

    pub fn to_markdown(&self, design: &Design) -> String {
        let rows = self.findings.iter().map(|finding| {
            vec![finding.claim.clone(), finding.verdict.words().to_owned(), format!("{:#}", finding.saving)]
        });
        let header = ["Claim", "Verdict", "Saving"].map(str::to_owned).into();
        let findings = Table { title: "Findings", note: Self::VERDICTS, header, rows: rows.collect() };
        let mut text = format!("## {}\n\n{} {}\n", design.study.preset.title(), design.description(), self.tally);
        for Table { title, note, header, rows } in [&findings].into_iter().chain(&self.tables) {
            text += &format!("\n**{title}.** {note}\n\n| {} |\n|{}\n", header.join(" | "), "---|".repeat(header.len()));
            text.extend(rows.iter().map(|row| format!("| {} |\n", row.join(" | "))));
        }
        text
    }

    pub const VERDICTS: &str =
        "A claim holds if the 95% interval of the paired saving lies above zero, and is reversed if it lies below.";
}

/// All, blocked and unproven.
fn counts<'a>(rows: impl Iterator<Item = &'a Row>) -> [String; 3] {
    let count = |[all, blocked, open]: [u32; 3], row: &Row| {
        [all + 1, blocked + u32::from(row.status == Status::Blocked), open + u32::from(!row.is_proven())]
    };
    rows.fold([0; 3], count).map(|count| thousands(count.into()))
}

/// A row for each of `models` in each setting, with a cell for each metric, and the header above them.
fn by_arm(
    sample: &Sample<'_>,
    models: &[Model],
    cell: impl Fn(Arm, Metric) -> Option<String>,
) -> (Vec<String>, Vec<(Arm, Vec<String>)>) {
    let design = sample.design;
    let metrics = if design.study.is_dynamic() {
        &[Metric::Blocking, Metric::SlotLinks, Metric::Time][..]
    } else {
        &Metric::PAPER
    };
    let arms = (0..design.settings.len()).flat_map(|setting| models.iter().map(move |&model| (setting, model)));
    let row = |arm: Arm| {
        let setting = design.sweep.map(|_| format!("{}, ", design.settings[arm.0].label)).unwrap_or_default();
        let cells = metrics.iter().map(|&metric| cell(arm, metric).unwrap_or_else(|| "–".to_owned()));
        (arm, [setting + arm.1.label()].into_iter().chain(cells).collect())
    };
    (
        ["Model"].into_iter().chain(metrics.iter().map(|metric| metric.title())).map(str::to_owned).collect(),
        arms.map(row).collect(),
    )
}

fn means(sample: &Sample<'_>) -> Table {
    let (mut header, rows) = by_arm(sample, &Model::ALL, |arm, metric| {
        let printed = paper::printed(sample.design.study.preset, arm, metric);
        let printed = printed.map(|value| {
            if metric == Metric::Time { format!(" [{} s]", thousands(value)) } else { format!(" [{value:.2}]") }
        });
        Some(format!("{}{}", sample.mean(arm, metric)?, printed.unwrap_or_default()))
    });
    header.extend(["Requests", "Blocked", "Unproven"].map(str::to_owned));
    Table {
        title: "Means",
        note: "With 95% intervals over the runs; the paper's value, if any, is in brackets. A request with no plan has no slots to count, so it is left out of those means and counted on the right.",
        header,
        rows: rows.into_iter().map(|(arm, cells)| [cells, counts(sample.rows(arm)).into()].concat()).collect(),
    }
}

fn differences(sample: &Sample<'_>) -> Table {
    let (header, rows) = by_arm(sample, &Model::ALL[1..], |arm, metric| {
        let base = (arm.0, Model::MsmLh);
        let difference = sample.difference(&[(base, arm)], metric)?;
        let level = sample
            .mean(base, metric)
            .filter(|level| level.mean > 0.0 && !matches!(metric, Metric::Time | Metric::Blocking));
        let printed =
            paper::gap(sample.design.study.preset, arm, metric).map(|gap| format!(" [{gap:+.1}%]")).unwrap_or_default();
        let share =
            level.map(|level| format!(" ({:+.1}%){printed}", 100.0 * difference.mean / level.mean).replace('-', "−"));
        Some(format!("{difference:+}{}", share.unwrap_or_default()))
    });
    Table {
        title: "Paired differences from MSM-LH",
        note: "On the same requests, where both models have a value. The paper's gap, as in its Table 6, is in brackets.",
        header,
        rows: rows.into_iter().map(|(_, cells)| cells).collect(),
    }
}
