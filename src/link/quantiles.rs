//! Maps a standard normal sample to the same quantile of another distribution.

use crate::normal::normal_tail;
use crate::{Result, memory};
use alloc::vec::Vec;

/// A search starts from a grid of samples with this reach, and this many steps to 1.
const REACH: f32 = 10.0;
const STEPS: f32 = 32.0;
const FEW_STEPS: usize = 8;
/// So many samples stay in the first-level cache.
const TILE: usize = 1024;

#[derive(Debug)]
pub(super) struct Quantiles {
    /// Each value, after the sample up to which it holds.
    steps: Vec<(f32, f32)>,
    /// For each place of the grid, the step that holds there.
    guide: Vec<u32>,
}

impl Quantiles {
    /// `atoms` are rising values with their probabilities, whose sum is 1.
    pub fn new(atoms: impl Iterator<Item = (f64, f64)>) -> Result<Self> {
        let sample_at = |place: u32| place as f32 / STEPS - REACH;
        let places = 0..(2.0 * REACH * STEPS) as u32;
        let chances = places.clone().map(|place| normal_tail(-f64::from(sample_at(place))).ln());
        let chances = memory::collect(chances)?;
        let mut below = 0.0;
        let mut steps = memory::collect(atoms.map(|(value, probability)| {
            below += probability;
            // The logarithm of the chance is near enough to a line within a step of the grid.
            let next = chances.partition_point(|&chance| chance < below.ln());
            let short = chances.get(next.wrapping_sub(1)).zip(chances.get(next));
            let short = short.map_or(0.0, |(low, high)| (high - below.ln()) / (high - low));
            (sample_at(next as u32) - short as f32 / STEPS, value as f32)
        }))?;
        steps.last_mut().into_iter().for_each(|last| last.0 = f32::INFINITY);
        let first_step = |place| steps.partition_point(|step| step.0 < sample_at(place)) as u32;
        Ok(Self { guide: memory::collect(places.map(first_step))?, steps })
    }

    pub fn at(&self, sample: f32) -> f32 {
        let place = (((sample + REACH) * STEPS) as usize).min(self.guide.len() - 1);
        let mut later = self.steps[self.guide[place] as usize..].iter();
        later.find(|step| sample <= step.0).map_or(0.0, |step| step.1)
    }

    /// As [`Self::at`] for each sample. With few steps, comparing all at once is quicker.
    pub fn fill(&self, samples: &[f32], values: &mut [f32]) {
        if self.steps.len() > FEW_STEPS {
            return values.iter_mut().zip(samples).for_each(|(value, &it)| *value = self.at(it));
        }
        for (values, samples) in values.chunks_mut(TILE).zip(samples.chunks(TILE)) {
            for &(end, step) in self.steps.iter().rev() {
                for (value, &sample) in values.iter_mut().zip(samples) {
                    *value = if sample <= end { step } else { *value };
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_samples_at_once_get_the_values_of_each_alone() {
        for count in [1, 4, FEW_STEPS as u32, 20] {
            let atoms = (0..count).map(|value| (f64::from(value) + 1.0, 1.0 / f64::from(count)));
            let quantiles = Quantiles::new(atoms).unwrap();
            let ends = quantiles.steps.iter().map(|step| step.0.min(20.0));
            let samples = Vec::from_iter((-1500..1500).map(|it| it as f32 / 128.0).chain(ends));
            let mut values = alloc::vec![0.0; samples.len()];
            quantiles.fill(&samples, &mut values);
            assert_eq!(values, Vec::from_iter(samples.iter().map(|&it| quantiles.at(it))));
        }
    }
}
