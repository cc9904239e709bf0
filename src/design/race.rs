//! Simulates candidates in rounds, each at a higher Eb/N0 with fewer of them, and ranks them.

use super::candidate::{Brief, Candidate};
use super::clock::Slot;
use super::waterfall::{Waterfall, depth_of, fer_at, measured_depth};
use crate::progress::Monitor;
use crate::simulate::floor::{FloorEstimator, FloorOptions, FloorPoint};
use crate::simulate::{Point, SimulationOptions, Simulator};
use crate::{Code, Error, Progress, Result};
use core::ops::ControlFlow;

/// A floor falls more slowly than the waterfall, so it takes this many times the Eb/N0 to lower it.
const FLOOR_STRETCH: f64 = 1.5;
/// The weight of importance sampling beside the prediction from the laps. It is noisier, but direct.
const SAMPLING_TRUST: f64 = 0.6;

/// A simulation's counts, and its speed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lap {
    pub point: Point,
    pub frames_per_second: f64,
}

/// Simulates until the slot is over or a limit of `options` is reached, but for at least one frame.
pub(super) fn simulate(
    code: &Code,
    options: &SimulationOptions,
    ebn0: f64,
    slot: Slot,
    monitor: &mut Monitor,
) -> Result<Lap> {
    let simulator = Simulator::new_monitored(code, options, monitor)?;
    let (mut points, began, mut outer) = ([Point::new(ebn0, code.n())], slot.elapsed(), Ok(()));
    let outcome = simulator.run_with_progress(&mut points, |_: Progress, point| {
        outer = monitor.poll();
        let is_over = outer.is_err() || (slot.is_over() && point.frames > 0);
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    match outer
        .and(outcome.or_else(|error| if error == Error::Cancelled { Ok(()) } else { Err(error) }))
    {
        Err(error) => Err(error),
        Ok(()) => {
            let seconds = (slot.elapsed() - began).as_secs_f64().max(1e-6);
            Ok(Lap { point: points[0], frames_per_second: points[0].frames as f64 / seconds })
        }
    }
}

/// The options of a simulation on one thread, with the noise that chooses among candidates.
pub(super) fn choosing_options(brief: &Brief, frame_errors: u64) -> SimulationOptions {
    let (decoder, seed) = (brief.options.decoder, brief.options.seed);
    SimulationOptions {
        decoder,
        seed,
        threads: 1,
        frame_errors: Some(frame_errors),
        ..Default::default()
    }
}

/// Estimates the error rate by importance sampling on one thread, until the slot is over.
pub(super) fn sample(
    brief: &Brief,
    code: &Code,
    ebn0: f64,
    slot: Slot,
    monitor: &mut Monitor,
) -> Result<FloorPoint> {
    let (decoder, seed) = (brief.options.decoder, brief.options.seed);
    let options = FloorOptions {
        decoder,
        seed,
        threads: 1,
        time_per_point: Some(slot.length()),
        ..Default::default()
    };
    let mut points = [FloorPoint::new(ebn0)];
    FloorEstimator::new_monitored(code, &options, monitor)?.run_monitored(
        &mut points,
        monitor,
        &mut |_, _| Ok(()),
    )?;
    let [point] = points;
    Ok(point)
}

/// A candidate, and what simulation has shown of it.
pub(super) struct Entrant {
    pub candidate: Candidate,
    /// The rounds that it has run.
    pub rounds: usize,
    /// A weighted mean of the Eb/N0 at which its waterfall would reach the target, by each round.
    pub waterfall_ebn0: f64,
    weight: f64,
    pub last_lap: Option<Lap>,
    /// The Eb/N0 at which it would reach the target, by importance sampling near there.
    sampled_ebn0: Option<f64>,
}

impl Entrant {
    pub fn new(candidate: Candidate) -> Self {
        Self {
            candidate,
            rounds: 0,
            waterfall_ebn0: f64::INFINITY,
            weight: 0.0,
            last_lap: None,
            sampled_ebn0: None,
        }
    }

    /// Counts a lap. Each round weighs three times the one before, as it lies nearer the target.
    pub fn record(&mut self, lap: Lap, waterfall: Waterfall, target_fer: f64) {
        let ebn0 =
            waterfall.through(lap.point.ebn0, measured_depth(&lap.point)).ebn0_for(target_fer);
        let weight = 3f64.powi(self.rounds as i32);
        let earlier = if self.rounds == 0 { 0.0 } else { self.weight * self.waterfall_ebn0 };
        (self.rounds, self.weight, self.last_lap) =
            (self.rounds + 1, self.weight + weight, Some(lap));
        self.waterfall_ebn0 = (earlier + weight * ebn0) / self.weight;
    }

    /// Counts a round of importance sampling. That may miss much of a waterfall, so the rate is taken
    /// to be at least a part of what the laps predict.
    pub fn record_sampling(&mut self, point: &FloorPoint, waterfall: Waterfall, target_fer: f64) {
        let predicted =
            fer_at(depth_of(target_fer) + waterfall.slope * (point.ebn0 - self.waterfall_ebn0));
        let shortfall = depth_of(target_fer) - depth_of(point.fer().max(predicted / 3.0));
        self.sampled_ebn0 = Some(point.ebn0 + FLOOR_STRETCH * shortfall / waterfall.slope);
        self.rounds += 1;
    }

    /// The Eb/N0 at which it is expected to reach the target, with the harm of its light words.
    pub fn expected_ebn0(&self, waterfall: Waterfall, target_fer: f64) -> f64 {
        // Later mending removes some of the harm that the first round sees.
        let harm = self.candidate.harm * if self.rounds <= 1 { 0.7 } else { 1.0 };
        let loss = depth_of(target_fer) - depth_of((fer_at(depth_of(target_fer)) + harm).min(0.5));
        let predicted = self.waterfall_ebn0 + FLOOR_STRETCH * loss / waterfall.slope;
        self.sampled_ebn0
            .map_or(predicted, |sampled| predicted + SAMPLING_TRUST * (sampled - predicted))
    }
}

/// Finds where the waterfall of a code lies, in a few short simulations from a guess.
pub(super) fn pilot(
    brief: &Brief,
    code: &Code,
    mut waterfall: Waterfall,
    slot: Slot,
    monitor: &mut Monitor,
) -> Result<(Waterfall, Lap)> {
    const FER: f64 = 0.1;
    let options = SimulationOptions { max_frames: Some(320), ..choosing_options(brief, 32) };
    let (mut too_low, mut too_high, mut ebn0) = (None, None, waterfall.ebn0_for(FER));
    let mut step = 0;
    loop {
        step += 1;
        let lap = simulate(code, &options, ebn0, Slot::of(slot.length() / 40), monitor)?;
        waterfall = waterfall.through(ebn0, measured_depth(&lap.point));
        let Point { frames, frame_errors, .. } = lap.point;
        let is_placed = 0 < frame_errors && 10 * frame_errors < 7 * frames;
        if is_placed || step == 12 || slot.is_over() {
            return Ok((waterfall, lap));
        }
        *if frame_errors == 0 { &mut too_high } else { &mut too_low } = Some(ebn0);
        let stride = (0.1 + 1.5 / waterfall.slope) * f64::from(step);
        ebn0 = match (too_low, too_high) {
            (Some(low), Some(high)) => (low + high) / 2.0,
            (Some(_), None) => (ebn0 + stride).min(30.0),
            _ => (ebn0 - stride).max(-2.0),
        };
    }
}
