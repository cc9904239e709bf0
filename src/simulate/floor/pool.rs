//! The sets that are known, and how hard and how often noise is pushed onto each.
//!
//! Sets of one class differ in harm, and harm depends on the decoder. So each set's push is
//! lengthened or shortened until a fixed part of its frames fail. Its share of the frames follows
//! from that length, and from the weight of the failures that it explains.

use super::mixture::{Mixture, weighing_cost};
use super::round::Round;
use super::shapes::{Set, Shapes};
use super::tilts::MEMORY;
use crate::code::fnv1a;
use crate::{Error, Result, memory};
use alloc::vec::Vec;
use std::collections::HashMap;

const MAX_SETS: usize = 30_000;
/// The longest push, in standard deviations. It stands for a FER near 1e-88.
pub(super) const MAX_LENGTH: f64 = 20.0;
const MIN_LENGTH: f64 = 0.5;
/// The frames after which a set's own record counts as much as what was assumed of it.
const PRIOR_FRAMES: f64 = 10.0;
/// The part of a set's frames that should fail.
const FAILURE_RATE: f64 = 0.1;

struct Member {
    set: Set,
    length: f64,
    /// The frames that were pushed onto it.
    frames: f64,
    /// The weight of the failures that it explains.
    credit: f64,
    /// The least noise along it with which it trapped the decoder.
    least_noise: f64,
}

impl Member {
    fn class(&self) -> (usize, u32) {
        (self.set.sent.len(), self.set.odd_checks)
    }

    /// About the FER of its orbit, if noise of this length along it begins to fail.
    fn harm(&self, length: f64) -> f64 {
        f64::from(self.set.orbit) * (-length * length / 2.0).exp() / (1.0 + 2.5 * length)
    }
}

#[derive(Default)]
pub(super) struct Pool {
    members: Vec<Member>,
    /// The place of each set by the hash of its columns.
    places: HashMap<u64, usize>,
    /// The members that the last mixture holds, in its order.
    chosen: Vec<usize>,
    /// The channel's `1 / sigma`.
    signal: f64,
}

/// The push that a set needs, by its class alone, on a channel whose `1 / sigma` is `signal`. It
/// is exact for a codeword.
fn assumed_length(set: &Set, signal: f64) -> f64 {
    let size = set.sent.len() as f64;
    (signal * (size + 1.1 * f64::from(set.odd_checks)) / size.sqrt()).clamp(MIN_LENGTH, MAX_LENGTH)
}

fn hash(set: &Set) -> u64 {
    fnv1a(set.sent.len() as u64, set.sent.iter().flat_map(|column| column.to_le_bytes()))
}

impl Pool {
    /// Moves to a channel with this mean LLR, keeping the sets and a little of their record.
    pub fn start_point(&mut self, mean_llr: f64) {
        let signal = (mean_llr / 2.0).sqrt();
        for member in &mut self.members {
            if [MIN_LENGTH, MAX_LENGTH].contains(&member.length) {
                member.frames = 0.0;
            }
            member.length = (member.length * signal / self.signal).clamp(MIN_LENGTH, MAX_LENGTH);
            member.frames = member.frames.min(PRIOR_FRAMES);
            (member.credit, member.least_noise) = (0.0, f64::INFINITY);
        }
        self.signal = signal;
    }

    /// The codewords among the sets.
    pub fn words(&self) -> impl Iterator<Item = &Set> {
        self.members.iter().map(|member| &member.set).filter(|set| set.odd_checks == 0)
    }

    /// Adds a set unless it is known, and gives its place.
    pub fn add(&mut self, set: Set) -> Result<usize> {
        let key = hash(&set);
        if let Some(&place) = self.places.get(&key) {
            // Sets that differ only in punctured columns take the same noise.
            let known = &mut self.members[place].set;
            if set.odd_checks < known.odd_checks {
                *known = set;
            }
            return Ok(place);
        }
        let bytes = 32 * self.places.len();
        self.places.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes })?;
        let length = assumed_length(&set, self.signal);
        let member = Member { set, length, frames: 0.0, credit: 0.0, least_noise: f64::INFINITY };
        memory::push(&mut self.members, member)?;
        self.places.insert(key, self.members.len() - 1);
        Ok(self.members.len() - 1)
    }

    /// Adds the most harmful sets to a mixture, with this total share, as far as weighing a failure
    /// stays about as cheap as decoding it.
    pub fn add_to(&mut self, mixture: &mut Mixture, shapes: &Shapes, share: f64) -> Result<()> {
        self.guess_untried()?;
        // Powers below 1 favour the sets whose harm has been underrated.
        let by_length = |member: &Member| member.harm(member.length).powf(0.6);
        let by_credit = |member: &Member| member.credit.powf(0.7);
        let sum = |part: &dyn Fn(&Member) -> f64| {
            self.members.iter().map(part).sum::<f64>().max(f64::MIN_POSITIVE)
        };
        let (lengths, credits) = (sum(&by_length), sum(&by_credit));
        let scores =
            self.members.iter().map(|one| by_length(one) / lengths + by_credit(one) / credits);
        let mut ranking = memory::collect(scores.zip(0..))?;
        ranking.sort_unstable_by(|one: &(f64, usize), other| {
            other.0.total_cmp(&one.0).then(one.1.cmp(&other.1))
        });
        if ranking.len() > MAX_SETS {
            self.keep_only(&ranking[..MAX_SETS / 2])?;
            return self.add_to(mixture, shapes, share);
        }
        let mut room = (60 * shapes.code.edge_count()).max(150_000);
        let fits = |&&(score, place): &&(f64, usize)| {
            let size = self.members[place].set.sent.len();
            room = room.saturating_sub(weighing_cost(size, shapes.code.circulant_size()));
            room > 0 && score > 1e-6
        };
        let count = ranking.iter().take_while(fits).count().max(1).min(ranking.len());
        let total: f64 = ranking[..count].iter().map(|ranked| ranked.0).sum();
        self.chosen = memory::collect(ranking[..count].iter().map(|ranked| ranked.1))?;
        ranking[..count].iter().try_for_each(|&(score, place)| {
            let member = &self.members[place];
            mixture.add_push(&member.set.sent, member.length, share * score / total)
        })
    }

    /// Gives each set that has had no frame the length that its class has shown.
    fn guess_untried(&mut self) -> Result<()> {
        let mut order = memory::collect(self.members.iter().map(Member::class).zip(0..))?;
        order.sort_unstable();
        for class in order.chunk_by(|one: &(_, usize), other| one.0 == other.0) {
            let assumed = assumed_length(&self.members[class[0].1].set, self.signal);
            let (mut sum, mut count) = (assumed, 1.0);
            for member in class.iter().map(|entry| &self.members[entry.1]) {
                let trust = member.frames / (member.frames + PRIOR_FRAMES);
                (sum, count) = (sum + trust * member.length, count + trust);
            }
            for &(_, place) in class {
                let (member, typical) = (&mut self.members[place], sum / count);
                if member.frames == 0.0 {
                    let seen = (typical + member.least_noise + 1.0) / 2.0;
                    member.length = typical.min(seen).max(MIN_LENGTH);
                }
            }
        }
        Ok(())
    }

    fn keep_only(&mut self, ranking: &[(f64, usize)]) -> Result<()> {
        let mut is_kept = memory::filled(false, self.members.len())?;
        ranking.iter().for_each(|ranked| is_kept[ranked.1] = true);
        let mut is_kept = is_kept.into_iter();
        self.members.retain(|_| is_kept.next() == Some(true));
        self.places.clear();
        for (place, member) in self.members.iter().enumerate() {
            self.places.insert(hash(&member.set), place);
        }
        Ok(())
    }

    /// Takes in a round of the last mixture, whose pushes follow `tilt_count` tilts.
    pub fn learn(&mut self, round: Round, tallies: &[(f64, f64)], tilt_count: usize) -> Result<()> {
        for (&place, &(frames, failures)) in self.chosen.iter().zip(&tallies[tilt_count..]) {
            let member = &mut self.members[place];
            member.frames += frames;
            // A standard deviation changes the failures by about one and a half times their number.
            let step = (FAILURE_RATE * frames - failures)
                / (1.5 * FAILURE_RATE * (member.frames + PRIOR_FRAMES));
            member.length = (member.length + step.max(-1.0)).clamp(MIN_LENGTH, MAX_LENGTH);
            member.frames = member.frames.min(5.0 * PRIOR_FRAMES);
        }
        self.members.iter_mut().for_each(|member| member.credit *= MEMORY);
        let frames = (round.frames.end - round.frames.start) as f64;
        for failure in round.failures {
            for &(part, share) in failure.credits.iter().filter(|credit| credit.0 >= tilt_count) {
                self.members[self.chosen[part - tilt_count]].credit += share * failure.weight;
            }
            for (set, noise) in failure.sets {
                let place = self.add(set)?;
                let member = &mut self.members[place];
                member.least_noise = member.least_noise.min(noise);
                // A heavy weight shows a gap in the mixture, which this set may fill.
                member.credit +=
                    failure.weight.min(frames * member.harm(noise.max(member.length - 1.0)));
            }
        }
        Ok(())
    }
}
