//! The units of work that the threads take.

use super::Trial;
use core::time::Duration;

/// A trial to run.
pub(super) struct Task {
    pub trial: Trial,
    /// When to stop it, counted from the start of the search.
    pub deadline: Option<Duration>,
    /// Whether the search can do without it.
    pub is_optional: bool,
    /// Whether its construction is already in the ensemble.
    pub is_repeat: bool,
}

impl Task {
    /// Whether the ensemble already holds the code that this task reached with `trial`.
    pub fn has_counted(&self, trial: Trial) -> bool {
        self.is_repeat && trial.steps == 0
    }
}

/// This shard's seeds.
pub(super) struct Seeds {
    pub next: u64,
    pub stride: u64,
}

impl Seeds {
    pub fn take(&mut self) -> u64 {
        let seed = self.next;
        self.next = seed.wrapping_add(self.stride);
        seed
    }
}
