//! What a study shows, as tables and charts for the page and the terminal alike.

#[cfg(any(feature = "page", test))]
use super::charts;
use super::sample::{Arm, Sample};
use super::{Design, Finding, Metric, StudyRow, findings, paper};
#[cfg(any(feature = "page", test))]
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
    #[cfg(any(feature = "page", test))]
    pub charts: Vec<Chart>,
}

impl Report {
    pub const VERDICTS: &str = "A claim holds if the 95% interval of the paired saving lies above zero, \
                                and is reversed if it lies below.";

    pub fn new(design: &Design, rows: &[StudyRow]) -> Self {
        let sample = Sample::new(design, rows);
        Self {
            tally: tally(design, rows),
            findings: findings::findings(&sample),
            tables: [means(&sample), differences(&sample)],
            #[cfg(any(feature = "page", test))]
            charts: charts::charts(&sample),
        }
    }

    #[cfg(feature = "cli")]
    pub fn to_markdown(&self, design: &Design) -> String {
        let mut text = format!("## {}\n\n{} {}\n", design.study.preset.title(), design.description(), self.tally);
        text += &self.findings_table().to_markdown();
        for table in &self.tables {
            text += &table.to_markdown();
        }
        text
    }

    #[cfg(feature = "cli")]
    fn findings_table(&self) -> Table {
        let mut rows = Vec::new();
        for Finding { claim, verdict, saving } in &self.findings {
            rows.push(vec![claim.clone(), verdict.words().to_owned(), format!("{saving:#}")]);
        }
        let header = ["Claim", "Verdict", "Saving"].map(str::to_owned).into();
        Table { title: "Findings", note: Self::VERDICTS, header, rows }
    }
}

#[cfg(feature = "cli")]
impl Table {
    fn to_markdown(&self) -> String {
        let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
        let mut text = format!("\n**{}.** {}\n\n", self.title, self.note);
        text += &line(&self.header);
        text += &format!("|{}\n", "---|".repeat(self.header.len()));
        for row in &self.rows {
            text += &line(row);
        }
        text
    }
}

/// Numbers of rows, written out.
struct Counts {
    all: String,
    blocked: String,
    unproven: String,
}

impl Counts {
    fn of<'a>(rows: impl Iterator<Item = &'a StudyRow>) -> Self {
        let mut all = 0.0;
        let mut blocked = 0.0;
        let mut unproven = 0.0;
        for row in rows {
            all += 1.0;
            if row.status == Status::Blocked {
                blocked += 1.0;
            } else if !row.is_proven() {
                unproven += 1.0;
            }
        }
        Self { all: thousands(all), blocked: thousands(blocked), unproven: thousands(unproven) }
    }
}

fn tally(design: &Design, rows: &[StudyRow]) -> String {
    let is_exact = |row: &StudyRow| design.settings[row.setting].method == Method::Exact;
    let Counts { all, blocked, unproven } = Counts::of(rows.iter().filter(|row| is_exact(row)));
    let mut tally = format!("{all} answers: {blocked} proven blocked, {unproven} not fully proven.");
    if design.study.is_dynamic() {
        let Counts { all, blocked, unproven } = Counts::of(rows.iter().filter(|row| !is_exact(row)));
        tally += &format!(" {all} more from the heuristic, which proves little: ");
        tally += &format!("{blocked} blocked, {unproven} unproven.");
    }
    tally
}

/// The columns of the tables.
fn metrics(design: &Design) -> &'static [Metric] {
    if design.study.is_dynamic() { &[Metric::Blocking, Metric::SlotLinks, Metric::Time] } else { &Metric::PAPER }
}

fn header(design: &Design) -> Vec<String> {
    let mut header = vec!["Model".to_owned()];
    header.extend(metrics(design).iter().map(|metric| metric.title().to_owned()));
    header
}

/// Each of `models` in each setting.
fn arms(design: &Design, models: &[Model]) -> Vec<Arm> {
    let mut arms = Vec::new();
    for setting in 0..design.settings.len() {
        arms.extend(models.iter().map(|&model| Arm::new(setting, model)));
    }
    arms
}

/// The name of an arm, and a cell for each metric.
fn cells(design: &Design, arm: Arm, cell: impl Fn(Metric) -> Option<String>) -> Vec<String> {
    let name = match design.sweep {
        Some(_) => format!("{}, {}", design.settings[arm.setting].label, arm.model.label()),
        None => arm.model.label().to_owned(),
    };
    let mut cells = vec![name];
    for &metric in metrics(design) {
        cells.push(cell(metric).unwrap_or_else(|| "–".to_owned()));
    }
    cells
}

fn means(sample: &Sample<'_>) -> Table {
    let mut header = header(sample.design);
    header.extend(["Requests", "Blocked", "Unproven"].map(str::to_owned));
    let mut rows = Vec::new();
    for arm in arms(sample.design, &Model::ALL) {
        let mut row = cells(sample.design, arm, |metric| mean_cell(sample, arm, metric));
        let Counts { all, blocked, unproven } = Counts::of(sample.rows(arm));
        row.extend([all, blocked, unproven]);
        rows.push(row);
    }
    let note = "With 95% intervals over the runs; the paper's value, if any, is in brackets. \
                A request with no plan has no slots to count, so it is left out of those means \
                and counted on the right.";
    Table { title: "Means", note, header, rows }
}

fn mean_cell(sample: &Sample<'_>, arm: Arm, metric: Metric) -> Option<String> {
    let mean = sample.mean(arm, metric)?;
    Some(match paper::printed(sample.design.study.preset, arm, metric) {
        Some(seconds) if metric == Metric::Time => format!("{mean} [{} s]", thousands(seconds)),
        Some(printed) => format!("{mean} [{printed:.2}]"),
        None => mean.to_string(),
    })
}

fn differences(sample: &Sample<'_>) -> Table {
    let mut rows = Vec::new();
    for arm in arms(sample.design, &Model::ALL[1..]) {
        rows.push(cells(sample.design, arm, |metric| difference_cell(sample, arm, metric)));
    }
    let note = "On the same requests, where both models have a value. \
                The paper's gap, as in its Table 6, is in brackets.";
    Table { title: "Paired differences from MSM-LH", note, header: header(sample.design), rows }
}

fn difference_cell(sample: &Sample<'_>, arm: Arm, metric: Metric) -> Option<String> {
    let difference = sample.difference(&[(arm.baseline(), arm)], metric)?;
    let mut cell = format!("{difference:+}");
    if !matches!(metric, Metric::Time | Metric::Blocking)
        && let Some(baseline) = sample.mean(arm.baseline(), metric)
        && baseline.mean > 0.0
    {
        cell += &format!(" ({:+.1}%)", 100.0 * difference.mean / baseline.mean);
        if let Some(gap) = paper::gap(sample.design.study.preset, arm, metric) {
            cell += &format!(" [{gap:+.1}%]");
        }
    }
    Some(cell.replace('-', "−"))
}
