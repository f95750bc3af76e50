//! Limits on time and on work, and what it means to run into one.

#[cfg(test)]
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use web_time::Instant;

/// Why a question was left open. It says nothing about the answer.
///
/// The later a cause stands here, the more it tells a user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Undecided {
    /// The method has no engine for this question, or none that could hold it in memory.
    NoEngine,
    /// The steps that were granted ran out. More may help.
    OutOfWork,
    /// An engine ran into numerical trouble.
    EngineFailed,
    OutOfTime,
    Cancelled,
}

/// Stops a running solve, which then returns what it has found and proven so far.
///
/// Clones share their state, so one can be handed to another thread or to the progress callback.
#[derive(Clone, Debug, Default)]
pub struct CancelToken {
    cancelled: Arc<AtomicBool>,
}

impl CancelToken {
    /// Asks every solve that watches this token to stop. It cannot be taken back.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}

/// What ends a solve.
#[derive(Clone, Copy, Debug)]
pub enum Limit {
    Time(Duration),
    /// Time passes by one at each check, so that a test can cut a solve at any step.
    #[cfg(test)]
    Checks(u64),
    /// One check fails early, so that one step gives up and the others go on.
    #[cfg(test)]
    FailOnce {
        at: u64,
        checks: u64,
    },
}

/// The clock of one solve.
pub struct Timer {
    start: Instant,
    limit: Limit,
    cancel: Option<CancelToken>,
    #[cfg(test)]
    pub checks: Cell<u64>,
}

impl Timer {
    pub fn start(limit: Limit, cancel: Option<CancelToken>) -> Self {
        Self {
            start: Instant::now(),
            limit,
            cancel,
            #[cfg(test)]
            checks: Cell::new(0),
        }
    }

    pub fn deadline(&self) -> Deadline<'_> {
        Deadline { timer: self, percent: 100 }
    }

    /// A timer for one of several solves, with `percent` of the time that is left.
    pub fn share(&self, percent: u32) -> Self {
        let limit = match self.limit {
            Limit::Time(_) => Limit::Time(self.deadline().remaining() / 100 * percent),
            #[cfg(test)]
            counted => counted,
        };
        Self::start(limit, self.cancel.clone())
    }

    /// To the microsecond.
    pub fn elapsed_ms(&self) -> f64 {
        self.start.elapsed().as_micros() as f64 / 1000.0
    }
}

/// The moment at which a share of a timer's limit has passed.
#[derive(Clone, Copy)]
pub struct Deadline<'a> {
    timer: &'a Timer,
    percent: u32,
}

impl Deadline<'_> {
    /// The deadline at `percent` of the whole limit.
    pub fn at_percent(self, percent: u32) -> Self {
        Self { percent, ..self }
    }

    pub fn check(self) -> Result<(), Undecided> {
        if self.timer.cancel.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(Undecided::Cancelled);
        }
        #[cfg(test)]
        let number = self.timer.checks.replace(self.timer.checks.get() + 1);
        let passed = match self.timer.limit {
            Limit::Time(_) => self.remaining().is_zero(),
            #[cfg(test)]
            Limit::Checks(most) => u128::from(number) * 100 >= u128::from(most) * u128::from(self.percent),
            #[cfg(test)]
            Limit::FailOnce { at, checks } => number == at || number >= checks,
        };
        if passed { Err(Undecided::OutOfTime) } else { Ok(()) }
    }

    pub fn has_passed(self) -> bool {
        self.check().is_err()
    }

    /// For an engine that keeps its own clock.
    pub fn remaining(self) -> Duration {
        match self.timer.limit {
            Limit::Time(limit) => (limit / 100 * self.percent).saturating_sub(self.timer.start.elapsed()),
            #[cfg(test)]
            Limit::Checks(_) | Limit::FailOnce { .. } => Duration::MAX,
        }
    }

    pub fn can_be_cancelled(self) -> bool {
        self.timer.cancel.is_some()
    }

    /// Reading a real clock is slow, above all in a browser.
    fn steps_between_checks(self) -> u64 {
        match self.timer.limit {
            Limit::Time(_) => 1 << 15,
            #[cfg(test)]
            Limit::Checks(_) | Limit::FailOnce { .. } => 0,
        }
    }
}

/// Steps that an engine may take, each a few nanoseconds' worth.
///
/// Counting steps and not seconds keeps the result the same on every machine.
pub struct WorkBudget<'a> {
    pub deadline: Deadline<'a>,
    left: u64,
    since_check: u64,
}

impl<'a> WorkBudget<'a> {
    pub fn new(steps: u64, deadline: Deadline<'a>) -> Self {
        Self { deadline, left: steps, since_check: 0 }
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    pub fn spend(&mut self, steps: u64) -> Result<(), Undecided> {
        self.left = self.left.checked_sub(steps).ok_or(Undecided::OutOfWork)?;
        self.since_check += steps;
        if self.since_check >= self.deadline.steps_between_checks() {
            self.deadline.check()?;
            self.since_check = 0;
        }
        Ok(())
    }

    /// Lets `job` spend up to `steps` of this budget.
    pub fn lend<T>(&mut self, steps: u64, job: impl FnOnce(&mut Self) -> T) -> T {
        let withheld = self.left.saturating_sub(steps);
        self.left -= withheld;
        let outcome = job(self);
        self.left += withheld;
        outcome
    }
}
