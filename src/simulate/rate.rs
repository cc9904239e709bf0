//! The true rate of a code, and the strength of the LLRs that it gives at an Eb/N0.

use crate::codec::decoder::check_size;
use crate::error::invalid;
use crate::progress::Monitor;
use crate::{Code, Result};

/// The information bits of a code. One that has none, or that no decoder takes, is refused.
pub(super) fn dimension(code: &Code, monitor: &mut Monitor) -> Result<u32> {
    check_size(code)?;
    match code.n() - crate::analysis::monitored::rank(code, monitor)? {
        0 => Err(invalid!("code", "its rank is n = {}, so it carries no information", code.n())),
        dimension => Ok(dimension),
    }
}

/// `dimension` over the columns that are not punctured.
pub(super) fn rate(code: &Code, dimension: u32) -> f64 {
    f64::from(dimension) / f64::from(code.n() - code.punctured().len() as u32)
}

/// `10^(decibels / 10)`. The last digit of `powf` differs between platforms.
fn from_decibels(decibels: f64) -> f64 {
    let x = decibels * (core::f64::consts::LN_10 / 10.0 / 64.0);
    let root = (1..20).rev().fold(1.0, |sum, order| 1.0 + sum * x / f64::from(order));
    (0..6).fold(root, |power, _| power * power)
}

/// The mean of the LLRs for BPSK over AWGN, `2 / sigma^2`. Their variance is twice that.
pub(super) fn mean_llr(rate: f64, ebn0: f64) -> f64 {
    4.0 * rate * from_decibels(ebn0)
}

/// An Eb/N0 in millionths of a dB, as a part of the noise's key.
pub(super) fn key_of(decibels: f64) -> u64 {
    (decibels * 1e6).round() as i64 as u64
}

/// Refuses a level outside -100 to 100 dB.
pub(super) fn check_decibels(parameter: &'static str, decibels: f64) -> Result<()> {
    if !(-100.0..=100.0).contains(&decibels) {
        return Err(invalid!(parameter, "{decibels} is not valid; give -100 to 100 dB"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decibels_match_powf() {
        for decibels in [-100.0, -3.3, 0.0, 2.0, 100.0] {
            assert!((from_decibels(decibels) / 10f64.powf(decibels / 10.0) - 1.0).abs() < 1e-13);
        }
    }
}
