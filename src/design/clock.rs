//! A stretch of time that one step of a design may use.

use core::time::Duration;
use std::time::Instant;

#[derive(Clone, Copy)]
pub(super) struct Slot {
    start: Instant,
    length: Duration,
}

impl Slot {
    /// It starts now.
    pub fn of(length: Duration) -> Self {
        Self { start: Instant::now(), length }
    }

    /// The share that has passed, which is 1 or more when it is over.
    pub fn spent(&self) -> f64 {
        self.start.elapsed().div_duration_f64(self.length.max(Duration::from_nanos(1)))
    }

    pub fn is_over(&self) -> bool {
        self.spent() >= 1.0
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn length(&self) -> Duration {
        self.length
    }

    /// A slot from now until this share of the whole has passed.
    pub fn until(&self, share: f64) -> Self {
        let end =
            Duration::try_from_secs_f64(self.length.as_secs_f64() * share).unwrap_or(self.length);
        Self::of(end.saturating_sub(self.start.elapsed()))
    }
}
