//! What to optimise a degree distribution for.

use super::channel::Channel;
use crate::Result;
use crate::error::{invalid, too_large};
use core::time::Duration;

const MAX_DEGREE: u32 = 200;

/// The settings of [`optimize_degrees`](super::optimize_degrees).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct DegreeOptions {
    /// From 0.01 to 0.99.
    pub rate: f64,
    /// The largest degree of a variable, from 3 to 200.
    pub max_degree: u32,
    /// By default AWGN.
    pub channel: Channel,
    /// The largest fraction of the variables that may have degree 2. The default is 1. Above
    /// `1 - rate` they must form cycles, which are light codewords.
    pub max_degree_two: f64,
    /// When to stop with the best so far. The default is 60 seconds.
    pub time_limit: Option<Duration>,
}

impl DegreeOptions {
    /// The defaults, for this rate and largest degree.
    pub fn new(rate: f64, max_degree: u32) -> Self {
        let time_limit = Some(Duration::from_secs(60));
        Self { rate, max_degree, channel: Channel::Awgn, max_degree_two: 1.0, time_limit }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let Self { rate, max_degree, max_degree_two, .. } = *self;
        if !(0.01..=0.99).contains(&rate) {
            return Err(invalid!("rate", "{rate} is not valid; give 0.01 to 0.99"));
        }
        if max_degree < 3 {
            return Err(invalid!(
                "max_degree",
                "{max_degree} is not valid; give 3 to {MAX_DEGREE}"
            ));
        }
        if max_degree > MAX_DEGREE {
            return Err(too_large!(
                "max_degree",
                "{max_degree} is above the limit of {MAX_DEGREE}"
            ));
        }
        if !(0.0..=1.0).contains(&max_degree_two) {
            return Err(invalid!(
                "max_degree_two",
                "{max_degree_two} is not valid; give a fraction of the columns, from 0 to 1"
            ));
        }
        if self.time_limit == Some(Duration::ZERO) {
            return Err(invalid!("time_limit", "0 is not valid; give a time above 0"));
        }
        Ok(())
    }
}
