//! Shannon limits, and the rates for which thresholds are found.

use super::channel::Channel;
use super::reciprocal::capacity_logit;
use core::ops::RangeInclusive;

/// The quantisation of LLRs suits these rates.
pub(super) const RATES: RangeInclusive<f64> = 0.01..=0.999;

/// The sigma or probability at which the channel's capacity is `rate`, which lies between 0 and 1.
/// On AWGN it is the capacity of BPSK.
pub(crate) fn shannon_limit(channel: Channel, rate: f64) -> f64 {
    let capacity = |noise: f64| match channel {
        Channel::Awgn => 1.0 / (1.0 + (-capacity_logit(0.5 / (noise * noise))).exp()),
        Channel::Bsc => 1.0 + noise * noise.log2() + (1.0 - noise) * (1.0 - noise).log2(),
        Channel::Bec => 1.0 - noise,
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        *(if capacity(channel.noise(middle)) > rate { &mut low } else { &mut high }) = middle;
    }
    channel.noise(high)
}

/// Eb/N0 in dB, for BPSK of amplitude 1.
pub(crate) fn ebn0(sigma: f64, rate: f64) -> f64 {
    -10.0 * (2.0 * rate * sigma * sigma).log10()
}
