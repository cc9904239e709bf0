//! What [`distance`](super::distance) seeks, and for how long.

use crate::error::{invalid, too_large};
use crate::{Result, parallel};
use core::time::Duration;

const MAX_WEIGHTS: u32 = 64;
/// The weights that are listed unless a number is given.
const DEFAULT_WEIGHTS: u32 = 4;

/// What [`distance`](super::distance) seeks, and for how long.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistanceOptions {
    /// Seeks stopping sets, rather than codewords.
    pub stopping: bool,
    /// Lists this many of the lightest weights, at most 64, and goes on until all their counts are
    /// exact. By default four are listed, and the search ends soon after the first is exact.
    pub weights: Option<u32>,
    /// When to stop with the bounds so far; by default 10 seconds.
    pub time_limit: Duration,
    /// The number of threads. The default, 0, is one for each core.
    pub threads: u32,
    /// Selects the random search for light words. Exact results do not depend on it.
    pub seed: u64,
    /// Also stops after this many counted steps, of about 2 ns each. On one thread, a search that
    /// this ends has the same result on every machine.
    pub(crate) work_limit: u64,
}

impl Default for DistanceOptions {
    fn default() -> Self {
        Self {
            stopping: false,
            weights: None,
            time_limit: Duration::from_secs(10),
            threads: 0,
            seed: 0,
            work_limit: u64::MAX,
        }
    }
}

impl DistanceOptions {
    pub(crate) fn check(&self) -> Result<()> {
        parallel::thread_count(self.threads)?;
        match self.listed_weights() {
            0 => Err(invalid!("weights", "0 is not valid; give 1 to {MAX_WEIGHTS}")),
            count if count > MAX_WEIGHTS as usize => {
                Err(too_large!("weights", "{count} is above the limit of {MAX_WEIGHTS}"))
            }
            _ if self.time_limit.is_zero() => Err(invalid!("time_limit", "give a time above 0")),
            _ => Ok(()),
        }
    }

    pub(super) fn listed_weights(&self) -> usize {
        self.weights.unwrap_or(DEFAULT_WEIGHTS) as usize
    }
}
