//! The caller's side of a search: its progress reports, checkpoints and time limit.

use super::{Ending, Score, SearchResult};
use crate::{Progress, Result};
use core::ops::ControlFlow;
use core::time::Duration;
use std::time::Instant;

/// The units of progress in a whole search.
const WHOLE: u64 = 1_000_000;
const REPORT_INTERVAL: Duration = Duration::from_millis(50);

pub(super) type Callback<'a> = dyn FnMut(Progress, Option<&Score>) -> ControlFlow<()> + 'a;

/// The least time before the first checkpoint, so that a quick search makes none.
const FIRST_CHECKPOINT: Duration = Duration::from_millis(500);

/// Who receives the result so far, and how often.
pub(super) struct Checkpoints<'a> {
    pub interval: Duration,
    pub receive: &'a mut dyn FnMut(&SearchResult),
}

/// The clock and the callbacks, on the caller's thread.
pub(super) struct Watch<'a> {
    callback: &'a mut Callback<'a>,
    start: Instant,
    next_report: Duration,
    done: u64,
    checkpoints: Option<Checkpoints<'a>>,
    next_checkpoint: Duration,
    pub best: Option<Score>,
    pub time_limit: Option<Duration>,
    pub ending: Ending,
}

impl<'a> Watch<'a> {
    pub fn new(
        start: Instant,
        time_limit: Option<Duration>,
        callback: &'a mut Callback<'a>,
        checkpoints: Option<Checkpoints<'a>>,
    ) -> Self {
        Self {
            callback,
            start,
            next_report: Duration::ZERO,
            done: 0,
            checkpoints,
            next_checkpoint: FIRST_CHECKPOINT,
            best: None,
            time_limit,
            ending: Ending::Complete,
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// Reports if a report is due, and tells whether to go on.
    pub fn poll(&mut self, share_done: f64, deadline: Option<Duration>) -> bool {
        let now = self.elapsed();
        if self.ending != Ending::Cancelled && now >= self.next_report {
            let share_spent = self.time_limit.map_or(0.0, |limit| now.div_duration_f64(limit));
            let done = (share_done.max(share_spent) * WHOLE as f64) as u64;
            self.done = done.clamp(self.done, WHOLE);
            if self.report().is_break() {
                self.ending = Ending::Cancelled;
            }
            self.next_report = self.elapsed() + REPORT_INTERVAL;
        }
        let is_late = deadline.is_some_and(|deadline| now >= deadline);
        if is_late && self.ending == Ending::Complete {
            self.ending = Ending::TimeLimit;
        }
        !is_late && self.ending != Ending::Cancelled
    }

    /// Hands over the result of `snapshot`, if a checkpoint is due and a code exists. A snapshot
    /// that finds no memory costs only this checkpoint, not the search.
    pub fn checkpoint(&mut self, snapshot: impl FnOnce() -> Result<SearchResult>) {
        let is_due = self.best.is_some()
            && self.ending != Ending::Cancelled
            && self.elapsed() >= self.next_checkpoint;
        let Some(checkpoints) = self.checkpoints.as_mut().filter(|_| is_due) else { return };
        match snapshot() {
            Ok(result) if result.finalists.is_empty() => return,
            Ok(result) => (checkpoints.receive)(&result),
            Err(_) => {}
        }
        self.next_checkpoint = self.start.elapsed().saturating_add(checkpoints.interval);
    }

    /// Reports that all is done, unless the search was cancelled.
    pub fn finish(&mut self) {
        if self.ending != Ending::Cancelled {
            self.done = WHOLE;
            let _ = self.report();
        }
    }

    fn report(&mut self) -> ControlFlow<()> {
        (self.callback)(Progress { done: self.done, total: WHOLE }, self.best.as_ref())
    }
}
