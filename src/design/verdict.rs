//! Finds the Eb/N0 from which a code keeps its target, on noise that did not choose it.
//!
//! It climbs to a point whose 95% interval lies within the target, checks the range above that, and
//! then moves the point down for as long as there is time.

use super::meter::{ErrorMeter, estimate_frames, rounded};
use super::options::DesignOptions;
use super::result::{Evidence, EvidenceKind, Verdict};
use super::waterfall::Waterfall;
use crate::budget::Budget;
use crate::link::Count;
use crate::normal::inverse_normal_tail;
use crate::progress::Monitor;
use crate::simulate::{Point, Z};
use crate::{Result, memory};
use alloc::vec::Vec;

/// The points above the first that are checked for a fixed-point decoder, in dB. The error rate of a
/// floating-point decoder only falls.
const MARGINS: [f64; 5] = [1.0, 2.0, 3.0, 4.5, 6.0];
/// The frames, times the target, whose interval is within the target if none has an error.
const CLEAN_FRAMES: f64 = 3.7;
/// Simulation is preferred to an estimate if it has the time for so many frames, times the target.
const AMPLE_FRAMES: f64 = 12.0;
/// It stops at this many, and is then within a sixth of the rate.
const MAX_FRAMES: f64 = 160.0;
/// Frames at the target are about this many times as quick as in the waterfall.
const SPEED_UP: f64 = 2.5;
/// With few frames, a simulation aims at this share of the target, since one error may spoil it.
const LEAST_AIM: f64 = 1e-3;
/// An estimate aims at this share of the target, so that its interval lies within that.
const ESTIMATE_AIM: f64 = 0.25;
/// Far above the first point, an estimate that is in doubt is extrapolated to be within the target
/// if it is below this share of it.
const NEGLIGIBLE_SHARE: f64 = 1e-3;
/// The first point has one that is not within the target at most this many dB below it, if time allows.
const MAX_GAP: f64 = 0.3;
/// It is first tried at most this far above where the target is expected, as time may not allow another.
const FIRST_MARGIN: f64 = 0.4;
/// It does not move by less than this.
const LEAST_MOVE: f64 = 0.03;
/// The most short estimates before the first point, the share of the budget for each, and their least
/// first step in dB.
const SHORT_ESTIMATES: (u32, f64) = (5, 0.03);
const FIRST_STRIDE: f64 = 0.1;
const MAX_POINTS: usize = 40;

fn margins(options: &DesignOptions) -> &'static [f64] {
    if options.decoder.bits.is_some() { &MARGINS } else { &[] }
}

/// The plain frames without which no point is shown to be within the target.
fn least_frames(options: &DesignOptions) -> f64 {
    (CLEAN_FRAMES / options.target_fer).min(estimate_frames(options.target_fer))
}

/// The work that a verdict can use, and the least that it needs, in frames of the waterfall.
pub(super) fn planned_frames(options: &DesignOptions) -> (f64, f64) {
    let (above, target) = (margins(options).len() as f64, options.target_fer);
    let by_simulation = (MAX_FRAMES + 2.0 * CLEAN_FRAMES * above) / target;
    let useful = by_simulation.min(estimate_frames(target) * (12.0 + 2.0 * above));
    let lengths = options.lengths().count() as f64;
    let least = (2.0 * CLEAN_FRAMES / (SPEED_UP * target)).min(3.0 * estimate_frames(target));
    (lengths * useful, lengths * least)
}

/// The Eb/N0 at which BPSK with no code reaches the target.
pub(super) fn uncoded_ebn0(options: &DesignOptions) -> f64 {
    let amplitude = inverse_normal_tail(options.target_fer / f64::from(options.dimension));
    rounded(10.0 * (amplitude * amplitude / 2.0).log10())
}

pub(super) struct Examination<'a> {
    pub options: &'a DesignOptions,
    pub meter: &'a mut ErrorMeter,
    pub waterfall: Waterfall,
    /// No first point lies above this Eb/N0.
    pub highest: f64,
    /// By rising Eb/N0.
    pub evidence: Vec<Evidence>,
    /// The simulation with the lowest rate that has enough errors to show it.
    pub simulation: Point,
}

impl Examination<'_> {
    /// Gives the verdict, and the Eb/N0 from which the target is or would likely be met.
    pub fn run(
        &mut self,
        guess: f64,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<(Verdict, f64)> {
        let (target, highest) = (self.options.target_fer, self.highest);
        let mut shares = if margins(self.options).is_empty() { (0.55, 1.0) } else { (0.3, 0.6) };
        let (mut anchor, mut least, mut stride) = ((guess, target), f64::NEG_INFINITY, LEAST_MOVE);
        // Frames are quicker there than in the waterfall.
        self.meter.simulate(guess + MAX_GAP, (3000, 30), &budget.share(0.02), monitor)?;
        if !self.is_simulated(self.meter.frames_in(&self.part(budget, shares))) {
            least = self.approach(guess, budget, monitor)?;
            // A floor needs no splitting, and may take several points.
            shares.1 = if least > guess { shares.0 } else { shares.1 };
        }
        // Even an estimate that is in doubt shows where the target is not likely.
        let mut least_likely = least;
        while !budget.is_over() && self.evidence.len() < MAX_POINTS {
            let part = &self.part(budget, shares);
            let [aimed, at_target] = [self.aim(part), target]
                .map(|fer| self.waterfall.ebn0_from(anchor.0, anchor.1, fer));
            let aimed =
                if self.evidence.is_empty() { aimed.min(at_target + FIRST_MARGIN) } else { aimed };
            let first = self.check(aimed.max(least).min(highest), false, part, monitor)?;
            let failed = match first.is_within(target) {
                true => self.check_above(first.ebn0, budget, monitor)?,
                false => Some(first),
            };
            let Some(failed) = failed else {
                return Ok((Verdict::Met, self.tighten(first.ebn0, budget, monitor)?));
            };
            if failed.ebn0 >= highest {
                let is_beyond = failed.fer_interval.0 > target;
                return Ok((if is_beyond { Verdict::NotMet } else { Verdict::Unknown }, highest));
            }
            if failed.fer > target {
                least_likely = failed.ebn0 + LEAST_MOVE;
            }
            // So little is known that no higher point would be known any better.
            if failed.fer < target / 20.0 && failed.fer_interval.1 > 20.0 * target {
                break;
            }
            let is_clear = failed.errors >= 3 && failed.fer_interval.1 < 1.0;
            anchor = if is_clear { (failed.ebn0, failed.fer) } else { anchor };
            stride = if is_clear { stride } else { stride.max(MAX_GAP / 2.0) };
            (least, stride) = (failed.ebn0 + stride, 2.0 * stride);
        }
        let likely = self.waterfall.ebn0_from(anchor.0, anchor.1, target);
        Ok((Verdict::Unknown, likely.max(least_likely)))
    }

    /// Climbs by short estimates to where a long one is likely to be within the target. They are no
    /// evidence, but find a floor that the selection missed, and the sets for the long one.
    fn approach(&mut self, mut ebn0: f64, budget: &Budget, monitor: &mut Monitor) -> Result<f64> {
        let (aim, mut stride) = (ESTIMATE_AIM * self.options.target_fer, FIRST_STRIDE);
        for _ in 0..SHORT_ESTIMATES.0 {
            let part = &budget.child(budget.length().mul_f64(SHORT_ESTIMATES.1));
            let fer = self.meter.estimate(ebn0, false, part, monitor)?.fer();
            if fer <= aim || ebn0 >= self.highest {
                break;
            }
            ebn0 = self.waterfall.ebn0_from(ebn0, fer, aim).max(ebn0 + stride).min(self.highest);
            stride *= 1.5;
        }
        Ok(ebn0)
    }

    /// The `usual` share of what is left, or up to the `most` if only that can decide a point.
    fn part<'b>(&self, budget: &'b Budget, (usual, most): (f64, f64)) -> Budget<'b> {
        let needed = least_frames(self.options) / self.meter.frames_in(budget);
        budget.share(if needed < 1.3 * most { (2.0 * needed).clamp(usual, most) } else { usual })
    }

    /// Whether the first point is simulated, with so many frames.
    fn is_simulated(&self, frames: f64) -> bool {
        let errors = frames * self.options.target_fer;
        errors >= AMPLE_FRAMES
            || errors >= 0.8 * CLEAN_FRAMES && frames < estimate_frames(self.options.target_fer)
    }

    /// The highest rate that a check within this budget would likely show to be within the target.
    fn aim(&self, budget: &Budget) -> f64 {
        let (frames, target) = (self.meter.frames_in(budget), self.options.target_fer);
        let by_simulation = (1.0 - 3.0 / (frames * target).min(MAX_FRAMES).sqrt()).max(LEAST_AIM);
        target * if self.is_simulated(frames) { by_simulation } else { ESTIMATE_AIM }
    }

    /// The first point above `first` that does not keep the target.
    fn check_above(
        &mut self,
        first: f64,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<Option<Evidence>> {
        let margins = margins(self.options);
        for (place, margin) in margins.iter().enumerate() {
            let part = &budget.share(1.0 / ((margins.len() - place) as f64 + 1.0).min(4.0));
            let found = self.check(first + margin, true, part, monitor)?;
            if !found.is_within(self.options.target_fer) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The lowest point, from `first` down, that is found to keep the target.
    fn tighten(&mut self, mut first: f64, budget: &Budget, monitor: &mut Monitor) -> Result<f64> {
        let (target, mut stride) = (self.options.target_fer, MAX_GAP);
        while budget.spent() < 0.9 && self.evidence.len() < MAX_POINTS {
            let part = &self.part(budget, (0.6, 1.0));
            let place = self.evidence.partition_point(|point| point.ebn0 < first);
            let next = match place.checked_sub(1).map(|place| self.evidence[place]) {
                Some(below) if first - below.ebn0 > 2.0 * MAX_GAP => (first + below.ebn0) / 2.0,
                Some(below) if below.fer > 0.0 => {
                    let aimed = self.waterfall.ebn0_from(below.ebn0, below.fer, self.aim(part));
                    let highest = if first - below.ebn0 > MAX_GAP + LEAST_MOVE {
                        first - MAX_GAP / 2.0
                    } else {
                        first
                    };
                    aimed.max(below.ebn0 + (first - below.ebn0) / 4.0).min(highest)
                }
                Some(_) => break,
                None => first - stride,
            };
            if first - next < LEAST_MOVE {
                break;
            }
            if self.check(next, false, part, monitor)?.is_within(target) {
                (first, stride) = (rounded(next), 2.0 * stride);
            }
        }
        Ok(first)
    }

    /// Simulates until the rate is known to be within the target or beyond it, or else estimates it.
    fn check(
        &mut self,
        ebn0: f64,
        is_above: bool,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<Evidence> {
        let (target, count) = (self.options.target_fer, self.options.link.count);
        let clean = (CLEAN_FRAMES / target).ceil() as u64;
        let mut point = self.meter.simulate(ebn0, (clean, 30), &budget.share(0.1), monitor)?;
        let frames = point.frames as f64 + self.meter.frames_in(budget);
        let is_simulated = self.is_simulated(frames) || is_above && frames > 1.2 * clean as f64;
        let is_open = |point: &Point| {
            let (low, high) = simulated(point, count).fer_interval;
            low <= target && target < high && point.frames as f64 * target < MAX_FRAMES
        };
        while is_simulated && is_open(&point) && !budget.is_over() {
            // The frames with which the errors so far would be within the target.
            let needed =
                point.frames as f64 * simulated(&point, count).fer_interval.1 / target * 1.01;
            if point.errors(count) > 0
                && needed > point.frames as f64 + self.meter.frames_in(budget)
            {
                break;
            }
            // Looking only now and then keeps luck from ending a run.
            let limits =
                ((needed as u64).max(clean).max(point.frames / 4 * 5), point.errors(count) + 10);
            self.meter.resume(&mut point, limits, budget, monitor)?;
        }
        if point.errors(count) >= 10 && point.ebn0 > self.simulation.ebn0 {
            self.simulation = point;
        }
        let mut found = simulated(&point, count);
        if !is_simulated && is_open(&point) {
            let estimate = self.meter.estimate(ebn0, false, budget, monitor)?;
            let (fer, fer_interval) = (estimate.fer(), estimate.fer_interval());
            let is_tried = estimate.failures > 0 || estimate.frames > 1000;
            let kind = match is_above && is_tried && fer < NEGLIGIBLE_SHARE * target {
                true if fer_interval.1 > target => EvidenceKind::Extrapolated,
                _ => EvidenceKind::Estimated,
            };
            // An estimate stands only if the frames that were simulated allow it.
            if fer >= found.fer_interval.0 {
                let (frames, errors) = (estimate.frames, estimate.failures);
                found = Evidence { ebn0: point.ebn0, kind, fer, fer_interval, frames, errors };
            }
        }
        self.evidence.retain(|other| other.ebn0 != found.ebn0);
        let place = self.evidence.partition_point(|other| other.ebn0 < found.ebn0);
        memory::reserve(&mut self.evidence, 1)?;
        self.evidence.insert(place, found);
        Ok(found)
    }

    /// The time or the effort that a design would need for a verdict, if this `share` goes to that.
    pub fn needed_seconds(&self, share: f64) -> f64 {
        let points = 4.0 + margins(self.options).len() as f64 / 2.0;
        let points = points * self.options.lengths().count() as f64;
        points * least_frames(self.options) / (share * self.meter.frames_per_second)
    }
}

/// The interval is Byar's for a Poisson count. With few errors it needs fewer frames than Wilson's.
fn simulated(point: &Point, count: Count) -> Evidence {
    let (errors, frames) = (point.errors(count), point.frames as f64);
    let end = |events: f64, z: f64| {
        events * (1.0 - 1.0 / (9.0 * events) + z / (3.0 * events.sqrt())).powi(3)
    };
    let low = if errors > 0 { end(errors as f64, -Z) / frames } else { 0.0 };
    let (fer, fer_interval) =
        (errors as f64 / frames, (low, (end(errors as f64 + 1.0, Z) / frames).min(1.0)));
    let kind = EvidenceKind::Measured;
    Evidence { ebn0: point.ebn0, kind, fer, fer_interval, frames: point.frames, errors }
}
