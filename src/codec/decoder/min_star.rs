//! The approximate min* check rule (Jones, Vallés, Smith and Villasenor, 2003) in 16 bits. It fails
//! about as often as sum-product and is several times as quick, so a design ranks its candidates by it.
//!
//! The least input gets the sum-product message of the others, and each other one that of all inputs.

use super::lanes::{Lanes, greater, lesser};
use super::min_sum::CheckRule;
use super::{DecoderAlgorithm, DecoderOptions, Schedule};

const UNITS_PER_LLR: u16 = 32;
/// `ln(1 + exp(-x))` is taken as a line of slope -1/4 that ends here, at an LLR of 2.5.
const CORRECTION_END: u16 = 5 * UNITS_PER_LLR / 2;
/// With so many flooding iterations, half as many layered ones give about the same failures.
const AMPLE_ITERATIONS: u32 = 50;

#[derive(Clone, Copy)]
pub(super) struct MinStar;

impl MinStar {
    /// The options with the widths and the unit of its numbers.
    pub fn arithmetic(options: &DecoderOptions) -> DecoderOptions {
        let llr_step = Some(f64::from(UNITS_PER_LLR).recip());
        DecoderOptions { bits: Some(12), posterior_bits: Some(16), llr_step, ..*options }
    }
}

impl CheckRule<i16> for MinStar {
    #[inline(always)]
    fn joined(one: i16, other: i16) -> i16 {
        let (low, high) = (lesser(one, other) as u16, greater(one, other) as u16);
        let gain = CORRECTION_END.saturating_sub(high.wrapping_add(low));
        let loss = CORRECTION_END.saturating_sub(high.wrapping_sub(low));
        low.wrapping_sub(loss.wrapping_sub(gain).wrapping_add(1) >> 2) as i16
    }

    #[inline(always)]
    fn magnitudes<const N: usize>(
        &self,
        least: Lanes<i16, N>,
        others: Lanes<i16, N>,
    ) -> [Lanes<i16, N>; 2] {
        [Lanes::from_fn(|lane| Self::joined(least.0[lane], others.0[lane])), others]
    }
}

impl DecoderOptions {
    /// With min* in place of sum-product. Any other decoder stays as it is.
    pub(crate) fn approximated(self) -> Self {
        let is_min_star = self.algorithm == DecoderAlgorithm::SumProduct;
        let Self { max_iterations, .. } = self;
        match self.schedule() {
            Schedule::Flooding if is_min_star && max_iterations >= AMPLE_ITERATIONS => Self {
                is_min_star,
                schedule: Some(Schedule::Layered),
                max_iterations: max_iterations / 2,
                ..self
            },
            _ => Self { is_min_star, ..self },
        }
    }
}
