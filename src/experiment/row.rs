//! What one model made of one request, and the CSV of such rows.

use super::Design;
use crate::formats::table;
use crate::network::{Model, Request};
use crate::plan::{Plan, Status};
use serde::{Deserialize, Serialize};

/// The paper's five metrics, and the share of requests that get no plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    MaxSlot,
    SlotCount,
    SlotLinks,
    Gaps,
    Time,
    Blocking,
}

impl Metric {
    pub const PAPER: [Self; 5] = [Self::MaxSlot, Self::SlotCount, Self::SlotLinks, Self::Gaps, Self::Time];

    pub fn title(self) -> &'static str {
        ["Highest slot", "Slots used", "Slot-links", "Spectrum gaps", "Time (ms)", "Blocking (%)"][self as usize]
    }

    /// The paper's name.
    pub fn term(self) -> &'static str {
        ["FS max", "Number of FSs", "Total FSs", "Spectrum gaps", "Ex. time", "Blocking"][self as usize]
    }
}

/// The run, the setting and the request are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub run: usize,
    pub setting: usize,
    pub request: usize,
    pub model: Model,
    pub status: Status,
    /// Whether `slot_links` is proven least too.
    pub polished: bool,
    pub destinations: usize,
    pub gbps: f64,
    /// The first four metrics of the plan, if there is one.
    pub figures: Option<[u32; 4]>,
    /// The same for all the run's plans so far, taken together. `None` where requests leave again.
    pub so_far: Option<[u32; 4]>,
    pub solve_ms: f64,
}

impl Row {
    pub(super) fn new(
        (run, setting, index): (usize, usize, usize),
        request: &Request,
        plan: &Plan,
        so_far: Option<[u32; 4]>,
    ) -> Self {
        Self {
            run,
            setting,
            request: index,
            model: plan.model,
            status: plan.status,
            polished: plan.slot_links_optimal,
            destinations: request.destinations.len(),
            gbps: request.gbps,
            figures: plan
                .objectives()
                .zip(plan.spectrum_gaps)
                .map(|((highest, count, links), gaps)| [highest, count, links, gaps]),
            so_far,
            solve_ms: plan.solve_ms,
        }
    }

    /// Whether all three objectives, or the blocking, are proven.
    pub fn is_proven(&self) -> bool {
        self.status == Status::Blocked || (self.status == Status::Optimal && self.polished)
    }
}

impl Design {
    pub const CSV_HEADER: &str = "run,request,model,status,max_slot,slot_count,slot_links,spectrum_gaps,solve_ms,slot_links_optimal,\
setting,destinations,gbps,run_max_slot,run_slot_count,run_slot_links,run_spectrum_gaps\n";

    /// Counted from 1 through all the settings of a run, so that run, request and model name one row.
    pub fn request_number(&self, row: &Row) -> usize {
        row.setting * self.requests() + row.request + 1
    }

    /// The lines under [`Self::CSV_HEADER`].
    pub fn csv_lines(&self, rows: &[Row]) -> String {
        let four = |figures: Option<[u32; 4]>| {
            figures.map(|figures| figures.map(|figure| figure.to_string())).unwrap_or_default()
        };
        table::write(rows.iter().map(|row| {
            let mut cells = vec![
                (row.run + 1).to_string(),
                self.request_number(row).to_string(),
                row.model.to_string(),
                row.status.code().to_owned(),
            ];
            cells.extend(four(row.figures));
            cells.extend([
                row.solve_ms.to_string(),
                row.polished.to_string(),
                self.settings[row.setting].label.clone(),
            ]);
            cells.extend([row.destinations.to_string(), row.gbps.to_string()]);
            cells.extend(four(row.so_far));
            cells
        }))
    }
}
