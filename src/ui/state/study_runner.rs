//! A study and its rows, run on a pool of workers. It goes on while other views are open.

use super::channel::Channel;
use super::keeping::Keeping;
use super::notices::Notices;
use super::study_store::StudyStore;
use crate::experiment::stored::{StoredJob, StoredRun, StoredStudy};
use crate::experiment::{Design, Preset, Study, StudyRow};
use crate::network::InputError;
use crate::ui::browser::time;
use crate::worker::jobs::RunStudyJob;
use leptos::{prelude::*, task::spawn_local};
use std::{collections::HashSet, sync::Arc, time::Duration};
use web_time::Instant;

const MOST_WORKERS: usize = 8;
/// How often rows that have come in are shown.
const REFRESH: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub enum StudyState {
    Running,
    Done,
    /// By the user, or by leaving the page. It can go on.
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
    stored: StoredRun,
    /// `None` unless it is running.
    started: Option<Instant>,
    /// How long it ran before it was last started.
    earlier_seconds: f64,
    /// No job below this number is still to be handed out.
    next_number: usize,
    done: HashSet<usize>,
    rows: Vec<StudyRow>,
}

impl StudyRun {
    fn new(design: Arc<Design>, stored: StoredRun) -> Self {
        let done = HashSet::new();
        Self { design, stored, started: None, earlier_seconds: 0.0, next_number: 0, done, rows: Vec::new() }
    }

    fn next_job(&mut self) -> Option<RunStudyJob> {
        let number = (self.next_number..self.design.jobs()).find(|number| !self.done.contains(number))?;
        self.next_number = number + 1;
        Some(RunStudyJob { study: self.design.study.clone(), number })
    }

    /// Stored jobs have been outside the program, so one that does not fit the design is left out.
    fn add(&mut self, job: StoredJob) {
        let design = &self.design;
        let fits = |row: &StudyRow| row.setting < design.settings.len() && row.run < design.study.runs;
        if job.number < design.jobs() && job.rows.iter().all(fits) && self.done.insert(job.number) {
            self.rows.extend(job.rows);
        }
    }

    fn is_complete(&self) -> bool {
        self.done.len() == self.design.jobs()
    }

    fn seconds(&self) -> f64 {
        self.earlier_seconds + self.started.map_or(0.0, |started| started.elapsed().as_secs_f64())
    }

    fn progress(&mut self) -> StudyProgress {
        self.rows.sort_by_key(|row| (row.run, row.setting));
        let state = if self.started.is_some() {
            StudyState::Running
        } else if self.is_complete() {
            StudyState::Done
        } else {
            StudyState::Cancelled
        };
        StudyProgress {
            design: self.design.clone(),
            rows: Arc::new(self.rows.clone()),
            jobs_done: self.done.len(),
            seconds: self.seconds(),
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
    store: StudyStore,
    /// The run from the last visit, until its rows have been read.
    unread: StoredValue<Option<StoredRun>>,
    notices: Notices,
}

impl StudyRunner {
    pub fn new(notices: Notices, keeping: Keeping) -> Self {
        let cores = window().navigator().hardware_concurrency() as usize;
        let pool = (0..cores.clamp(1, MOST_WORKERS)).map(|_| Channel::new(notices)).collect();
        let store = StudyStore::new(keeping);
        let stored = store.load().unwrap_or_else(|| StoredStudy::new(Study::new(Preset::Table8), None));
        let this = Self {
            settings: RwSignal::new(stored.settings),
            progress: RwSignal::new(None),
            run: StoredValue::new(None),
            pool: StoredValue::new(pool),
            store,
            unread: StoredValue::new(stored.run),
            notices,
        };
        Effect::watch(move || this.settings.track(), move |(), _, _| this.store_settings(), false);
        this
    }

    /// Brings back the run from the last visit, unless another has been started since.
    pub async fn restore(self) {
        let Some(stored) = self.unread.get_value() else { return };
        let jobs = self.store.jobs_of(&stored).await;
        let Ok(design) = Design::new(stored.study.clone()) else { return };
        if self.unread.write_value().take().is_none() {
            return;
        }
        let mut run = StudyRun::new(Arc::new(design), stored);
        for job in jobs {
            run.earlier_seconds = run.earlier_seconds.max(job.seconds);
            run.add(job);
        }
        self.run.set_value(Some(run));
        self.publish();
    }

    /// Fills the form from a link, if its settings are valid.
    pub fn open(self, study: Study) -> Result<(), InputError> {
        self.settings.set(Design::new(study)?.study);
        Ok(())
    }

    pub fn start(self, design: Design) {
        let now = time::stamp();
        let stored = StoredRun::new(design.study.clone(), now.time, now.random);
        self.store.begin(&stored);
        self.unread.set_value(None);
        self.run.set_value(Some(StudyRun::new(Arc::new(design), stored)));
        self.store_settings();
        self.go_on();
    }

    /// Runs the jobs that are not done yet.
    pub fn go_on(self) {
        let design = match self.run.write_value().as_mut() {
            Some(run) => {
                run.started = Some(Instant::now());
                run.next_number = 0;
                // A new pointer, so that what is left of the last start can tell that it has been replaced.
                run.design = Arc::new(Design::clone(&run.design));
                run.design.clone()
            }
            None => return,
        };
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
            run.earlier_seconds = run.seconds();
            run.started = None;
        }
        self.publish();
    }

    fn store_settings(self) {
        let on_show = self.run.read_value().as_ref().map(|run| run.stored.clone());
        let run = on_show.or_else(|| self.unread.get_value());
        self.store.store(&StoredStudy::new(self.settings.get_untracked(), run));
    }

    /// Changes the run of `design`, unless that has stopped or been replaced.
    fn with_run<T>(self, design: &Arc<Design>, change: impl FnOnce(&mut StudyRun) -> T) -> Option<T> {
        match self.run.write_value().as_mut() {
            Some(run) if run.started.is_some() && Arc::ptr_eq(&run.design, design) => Some(change(run)),
            _ => None,
        }
    }

    /// Gives one worker job after job until there are no more.
    async fn keep_busy(self, channel: Channel, design: Arc<Design>) {
        while let Some(job) = self.with_run(&design, StudyRun::next_job).flatten() {
            match channel.ask(&job).await {
                Some(Ok(rows)) => self.record(&design, job.number, rows),
                Some(Err(cause)) => {
                    self.notices.fail("The study has stopped. What was done is kept.", cause);
                    self.stop();
                }
                None => return,
            }
        }
    }

    fn record(self, design: &Arc<Design>, number: usize, rows: Vec<StudyRow>) {
        let is_complete = self.with_run(design, |run| {
            let job = StoredJob { number, seconds: run.seconds(), rows };
            self.store.store_job(&run.stored, &job);
            run.add(job);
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
