//! Turns noise into the LLRs that a decoder receives.

use super::noise::{Noise, key};
use super::point::Point;
use super::rate::{key_of, mean_llr};
use crate::codec::{DecoderAlgorithm, DecoderOptions};
use crate::ensemble::Channel;
use crate::simd::Level;
use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// On the BSC, sum-product gets LLRs that differ by up to this part of their size. With equal ones
/// its rounding would decide the ties, always the same way, and the all-zero word would be special.
const DITHER: f32 = 1.0 / 4096.0;

/// A bit is hit if its uniform word is below a `threshold`.
enum Kind {
    Gaussian {
        mean: f32,
        deviation: f32,
    },
    Flips {
        threshold: u64,
        size: f32,
        dither: f32,
    },
    /// The `ties` all decide 1, so that a bit that stays erased is wrong.
    Erasures {
        threshold: u64,
        ties: Vec<u32>,
    },
}

pub(super) struct Receiver<'a> {
    code: &'a Code,
    noise: Noise,
    kind: Kind,
}

impl<'a> Receiver<'a> {
    pub fn new(
        (code, rate): (&'a Code, f64),
        (channel, point): (Channel, &Point),
        decoder: &DecoderOptions,
        seed: u64,
        level: Level,
    ) -> Result<Self> {
        let probability = point.probability.unwrap_or(0.0);
        let threshold = (probability * (1u64 << 32) as f64).round() as u64;
        let (kind, key) = match channel {
            Channel::Awgn => {
                let mean = mean_llr(rate, point.ebn0);
                let kind =
                    Kind::Gaussian { mean: mean as f32, deviation: (2.0 * mean).sqrt() as f32 };
                (kind, key(seed, key_of(point.ebn0), b"mmpeg AWGN noise"))
            }
            Channel::Bsc => {
                // In fixed point a bit keeps at least one unit, or all of them would round to 0.
                let least = decoder.resolved()?.llr_step.unwrap_or(0.0);
                let size = ((1.0 - probability) / probability).ln().max(least) as f32;
                let is_rounded = decoder.algorithm == DecoderAlgorithm::SumProduct;
                let kind =
                    Kind::Flips { threshold, size, dither: if is_rounded { DITHER } else { 0.0 } };
                (kind, key(seed, threshold, b"mmpeg BSC errors"))
            }
            Channel::Bec => {
                let ties = memory::filled(u32::MAX, (code.n() as usize).div_ceil(32))?;
                (Kind::Erasures { threshold, ties }, key(seed, threshold, b"mmpeg BEC losses"))
            }
        };
        Ok(Self { code, noise: Noise::new(code.n(), key, level)?, kind })
    }

    /// The LLRs of a frame, and the bits that decide its ties.
    pub fn receive(&mut self, frame: u64) -> (&[f32], &[u32]) {
        let (llrs, ties) = match self.kind {
            Kind::Gaussian { mean, deviation } => self.noise.normal(frame, mean, deviation),
            Kind::Flips { threshold, size, dither } => self.noise.uniform(frame, move |word| {
                // An odd factor spreads the few small words that flip a bit over the whole range.
                let chance = word.wrapping_mul(0x9e37_79b9) as i32 as f32 / i32::MAX as f32;
                let size = size * (1.0 + dither * chance);
                if u64::from(word) < threshold { -size } else { size }
            }),
            Kind::Erasures { threshold, ref ties } => {
                let llr = move |word| if u64::from(word) < threshold { 0.0 } else { f32::INFINITY };
                (self.noise.uniform(frame, llr).0, &ties[..])
            }
        };
        for &column in self.code.punctured() {
            llrs[column as usize] = 0.0;
        }
        (llrs, ties)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum, SumProduct};
    use crate::simulate::{SimulationOptions, simulate};

    /// The bits that stay erased when checks with one erased bit fill it in.
    fn peel(code: &Code, llrs: &[f32]) -> u64 {
        let mut erased = Vec::from_iter(llrs.iter().map(|&llr| llr == 0.0));
        loop {
            let before = erased.clone();
            for check in 0..code.m() {
                let mut open = code.variables_of(check).iter().filter(|&&bit| erased[bit as usize]);
                if let (Some(&bit), None) = (open.next(), open.next()) {
                    erased[bit as usize] = false;
                }
            }
            if erased == before {
                return erased.iter().filter(|&&bit| bit).count() as u64;
            }
        }
    }

    #[test]
    fn on_the_bec_every_decoder_leaves_what_peeling_leaves() {
        let short = &include_bytes!("../../tests/fixtures/simulate/regular_96.alist")[..];
        let long = &include_bytes!("../../tests/fixtures/simulate/irregular_1008.alist")[..];
        for (matrix, probability) in [(short, 0.36), (long, 0.45)] {
            let code = crate::format::read(matrix, &Default::default()).unwrap().code;
            let code = code.with_punctured(&[0, 95]).unwrap();
            for (algorithm, bits) in
                [(SumProduct, None), (NormalizedMinSum, Some(6)), (OffsetMinSum, None)]
            {
                let decoder =
                    DecoderOptions { algorithm, bits, max_iterations: 300, ..Default::default() };
                let options = SimulationOptions {
                    decoder,
                    channel: Channel::Bec,
                    frame_errors: None,
                    max_frames: Some(300),
                    ..Default::default()
                };
                let point = simulate(&code, &[probability], &options).unwrap()[0];
                let mut receiver =
                    Receiver::new((&code, 0.5), (Channel::Bec, &point), &decoder, 0, Level::best())
                        .unwrap();
                let left =
                    Vec::from_iter((0..300).map(|frame| peel(&code, receiver.receive(frame).0)));
                let failures = left.iter().filter(|&&bits| bits > 0).count() as u64;
                assert!((20..280).contains(&failures), "{failures}");
                assert_eq!(
                    (point.frame_errors, point.bit_errors, point.undetected_errors),
                    (failures, left.iter().sum(), 0),
                    "{decoder}"
                );
            }
        }
    }
}
