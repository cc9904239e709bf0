//! Samples a lifting's light codewords, and its near-codewords that break one check, and weighs
//! their harm.
//!
//! A near-codeword is a codeword of H with an identity block added for each row. So both kinds are
//! sums of two columns of a systematic form of that wider matrix (Lee and Brickell, 1988).

use super::anneal::uniform;
use super::base_graph::ones;
use super::lift::Lifting;
use crate::analysis::linear::Systematic;
use crate::construct::Randomness;
use crate::ensemble::reciprocal::normal_tail;
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{Circulant, Code, Result, memory};
use alloc::vec::Vec;

/// A near-codeword does about the harm of a codeword that is this much heavier.
const ODD_CHECK_WEIGHT: u32 = 5;
/// An iterative decoder fails on a word as the best decoder would on this share of its weight,
/// and as often again without settling on it.
const WEIGHT_SHARE: f64 = 0.93;
const UNSETTLED_FACTOR: f64 = 2.0;
/// Words that cause less than this share of the target error rate are not sought.
const LEAST_HARM: f64 = 1e-3;
/// With more checks a sample takes too long, and finds too little.
const MAX_CHECKS: u32 = 1400;
/// More words than this mark a lifting as hopeless, so no more are kept.
const MAX_WORDS: usize = 4096;

/// A word, which stands for its rotations.
#[derive(Clone, Copy)]
pub(super) struct Word {
    /// The frame error rate that they cause.
    pub harm: f64,
    /// The same for all of them.
    key: u64,
    /// Its block columns in the base graph, as bits.
    pub blocks: u128,
}

pub(super) fn total_harm(words: &[Word]) -> f64 {
    words.iter().map(|word| word.harm).sum()
}

pub(super) struct WordSampler {
    /// The rows whose checks may be broken. Any other has a column of degree 1 to mend it.
    core_rows: u64,
    /// The harm of each weight that is sought.
    harms: Vec<f64>,
    /// For each block column, how readily it enters the basis.
    appeals: Vec<f64>,
}

impl WordSampler {
    /// `None` if the lifting is too large. Its base graph is small, and has these `core_rows`.
    pub fn new(
        lifting: &Lifting,
        core_rows: u64,
        ebn0: f64,
        target_fer: f64,
    ) -> Result<Option<Self>> {
        let frame = &lifting.frame;
        if frame.rows() * lifting.size > MAX_CHECKS {
            return Ok(None);
        }
        let snr = frame.rate() * 10f64.powf(ebn0 / 10.0);
        let harm = |weight: u32| {
            UNSETTLED_FACTOR
                * f64::from(lifting.size)
                * normal_tail((2.0 * snr * WEIGHT_SHARE * f64::from(weight)).sqrt())
        };
        // A random word weighs about half the rows, and must stay above the limit.
        let weights = 0..=frame.rows() * lifting.size / 3 + 2;
        let harms =
            memory::collect(weights.map(harm).take_while(|&harm| harm >= LEAST_HARM * target_fer))?;
        // Light words are mostly made of light columns, and a word is found if few of its columns
        // lie outside the basis.
        let appeals = (0..frame.columns()).map(|column| {
            let edges = lifting.edges.iter().filter(|edge| edge.column == column);
            let in_core =
                edges.clone().filter(|edge| core_rows >> edge.row & 1 == 1).count() as f64;
            match column < frame.punctured || in_core == 0.0 {
                true => 1e6,
                false => (0.7 * in_core + 0.3 * edges.count() as f64).powi(-2),
            }
        });
        Ok(Some(Self { core_rows, harms, appeals: memory::collect(appeals)? }))
    }

    /// The lifting's matrix, followed by a column for each check that may be broken.
    pub fn widened(&self, lifting: &Lifting) -> Result<Code> {
        let (frame, size) = (&lifting.frame, lifting.size);
        let identities = ones(self.core_rows)
            .zip(frame.columns()..)
            .map(|(row, column)| Circulant::new(row, column, 0));
        let circulants = memory::collect(lifting.circulants().chain(identities))?;
        let columns = frame.columns() + self.core_rows.count_ones();
        Code::from_circulants(columns * size, frame.rows() * size, size, &circulants)
    }

    /// Adds to `words` the new ones of one random information set of the `wide` matrix.
    pub fn sample(
        &self,
        lifting: &Lifting,
        wide: &Code,
        words: &mut Vec<Word>,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let size = lifting.size;
        let (n, punctured) = (lifting.frame.columns() * size, lifting.frame.punctured * size);
        let waits = (0..n).map(|column| {
            ((-uniform(random).ln() / self.appeals[(column / size) as usize]).to_bits(), column)
        });
        let mut waits = memory::collect(waits)?;
        waits.sort_unstable();
        let order = memory::collect(waits.iter().map(|wait| wait.1).chain(n..wide.n()))?;
        let form = Systematic::new(wide, &order, monitor)?;
        monitor.tick(form.others().len().pow(2))?;

        let weight_of = |column: u32| {
            if column >= n { ODD_CHECK_WEIGHT } else { u32::from(column >= punctured) }
        };
        let mut columns = Vec::new();
        for slots in light_pairs(&form, n, punctured, self.harms.len() as u32)? {
            columns.clear();
            let sum_at = |word: usize| {
                slots.iter().flatten().fold(0, |sum, &slot| sum ^ form.sum(slot)[word])
            };
            let rows = (0..form.sum(0).len())
                .flat_map(|word| ones(sum_at(word)).map(move |bit| 64 * word + bit as usize));
            let outside = slots.iter().flatten().map(|&slot| form.others()[slot]);
            rows.filter_map(|row| form.pivots()[row])
                .chain(outside)
                .try_for_each(|column| memory::push(&mut columns, column))?;
            let Some(&harm) = self
                .harms
                .get(columns.iter().map(|&column| weight_of(column)).sum::<u32>() as usize)
            else {
                continue;
            };
            let key = orbit_key(&columns, size);
            if words.len() < MAX_WORDS && words.iter().all(|word| word.key != key) {
                let blocks = columns
                    .iter()
                    .filter(|&&column| column < n)
                    .fold(0, |blocks, column| blocks | 1 << (column / size));
                memory::push(words, Word { harm, key, blocks })?;
            }
        }
        Ok(())
    }
}

/// The slots, alone or in pairs, whose sums have fewer than `limit` sent columns. The first of each
/// holds one of the code's `n` columns.
fn light_pairs(
    form: &Systematic,
    n: u32,
    punctured: u32,
    limit: u32,
) -> Result<Vec<[Option<usize>; 2]>> {
    let (others, words) = (form.others(), form.sum(0).len());
    let mut sent = memory::filled(0u64, words)?;
    for (row, pivot) in form.pivots().iter().enumerate() {
        sent[row / 64] |= u64::from(pivot.is_some_and(|column| column >= punctured)) << (row % 64);
    }
    let own = (0..others.len()).filter(|&slot| others[slot] < n);
    let added = (0..others.len()).filter(|&slot| others[slot] >= n);
    let slots = memory::collect(own.clone().chain(added).map(Some).chain([None]))?;
    let count = slots.len();
    // One word of all the sums after another, so that a sum is compared with many at once.
    let masked = |word: usize| {
        slots
            .iter()
            .map(move |slot| slot.map_or(0, |slot| form.sum(slot)[word]))
            .zip(core::iter::repeat(sent[word]))
    };
    let table = memory::collect((0..words).flat_map(masked).map(|(sum, sent)| sum & sent))?;
    let (mut weights, mut pairs) = (memory::filled(0u64, count)?, Vec::new());
    Level::best().run(
        #[inline(always)]
        || {
            for first in 0..own.count() {
                let weights = &mut weights[first + 1..];
                weights.fill(0);
                for line in table.chunks_exact(count) {
                    let pairs = weights.iter_mut().zip(&line[first + 1..]);
                    pairs.for_each(|(weight, other)| {
                        *weight += u64::from((line[first] ^ other).count_ones())
                    });
                }
                for (&weight, &second) in weights.iter().zip(&slots[first + 1..]) {
                    if weight < limit.into() && pairs.len() < MAX_WORDS {
                        memory::push(&mut pairs, [slots[first], second])?;
                    }
                }
            }
            Ok(pairs)
        },
    )
}

/// A hash of a set of columns that rotation does not change.
fn orbit_key(columns: &[u32], size: u32) -> u64 {
    let first_block = columns.iter().map(|column| column / size).min().unwrap_or(0);
    let scrambled = |column: u32| {
        let spread = (u64::from(column) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (spread ^ spread >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 16
    };
    let anchors = columns.iter().filter(|&column| column / size == first_block);
    let from = |anchor: &u32| {
        let rotated = columns
            .iter()
            .map(|column| column - column % size + (column + size - anchor % size) % size);
        rotated.map(scrambled).sum::<u64>()
    };
    anchors.map(from).min().unwrap_or(0)
}
