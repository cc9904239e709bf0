//! Measures the error rate of one code within a budget: by simulation, splitting or a floor estimate.

use super::options::DesignOptions;
use crate::budget::Budget;
use crate::link::{Channel, Link, LinkOptions, Positions};
use crate::progress::Monitor;
use crate::simulate::floor::{FloorEstimator, FloorOptions, FloorPoint, KnownSets, SEARCHES};
use crate::simulate::splitting::Splitting;
use crate::simulate::{Point, SimulationOptions, Simulator};
use crate::{Code, Result, memory};
use alloc::vec::Vec;
use core::time::Duration;

/// A frame that counts towards a floor estimate takes the work of this many plain ones.
const ESTIMATE_COST: f64 = 7.0;
/// Where a result is given, in dB.
const EBN0_STEP: f64 = 0.01;

pub(super) fn rounded(ebn0: f64) -> f64 {
    (ebn0 / EBN0_STEP).round() / EBN0_STEP.recip()
}

/// The plain frames that take as long as an estimate of this rate which splitting can check.
pub(super) fn estimate_frames(fer: f64) -> f64 {
    1.2 * ESTIMATE_COST * SEARCHES as f64 * Splitting::least_frames(fer)
}

/// A known message saves finding the rank.
fn link_of(code: &Code, link: &LinkOptions, message: &[u32]) -> Result<Link> {
    let positions = Positions::with_message(code, link, memory::copied(message)?)?;
    Link::with_positions(code, Channel::Awgn, link, positions)
}

pub(super) struct ErrorMeter {
    simulator: Simulator,
    message: Vec<u32>,
    /// What its floor estimates have found, for the next one.
    known_sets: Vec<KnownSets>,
    /// The speed of the last simulation, for a second or its counted work.
    pub frames_per_second: f64,
}

/// A code to measure.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub code: &'a Code,
    /// The columns of its message. `None` if its parity is the last columns.
    pub message: Option<&'a [u32]>,
    /// The frame error rate of its known light words, in the shortest code of a family and in the
    /// longest or only one.
    pub word_fers: [f64; 2],
}

impl ErrorMeter {
    /// For one `member` of the family. It takes the `seed` and the `threads` of the options.
    pub fn new(
        (Subject { code, message, .. }, member): (Subject, usize),
        options: &DesignOptions,
        frames_per_second: f64,
    ) -> Result<Self> {
        let (DesignOptions { decoder, seed, threads, .. }, link) = (*options, options.awgn_link()?);
        let wanted = SimulationOptions { decoder, seed, threads, link, ..Default::default() };
        let length = code.lengths().get(member..=member).unwrap_or_default();
        let code = &code.try_clone()?.with_lengths(length)?;
        let is_free = |column: &u32| code.shortened().binary_search(column).is_err();
        let message = match message {
            Some(message) => memory::copied(message)?,
            None => memory::collect((0..code.n() - code.m()).filter(is_free))?,
        };
        let simulator = Simulator::on_link(code, link_of(code, &link, &message)?, &wanted)?;
        Ok(Self { simulator, message, known_sets: Vec::new(), frames_per_second })
    }

    /// The part of the code that is decoded.
    pub fn graph(&self) -> &Code {
        self.simulator.link().graph()
    }

    /// The plain frames that fit in what is left of a budget.
    pub fn frames_in(&self, budget: &Budget) -> f64 {
        budget.left().as_secs_f64() * self.frames_per_second
    }

    /// The frames of a point that count as errors.
    pub fn errors(&self, point: &Point) -> u64 {
        point.errors(self.simulator.options().link.count)
    }

    /// Simulates at least one frame, and at most until these `limits` of frames and errors.
    pub fn simulate(
        &mut self,
        ebn0: f64,
        limits: (u64, u64),
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<Point> {
        let mut point = self.simulator.point(rounded(ebn0))?;
        self.resume(&mut point, limits, budget, monitor).map(|()| point)
    }

    pub fn resume(
        &mut self,
        point: &mut Point,
        limits: (u64, u64),
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (first, own) = (point.frames, &budget.share(1.0));
        self.simulator.run_within(point, limits, own, monitor)?;
        if point.frames > first {
            let seconds = own.elapsed().as_secs_f64().max(1e-7);
            self.frames_per_second = (point.frames - first) as f64 / seconds;
        }
        Ok(())
    }

    /// The frames of a level with which splitting finds a rate near `fer` in so many plain `frames`.
    pub fn splitting_size(&self, fer: f64, frames: f64) -> Option<usize> {
        Splitting::plan(self.simulator.link(), fer, frames, 2).map(|plan| plan.0)
    }

    /// The rate by splitting, if that is affordable for a rate near `fer`.
    pub fn split(
        &self,
        ebn0: f64,
        fer: f64,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<Option<f64>> {
        let Some(size) = self.splitting_size(fer, self.frames_in(budget)) else { return Ok(None) };
        self.simulator.split_within(rounded(ebn0), size, &budget.share(1.0), monitor)
    }

    /// A floor estimate in the rest of the budget. It has a sound interval unless it `only_ranks`.
    pub fn estimate(
        &mut self,
        ebn0: f64,
        only_ranks: bool,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<FloorPoint> {
        let (code, simulation) = (self.simulator.code(), self.simulator.options());
        let SimulationOptions { decoder, seed, threads, link, .. } = *simulation;
        let mut options = FloorOptions { decoder, seed, threads, link, ..Default::default() };
        if budget.is_counted() {
            options.max_frames = Some((self.frames_in(budget) / ESTIMATE_COST) as u64 + 1);
            budget.spend(budget.left().as_nanos() as u64);
        } else {
            options.time_per_point = Some(budget.left().max(Duration::from_millis(1)));
        }
        let estimator =
            FloorEstimator::on_link(code, link_of(code, &link, &self.message)?, &options)?;
        let estimator = if only_ranks { estimator.in_one_search() } else { estimator };
        let mut points = [FloorPoint::new(rounded(ebn0))];
        let mut poll = |_| monitor.poll();
        let monitor = &mut Monitor::checking(&mut poll);
        estimator.run_from(&mut self.known_sets, &mut points, monitor, &mut |_, _| Ok(()))?;
        let [point] = points;
        Ok(point)
    }
}
