//! Turns noise into the LLRs that a decoder receives.

use super::noise::{Noise, key};
use super::rate::{key_of, mean_llr};
use crate::simd::Level;
use crate::{Code, Result};

pub(super) struct Channel<'a> {
    code: &'a Code,
    noise: Noise,
    mean: f64,
}

impl<'a> Channel<'a> {
    pub fn new(code: &'a Code, rate: f64, ebn0: f64, seed: u64, level: Level) -> Result<Self> {
        let noise = Noise::new(code.n(), key(seed, key_of(ebn0), b"mmpeg AWGN noise"), level)?;
        Ok(Self { code, noise, mean: mean_llr(rate, ebn0) })
    }

    /// The LLRs of a frame, and the bits that decide its ties.
    pub fn receive(&mut self, frame: u64) -> (&[f32], &[u32]) {
        let deviation = (2.0 * self.mean).sqrt() as f32;
        let (llrs, ties) = self.noise.normal(frame, self.mean as f32, deviation);
        for &column in self.code.punctured() {
            llrs[column as usize] = 0.0;
        }
        (llrs, ties)
    }
}
