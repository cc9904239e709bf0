//! Measures error rates by Monte-Carlo simulation, on any [link](crate::link) over AWGN and on
//! the binary symmetric and erasure channels. [`floor`] estimates rates that are too low for that.
//!
//! Frames are numbered, and a point ends at the very frame that reaches a limit. So the counts
//! depend on the seed alone: not on the threads, the instruction set or an interruption.
//!
//! ```
//! use mmpeg::simulate::{SimulationOptions, simulate};
//!
//! let repetition = mmpeg::Code::from_edges(2, 1, &[(0, 0), (0, 1)])?;
//! let points = simulate(&repetition, &[0.0], &SimulationOptions::default())?;
//! let (low, high) = points[0].fer_interval();
//! assert_eq!(points[0].frame_errors, 100);
//! assert!(low < 0.0786 && 0.0786 < high); // Repetition gains nothing over plain BPSK.
//! # Ok::<(), mmpeg::Error>(())
//! ```

mod budgeted;
pub mod floor;
mod lane_counts;
mod options;
mod point;
mod rounding;
pub(crate) mod splitting;
mod tally;
mod transmit;
pub mod tune;
mod work;

use crate::codec::decoder::{Pipeline, check_size};
use crate::error::invalid;
use crate::link::{Channel, Link, Receiver, check_decibels, ebn0_of_esn0};
use crate::parallel::{self, Stop, Workers, lock};
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{Code, Progress, Result, memory};
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::ControlFlow;
pub use options::SimulationOptions;
pub(crate) use point::Z;
pub use point::{MessageCounts, Point};
use rounding::rounding_of;
use std::sync::Mutex;
use tally::{FrameTally, Limits, Outcome};
pub use transmit::{transmit, transmit_over};

/// The units of progress in one point.
const UNITS_PER_POINT: u64 = 1000;

/// Simulates a code at each Eb/N0, in dB, or at each Es/N0 or probability if the options say so.
/// A [`Simulator`] can also resume.
pub fn simulate(code: &Code, ebn0s: &[f64], options: &SimulationOptions) -> Result<Vec<Point>> {
    simulate_monitored(code, ebn0s, options, &mut Monitor::silent())
}

/// As [`simulate`], reporting thousandths of a point.
pub fn simulate_with_progress(
    code: &Code,
    ebn0s: &[f64],
    options: &SimulationOptions,
    mut callback: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Vec<Point>> {
    simulate_monitored(code, ebn0s, options, &mut Monitor::new(&mut callback))
}

pub(crate) fn simulate_monitored(
    code: &Code,
    ebn0s: &[f64],
    options: &SimulationOptions,
    monitor: &mut Monitor,
) -> Result<Vec<Point>> {
    let (simulator, mut points) = prepare(code, ebn0s, options, monitor)?;
    simulator.run_monitored(&mut points, monitor, &mut |_| ())?;
    Ok(points)
}

/// A simulator and its empty points. Bad values are refused before the slow search for the rank.
pub(crate) fn prepare(
    code: &Code,
    values: &[f64],
    options: &SimulationOptions,
    monitor: &mut Monitor,
) -> Result<(Simulator, Vec<Point>)> {
    values.iter().try_for_each(|&value| options.check_value(value))?;
    let simulator = Simulator::new_monitored(code, options, monitor)?;
    let points = memory::try_collect(values.iter().map(|&value| simulator.point(value)))?;
    Ok((simulator, points))
}

/// Adds frames to points, which keep their counts if it is cancelled.
#[derive(Debug)]
pub struct Simulator {
    code: Code,
    options: SimulationOptions,
    workers: Workers,
    link: Link,
    level: Level,
}

impl Simulator {
    /// Checks the options, copies the code and finds its rank.
    pub fn new(code: &Code, options: &SimulationOptions) -> Result<Self> {
        Self::new_monitored(code, options, &mut Monitor::silent())
    }

    /// As [`Self::new`], reporting on the rank, which is slow for a long code.
    pub fn new_with_progress(
        code: &Code,
        options: &SimulationOptions,
        mut callback: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        Self::new_monitored(code, options, &mut Monitor::new(&mut callback))
    }

    pub(crate) fn new_monitored(
        code: &Code,
        options: &SimulationOptions,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        options.check()?;
        check_size(code)?;
        Self::on_link(code, Link::new(code, options.channel, &options.link, monitor)?, options)
    }

    /// For options that are checked, and the code's link with them.
    pub(crate) fn on_link(code: &Code, link: Link, options: &SimulationOptions) -> Result<Self> {
        Ok(Self {
            code: code.try_clone()?,
            options: *options,
            workers: options.workers()?,
            link,
            level: Level::best(),
        })
    }

    pub(crate) fn code(&self) -> &Code {
        &self.code
    }

    pub(crate) fn options(&self) -> &SimulationOptions {
        &self.options
    }

    /// The information bits in a frame: `k = n - rank`, less the shortened ones.
    pub fn dimension(&self) -> u32 {
        self.link.dimension()
    }

    /// The true rate, which sets the noise: `k` over the bits that are sent.
    pub fn rate(&self) -> f64 {
        self.link.rate()
    }

    /// A point with nothing counted at this Eb/N0, Es/N0 or probability, as the options say.
    pub fn point(&self, value: f64) -> Result<Point> {
        self.options.check_value(value)?;
        let point = Point::new(value, self.code.n());
        if self.options.channel != Channel::Awgn {
            // Adding zero turns -0 into +0.
            return Ok(Point { ebn0: f64::NAN, probability: Some(value + 0.0), ..point });
        }
        if !self.options.esn0 {
            return Ok(point);
        }
        let bits = f64::from(self.options.link.modulation.bits());
        let ebn0 = ebn0_of_esn0(value, self.rate() * bits);
        if check_decibels("ebn0", ebn0).is_err() {
            return Err(invalid!("esn0", "{value} is an Eb/N0 of {ebn0}, outside -100 to 100 dB"));
        }
        Ok(Point { ebn0, esn0: Some(value), ..point })
    }

    /// Whether a point has reached a limit.
    pub fn is_complete(&self, point: &Point) -> bool {
        self.options.limits(self.workers.shard).are_reached(point)
    }

    /// Brings each point to a limit. Counts already there must come from the same code, decoder,
    /// seed and shard; the result is then that of an unbroken run.
    pub fn run(&self, points: &mut [Point]) -> Result<()> {
        self.run_monitored(points, &mut Monitor::silent(), &mut |_| ())
    }

    /// As [`Self::run`], reporting thousandths of a point, and the point in hand.
    pub fn run_with_progress(
        &self,
        points: &mut [Point],
        mut callback: impl FnMut(Progress, &Point) -> ControlFlow<()>,
    ) -> Result<()> {
        let Some(latest) = points.first().copied().map(Cell::new) else { return Ok(()) };
        let mut callback = |progress| callback(progress, &latest.get());
        self.run_monitored(points, &mut Monitor::new(&mut callback), &mut |point| latest.set(point))
    }

    pub(crate) fn run_monitored(
        &self,
        points: &mut [Point],
        monitor: &mut Monitor,
        observe: &mut dyn FnMut(Point),
    ) -> Result<()> {
        points.iter().try_for_each(Point::check)?;
        if let Some(point) = points.iter().find(|point| point.n != self.code.n()) {
            return Err(invalid!(
                "point",
                "its n is {}, but the code's is {}",
                point.n,
                self.code.n()
            ));
        }
        for point in points.iter() {
            point.check_count(self.options.link.count)?;
            match (self.options.channel, point.probability) {
                (Channel::Awgn, None) => {}
                (Channel::Bsc | Channel::Bec, Some(value)) => self.options.check_value(value)?,
                (channel, _) => {
                    let (name, place) = (channel.name(), point.place());
                    return Err(invalid!("channel", "{name} has no point at {place}"));
                }
            }
        }
        let limits = self.options.limits(self.workers.shard);
        monitor.start(points.len() as u64 * UNITS_PER_POINT)?;
        for (point, finished) in points.iter_mut().zip(0..) {
            let mut report = |point: Point| {
                observe(point);
                let part = limits.fraction(&point) * UNITS_PER_POINT as f64;
                monitor.set_done(finished * UNITS_PER_POINT + part as u64);
                monitor.poll()
            };
            self.run_point(point, limits, &mut report)?;
            report(*point)?;
        }
        monitor.finish();
        Ok(())
    }

    /// `report` sees the counts now and then, and its error ends the run.
    fn run_point(
        &self,
        point: &mut Point,
        limits: Limits,
        report: &mut dyn FnMut(Point) -> Result<()>,
    ) -> Result<()> {
        if limits.are_reached(point) {
            return Ok(());
        }
        let tally = Mutex::new(FrameTally::new(*point, limits, self.dimension()));
        let counted = || lock(&tally).point;
        let work = |stop: &Stop| self.work(point, &tally, stop);
        let outcome = parallel::run(self.workers.threads, work, |_| report(counted()));
        *point = counted();
        outcome
    }

    /// One thread's part of a point.
    fn work(&self, point: &Point, tally: &Mutex<FrameTally>, stop: &Stop) -> Result<()> {
        let SimulationOptions { decoder, channel, .. } = self.options;
        let Workers { seed, shard, .. } = self.workers;
        let graph = self.link.graph();
        let mut pipeline = Pipeline::new(graph, &decoder, self.level)?;
        let value = point.probability.unwrap_or(point.ebn0);
        let mut receiver =
            Receiver::new(&self.link, value, rounding_of(&decoder)?, seed, self.level)?;
        // A thread takes about a millisecond of frames each time that it locks the tally.
        let frames_per_visit = ((1 << 19)
            / (graph.edge_count() + self.link.sent.len().max(graph.n() as usize)))
        .clamp(1, 256);
        let mut frames = 0..0;
        let mut outcomes = Vec::new();
        while !stop.is_requested() {
            for _ in 0..pipeline.free_lanes() {
                if frames.is_empty() {
                    let mut tally = lock(tally);
                    tally.record(outcomes.drain(..));
                    if tally.is_complete() {
                        stop.request();
                        return Ok(());
                    }
                    frames = tally.assign(frames_per_visit)?;
                }
                let Some(frame) = frames.next() else { break };
                let (llrs, ties) = receiver.receive(shard.item(frame));
                pipeline.load(frame, llrs, ties);
            }
            if pipeline.is_idle() {
                break;
            }
            for finished in pipeline.iterate(graph) {
                let bit_errors = finished.weight();
                let message = if bit_errors > 0 { &self.link.message[..] } else { &[] };
                let outcome = Outcome {
                    iterations: finished.iterations,
                    bit_errors,
                    message_bit_errors: finished.weight_in(message),
                    // A decoder knows which bits are still erased.
                    converged: finished.converged && channel != Channel::Bec,
                };
                memory::push(&mut outcomes, (finished.frame, outcome))?;
            }
        }
        lock(tally).record(outcomes.into_iter());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum, SumProduct};
    use crate::codec::DecoderOptions;

    /// The counts are pinned: stored runs are resumed and merged by later releases.
    #[test]
    fn every_instruction_set_gives_the_same_counts() {
        let matrix = include_bytes!("../../tests/fixtures/simulate/irregular_1008.alist");
        let code = crate::format::read(matrix, &Default::default()).unwrap().code;
        let code = code.with_punctured(&[0, 500, 1007]).unwrap();
        for (algorithm, bits, expected) in [
            (SumProduct, None, (371, 4314, 9421)),
            (NormalizedMinSum, None, (257, 4383, 6989)),
            (OffsetMinSum, Some(4), (46, 3727, 4159)),
            (NormalizedMinSum, Some(9), (243, 4667, 6884)),
        ] {
            let decoder = DecoderOptions { algorithm, bits, ..Default::default() };
            let options =
                SimulationOptions { decoder, frame_errors: Some(40), ..Default::default() };
            for level in Level::available() {
                let mut points = [Point::new(1.25, code.n())];
                Simulator { level, ..Simulator::new(&code, &options).unwrap() }
                    .run(&mut points)
                    .unwrap();
                let [Point { frames, bit_errors, iterations, .. }] = points;
                assert_eq!((frames, bit_errors, iterations), expected, "{decoder:?} {level:?}");
            }
        }
    }

    #[test]
    fn min_star_fails_about_as_often_as_sum_product() {
        let matrix = include_bytes!("../../tests/fixtures/simulate/irregular_1008.alist");
        let code = crate::format::read(matrix, &Default::default()).unwrap().code;
        let errors = |decoder, ebn0| {
            let (frame_errors, max_frames) = (None, Some(3000));
            let options =
                SimulationOptions { decoder, frame_errors, max_frames, ..Default::default() };
            simulate(&code, &[ebn0], &options).unwrap()[0].frame_errors as f64
        };
        for (max_iterations, ebn0) in [(100, 1.25), (15, 1.5)] {
            let decoder = DecoderOptions { max_iterations, ..Default::default() };
            let [exact, quick] = [decoder, decoder.approximated()].map(|it| errors(it, ebn0));
            assert!(exact > 100.0 && (0.9..1.25).contains(&(quick / exact)), "{quick} for {exact}");
        }
        let min_sum = DecoderOptions { algorithm: OffsetMinSum, ..Default::default() };
        assert_eq!(min_sum.approximated(), min_sum);
    }

    #[test]
    fn every_instruction_set_gives_the_same_counts_on_each_link() {
        let matrix = include_bytes!("../../tests/fixtures/simulate/regular_96.alist");
        let code = crate::format::read(matrix, &Default::default()).unwrap().code;
        let code = code.with_shortened(&[1, 2]).unwrap().with_length(101).unwrap();
        for (settings, ebn0, expected) in [
            (&[("modulation", "8psk"), ("fading", "rayleigh")][..], 5.0, (267, 602, 10994)),
            (&[("modulation", "64qam"), ("demapper", "max-log")], 6.0, (201, 538, 10910)),
            (&[("modulation", "256qam"), ("interleaver", "5g")], 8.0, (148, 289, 10586)),
            (&[("reads", "0,0.4")], 2.0, (230, 513, 10964)),
        ] {
            let mut options = SimulationOptions::default();
            for (name, text) in settings {
                crate::options::set(&mut options, name, text).unwrap();
            }
            for level in Level::available() {
                let mut points = [Point::new(ebn0, code.n())];
                let simulator = Simulator { level, ..Simulator::new(&code, &options).unwrap() };
                simulator.run(&mut points).unwrap();
                let [Point { frames, message_counts: messages, iterations, .. }] = points;
                assert_eq!(
                    (frames, messages.bit_errors, iterations),
                    expected,
                    "{settings:?} {level:?}"
                );
            }
        }
    }
}
