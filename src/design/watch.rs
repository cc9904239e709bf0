//! The caller's side of a design: its progress reports and checkpoints.

use super::clock::Slot;
use super::result::Design;
use crate::Result;
use crate::progress::Monitor;
use core::time::Duration;

/// The units of progress in a whole design.
const WHOLE: u64 = 1_000_000;
/// The least time before the first checkpoint.
const FIRST_CHECKPOINT: Duration = Duration::from_millis(500);

pub(super) struct Watch<'a> {
    pub whole: Slot,
    monitor: Monitor<'a>,
    checkpoint: &'a mut dyn FnMut(&Design),
    interval: Duration,
    next_checkpoint: Duration,
}

impl<'a> Watch<'a> {
    pub fn new(
        time_limit: Duration,
        mut monitor: Monitor<'a>,
        interval: Duration,
        checkpoint: &'a mut dyn FnMut(&Design),
    ) -> Result<Self> {
        monitor.start(WHOLE)?;
        Ok(Self {
            whole: Slot::of(time_limit),
            monitor,
            checkpoint,
            interval,
            next_checkpoint: FIRST_CHECKPOINT,
        })
    }

    /// Reports and saves if that is due. It fails only if the caller cancels: a `snapshot` that
    /// finds no memory costs just its checkpoint.
    pub fn poll(&mut self, snapshot: impl FnOnce() -> Result<Option<Design>>) -> Result<()> {
        if self.whole.elapsed() >= self.next_checkpoint
            && let Ok(Some(design)) = snapshot()
        {
            (self.checkpoint)(&design);
            self.next_checkpoint = self.whole.elapsed().saturating_add(self.interval);
        }
        self.monitor.set_done((self.whole.spent() * WHOLE as f64) as u64);
        self.monitor.poll()
    }

    pub fn finish(&mut self) {
        self.monitor.finish();
    }
}
