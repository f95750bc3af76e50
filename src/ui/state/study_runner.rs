//! A study and its rows, run on a pool of workers. It goes on while other views are open.

use super::channel::Channel;
use super::notices::Notices;
use crate::experiment::{Design, Preset, Study, StudyRow};
use crate::network::InputError;
use crate::worker::jobs::RunStudyJob;
use leptos::{prelude::*, task::spawn_local};
use std::{sync::Arc, time::Duration};
use web_time::Instant;

const MOST_WORKERS: usize = 8;
/// How often rows that have come in are shown.
const REFRESH: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub enum StudyState {
    Running,
    Done,
    Cancelled,
}

/// What is on show of a study that has been started.
#[derive(Clone)]
pub struct StudyProgress {
    pub design: Arc<Design>,
    /// In the order of the jobs.
    pub rows: Arc<Vec<StudyRow>>,
    pub jobs_done: usize,
    pub seconds: f64,
    pub state: StudyState,
}

/// The books of a study that has been started. They change too often to be a signal.
struct StudyRun {
    design: Arc<Design>,
    started: Instant,
    jobs_handed_out: usize,
    jobs_done: usize,
    rows: Vec<StudyRow>,
    running: bool,
}

impl StudyRun {
    fn new(design: Arc<Design>) -> Self {
        Self { design, started: Instant::now(), jobs_handed_out: 0, jobs_done: 0, rows: Vec::new(), running: true }
    }

    fn next_job(&mut self) -> Option<RunStudyJob> {
        let number = self.jobs_handed_out;
        if number == self.design.jobs() {
            return None;
        }
        self.jobs_handed_out += 1;
        Some(RunStudyJob { study: self.design.study.clone(), number })
    }

    fn is_complete(&self) -> bool {
        self.jobs_done == self.design.jobs()
    }

    fn progress(&mut self) -> StudyProgress {
        self.rows.sort_by_key(|row| (row.run, row.setting));
        let state = if self.running {
            StudyState::Running
        } else if self.is_complete() {
            StudyState::Done
        } else {
            StudyState::Cancelled
        };
        StudyProgress {
            design: self.design.clone(),
            rows: Arc::new(self.rows.clone()),
            jobs_done: self.jobs_done,
            seconds: self.started.elapsed().as_secs_f64(),
            state,
        }
    }
}

#[derive(Clone, Copy)]
pub struct StudyRunner {
    /// The settings in the form, which need not be those of the running study.
    pub settings: RwSignal<Study>,
    pub progress: RwSignal<Option<StudyProgress>>,
    run: StoredValue<Option<StudyRun>>,
    pool: StoredValue<Vec<Channel>>,
    notices: Notices,
}

impl StudyRunner {
    pub fn new(notices: Notices) -> Self {
        let cores = window().navigator().hardware_concurrency() as usize;
        let pool = (0..cores.clamp(1, MOST_WORKERS)).map(|_| Channel::new(notices)).collect();
        Self {
            settings: RwSignal::new(Study::new(Preset::Table8)),
            progress: RwSignal::new(None),
            run: StoredValue::new(None),
            pool: StoredValue::new(pool),
            notices,
        }
    }

    /// Fills the form from a link, if its settings are valid.
    pub fn open(self, study: Study) -> Result<(), InputError> {
        self.settings.set(Design::new(study)?.study);
        Ok(())
    }

    pub fn start(self, design: Design) {
        let design = Arc::new(design);
        self.run.set_value(Some(StudyRun::new(design.clone())));
        for channel in self.pool.get_value() {
            spawn_local(self.keep_busy(channel, design.clone()));
        }
        self.publish_while_running(design);
    }

    /// Keeps the jobs that are done.
    pub fn stop(self) {
        for channel in self.pool.get_value() {
            channel.cancel();
        }
        if let Some(run) = self.run.write_value().as_mut() {
            run.running = false;
        }
        self.publish();
    }

    /// Changes the run of `design`, unless that has stopped or been replaced.
    fn with_run<T>(self, design: &Arc<Design>, change: impl FnOnce(&mut StudyRun) -> T) -> Option<T> {
        match self.run.write_value().as_mut() {
            Some(run) if run.running && Arc::ptr_eq(&run.design, design) => Some(change(run)),
            _ => None,
        }
    }

    /// Gives one worker job after job until there are no more.
    async fn keep_busy(self, channel: Channel, design: Arc<Design>) {
        while let Some(job) = self.with_run(&design, StudyRun::next_job).flatten() {
            match channel.ask(&job).await {
                Some(Ok(rows)) => self.record(&design, rows),
                Some(Err(cause)) => {
                    self.notices.fail("The study has stopped. What was done is kept.", cause);
                    self.stop();
                }
                None => return,
            }
        }
    }

    fn record(self, design: &Arc<Design>, rows: Vec<StudyRow>) {
        let is_complete = self.with_run(design, |run| {
            run.rows.extend(rows);
            run.jobs_done += 1;
            run.is_complete()
        });
        if is_complete == Some(true) {
            self.stop();
        }
    }

    fn publish_while_running(self, design: Arc<Design>) {
        if self.with_run(&design, |_| ()).is_some() {
            self.publish();
            set_timeout(move || self.publish_while_running(design), REFRESH);
        }
    }

    fn publish(self) {
        let progress = self.run.write_value().as_mut().map(StudyRun::progress);
        self.progress.set(progress);
    }
}
