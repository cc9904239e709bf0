//! Thresholds and degree distributions.

pub(super) mod channel;
