//! One part of a run that is split among processes.

use crate::{Result, parallel};
use serde::{Deserialize, Serialize};

/// Part `index` of `count`, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shard {
    /// Below `count`.
    pub index: u32,
    /// At least 1.
    pub count: u32,
}

impl Shard {
    /// A run that is not split.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Refuses a part that does not exist.
    pub fn new(index: u32, count: u32) -> Result<Self> {
        parallel::check_shard(index, count).map(|()| Self { index, count })
    }
}

impl core::fmt::Display for Shard {
    fn fmt(&self, formatter: &mut core::fmt::Formatter) -> core::fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}
