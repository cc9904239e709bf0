//! What a check does to two quantised densities.
//!
//! The check's output for a pair of magnitudes falls between two bins. Its mass is split between
//! them so that the Bhattacharyya parameter is kept. That is far more accurate than rounding, so
//! the bins can be wide.

use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::Range;

/// Consecutive pairs of bins `(i, i + gap)`, whose outputs lie in consecutive bins. Taking the
/// pairs in this order lets the compiler use vector instructions.
struct Run {
    gap: usize,
    /// The first pair's `i`.
    first: usize,
    /// The bin just below the first pair's output.
    output: usize,
    /// The pairs' places in `upper_shares`.
    pairs: Range<usize>,
}

pub(super) struct CheckRule {
    runs: Vec<Run>,
    /// For each pair, the share of its mass that goes to the upper of its two bins.
    upper_shares: Vec<f64>,
    upper_masses: Vec<f64>,
    sums: Vec<f64>,
}

impl CheckRule {
    /// `bhattacharyyas` has the parameter of each bin, falling from 1 to the last bin's 0.
    pub fn new(bhattacharyyas: &[f64]) -> Result<Self> {
        let finite = bhattacharyyas.len() - 1;
        let (mut runs, mut upper_shares) = (Vec::<Run>::new(), Vec::new());
        for gap in 0..finite {
            for first in 0..finite - gap {
                let (one, other) = (bhattacharyyas[first], bhattacharyyas[first + gap]);
                // The tanh rule, as tanh(LLR / 2)^2 = 1 - b^2.
                let exact = (one * one + other * other * (1.0 - one * one)).sqrt().clamp(one, 1.0);
                let output = bhattacharyyas.partition_point(|&b| b >= exact) - 1;
                let (lower, upper) = (bhattacharyyas[output], bhattacharyyas[output + 1]);
                let pair = upper_shares.len();
                memory::push(&mut upper_shares, (lower - exact) / (lower - upper))?;
                match runs.last_mut() {
                    Some(run) if run.gap == gap && run.output + run.pairs.len() == output => {
                        run.pairs.end += 1;
                    }
                    _ => {
                        memory::push(&mut runs, Run { gap, first, output, pairs: pair..pair + 1 })?
                    }
                }
            }
        }
        let (upper_masses, sums) =
            (memory::filled(0.0, finite + 1)?, memory::filled(0.0, finite + 1)?);
        Ok(Self { runs, upper_shares, upper_masses, sums })
    }

    /// Replaces `one` with the density of a check's output, given independent inputs.
    pub fn combine(&mut self, one: &mut [f64], other: &[f64]) {
        let finite = one.len() - 1;
        let is_certain = |masses: &[f64]| masses[..finite].iter().all(|&mass| mass == 0.0);
        if is_certain(other) {
            return;
        }
        if is_certain(one) {
            return one.copy_from_slice(other);
        }
        // A certain input passes the other one on.
        for (bin, sum) in self.sums.iter_mut().enumerate() {
            *sum = one[bin] * other[finite] + other[bin] * one[finite];
        }
        self.sums[finite] /= 2.0;
        self.upper_masses.fill(0.0);
        for run in &self.runs {
            let shares = &self.upper_shares[run.pairs.clone()];
            let from = |first: usize| first..first + shares.len();
            let (low, high) = (from(run.first), from(run.first + run.gap));
            add_pairs(
                [&one[low.clone()], &other[high.clone()], &other[low], &one[high]],
                // Both orders of a pair are taken, which are the same if the gap is 0.
                if run.gap == 0 { 0.5 } else { 1.0 },
                shares,
                &mut self.sums[from(run.output)],
                &mut self.upper_masses[from(run.output)],
            );
        }
        let mut from_below = 0.0;
        for ((mass, sum), &upper) in one.iter_mut().zip(&self.sums).zip(&self.upper_masses) {
            *mass = sum - upper + from_below;
            from_below = upper;
        }
    }
}

#[inline]
fn add_pairs(inputs: [&[f64]; 4], weight: f64, shares: &[f64], sums: &mut [f64], up: &mut [f64]) {
    let [one_low, other_high, other_low, one_high] = inputs;
    for pair in 0..shares.len() {
        let mass = weight * (one_low[pair] * other_high[pair] + other_low[pair] * one_high[pair]);
        sums[pair] += mass;
        up[pair] += mass * shares[pair];
    }
}
