//! The turns of the counting bound and of branch and cut at the regions.

use super::Stage;
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::exact::cuts::{CutSearch, Detail};
use crate::solver::exact::{Shortening, bounds};
use crate::solver::instance::Task;
use crate::solver::search::Search;
use crate::solver::search::effort::Effort;

/// Steps for one region at the first level of effort. All regions together get four times as many.
const CUT_WORK: u64 = 15_000_000;

impl Stage<'_, '_> {
    pub(super) fn count_where_layers_are_interchangeable(&mut self) {
        for region in self.open_regions() {
            // Whatever this leaves open is the other engines' to settle.
            let _ = self.work_on(region, |search, task, shortening| {
                if !bounds::has_interchangeable_layers(task) {
                    return Ok(());
                }
                cut(search, task, Detail::Counts, shortening, &mut search.decider.work(CUT_WORK / 16))
            });
        }
    }

    /// Returns why regions may be left.
    pub(super) fn branch_and_cut(&mut self, effort: Effort) -> Undecided {
        let steps = effort.scale(CUT_WORK);
        let mut work = self.search.decider.work(4 * steps);
        let mut open = Undecided::NoEngine;
        for region in self.open_regions() {
            let outcome = self.work_on(region, |search, task, shortening| {
                if merges_layers(task) {
                    let counted = work.lend(steps / 4, |work| cut(search, task, Detail::Counts, shortening, work));
                    if shortening.is_settled() {
                        return counted;
                    }
                }
                work.lend(steps, |work| cut(search, task, Detail::Layers, shortening, work))
            });
            if let Err(why) = outcome {
                open = open.max(why);
            }
        }
        self.publish_bound();
        open
    }
}

fn cut(
    search: &mut Search<'_>,
    task: Task<'_>,
    detail: Detail,
    shortening: &mut Shortening,
    work: &mut WorkBudget<'_>,
) -> Result<(), Undecided> {
    search.decider.statistics.cut_searches += 1;
    CutSearch::new(task, detail, work)?.shorten(shortening, work)
}

/// Whether the counting bound is a much smaller program than the exact one.
fn merges_layers(task: Task<'_>) -> bool {
    task.allowance.slot_count.is_some() || task.allowance.layers.count_ones(..) > 2 * task.layers.instance.formats.len()
}
