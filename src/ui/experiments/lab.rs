//! A study and its rows, run on a pool of workers. It goes on while other views are open.

use crate::experiment::{Design, Preset, Row, Study};
use crate::network::InputError;
use crate::ui::channel::Channel;
use crate::ui::shell::Notices;
use crate::worker::jobs::RunJob;
use leptos::{prelude::*, task::spawn_local};
use std::{sync::Arc, time::Duration};
use web_time::Instant;

const MOST_WORKERS: usize = 8;
/// How often rows that have come in are shown.
const REFRESH: Duration = Duration::from_millis(400);

/// A study that has been started.
#[derive(Clone)]
pub struct Progress {
    pub design: Arc<Design>,
    /// In the order of the jobs.
    pub rows: Arc<Vec<Row>>,
    pub jobs_done: usize,
    pub seconds: f64,
    pub running: bool,
}

struct Batch {
    design: Arc<Design>,
    started: Instant,
    handed_out: usize,
    rows: Vec<Row>,
    jobs_done: usize,
    running: bool,
}

#[derive(Clone, Copy)]
pub struct Lab {
    pub notices: Notices,
    /// The settings in the form.
    pub study: RwSignal<Study>,
    pub progress: RwSignal<Option<Progress>>,
    batch: StoredValue<Option<Batch>>,
    pool: StoredValue<Vec<Channel>>,
}

impl Lab {
    pub fn new(notices: Notices) -> Self {
        let workers = (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS);
        let pool = StoredValue::new((0..workers).map(|_| Channel::new(notices)).collect());
        Self {
            notices,
            study: RwSignal::new(Study::new(Preset::Table8)),
            progress: RwSignal::new(None),
            batch: StoredValue::new(None),
            pool,
        }
    }

    /// Fills the form from a link.
    pub fn open(self, study: Study) -> Result<(), InputError> {
        Design::new(study).map(|design| self.study.set(design.study))
    }

    pub fn start(self, design: Design) {
        let design = Arc::new(design);
        self.batch.set_value(Some(Batch {
            design: design.clone(),
            started: Instant::now(),
            handed_out: 0,
            rows: Vec::new(),
            jobs_done: 0,
            running: true,
        }));
        self.pool.get_value().into_iter().for_each(|channel| spawn_local(self.work(channel, design.clone())));
        self.refresh(design);
    }

    /// Keeps the jobs that are done.
    pub fn stop(self) {
        self.pool.get_value().into_iter().for_each(Channel::cancel);
        self.batch.write_value().iter_mut().for_each(|batch| batch.running = false);
        self.publish();
    }

    /// Changes the batch of `design`, unless that has stopped or been replaced.
    fn with_running<T>(self, design: &Arc<Design>, change: impl FnOnce(&mut Batch) -> T) -> Option<T> {
        self.batch
            .write_value()
            .as_mut()
            .filter(|batch| batch.running && Arc::ptr_eq(&batch.design, design))
            .map(change)
    }

    async fn work(self, channel: Channel, design: Arc<Design>) {
        let next = |batch: &mut Batch| {
            batch.handed_out += 1;
            batch.handed_out - 1
        };
        while let Some(job) = self.with_running(&design, next).filter(|&job| job < design.jobs()) {
            match channel.ask(&RunJob(design.study.clone(), job), Vec::new()).await {
                Some(Ok(rows)) => {
                    let add = |batch: &mut Batch| {
                        batch.rows.extend(rows);
                        batch.jobs_done += 1;
                        batch.jobs_done
                    };
                    if self.with_running(&design, add) == Some(design.jobs()) {
                        self.stop();
                    }
                }
                Some(Err(cause)) => {
                    self.notices.fail("The study has stopped. What was done is kept.", &cause);
                    self.stop();
                }
                None => return,
            }
        }
    }

    fn refresh(self, design: Arc<Design>) {
        if self.with_running(&design, |_| ()).is_some() {
            self.publish();
            set_timeout(move || self.refresh(design), REFRESH);
        }
    }

    fn publish(self) {
        let progress = self.batch.write_value().as_mut().map(|batch| {
            batch.rows.sort_by_key(|row| (row.run, row.setting));
            let Batch { jobs_done, running, .. } = *batch;
            Progress {
                design: batch.design.clone(),
                rows: Arc::new(batch.rows.clone()),
                jobs_done,
                seconds: batch.started.elapsed().as_secs_f64(),
                running,
            }
        });
        self.progress.set(progress);
    }
}
