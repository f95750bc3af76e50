//! The time limit.

use std::time::Duration;
use web_time::Instant;

#[derive(Clone, Copy)]
pub struct Clock {
    start: Instant,
    limit: Duration,
}

impl Clock {
    pub fn start(limit: Duration) -> Self {
        Self { start: Instant::now(), limit }
    }

    /// A clock that expires when `percent` of this one's limit has passed.
    pub fn share(self, percent: u32) -> Self {
        Self { limit: self.limit / 100 * percent, ..self }
    }

    pub fn remaining(&self) -> Duration {
        self.limit.saturating_sub(self.start.elapsed())
    }

    pub fn expired(&self) -> bool {
        self.remaining().is_zero()
    }

    /// To the microsecond.
    pub fn elapsed_ms(&self) -> f64 {
        self.start.elapsed().as_micros() as f64 / 1000.0
    }
}
