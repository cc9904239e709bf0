//! The distribution that noise is drawn from, and the weight that corrects for it.
//!
//! Noise is measured in standard deviations, and counts as positive where it does harm: a column's
//! LLR is `mean - deviation * noise`.

use super::shapes::Shapes;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::Range;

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
    places: Range<usize>,
    /// The mean on each of them.
    mean: f32,
    /// Its other columns in `Mixture::rims`.
    rim: Range<usize>,
    /// The most that they add to the logarithm of a term, but for a negligible chance.
    rim_reach: f32,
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
    /// The same, each with its own mean.
    rims: Vec<(u32, f32)>,
    /// What the pushes are added to.
    pub background: Tilt,
    /// For each part, the sum of the shares up to it.
    bounds: Vec<f64>,
}

/// A thread's memory for weighing.
pub(super) struct Scale {
    /// The noise with each block written twice, so that a column's rotations lie side by side.
    doubled: Vec<f32>,
    /// The terms of the last frame that were not negligible, as shares of their sum, each after
    /// the number of its part.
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
        let (tilts, pushes, places, rims, bounds) = Default::default();
        Self {
            shapes,
            mean_llr,
            tilts,
            pushes,
            places,
            rims,
            background: Tilt { mean: 0.0, scale: 1.0 },
            bounds,
        }
    }

    /// Adds a tilt, before any push. The shares of all parts may have any sum.
    pub fn add_tilt(&mut self, tilt: Tilt, share: f64) -> Result<()> {
        memory::push(&mut self.tilts, (tilt, share))?;
        self.add_share(share)
    }

    /// Adds a push of this `length`, spread evenly over `columns`. Each column of the `rim` is
    /// pushed too, by its factor times as much.
    pub fn add_push(
        &mut self,
        columns: &[u32],
        rim: &[(u32, f32)],
        length: f64,
        share: f64,
    ) -> Result<()> {
        let size = self.shapes.code.circulant_size();
        let place = |column: u32| 2 * column - column % size;
        let mean = (length / (columns.len() as f64).sqrt()) as f32;
        let (start, rim_start) = (self.places.len(), self.rims.len());
        memory::reserve(&mut self.places, columns.len())?;
        memory::reserve(&mut self.rims, rim.len())?;
        self.places.extend(columns.iter().map(|&column| place(column)));
        self.rims.extend(rim.iter().map(|&(column, factor)| (place(column), factor * mean)));
        let rim_square: f32 = self.rims[rim_start..].iter().map(|entry| entry.1 * entry.1).sum();
        let offset =
            ((share / f64::from(size)).ln() - length * length / 2.0) as f32 - rim_square / 2.0;
        let push = Push {
            places: start..self.places.len(),
            mean,
            rim: rim_start..self.rims.len(),
            rim_reach: rim_square + 3.0 * rim_square.sqrt(),
            offset,
        };
        memory::push(&mut self.pushes, push)?;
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
        if let Some(push) = part.checked_sub(self.tilts.len()).map(|push| &self.pushes[push]) {
            // The step is the root of two.
            let steps = (spread(frame, 0x6a09_e667_f3bc_c909) * f64::from(size)) as u32;
            let members = self.places[push.places.clone()].iter().map(|&place| (place, push.mean));
            for (place, mean) in members.chain(self.rims[push.rim.clone()].iter().copied()) {
                let column = place / (2 * size) * size + place % (2 * size);
                noise[self.shapes.rotate(column, steps) as usize] += mean;
            }
        }
        let Tilt { mean, scale } = self.tilts.get(part).map_or(self.background, |tilt| tilt.0);
        noise.iter_mut().for_each(|value| *value = mean as f32 + scale as f32 * *value);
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
        let exponent = |Tilt { mean, scale }: Tilt| {
            let tilted = (squares - 2.0 * mean * sum + count * mean * mean) / (scale * scale);
            ((squares - tilted) / 2.0 - count * scale.ln()).min(MAX_EXPONENT)
        };
        terms.extend(
            self.tilts.iter().map(|&(tilt, share)| share * exponent(tilt).exp()).enumerate(),
        );
        let size = self.shapes.code.circulant_size() as usize;
        let (mean, factor) = (self.background.mean as f32, self.background.scale.recip() as f32);
        for (twice, block) in doubled.chunks_mut(2 * size).zip(noise.chunks(size)) {
            twice.iter_mut().zip(block).for_each(|(place, value)| *place = (value - mean) * factor);
            twice.copy_within(..size, size);
        }
        let background = exponent(self.background) as f32;
        let mut total: f64 = terms.iter().map(|term| term.1).sum();
        // The frame's own push goes first, as it makes most of the others negligible.
        let own = self.part_of(frame).checked_sub(self.tilts.len());
        let others = (0..self.pushes.len()).filter(|&push| Some(push) != own);
        level.run(
            #[inline(always)]
            || {
                let mut least = total.ln() as f32 - NEGLIGIBLE;
                for push in own.into_iter().chain(others) {
                    let term = self.term(&self.pushes[push], doubled, background, least);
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

    /// The sum over a push's rotations, without those whose logarithm is below `least`. The
    /// background adds `base` to each logarithm.
    #[inline(always)]
    fn term(&self, push: &Push, doubled: &[f32], base: f32, least: f32) -> f64 {
        let (size, mut term) = (self.shapes.code.circulant_size() as usize, 0.0);
        for first in (0..size).step_by(WIDTH) {
            let values = |place: u32| &doubled[place as usize + first..][..WIDTH];
            let mut sums = [0.0; WIDTH];
            for &place in &self.places[push.places.clone()] {
                let values = values(place);
                sums = core::array::from_fn(|lane| sums[lane] + values[lane]);
            }
            let mut exponents = sums.map(|sum| base + push.offset + push.mean * sum);
            if exponents.iter().fold(false, |any, &one| any | (one > least - push.rim_reach)) {
                for &(place, mean) in &self.rims[push.rim.clone()] {
                    let values = values(place);
                    exponents = core::array::from_fn(|lane| exponents[lane] + mean * values[lane]);
                }
                for &exponent in exponents.iter().take(size - first).filter(|&&one| one > least) {
                    term += f64::from(exponent).min(MAX_EXPONENT).exp();
                }
            }
        }
        term
    }
}
