//! The sets that are known, and how far and how often the noise's mean is shifted onto each.
//!
//! Sets of one class cause different error rates, which depend on the decoder. So each set's shift
//! is lengthened or shortened until a fixed part of its frames fail. Its share of the frames
//! follows from that length, and from the weight of the failures that it explains.

use super::mixture::{Mixture, weighing_cost};
use super::round::Round;
use super::set_graph::{Set, SetGraph};
use super::tilts::FORGETTING_FACTOR;
use crate::code::fnv1a;
use crate::link::Snr;
use crate::{Error, Result, memory, sort};
use alloc::vec::Vec;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};

const MAX_SETS: usize = 30_000;
/// The longest shift, in standard deviations. It stands for a FER near 1e-88.
pub(super) const MAX_LENGTH: f64 = 20.0;
const MIN_LENGTH: f64 = 0.5;
/// The frames after which a set's own record counts as much as what was assumed of it.
const PRIOR_FRAMES: f64 = 10.0;
/// The part of a set's frames that should fail.
const FAILURE_RATE: f64 = 0.1;
/// The most that a set with fewer frames scores by its length, out of 1 for all sets.
const UNTRIED_SCORE: f64 = 0.004;
/// The vector operations that weighing a failure may take: for each edge, and in a small code.
const WEIGHING_PER_EDGE: usize = 60;
const LEAST_WEIGHING: usize = 150_000;

struct KnownSet {
    set: Set,
    length: f64,
    /// The frames that were shifted onto it.
    frames: f64,
    /// The weight of the failures that it explains.
    explained: f64,
    /// The least noise along it with which it trapped the decoder.
    least_noise: f64,
}

impl KnownSet {
    fn class(&self) -> (usize, u32) {
        (self.set.sent.len(), self.set.odd_checks)
    }

    /// About the FER of its orbit, if noise of this length along it begins to fail.
    fn fer(&self, length: f64) -> f64 {
        f64::from(self.set.orbit) * (-length * length / 2.0).exp() / (1.0 + 2.5 * length)
    }
}

#[derive(Default)]
pub(crate) struct KnownSets {
    sets: Vec<KnownSet>,
    /// The place of each set by the hash of its columns. A random hasher could abort for want of memory.
    places: HashMap<u64, usize, BuildHasherDefault<DefaultHasher>>,
    /// The sets that the last mixture holds, in its order.
    chosen: Vec<usize>,
    /// The channel's `1 / sigma`.
    amplitude: f64,
}

/// The shift that a set needs, by its class alone, on a channel whose `1 / sigma` is `amplitude`.
/// It is exact for a codeword.
fn assumed_length(set: &Set, amplitude: f64) -> f64 {
    let size = set.sent.len() as f64;
    (amplitude * (size + 1.1 * f64::from(set.odd_checks)) / size.sqrt())
        .clamp(MIN_LENGTH, MAX_LENGTH)
}

fn hash(set: &Set) -> u64 {
    fnv1a(set.sent.len() as u64, set.sent.iter().flat_map(|column| column.to_le_bytes()))
}

impl KnownSets {
    /// Moves to a channel of this `snr`, keeping the sets and a little of their record.
    pub fn start_point(&mut self, snr: Snr) {
        let amplitude = snr.amplitude();
        for known in &mut self.sets {
            if [MIN_LENGTH, MAX_LENGTH].contains(&known.length) {
                known.frames = 0.0;
            }
            known.length =
                (known.length * amplitude / self.amplitude).clamp(MIN_LENGTH, MAX_LENGTH);
            known.frames = known.frames.min(PRIOR_FRAMES);
            (known.explained, known.least_noise) = (0.0, f64::INFINITY);
        }
        self.amplitude = amplitude;
    }

    /// The codewords among the sets.
    pub(super) fn words(&self) -> impl Iterator<Item = &Set> {
        self.sets.iter().map(|known| &known.set).filter(|set| set.odd_checks == 0)
    }

    /// Adds a set unless it is known, and gives its place.
    pub(super) fn add(&mut self, set: Set) -> Result<usize> {
        let key = hash(&set);
        if let Some(&place) = self.places.get(&key) {
            // Sets that differ only in punctured columns take the same noise.
            let known = &mut self.sets[place].set;
            if set.odd_checks < known.odd_checks {
                *known = set;
            }
            return Ok(place);
        }
        let bytes = 32 * self.places.len();
        self.places.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes })?;
        let length = assumed_length(&set, self.amplitude);
        let known =
            KnownSet { set, length, frames: 0.0, explained: 0.0, least_noise: f64::INFINITY };
        memory::push(&mut self.sets, known)?;
        self.places.insert(key, self.sets.len() - 1);
        Ok(self.sets.len() - 1)
    }

    /// Adds the most harmful sets to a mixture, with this total share, as far as weighing a failure
    /// stays about as cheap as decoding it.
    pub(super) fn add_to(
        &mut self,
        mixture: &mut Mixture,
        graph: &SetGraph,
        share: f64,
    ) -> Result<()> {
        self.guess_untried()?;
        // Powers below 1 favour the sets whose FER has been underrated.
        let by_length = |known: &KnownSet| known.fer(known.length).powf(0.6);
        let by_explained = |known: &KnownSet| known.explained.powf(0.7);
        let sum = |term: &dyn Fn(&KnownSet) -> f64| {
            self.sets.iter().map(term).sum::<f64>().max(f64::MIN_POSITIVE)
        };
        let (lengths, explained_sum) = (sum(&by_length), sum(&by_explained));
        let scores = self.sets.iter().map(|known| {
            // A few frames show whether a set is as harmful as was assumed.
            let most = if known.frames < PRIOR_FRAMES { UNTRIED_SCORE } else { 1.0 };
            (by_length(known) / lengths).min(most) + by_explained(known) / explained_sum
        });
        let mut ranking = memory::collect(scores.zip(0..))?;
        sort::by(&mut ranking, |one: &(f64, usize), other| other.0.total_cmp(&one.0))?;
        if ranking.len() > MAX_SETS {
            self.keep_only(&ranking[..MAX_SETS / 2])?;
            return self.add_to(mixture, graph, share);
        }
        let mut work_left = (WEIGHING_PER_EDGE * graph.code.edge_count()).max(LEAST_WEIGHING);
        let fits = |&&(score, place): &&(f64, usize)| {
            let size = self.sets[place].set.sent.len();
            work_left = work_left.saturating_sub(weighing_cost(size, graph.code.circulant_size()));
            work_left > 0 && score > 1e-6
        };
        let count = ranking.iter().take_while(fits).count().max(1).min(ranking.len());
        let total: f64 = ranking[..count].iter().map(|ranked| ranked.0).sum();
        self.chosen = memory::collect(ranking[..count].iter().map(|ranked| ranked.1))?;
        ranking[..count].iter().try_for_each(|&(score, place)| {
            let known = &self.sets[place];
            mixture.add_shift(
                &known.set.sent,
                &known.set.neighbours,
                known.length,
                share * score / total,
            )
        })
    }

    /// Gives each set that has had no frame the length that its class has shown.
    fn guess_untried(&mut self) -> Result<()> {
        let mut order = memory::collect(self.sets.iter().map(KnownSet::class).zip(0..))?;
        sort::ascending(&mut order)?;
        for class in order.chunk_by(|one: &(_, usize), other| one.0 == other.0) {
            let assumed = assumed_length(&self.sets[class[0].1].set, self.amplitude);
            let (mut sum, mut count) = (assumed, 1.0);
            for known in class.iter().map(|entry| &self.sets[entry.1]) {
                let confidence = known.frames / (known.frames + PRIOR_FRAMES);
                (sum, count) = (sum + confidence * known.length, count + confidence);
            }
            for &(_, place) in class {
                let (known, typical) = (&mut self.sets[place], sum / count);
                if known.frames == 0.0 {
                    let seen = (typical + known.least_noise + 1.0) / 2.0;
                    known.length = typical.min(seen).max(MIN_LENGTH);
                }
            }
        }
        Ok(())
    }

    fn keep_only(&mut self, ranking: &[(f64, usize)]) -> Result<()> {
        let mut is_kept = memory::filled(false, self.sets.len())?;
        ranking.iter().for_each(|ranked| is_kept[ranked.1] = true);
        let mut is_kept = is_kept.into_iter();
        self.sets.retain(|_| is_kept.next() == Some(true));
        self.places.clear();
        for (place, known) in self.sets.iter().enumerate() {
            self.places.insert(hash(&known.set), place);
        }
        Ok(())
    }

    /// Takes in a round of the last mixture, whose shifts follow `tilt_count` tilts.
    pub(super) fn learn(
        &mut self,
        round: Round,
        counts: &[(f64, f64)],
        tilt_count: usize,
    ) -> Result<()> {
        for (&place, &(frames, failures)) in self.chosen.iter().zip(&counts[tilt_count..]) {
            let known = &mut self.sets[place];
            known.frames += frames;
            // A standard deviation changes the failures by about one and a half times their number.
            let step = (FAILURE_RATE * frames - failures)
                / (1.5 * FAILURE_RATE * (known.frames + PRIOR_FRAMES));
            known.length = (known.length + step.max(-1.0)).clamp(MIN_LENGTH, MAX_LENGTH);
            known.frames = known.frames.min(5.0 * PRIOR_FRAMES);
        }
        self.sets.iter_mut().for_each(|known| known.explained *= FORGETTING_FACTOR);
        let frames = (round.frames.end - round.frames.start) as f64;
        for failure in round.failures {
            for &(component, share) in
                failure.responsibilities.iter().filter(|entry| entry.0 >= tilt_count)
            {
                self.sets[self.chosen[component - tilt_count]].explained += share * failure.weight;
            }
            for (set, noise) in failure.sets {
                let place = self.add(set)?;
                let known = &mut self.sets[place];
                known.least_noise = known.least_noise.min(noise);
                // A heavy weight shows a gap in the mixture, which this set may fill.
                known.explained +=
                    failure.weight.min(frames * known.fer(noise.max(known.length - 1.0).max(0.0)));
            }
        }
        Ok(())
    }
}
