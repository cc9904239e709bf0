//! The distribution that noise is drawn from, and the weight that corrects for it.
//!
//! Noise is measured in standard deviations, and counts as positive where it does harm: a column's
//! LLR is `mean - deviation * noise`.

use super::shapes::Shapes;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;

/// The rotations of a set that are weighed at once.
const WIDTH: usize = 8;
/// A term whose logarithm is this far below that of the sum so far is left out.
const NEGLIGIBLE: f32 = 15.0;
/// Keeps every sum of terms finite.
const MAX_EXPONENT: f64 = 600.0;

/// Noise of another mean and scale on every column.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tilt {
    pub mean: f64,
    pub scale: f64,
}

/// Noise whose mean is moved onto one set, in any of its rotations.
struct Push {
    /// Its columns in `Mixture::places`.
    start: usize,
    end: usize,
    /// The mean on each of them.
    mean: f32,
    /// The logarithm of one rotation's term, at no noise.
    offset: f32,
}

/// Its parts are numbered, the tilts first.
pub(super) struct Mixture<'a> {
    shapes: &'a Shapes,
    /// The mean of the channel's LLRs.
    pub mean_llr: f64,
    tilts: Vec<(Tilt, f64)>,
    pushes: Vec<Push>,
    /// Columns as places in `Scale::doubled`.
    places: Vec<u32>,
    /// For each part, the sum of the shares up to it.
    bounds: Vec<f64>,
}

/// A thread's memory for weighing.
pub(super) struct Scale {
    /// The noise with each block written twice, so that a column's rotations lie side by side.
    doubled: Vec<f32>,
    /// The terms of the last frame that were not negligible, with the numbers of their parts.
    pub terms: Vec<(usize, f64)>,
}

impl Scale {
    pub fn new(n: u32) -> Result<Self> {
        Ok(Self { doubled: memory::filled(0.0, 2 * n as usize + WIDTH)?, terms: Vec::new() })
    }
}

/// The vector operations that a set of `size` columns adds to the weighing of each failure.
pub(super) fn weighing_cost(size: usize, circulant_size: u32) -> usize {
    (size + 4) * (circulant_size as usize).div_ceil(WIDTH)
}

/// Term `frame` of a sequence that spreads evenly over 0 to 1, if `step` is far from any fraction.
fn spread(frame: u64, step: u64) -> f64 {
    (frame.wrapping_mul(step) >> 11) as f64 / (1u64 << 53) as f64
}

impl<'a> Mixture<'a> {
    pub fn new(shapes: &'a Shapes, mean_llr: f64) -> Self {
        let (tilts, pushes, places, bounds) = Default::default();
        Self { shapes, mean_llr, tilts, pushes, places, bounds }
    }

    /// Adds a tilt, before any push. The shares of all parts may have any sum.
    pub fn add_tilt(&mut self, tilt: Tilt, share: f64) -> Result<()> {
        memory::push(&mut self.tilts, (tilt, share))?;
        self.add_share(share)
    }

    /// Adds a push of this `length`, spread evenly over `columns`.
    pub fn add_push(&mut self, columns: &[u32], length: f64, share: f64) -> Result<()> {
        let (size, start) = (self.shapes.code.circulant_size(), self.places.len());
        memory::reserve(&mut self.places, columns.len())?;
        self.places.extend(columns.iter().map(|column| 2 * column - column % size));
        let mean = (length / (columns.len() as f64).sqrt()) as f32;
        let offset = ((share / f64::from(size)).ln() - length * length / 2.0) as f32;
        memory::push(&mut self.pushes, Push { start, end: self.places.len(), mean, offset })?;
        self.add_share(share)
    }

    fn add_share(&mut self, share: f64) -> Result<()> {
        let bound = self.total_share() + share;
        memory::push(&mut self.bounds, bound)
    }

    fn total_share(&self) -> f64 {
        self.bounds.last().copied().unwrap_or(0.0)
    }

    pub fn part_count(&self) -> usize {
        self.bounds.len()
    }

    pub fn tilt_count(&self) -> usize {
        self.tilts.len()
    }

    /// The part that a frame is drawn from. Each gets very nearly its share of any run of frames.
    pub fn part_of(&self, frame: u64) -> usize {
        // The step is the golden ratio.
        let place = spread(frame, 0x9e37_79b9_7f4a_7c15) * self.total_share();
        self.bounds.partition_point(|&bound| bound <= place).min(self.bounds.len() - 1)
    }

    /// Turns standard normal values into a frame's noise.
    pub fn shape(&self, frame: u64, noise: &mut [f32]) {
        let (part, size) = (self.part_of(frame), self.shapes.code.circulant_size());
        if let Some(&(Tilt { mean, scale }, _)) = self.tilts.get(part) {
            noise.iter_mut().for_each(|value| *value = mean as f32 + scale as f32 * *value);
            return;
        }
        // The step is the root of two.
        let steps = (spread(frame, 0x6a09_e667_f3bc_c909) * f64::from(size)) as u32;
        let push = &self.pushes[part - self.tilts.len()];
        for place in &self.places[push.start..push.end] {
            let column = place / (2 * size) * size + place % (2 * size);
            noise[self.shapes.rotate(column, steps) as usize] += push.mean;
        }
    }

    /// The chance of a frame's noise on the channel, over its chance in the mixture.
    pub fn weigh(&self, frame: u64, noise: &[f32], scale: &mut Scale, level: Level) -> Result<f64> {
        let Scale { doubled, terms } = scale;
        terms.clear();
        memory::reserve(terms, self.part_count())?;
        let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
        for (&value, _) in noise.iter().zip(&self.shapes.is_silent).filter(|pair| !pair.1) {
            let value = f64::from(value);
            (count, sum, squares) = (count + 1.0, sum + value, squares + value * value);
        }
        for (part, &(Tilt { mean, scale }, share)) in self.tilts.iter().enumerate() {
            let tilted = (squares - 2.0 * mean * sum + count * mean * mean) / (scale * scale);
            let exponent = (squares - tilted) / 2.0 - count * scale.ln();
            terms.push((part, share * exponent.min(MAX_EXPONENT).exp()));
        }
        let size = self.shapes.code.circulant_size() as usize;
        for (twice, block) in doubled.chunks_mut(2 * size).zip(noise.chunks(size)) {
            twice[..size].copy_from_slice(block);
            twice[size..].copy_from_slice(block);
        }
        let mut total: f64 = terms.iter().map(|term| term.1).sum();
        // The frame's own push goes first, as it makes most of the others negligible.
        let own = self.part_of(frame).checked_sub(self.tilts.len());
        let others = (0..self.pushes.len()).filter(|&push| Some(push) != own);
        level.run(
            #[inline(always)]
            || {
                let mut least = total.ln() as f32 - NEGLIGIBLE;
                for push in own.into_iter().chain(others) {
                    let term = self.term(&self.pushes[push], doubled, size, least);
                    if term > 0.0 {
                        terms.push((self.tilts.len() + push, term));
                        total += term;
                        if term > total / 8.0 {
                            least = total.ln() as f32 - NEGLIGIBLE;
                        }
                    }
                }
            },
        );
        terms.iter_mut().for_each(|term| term.1 /= total);
        Ok(self.total_share() / total)
    }

    /// The sum over a push's rotations, without those whose logarithm is below `least`.
    #[inline(always)]
    fn term(&self, push: &Push, doubled: &[f32], size: usize, least: f32) -> f64 {
        let mut term = 0.0;
        for first in (0..size).step_by(WIDTH) {
            let mut sums = [0.0; WIDTH];
            for &place in &self.places[push.start..push.end] {
                let values = &doubled[place as usize + first..][..WIDTH];
                sums = core::array::from_fn(|lane| sums[lane] + values[lane]);
            }
            let exponents = sums.map(|sum| push.offset + push.mean * sum);
            if exponents.iter().fold(false, |any, &exponent| any | (exponent > least)) {
                for &exponent in exponents.iter().take(size - first).filter(|&&one| one > least) {
                    term += f64::from(exponent).min(MAX_EXPONENT).exp();
                }
            }
        }
        term
    }
}
