//! Leads a point through its stages: find sets, fit the noise to them, and count.

use super::budget::Budget;
use super::codewords::codeword_fer;
use super::impulses::Impulses;
use super::mixture::Mixture;
use super::options::FloorOptions;
use super::point::{Cause, FloorPoint};
use super::pool::Pool;
use super::round::{Limit, Round, Sampler};
use super::seeds;
use super::shapes::Shapes;
use super::tilts::Tilts;
use crate::code::fnv1a;
use crate::progress::Monitor;
use crate::simulate::noise::key;
use crate::simulate::rate::{self, key_of, mean_llr};
use crate::{Code, Progress, Result, memory, parallel};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::ControlFlow;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The units of progress in one point.
const UNITS_PER_POINT: u64 = 1000;
/// The part of the first point's work that each search of the graph gets.
const SEARCH_PART: f64 = 0.03;
/// The rounds of each stage before the counting, and the part of a point's work in each.
const IMPULSE_ROUNDS: (usize, f64) = (6, 0.01);
const FITTING_ROUNDS: (usize, f64) = (10, 0.025);

/// Estimates a code's FER at each Eb/N0, in dB. A [`FloorEstimator`] can also resume.
pub fn estimate_floor(
    code: &Code,
    ebn0s: &[f64],
    options: &FloorOptions,
) -> Result<Vec<FloorPoint>> {
    estimate_floor_with_progress(code, ebn0s, options, |_| ControlFlow::Continue(()))
}

/// As [`estimate_floor`], reporting thousandths of a point.
pub fn estimate_floor_with_progress(
    code: &Code,
    ebn0s: &[f64],
    options: &FloorOptions,
    mut callback: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Vec<FloorPoint>> {
    let monitor = &mut Monitor::new(&mut callback);
    let mut points = memory::collect(ebn0s.iter().map(|&ebn0| FloorPoint::new(ebn0)))?;
    points.iter().try_for_each(FloorPoint::check)?;
    let estimator = FloorEstimator::new_monitored(code, options, monitor)?;
    estimator.run_monitored(&mut points, monitor, &mut |_, _| Ok(()))?;
    Ok(points)
}

/// Adds weighted frames to points, which keep their sums if it is cancelled.
#[derive(Debug)]
pub struct FloorEstimator {
    shapes: Shapes,
    options: FloorOptions,
    dimension: u32,
}

impl FloorEstimator {
    /// Checks the options, copies the code and finds its rank.
    pub fn new(code: &Code, options: &FloorOptions) -> Result<Self> {
        Self::new_monitored(code, options, &mut Monitor::silent())
    }

    /// As [`Self::new`], reporting on the rank, which is slow for a long code.
    pub fn new_with_progress(
        code: &Code,
        options: &FloorOptions,
        mut callback: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        Self::new_monitored(code, options, &mut Monitor::new(&mut callback))
    }

    pub(crate) fn new_monitored(
        code: &Code,
        options: &FloorOptions,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        options.check()?;
        let dimension = rate::dimension(code, monitor)?;
        Ok(Self { shapes: Shapes::new(code)?, options: *options, dimension })
    }

    pub(crate) fn code(&self) -> &Code {
        &self.shapes.code
    }

    pub(crate) fn options(&self) -> &FloorOptions {
        &self.options
    }

    /// The information bits in a frame, `k = n - rank`.
    pub fn dimension(&self) -> u32 {
        self.dimension
    }

    /// The true rate, which sets the noise: `k` over the columns that are not punctured.
    pub fn rate(&self) -> f64 {
        rate::rate(&self.shapes.code, self.dimension)
    }

    /// Whether a point has reached a limit.
    pub fn is_complete(&self, point: &FloorPoint) -> bool {
        self.options.are_reached(point)
    }

    /// Brings each point to a limit, in turn; later points start from the sets of earlier ones.
    /// Sums already there must come from the same code and decoder.
    pub fn run(&self, points: &mut [FloorPoint]) -> Result<()> {
        self.run_monitored(points, &mut Monitor::silent(), &mut |_, _| Ok(()))
    }

    /// As [`Self::run`], reporting thousandths of a point, and all points as they stand.
    pub fn run_with_progress(
        &self,
        points: &mut [FloorPoint],
        mut callback: impl FnMut(Progress, &[FloorPoint]) -> ControlFlow<()>,
    ) -> Result<()> {
        let latest = RefCell::new(memory::try_collect(points.iter().map(FloorPoint::try_clone))?);
        let mut callback = |progress| callback(progress, &latest.borrow());
        self.run_monitored(points, &mut Monitor::new(&mut callback), &mut |place, point| {
            latest.borrow_mut()[place] = point.try_clone()?;
            Ok(())
        })
    }

    /// `observe` gets the place and the sums of a point whenever they change.
    pub(crate) fn run_monitored(
        &self,
        points: &mut [FloorPoint],
        monitor: &mut Monitor,
        observe: &mut dyn FnMut(usize, &FloorPoint) -> Result<()>,
    ) -> Result<()> {
        points.iter().try_for_each(FloorPoint::check)?;
        monitor.start(points.len() as u64 * UNITS_PER_POINT)?;
        let (mut pool, mut is_first) = (Pool::default(), true);
        for (place, point) in points.iter_mut().enumerate() {
            if self.is_complete(point) {
                continue;
            }
            let mut run = self.start(point, place, &mut pool, monitor)?;
            if core::mem::take(&mut is_first) {
                run.search_graph()?;
            }
            run.find_sets(point, self.rate())?;
            for _ in 0..FITTING_ROUNDS.0 {
                if let Some(limit) = run.budget.fitting_round(FITTING_ROUNDS.1) {
                    run.weighed_round(point, limit, |_, _| Ok(()))?;
                }
            }
            // All classes are summed, and the point shows the worst.
            let mut sums = point.try_clone()?;
            while !self.is_complete(point) {
                run.count(&mut sums)?;
                *point = sums.try_clone()?;
                point.keep_worst_causes();
                observe(place, point)?;
            }
        }
        monitor.finish();
        Ok(())
    }

    fn start<'a, 'm>(
        &'a self,
        point: &FloorPoint,
        place: usize,
        pool: &'a mut Pool,
        monitor: &'a mut Monitor<'m>,
    ) -> Result<PointRun<'a, 'm>> {
        let FloorOptions { decoder, seed, threads, shard_index, .. } = self.options;
        // Each shard, and each resumption, has noise of its own.
        let mut label = *b"............mmfl";
        label[..8].copy_from_slice(&point.frames.to_le_bytes());
        label[8..12].copy_from_slice(&shard_index.to_le_bytes());
        let key = key(seed, key_of(point.ebn0), &label);
        let mean_llr = mean_llr(self.rate(), point.ebn0);
        pool.start_point(mean_llr);
        // Frames are numbered from far above 0, which is the stream of other choices.
        let next_frame = (fnv1a(1, key.into_iter()) >> 2) + 1;
        let threads = parallel::thread_count(threads)?;
        Ok(PointRun {
            sampler: Sampler { shapes: &self.shapes, decoder, threads, key, next_frame },
            budget: Budget::new(&self.options, point),
            random: ChaCha8Rng::from_seed(key),
            tilts: Tilts::default(),
            first_unit: place as u64 * UNITS_PER_POINT,
            mean_llr,
            pool,
            monitor,
        })
    }
}

/// The work on one point.
struct PointRun<'a, 'm> {
    sampler: Sampler<'a>,
    budget: Budget,
    random: ChaCha8Rng,
    tilts: Tilts,
    first_unit: u64,
    mean_llr: f64,
    pool: &'a mut Pool,
    monitor: &'a mut Monitor<'m>,
}

impl PointRun<'_, '_> {
    /// Seeds the pool from the graph, for as long as the budget allows.
    fn search_graph(&mut self) -> Result<()> {
        let shapes = self.sampler.shapes;
        let steps = self.budget.steps(SEARCH_PART, shapes.code.edge_count());
        let deadline = self.budget.spend(SEARCH_PART);
        seeds::add_codewords(
            self.pool,
            shapes,
            (steps, deadline),
            self.random.next_u64(),
            self.monitor,
        )?;
        let deadline = self.budget.spend(SEARCH_PART);
        seeds::add_trapping_sets(self.pool, shapes, (steps, deadline), self.monitor)
    }

    /// Adds the sets on which the decoder fails under impulses.
    fn find_sets(&mut self, point: &FloorPoint, rate: f64) -> Result<()> {
        let (shapes, (rounds, part)) = (self.sampler.shapes, IMPULSE_ROUNDS);
        let random = ChaCha8Rng::seed_from_u64(self.random.next_u64());
        let mut impulses = Impulses::new(shapes, rate, self.mean_llr, random)?;
        // A step of the search for cycles is slow, and that search should be a small part.
        let steps = self.budget.steps(part / 40.0, shapes.code.edge_count()) as usize;
        for _ in 0..rounds {
            let Some(limit) = self.budget.fitting_round(part) else { continue };
            let mixture = impulses.mixture(steps)?;
            if mixture.part_count() > 0 {
                let round = self.decode(point, &mixture, false, limit)?;
                impulses.learn(&round);
                for (set, _) in round.failures.into_iter().flat_map(|failure| failure.sets) {
                    self.pool.add(set)?;
                }
            }
        }
        Ok(())
    }

    fn decode(
        &mut self,
        point: &FloorPoint,
        mixture: &Mixture,
        is_weighed: bool,
        limit: Limit,
    ) -> Result<Round> {
        self.sampler.run(mixture, is_weighed, limit, &mut || {
            let part = self.budget.fraction(point) * UNITS_PER_POINT as f64;
            self.monitor.set_done(self.first_unit + part as u64);
            self.monitor.poll()
        })
    }

    /// Runs a round of the best mixture so far, shows it to `take`, and learns from it.
    fn weighed_round(
        &mut self,
        point: &FloorPoint,
        limit: Limit,
        take: impl FnOnce(&Round, usize) -> Result<()>,
    ) -> Result<()> {
        let shapes = self.sampler.shapes;
        let mut mixture = Mixture::new(shapes, self.mean_llr);
        self.tilts
            .add_to(&mut mixture, shapes.is_silent.iter().filter(|&&silent| !silent).count())?;
        self.pool.add_to(&mut mixture, shapes, 1.0 - self.tilts.share())?;
        let round = self.decode(point, &mixture, true, limit)?;
        take(&round, mixture.tilt_count())?;
        let tallies = round.tallies(&mixture)?;
        self.tilts.learn(&round, &tallies);
        self.pool.learn(round, &tallies, mixture.tilt_count())
    }

    /// Adds a round to the sums. The mixture depends only on earlier rounds, so it adds no bias.
    fn count(&mut self, sums: &mut FloorPoint) -> Result<()> {
        let (shapes, limit) = (self.sampler.shapes, self.budget.counted_round(sums));
        let mut random = ChaCha8Rng::seed_from_u64(self.random.next_u64());
        let so_far = FloorPoint { causes: Vec::new(), ..*sums };
        self.weighed_round(&so_far, limit, |round, tilt_count| {
            add_round(sums, round, tilt_count, shapes, &mut random)
        })?;
        let bound = codeword_fer(self.pool.words(), shapes.code.circulant_size(), self.mean_llr)?;
        sums.codeword_fer = sums.codeword_fer.max(bound);
        sums.seconds = self.budget.seconds_spent();
        Ok(())
    }
}

fn add_round(
    sums: &mut FloorPoint,
    round: &Round,
    tilt_count: usize,
    shapes: &Shapes,
    random: &mut ChaCha8Rng,
) -> Result<()> {
    sums.frames += round.frames.end - round.frames.start;
    for failure in &round.failures {
        let weight = failure.weight;
        sums.failures += 1;
        sums.weight_sum += weight;
        sums.squared_weight_sum += weight * weight;
        if failure.wrong.is_empty() {
            sums.waterfall_weight_sum += weight;
            continue;
        }
        let by_tilts = failure.credits.iter().filter(|credit| credit.0 < tilt_count);
        sums.waterfall_weight_sum += weight * by_tilts.map(|credit| credit.1).sum::<f64>();
        let (a, (b, is_elementary)) =
            (failure.wrong.len() as u32, shapes.classify(&failure.wrong)?);
        let known = sums.causes.iter().position(|cause| cause.class() == (a, b, is_elementary));
        let place = known.unwrap_or(sums.causes.len());
        if known.is_none() {
            let columns = memory::copied(&failure.wrong)?;
            let cause = Cause { a, b, is_elementary, failures: 0, weight_sum: 0.0, columns };
            memory::push(&mut sums.causes, cause)?;
        }
        let cause = &mut sums.causes[place];
        cause.failures += 1;
        cause.weight_sum += weight;
        if f64::from(random.next_u32()) / f64::from(u32::MAX) * cause.weight_sum < weight {
            cause.columns.copy_from_slice(&failure.wrong);
        }
    }
    Ok(())
}
