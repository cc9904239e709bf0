//! What a user asks of a design.

use crate::codec::DecoderOptions;
use crate::error::{invalid, too_large};
use crate::{Parity, Result, parallel};
use core::time::Duration;

/// The most bits that a designed code may send.
pub const MAX_LENGTH: u32 = 1 << 18;

/// What to design, within which limits, and for how long.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct DesignOptions {
    /// The bits that are sent, at most [`MAX_LENGTH`]. Punctured columns come on top of them.
    pub length: u32,
    /// The information bits.
    pub dimension: u32,
    /// It must divide the length and the dimension. By default the design chooses it.
    pub circulant_size: Option<u32>,
    /// The most ones in H. By default four for each bit that is sent.
    pub max_edges: Option<u64>,
    /// The most block columns that are not sent; by default 2.
    pub max_punctured: u32,
    /// The most ones in a column, at least 3.
    pub max_column_weight: Option<u32>,
    /// The most ones in a row.
    pub max_row_weight: Option<u32>,
    /// The form of the last `m` columns. By default they are only invertible.
    pub parity: Parity,
    /// The frame error rate at which the code should need the least Eb/N0: 1e-15 to 0.1, by default
    /// 1e-5.
    pub target_fer: f64,
    /// The decoder that judges the codes.
    pub decoder: DecoderOptions,
    /// By default two minutes. The first code is finished even if that takes longer.
    pub time_limit: Duration,
    /// Selects the base graphs and the noise. The clock steers too, so a seed does not fix the code.
    pub seed: u64,
    /// At most 4096. The default, 0, is one for each core.
    pub threads: u32,
    /// Shards try different base graphs.
    pub shard_index: u32,
    /// By default 1.
    pub shard_count: u32,
}

impl DesignOptions {
    /// The defaults, for a code that sends `length` bits for `dimension` bits of information.
    pub fn new(length: u32, dimension: u32) -> Self {
        Self {
            length,
            dimension,
            circulant_size: None,
            max_edges: None,
            max_punctured: 2,
            max_column_weight: None,
            max_row_weight: None,
            parity: Parity::Invertible,
            target_fer: 1e-5,
            decoder: DecoderOptions::default(),
            time_limit: Duration::from_secs(120),
            seed: 0,
            threads: 0,
            shard_index: 0,
            shard_count: 1,
        }
    }

    /// Checks each value that does not depend on the length and the dimension.
    pub(crate) fn check_settings(&self) -> Result<()> {
        self.decoder.resolved()?;
        parallel::thread_count(self.threads)?;
        parallel::check_shard(self.shard_index, self.shard_count)?;
        if !(1e-15..=0.1).contains(&self.target_fer) {
            return Err(invalid!(
                "target_fer",
                "{:e} is not valid; give 1e-15 to 0.1",
                self.target_fer
            ));
        }
        if self.parity == Parity::Dvb {
            return Err(invalid!(
                "parity",
                "dvb is for a construction; the nearest form is dual-diagonal"
            ));
        }
        if self.time_limit.is_zero() {
            return Err(invalid!("time_limit", "0 is not valid; give a time above 0"));
        }
        match self.max_column_weight {
            Some(weight @ ..3) => Err(invalid!(
                "max_column_weight",
                "with {weight}, cycles of the graph are light codewords; the nearest possible is 3"
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn check_size(&self) -> Result<()> {
        let Self { length, dimension, .. } = *self;
        if length > MAX_LENGTH {
            return Err(too_large!("length", "{length} is above the limit of {MAX_LENGTH}"));
        }
        if length < 2 {
            return Err(invalid!(
                "length",
                "{length} leaves no room for a check; the nearest possible is 2"
            ));
        }
        match dimension.clamp(1, length - 1) {
            nearest if nearest == dimension => Ok(()),
            nearest => Err(invalid!(
                "dimension",
                "{dimension} must be above 0 and below `length` = {length}; the nearest possible is {nearest}"
            )),
        }
    }
}
