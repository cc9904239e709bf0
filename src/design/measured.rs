//! What simulation has shown of a code.
//!
//! Each measurement is turned into the Eb/N0 at which the candidate would reach the target error
//! rate, so that those from different points of a curve can be compared.

use super::meter::{ErrorMeter, Subject};
use super::options::DesignOptions;
use super::per_length::PerLength;
use super::waterfall::{Waterfall, measured_rate};
use crate::budget::Budget;
use crate::normal::inverse_normal_tail;
use crate::progress::Monitor;
use crate::{Result, memory};
use core::cmp::Ordering;

/// The share of the FER of its light words that the waterfall does not already show.
const WORD_FER_SHARE: f64 = 0.7;
/// The weight of the waterfall in a rank. It is measured more exactly than the target, and matters
/// to users too. But it may hide no more of a floor than [`MAX_HIDDEN_FLOOR`], in dB.
const WATERFALL_WEIGHT: f64 = 0.55;
const MAX_HIDDEN_FLOOR: f64 = 0.15;
/// The errors that a simulation in the waterfall is planned for.
const PLANNED_ERRORS: f64 = 60.0;
/// The errors at which a simulation ends. They double in each round.
const MAX_ERRORS: u64 = 150;
/// The target is simulated if that is expected to give so many errors.
const LEAST_TARGET_ERRORS: f64 = 12.0;
/// Messages of up to so many bits often cause a floor of sets that splitting misses. Their target is
/// simulated even for so few errors, and the target itself then counts as a few more.
const NARROW_BITS: u32 = 5;
const LEAST_NARROW_ERRORS: f64 = 0.6;
const PRIOR_ERRORS: f64 = 1.5;
/// Below this target a floor estimate is used, since splitting then misses small sets.
const LEAST_SPLIT_FER: f64 = 1e-6;
/// Far above the target, a floor estimate is made if it has the work of so many plain frames.
const LEAST_ESTIMATE_FRAMES: f64 = 2000.0;
/// The shares of the work for the waterfall, and for the points far above the target.
const WATERFALL_SHARE: f64 = 0.35;
const SATURATION_SHARE: f64 = 0.25;
/// Those points lie this many dB above it. Only a fixed-point decoder's errors can return there.
const SATURATION_MARGINS: [f64; 3] = [1.0, 3.0, 6.0];
/// A candidate whose waterfall is this many dB above the best rank is not measured further.
const HOPELESS_MARGIN: f64 = 0.25;

/// The plain frames that a candidate's first round needs the time for.
pub(super) fn least_frames(options: &DesignOptions) -> f64 {
    options.lengths().count() as f64
        * if options.target_fer < LEAST_SPLIT_FER { 15_000.0 } else { 1000.0 }
}

/// The options by which candidates are ranked. Min* stands in for sum-product, except in a deep floor,
/// which depends on the exact rule.
pub(super) fn ranking_options(options: &DesignOptions) -> DesignOptions {
    let is_deep = options.target_fer < LEAST_SPLIT_FER;
    let decoder = if is_deep { options.decoder } else { options.decoder.approximated() };
    DesignOptions { decoder, ..*options }
}

/// Whether so many frames at the target say more of a floor than splitting would.
fn shows_narrow_floor(options: &DesignOptions, frames: f64) -> bool {
    options.decoder.bits.is_some_and(|bits| bits <= NARROW_BITS)
        && frames * options.target_fer >= LEAST_NARROW_ERRORS
}

/// A mean over the rounds, in which each counts twice as much as the one before, as it is longer.
#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    weight: f64,
}

impl Mean {
    fn add(&mut self, value: f64) {
        *self = Self { sum: self.sum / 2.0 + value, weight: self.weight / 2.0 + 1.0 };
    }

    fn value(self) -> Option<f64> {
        (self.weight > 0.0).then(|| self.sum / self.weight)
    }
}

/// What is known of a code at one length.
#[derive(Clone, Copy, Default)]
pub(super) struct Curve {
    /// Through its last simulation there.
    pub waterfall: Waterfall,
    /// Its speed on one thread near the target.
    pub frames_per_second: f64,
    /// Where it is expected to reach the target. It is infinite before any simulation.
    pub expected_ebn0: f64,
    /// The lower the better, in dB.
    pub rank: f64,
    /// Where it reaches the target, by its waterfall and by measurements near the target.
    by_waterfall: Mean,
    by_target: Mean,
    /// The standard deviation of its last simulation in the waterfall, in dB.
    deviation: f64,
    /// Errors were seen to return below this Eb/N0.
    least_ebn0: f64,
    /// The frame error rate of its known light words at the target.
    word_fer: f64,
}

/// What is known of a code at all its lengths.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    /// It orders candidates that are otherwise equal.
    pub number: u64,
    /// The rounds that it has run.
    pub rounds: u32,
    pub curves: PerLength<Curve>,
}

impl Standing {
    /// Nothing is measured yet. Each length has a guess of its waterfall and its speed.
    pub fn new(number: u64, guesses: impl Iterator<Item = (Waterfall, f64)>) -> Self {
        let curves = guesses.map(|(waterfall, frames_per_second)| Curve {
            waterfall,
            frames_per_second,
            expected_ebn0: f64::INFINITY,
            rank: f64::INFINITY,
            least_ebn0: f64::NEG_INFINITY,
            ..Curve::default()
        });
        Self { number, rounds: 0, curves: curves.collect() }
    }

    /// As [`Self::new`], for a code that is guessed to be like this one.
    pub fn as_guess(&self, number: u64) -> Self {
        Self::new(number, self.curves.iter().map(|it| (it.waterfall, it.frames_per_second)))
    }

    /// The lower the better, in dB.
    pub fn rank(&self) -> f64 {
        self.curves.mean(|curve| curve.rank)
    }

    /// The frames that one thread decodes in a second, with as many of each length.
    pub fn frames_per_second(&self) -> f64 {
        self.curves.mean(|curve| curve.frames_per_second.recip()).recip()
    }

    /// For a decoder, or for threads, that are so many times as quick.
    pub fn sped_up(mut self, factor: f64) -> Self {
        self.curves.iter_mut().for_each(|curve| curve.frames_per_second *= factor);
        self
    }

    /// Those that have run most rounds come first, and among them the best.
    pub fn compare(&self, other: &Self) -> Ordering {
        other.rounds.cmp(&self.rounds).then(self.compare_ranks(other))
    }

    pub fn compare_ranks(&self, other: &Self) -> Ordering {
        self.rank().total_cmp(&other.rank()).then(self.number.cmp(&other.number))
    }

    /// Whether it needs less Eb/N0 at every length, and in its rank by this `margin` more than chance.
    pub fn beats(&self, other: &Self, margin: f64) -> bool {
        let mut pairs = self.curves.iter().zip(other.curves.iter());
        let [ours, theirs] = [self, other].map(|it| it.curves.mean(|curve| curve.deviation));
        self.rank() + margin + 2.0 * ours.hypot(theirs) < other.rank()
            && pairs.all(|(ours, theirs)| ours.expected_ebn0 < theirs.expected_ebn0)
    }

    /// Finds its waterfalls and its speed roughly, with few frames. That is no round.
    pub fn locate(
        &mut self,
        subject: Subject,
        options: &DesignOptions,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (own, count) = (DesignOptions { threads: 1, ..*options }, self.curves.len());
        for (member, curve) in self.curves.iter_mut().enumerate() {
            let meter = &mut ErrorMeter::new((subject, member), &own, 0.0)?;
            let part = &budget.share(1.0 / (count - member) as f64);
            curve.waterfall.locate(meter, (0.1, 40), part, monitor)?;
            curve.frames_per_second = meter.frames_per_second;
        }
        Ok(())
    }

    /// Runs one round on one thread: the waterfalls, the target, and then far above it.
    pub fn measure(
        &mut self,
        subject: Subject,
        (options, best_rank): (&DesignOptions, f64),
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (target, count) = (options.target_fer, self.curves.len());
        // Each round has noise of its own.
        let seed = options.seed ^ u64::from(self.rounds);
        let (own, max_errors) =
            (DesignOptions { seed, threads: 1, ..*options }, MAX_ERRORS << self.rounds);
        let later = if options.decoder.bits.is_some() { SATURATION_SHARE } else { 0.0 };
        self.rounds += 1;

        let mut meters = memory::with_capacity(count)?;
        let length = budget.length() / count as u32;
        for (member, curve) in self.curves.iter_mut().enumerate() {
            let own_part = &budget.child(length);
            let mut meter = ErrorMeter::new((subject, member), &own, curve.frames_per_second)?;
            let frames = meter.frames_in(own_part) * (1.0 - WATERFALL_SHARE - later);
            let reaches_target = target < LEAST_SPLIT_FER
                || frames * target >= LEAST_TARGET_ERRORS
                || shows_narrow_floor(options, frames)
                || meter.splitting_size(target, frames).is_some();
            let part = &own_part.until(if reaches_target { WATERFALL_SHARE } else { 1.0 - later });
            let least_fer = if reaches_target { target.sqrt() / 3.0 } else { target };
            let fer = (PLANNED_ERRORS / meter.frames_in(part)).clamp(least_fer.max(target), 0.3);
            let point = curve.waterfall.locate(&mut meter, (fer, max_errors), part, monitor)?;
            curve.deviation = curve.waterfall.deviation(meter.errors(&point));
            curve.by_waterfall.add(curve.waterfall.ebn0_for(target));
            curve.frames_per_second = meter.frames_per_second;
            curve.word_fer = subject.word_fers[usize::from(2 * member + 1 >= count)];
            curve.update(target);
            meters.push((meter, reaches_target));
        }
        let is_hopeless = |rank: f64| rank > best_rank + HOPELESS_MARGIN;
        if is_hopeless(self.curves.mean(|curve| curve.waterfall.ebn0_for(target))) {
            return Ok(());
        }

        let near = &budget.until(1.0 - later);
        for (member, (meter, _)) in meters.iter_mut().enumerate().filter(|entry| entry.1.1) {
            let part = &near.share(1.0 / (count - member) as f64);
            self.curves[member].measure_target(meter, (options, max_errors), part, monitor)?;
        }
        if later > 0.0 && !is_hopeless(self.rank()) {
            for (member, (meter, _)) in meters.iter_mut().enumerate() {
                let part = &budget.share(1.0 / (count - member) as f64);
                self.curves[member].measure_above(meter, target, part, monitor)?;
            }
        }
        Ok(())
    }
}

impl Curve {
    fn measure_target(
        &mut self,
        meter: &mut ErrorMeter,
        (options, max_errors): (&DesignOptions, u64),
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (ebn0, target) = (self.expected_ebn0, options.target_fer);
        let rate = if shows_narrow_floor(options, meter.frames_in(budget)) {
            let limits = ((max_errors as f64 / target) as u64, max_errors);
            let point = meter.simulate(ebn0, limits, budget, monitor)?;
            let errors = meter.errors(&point) as f64;
            Some((errors + PRIOR_ERRORS) / (point.frames as f64 + PRIOR_ERRORS / target))
        } else {
            rate_at(meter, (ebn0, target), Some(max_errors), budget, monitor)?
        };
        if let Some(fer) = rate {
            // An estimate may miss most failures, so it counts as at least a tenth of the target.
            self.by_target.add(self.waterfall.ebn0_from(ebn0, fer.max(target / 10.0), target));
        }
        self.frames_per_second = meter.frames_per_second;
        self.update(target);
        Ok(())
    }

    /// Looks for errors that return as the decoder saturates.
    fn measure_above(
        &mut self,
        meter: &mut ErrorMeter,
        target: f64,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<()> {
        for (place, margin) in SATURATION_MARGINS.into_iter().enumerate() {
            let ebn0 = self.expected_ebn0 + margin;
            let part = &budget.share(1.0 / (SATURATION_MARGINS.len() - place) as f64);
            let rate = rate_at(meter, (ebn0, target), None, part, monitor)?;
            if let Some(fer) = rate.filter(|&fer| fer > target / 2.0) {
                self.least_ebn0 = self.waterfall.ebn0_from(ebn0, fer, target / 2.0);
            }
        }
        self.update(target);
        Ok(())
    }

    fn update(&mut self, target: f64) {
        let (waterfall, Some(above)) = (self.waterfall, self.by_waterfall.value()) else { return };
        let by_words = || {
            let through =
                Waterfall { ebn0: above, z_score: inverse_normal_tail(target), ..waterfall };
            let fer = target + WORD_FER_SHARE * self.word_fer;
            let start = through.through(through.ebn0_for(target.sqrt()), target.sqrt());
            start.ebn0_from(above, fer, target)
        };
        let measured = self.by_target.value();
        let expected = measured.unwrap_or_else(by_words).max(self.least_ebn0);
        let weight = if measured.is_some() { WATERFALL_WEIGHT } else { 0.0 };
        self.expected_ebn0 = expected;
        self.rank = expected - (weight * (expected - above)).min(MAX_HIDDEN_FLOOR);
    }
}

/// The error rate at `ebn0`, by the method that the budget allows for a rate near `target`. With no
/// `max_errors` it only asks whether the rate is above the target, and gives `None` if nothing says so.
fn rate_at(
    meter: &mut ErrorMeter,
    (ebn0, target): (f64, f64),
    max_errors: Option<u64>,
    budget: &Budget,
    monitor: &mut Monitor,
) -> Result<Option<f64>> {
    let (frames, is_near) = (meter.frames_in(budget), max_errors.is_some());
    let is_deep = target < LEAST_SPLIT_FER && (is_near || frames >= LEAST_ESTIMATE_FRAMES);
    let is_plain = frames * target >= LEAST_TARGET_ERRORS / 2.0 || !(is_near || is_deep);
    let errors = max_errors.unwrap_or(8);
    let limits = ((errors as f64 / target) as u64, errors);
    let point =
        meter.simulate(ebn0, limits, &budget.share(if is_plain { 1.0 } else { 0.1 }), monitor)?;
    let errors = meter.errors(&point);
    match errors {
        3.. if is_plain || errors >= 8 => Ok(Some(measured_rate(errors, point.frames))),
        _ if is_plain => Ok(is_near.then(|| measured_rate(errors, point.frames))),
        _ if is_deep => Ok(Some(meter.estimate(ebn0, true, budget, monitor)?.fer())),
        _ => meter.split(ebn0, target, budget, monitor),
    }
}
