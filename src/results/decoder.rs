//! A decoder's settings as they are stored.

use super::json::ByName;
use crate::Result;
use crate::codec::{DecoderAlgorithm, DecoderOptions, Schedule};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredDecoder {
    algorithm: ByName<DecoderAlgorithm>,
    max_iterations: u32,
    scale: Option<f64>,
    offset: Option<f64>,
    bits: Option<u32>,
    posterior_bits: Option<u32>,
    llr_step: Option<f64>,
    // These are left out at their defaults, as in files from before they existed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    channel_bits: Option<u32>,
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    whole_messages: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    schedule: Option<ByName<Schedule>>,
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    self_corrected: bool,
}

impl StoredDecoder {
    /// Fills in the defaults, so that a stored run says in full what it was.
    pub fn of(options: &DecoderOptions) -> Result<Self> {
        let DecoderOptions {
            algorithm,
            max_iterations,
            scale,
            offset,
            bits,
            posterior_bits,
            llr_step,
            channel_bits,
            whole_messages,
            schedule,
            self_corrected,
            is_min_star: _,
        } = options.resolved()?;
        let (algorithm, schedule) = (ByName(algorithm), schedule.map(ByName));
        Ok(Self {
            algorithm,
            max_iterations,
            scale,
            offset,
            bits,
            posterior_bits,
            llr_step,
            channel_bits,
            whole_messages,
            schedule,
            self_corrected,
        })
    }

    pub fn options(self) -> DecoderOptions {
        let Self {
            algorithm: ByName(algorithm),
            max_iterations,
            scale,
            offset,
            bits,
            posterior_bits,
            llr_step,
            channel_bits,
            whole_messages,
            schedule,
            self_corrected,
        } = self;
        let schedule = schedule.map(|named| named.0);
        DecoderOptions {
            algorithm,
            max_iterations,
            scale,
            offset,
            bits,
            posterior_bits,
            llr_step,
            channel_bits,
            whole_messages,
            schedule,
            self_corrected,
            is_min_star: false,
        }
    }
}
