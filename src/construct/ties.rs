//! Criterion 4, the random choice. `docs/construction.md` specifies it; it may never change.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Three rounds leave a measurable bias between checks that differ in their top bits.
const ROUNDS: usize = 4;
/// Fewer bits would mix too little to keep ties uniform.
const MIN_BITS: u32 = 10;

/// The random words of one attempt at a construction.
#[derive(Clone)]
pub(crate) struct Randomness(ChaCha8Rng);

impl Randomness {
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(stream);
        Self(generator)
    }

    /// A number below `count`, as good as uniform.
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.0.next_u64()) * count as u128) >> 64) as usize
    }

    /// A number above 0 and below 1.
    #[cfg(feature = "std")]
    pub fn uniform(&mut self) -> f64 {
        (self.below(1 << 30) as f64 + 0.5) / f64::from(1 << 30)
    }

    /// The ranking of `checks` checks for the next stage.
    pub(super) fn next_ranking(&mut self, checks: u32) -> Ranking {
        let bits = checks.next_power_of_two().ilog2().max(MIN_BITS);
        let mut ranking =
            Ranking { mask: (1 << bits) - 1, fold: bits.div_ceil(2), ..Ranking::default() };
        for round in 0..ROUNDS {
            ranking.keys[round] = (self.0.next_u32(), self.0.next_u32() | 1);
            ranking.inverses[round] = inverse(ranking.keys[round].1);
        }
        ranking
    }
}

/// A keyed permutation of the numbers below a power of two. The survivor ranked first wins.
#[derive(Clone, Copy, Default)]
pub(super) struct Ranking {
    /// Each round's addend and odd multiplier.
    keys: [(u32, u32); ROUNDS],
    inverses: [u32; ROUNDS],
    mask: u32,
    /// At least half the bits, so that folding twice changes nothing.
    fold: u32,
}

impl Ranking {
    /// The number of ranks, which is at least the number of checks.
    pub fn len(&self) -> u32 {
        self.mask + 1
    }

    #[inline(always)]
    pub fn rank_of(&self, check: u32) -> u32 {
        self.keys.iter().fold(check, |value, &(addend, multiplier)| {
            let mixed = value.wrapping_add(addend).wrapping_mul(multiplier) & self.mask;
            mixed ^ mixed >> self.fold
        })
    }

    /// The number with this rank, which may be too large to be a check.
    #[inline(always)]
    pub fn check_at(&self, rank: u32) -> u32 {
        self.keys.iter().zip(self.inverses).rev().fold(rank, |value, (&(addend, _), inverse)| {
            (value ^ value >> self.fold).wrapping_mul(inverse).wrapping_sub(addend) & self.mask
        })
    }
}

/// The inverse of an odd number modulo 2^32, by Newton's iteration.
fn inverse(odd: u32) -> u32 {
    (0..3).fold(odd.wrapping_mul(3) ^ 2, |guess, _| {
        guess.wrapping_mul(2u32.wrapping_sub(odd.wrapping_mul(guess)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{vec, vec::Vec};

    #[test]
    fn ranks_are_a_permutation_with_an_inverse() {
        for checks in [1, 504, 1025, 70_000] {
            let ranking = Randomness::new(checks.into(), 0).next_ranking(checks);
            assert!(ranking.len() >= checks);
            for check in 0..ranking.len() {
                assert!(ranking.rank_of(check) < ranking.len());
                assert_eq!(ranking.check_at(ranking.rank_of(check)), check);
            }
        }
    }

    #[test]
    fn each_survivor_wins_equally_often() {
        let sets: [(u32, Vec<u32>); 8] = [
            (2, vec![0, 1]),
            (3, vec![0, 1, 2]),
            (1024, vec![0, 512, 256]),
            (1024, vec![0, 1, 2, 3, 4, 5, 6, 7, 512, 999]),
            (504, (0..504).step_by(36).chain([1, 2, 3]).collect()),
            (504, (0..504).collect()),
            (5000, (0..64).chain([4096, 2048]).collect()),
            (1 << 20, (0..20).map(|bit| 1 << bit).chain([0]).collect()),
        ];
        for (checks, survivors) in sets {
            let (mut randomness, draws) = (Randomness::new(7, 0), 100_000);
            let mut wins = vec![0.0; survivors.len()];
            for _ in 0..draws {
                let ranking = randomness.next_ranking(checks);
                wins[(0..survivors.len())
                    .min_by_key(|&i| ranking.rank_of(survivors[i]))
                    .unwrap()] += 1.0;
            }
            let (expected, freedom) = (draws as f64 / wins.len() as f64, wins.len() as f64 - 1.0);
            let chi_square: f64 = wins.iter().map(|won| (won - expected).powi(2) / expected).sum();
            assert!(
                chi_square < freedom + 4.0 * (2.0 * freedom).sqrt() + 4.0,
                "{survivors:?}: {chi_square}"
            );
        }
    }
}
