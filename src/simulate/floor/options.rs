//! The decoder of a floor estimate, and when a point ends.

use super::point::FloorPoint;
use crate::codec::DecoderOptions;
use crate::error::invalid;
use crate::{Result, parallel};
use core::time::Duration;

const DEFAULT_TIME_PER_POINT: Duration = Duration::from_secs(10);

/// The decoder of a floor estimate, and when a point ends: at whichever limit comes first.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct FloorOptions {
    /// By default sum-product with 100 iterations.
    pub decoder: DecoderOptions,
    /// The time for each point, in each shard. By default it is 10 seconds, or has no limit if
    /// `max_frames` is given.
    pub time_per_point: Option<Duration>,
    /// The frames that count towards each point; half as many again go into fitting the noise.
    /// With no time limit, the result then depends neither on the threads nor on their speed.
    pub max_frames: Option<u64>,
    /// Selects the noise; by default 0.
    pub seed: u64,
    /// At most 4096. The default, 0, is one for each core.
    pub threads: u32,
    /// Each shard has its own noise, and its share of `max_frames`.
    pub shard_index: u32,
    /// By default 1. [`FloorPoint::merge`] pools the shards.
    pub shard_count: u32,
}

impl Default for FloorOptions {
    fn default() -> Self {
        Self {
            decoder: DecoderOptions::default(),
            time_per_point: None,
            max_frames: None,
            seed: 0,
            threads: 0,
            shard_index: 0,
            shard_count: 1,
        }
    }
}

impl FloorOptions {
    /// Checks all that does not depend on the code.
    pub(crate) fn check(&self) -> Result<()> {
        self.decoder.resolved()?;
        parallel::thread_count(self.threads)?;
        parallel::check_shard(self.shard_index, self.shard_count)?;
        match (self.time_per_point, self.max_frames) {
            (Some(Duration::ZERO), _) => Err(invalid!("time_per_point", "give a time above 0")),
            (_, Some(0)) => Err(invalid!("max_frames", "0 is not valid; give at least 1")),
            _ => Ok(()),
        }
    }

    /// The seconds that a point may take, with the default filled in.
    pub(crate) fn seconds(&self) -> Option<f64> {
        let default = self.max_frames.is_none().then_some(DEFAULT_TIME_PER_POINT);
        self.time_per_point.or(default).map(|time| time.as_secs_f64())
    }

    /// This shard's part of `max_frames`.
    pub(super) fn frames(&self) -> Option<u64> {
        self.max_frames.map(|frames| parallel::share(frames, self.shard_index, self.shard_count))
    }

    pub(super) fn are_reached(&self, point: &FloorPoint) -> bool {
        self.seconds().is_some_and(|seconds| point.seconds >= seconds)
            || self.frames().is_some_and(|frames| point.frames >= frames)
    }
}
