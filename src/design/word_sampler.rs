//! Samples a lifting's light codewords, and its near-codewords that break one check, and estimates
//! the FER that each causes.
//!
//! A near-codeword is a codeword of H with an identity block added for each row, so information-set
//! decoding of that wider matrix finds both kinds.

use super::lift::Lifting;
use super::limits::BaseGraphLimits;
use crate::analysis::{Effort, InformationSets};
use crate::bits::ones;
use crate::code::{Representative, fnv1a};
use crate::construct::Randomness;
use crate::link::Snr;
use crate::normal::normal_tail;
use crate::progress::Monitor;
use crate::{Circulant, Code, Result, memory, sort};
use alloc::vec::Vec;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

/// A broken check lowers a word's FER as much as further columns with this much Es/N0 in all.
const ODD_CHECK_SNR: f64 = 4.7;
/// An iterative decoder fails on a word as the best decoder would on this share of its weight, and
/// as often again without ending on it.
const WEIGHT_SHARE: f64 = 0.93;
const OTHER_FAILURES_FACTOR: f64 = 2.0;
/// Words that cause less than this share of the target error rate are not sought.
const LEAST_FER_SHARE: f64 = 1e-3;
/// With more checks a sample takes too long, and finds too little.
const MAX_CHECKS: u32 = 2600;
/// The information sets between two looks at the FER.
const SETS_PER_STEP: u32 = 4;
/// It found the most FER in the least time, on designs of 648 and 1008 bits.
const EFFORT: Effort = Effort { paired: 24, exchanges: 80, bias: 3 };
/// More words than this rule a lifting out, so no more are kept.
const MAX_WORDS: usize = 4096;

/// A word, which stands for its rotations.
#[derive(Clone, Copy)]
pub(super) struct Word {
    /// The frame error rate that they cause.
    pub fer: f64,
    /// A hash of their representative.
    key: u64,
    /// Its block columns in the base graph, as bits.
    pub blocks: u128,
}

pub(super) fn total_fer(words: &[Word]) -> f64 {
    words.iter().map(|word| word.fer).sum()
}

/// The columns that a broken check counts as.
pub(super) fn odd_check_weight(snr: Snr) -> u32 {
    (ODD_CHECK_SNR / snr.0).ceil() as u32
}

/// The FER that a word and its rotations cause, for each weight that matters to the target.
pub(super) fn word_fers(lifting: &Lifting, snr: Snr, target_fer: f64) -> Result<Vec<f64>> {
    let fer = |weight: u32| {
        let z_score = snr.amplitude() * (WEIGHT_SHARE * f64::from(weight)).sqrt();
        OTHER_FAILURES_FACTOR * f64::from(lifting.size) * normal_tail(z_score)
    };
    // A random word weighs about half the rows, and must stay above the limit.
    let sought = (0..=lifting.limits.rows() * lifting.size / 3 + 2).map(fer);
    memory::collect(sought.take_while(|&fer| fer >= LEAST_FER_SHARE * target_fer))
}

/// Whether liftings of this `size` are small enough for a [`WordSampler`].
pub(super) fn is_sampled(limits: &BaseGraphLimits, size: u32) -> bool {
    limits.is_small() && limits.rows() * size <= MAX_CHECKS
}

/// What is sought in the liftings of one base graph.
pub(super) struct WordSampler {
    /// The rows whose checks may be broken. Any other has a column of degree 1 that satisfies it.
    core_rows: u64,
    /// The FER of each weight that is sought.
    fers: Vec<f64>,
    /// For each block of the wider matrix, the weight of a column, and a degree that says how
    /// unlikely it is to be in a light word.
    weights: Vec<u32>,
    degrees: Vec<u32>,
}

/// The search in one lifting.
pub(super) struct Sample {
    sets: InformationSets,
    random: ChaCha8Rng,
    pub words: Vec<Word>,
}

impl WordSampler {
    /// `None` if the lifting or its base graph is too large.
    pub fn new(lifting: &Lifting, ebn0: f64, target_fer: f64) -> Result<Option<Self>> {
        let limits = &lifting.limits;
        if !is_sampled(limits, lifting.size) {
            return Ok(None);
        }
        let (snr, core_rows) = (limits.snr(ebn0), lifting.base_graph()?.core_rows());
        let fers = word_fers(lifting, snr, target_fer)?;

        let blocks = 0..limits.columns() + core_rows.count_ones();
        let weights = blocks.clone().map(|block| match block < limits.columns() {
            true => u32::from(limits.role(block).is_noisy()),
            false => odd_check_weight(snr),
        });
        let degrees = blocks.map(|block| {
            let edges = lifting.edges.iter().filter(|edge| edge.column == block);
            let in_core =
                edges.clone().filter(|edge| core_rows >> edge.row & 1 == 1).count() as u32;
            match block < limits.columns() {
                true if !limits.role(block).is_noisy() || in_core == 0 => 0,
                true => in_core + edges.count() as u32,
                false => u32::MAX,
            }
        });
        Ok(Some(Self {
            core_rows,
            fers,
            weights: memory::collect(weights)?,
            degrees: memory::collect(degrees)?,
        }))
    }

    /// Starts a search of `lifting`, in which these `words` are known.
    pub fn start(
        &self,
        lifting: &Lifting,
        words: Vec<Word>,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<Sample> {
        let (limits, size) = (&lifting.limits, lifting.size);
        let identities = ones(self.core_rows, 0)
            .zip(limits.columns()..)
            .map(|(row, column)| Circulant::new(row, column, 0));
        let circulants = memory::collect(lifting.circulants().chain(identities))?;
        let wide = Code::from_circulants(
            self.weights.len() as u32 * size,
            limits.rows() * size,
            size,
            &circulants,
        )?;
        let by_column = |by_block: &[u32]| {
            memory::collect((0..wide.n()).map(|column| by_block[(column / size) as usize]))
        };
        // The first basis is drawn as the exchanges would draw it, so that no round is wasted.
        let degrees = by_column(&self.degrees)?;
        let sort_key = |&degree: &u32| {
            (-random.uniform().ln() * f64::from(degree).powi(EFFORT.bias as i32)).abs().to_bits()
        };
        let sort_keys = memory::collect(degrees.iter().map(sort_key))?;
        let mut order = memory::collect(0..wide.n())?;
        sort::indices_by_key(&mut order, |column| sort_keys[column as usize]);
        let sets = InformationSets::from_order(
            &wide,
            &order,
            degrees,
            by_column(&self.weights)?,
            monitor,
        )?;
        Ok(Sample {
            sets,
            random: ChaCha8Rng::seed_from_u64(random.below(usize::MAX) as u64),
            words,
        })
    }

    /// Adds the new words of a few more information sets.
    pub fn extend(
        &self,
        lifting: &Lifting,
        sample: &mut Sample,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let Sample { sets, random, words } = sample;
        let (size, own_blocks) = (lifting.size, lifting.limits.columns());
        let (ceiling, steps) = (self.fers.len().saturating_sub(1) as u32, sets.steps);
        let mut receive = |columns: &[u32]| {
            let blocks = columns.iter().map(|column| column / size);
            let weight: u32 = blocks.clone().map(|block| self.weights[block as usize]).sum();
            let is_sought = blocks.clone().filter(|&block| block >= own_blocks).count() <= 1;
            if let Some(&fer) =
                self.fers.get(weight as usize).filter(|_| is_sought && words.len() < MAX_WORDS)
            {
                let first = Representative::of(columns, size)?.columns;
                let key = fnv1a(1, first.iter().flat_map(|column| column.to_le_bytes()));
                if words.iter().all(|word| word.key != key) {
                    let blocks = blocks
                        .filter(|&block| block < own_blocks)
                        .fold(0, |bits, block| bits | 1 << block);
                    memory::push(words, Word { fer, key, blocks })?;
                }
            }
            Ok(ceiling)
        };
        (0..SETS_PER_STEP)
            .try_for_each(|_| sets.round_with(EFFORT, ceiling, random, &mut receive))?;
        monitor.tick((sets.steps - steps) as usize)
    }
}
