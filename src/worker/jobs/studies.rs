//! Jobs for the Experiments view.

use crate::experiment::{Design, Study, StudyRow};
use crate::formats::embedded;
use crate::network::{InputError, Scenario};
use crate::worker::message::{Context, Job};
use serde::{Deserialize, Serialize};

/// Runs one of the numbered jobs that a study is made of.
#[derive(Serialize, Deserialize)]
pub struct RunStudyJob {
    pub study: Study,
    pub number: usize,
}

impl Job for RunStudyJob {
    const NAME: &'static str = "run-study-job";
    type Output = Vec<StudyRow>;

    fn run(self, _: Context<'_, Self::Output>) -> Result<Self::Output, InputError> {
        Ok(Design::new(self.study)?.run_job(self.number))
    }
}

/// Rebuilds the scenario behind a row of a study.
#[derive(Serialize, Deserialize)]
pub struct RebuildRow {
    pub study: Study,
    pub row: StudyRow,
}

#[derive(Serialize, Deserialize)]
pub struct RebuiltInstance {
    #[serde(with = "embedded")]
    pub scenario: Scenario,
}

impl Job for RebuildRow {
    const NAME: &'static str = "rebuild-row";
    type Output = RebuiltInstance;

    fn run(self, _: Context<'_, RebuiltInstance>) -> Result<RebuiltInstance, InputError> {
        let scenario = Design::new(self.study)?.instance(&self.row)?;
        Ok(RebuiltInstance { scenario })
    }
}
