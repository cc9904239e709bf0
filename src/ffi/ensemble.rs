//! Thresholds and degree distributions.

pub(super) mod channel;
mod degree_options;
mod distribution;
mod threshold;
