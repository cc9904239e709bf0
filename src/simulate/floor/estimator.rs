//! Brings each point to its limit, in several independent searches.

use super::graph_search;
use super::known_sets::KnownSets;
use super::options::FloorOptions;
use super::point::FloorPoint;
use super::round::Sampler;
use super::set_graph::SetGraph;
use super::set_search::{GRAPH_PART, SetSearch};
use super::stages::Stages;
use super::tilts::Tilts;
use crate::budget::Budget;
use crate::code::fnv1a;
use crate::codec::decoder::check_size;
use crate::error::invalid;
use crate::link::{Count, Demodulator, Link, Snr, noise_key};
use crate::parallel::Workers;
use crate::progress::Monitor;
use crate::simulate::rounding_of;
use crate::{Code, Progress, Result, memory};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::ControlFlow;
use core::time::Duration;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

/// The units of progress in one point.
const UNITS_PER_POINT: u64 = 1000;
/// The searches of a point.
pub(crate) const SEARCHES: usize = 4;

/// Estimates a code's FER at each Eb/N0, in dB, or at each probability of the BSC. A [`FloorEstimator`] can also resume.
pub fn estimate_floor(
    code: &Code,
    ebn0s: &[f64],
    options: &FloorOptions,
) -> Result<Vec<FloorPoint>> {
    estimate_floor_monitored(code, ebn0s, options, &mut Monitor::silent())
}

/// As [`estimate_floor`], reporting thousandths of a point.
pub fn estimate_floor_with_progress(
    code: &Code,
    ebn0s: &[f64],
    options: &FloorOptions,
    mut callback: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Vec<FloorPoint>> {
    estimate_floor_monitored(code, ebn0s, options, &mut Monitor::new(&mut callback))
}

fn estimate_floor_monitored(
    code: &Code,
    ebn0s: &[f64],
    options: &FloorOptions,
    monitor: &mut Monitor,
) -> Result<Vec<FloorPoint>> {
    let mut points = memory::try_collect(ebn0s.iter().map(|&level| options.point(level)))?;
    let estimator = FloorEstimator::new_monitored(code, options, monitor)?;
    estimator.run_monitored(&mut points, monitor, &mut |_, _| Ok(()))?;
    Ok(points)
}

/// Adds weighted frames to points, which keep their sums if it is cancelled.
#[derive(Debug)]
pub struct FloorEstimator {
    code: Code,
    /// Of the part of the code that is decoded.
    graph: SetGraph,
    options: FloorOptions,
    workers: Workers,
    link: Link,
    searches: usize,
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
        check_size(code)?;
        Self::on_link(code, Link::new(code, options.channel, &options.link, monitor)?, options)
    }

    /// For options that are checked, and the code's link with them.
    pub(crate) fn on_link(code: &Code, link: Link, options: &FloorOptions) -> Result<Self> {
        Ok(Self {
            code: code.try_clone()?,
            graph: SetGraph::new(&link)?,
            options: *options,
            workers: options.workers()?,
            link,
            searches: SEARCHES,
        })
    }

    /// Gives all the work to one search, which is enough to rank codes but has no sound interval.
    pub(crate) fn in_one_search(self) -> Self {
        Self { searches: 1, ..self }
    }

    pub(crate) fn code(&self) -> &Code {
        &self.code
    }

    pub(crate) fn options(&self) -> &FloorOptions {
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

    /// Whether a point has reached a limit.
    pub fn is_complete(&self, point: &FloorPoint) -> bool {
        self.options.are_reached(point, self.workers.shard)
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
        self.run_from(&mut Vec::new(), points, monitor, observe)
    }

    /// As [`Self::run_monitored`], from the sets of earlier runs on this code, link and decoder.
    pub(crate) fn run_from(
        &self,
        known_sets: &mut Vec<KnownSets>,
        points: &mut [FloorPoint],
        monitor: &mut Monitor,
        observe: &mut dyn FnMut(usize, &FloorPoint) -> Result<()>,
    ) -> Result<()> {
        for point in points.iter() {
            point.check()?;
            if FloorPoint::on(self.options.channel, point.value()).place() != point.place() {
                let name = self.options.channel.name();
                return Err(invalid!("channel", "{name} has no point at {}", point.place()));
            }
        }
        monitor.start(points.len() as u64 * UNITS_PER_POINT)?;
        if known_sets.len() != self.searches {
            *known_sets = memory::collect((0..self.searches).map(|_| KnownSets::default()))?;
        }
        let mut is_first = true;
        for (place, point) in points.iter_mut().enumerate() {
            if !self.is_complete(point) {
                let mut watch = |part: f64| {
                    monitor.set_done(((place as f64 + part) * UNITS_PER_POINT as f64) as u64);
                    monitor.poll()
                };
                let sets = (&mut known_sets[..], core::mem::take(&mut is_first));
                self.run_point(point, sets, &mut watch, &mut |at| observe(place, at))?;
            }
        }
        monitor.finish();
        Ok(())
    }

    /// Each search has its own `known_sets`. The graph is searched only if the point `is_first`.
    /// `watch` gets the part of the point that is done.
    fn run_point(
        &self,
        point: &mut FloorPoint,
        (known_sets, is_first): (&mut [KnownSets], bool),
        watch: &mut dyn FnMut(f64) -> Result<()>,
        observe: &mut dyn FnMut(&FloorPoint) -> Result<()>,
    ) -> Result<()> {
        let (seconds, frames) = (self.options.seconds(), self.options.frames(self.workers.shard));
        let (earlier, rounding) = (point.seconds, rounding_of(&self.options.decoder)?);
        let left = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds - earlier).ok());
        let whole = &Budget::of_time(left);
        let by_frames = frames.map_or(0.0, |frames| point.frames as f64 / frames as f64);
        let done = seconds.map_or(0.0, |seconds| earlier / seconds).max(by_frames);
        let first = ((done * self.searches as f64) as usize).min(self.searches - 1);

        let demodulator = &Demodulator::new(&self.link, self.link.snr(point.value()), rounding)?;
        // A column that has a sample for its gain and one for its noise divides its SNR between them.
        let samples = if self.options.link.has_shared_fading() { 2.0 } else { 1.0 };
        known_sets
            .iter_mut()
            .for_each(|sets| sets.start_point(Snr(demodulator.equivalent.0 / samples)));
        if is_first {
            // This search draws nothing, so all would find the same.
            let mut stages = Stages::new(whole, left.is_some(), frames);
            let steps = stages.steps(GRAPH_PART, self.graph.code.edge_count());
            Monitor::checking(&mut |_| watch(done))
                .within(&stages.time(GRAPH_PART), |monitor| {
                    graph_search::add_trapping_sets(known_sets, &self.graph, steps, monitor)
                })?;
        }

        // All classes are summed, and the point shows the worst.
        let mut sums = point.try_clone()?;
        for (place, known_sets) in known_sets.iter_mut().enumerate().skip(first) {
            let shares = (self.searches - place) as u64;
            let time = if left.is_some() {
                whole.share(1.0 / shares as f64)
            } else {
                whole.child(Duration::MAX)
            };
            let frames = frames.map(|frames| frames.saturating_sub(sums.frames).div_ceil(shares));
            let sampler = self.sampler(&sums, place);
            let mut search = SetSearch {
                random: ChaCha8Rng::from_seed(sampler.key),
                sampler,
                stages: Stages::new(&time, left.is_some(), frames),
                tilts: Tilts::default(),
                demodulator,
                rounding,
                counted_bits: match self.options.link.count {
                    Count::Codeword => self.code.n(),
                    Count::Message => self.dimension(),
                },
                known_sets,
                watch: &mut |part| watch((place as f64 + part) / self.searches as f64),
            };
            search.run(is_first, &mut sums, &mut |sums| {
                *point = sums.try_clone()?;
                point.seconds = earlier + whole.elapsed().as_secs_f64();
                point.keep_worst_causes()?;
                observe(point)
            })?;
        }
        if whole.is_over() {
            point.seconds = point.seconds.max(seconds.unwrap_or_default());
        }
        observe(point)
    }

    fn sampler(&self, point: &FloorPoint, search: usize) -> Sampler<'_> {
        let (decoder, Workers { seed, threads, shard }) = (self.options.decoder, self.workers);
        // Each search, each shard and each resumption has noise of its own.
        let mut label = *b"............mmf.";
        label[..8].copy_from_slice(&point.frames.to_le_bytes());
        label[8..12].copy_from_slice(&shard.index.to_le_bytes());
        label[15] = search as u8;
        // The key keeps millionths.
        let key =
            noise_key(seed, point.probability.map_or(point.ebn0, |chance| chance * 1e9), &label);
        // Frames are numbered from far above 0, which is the stream of other choices.
        let next_frame = (fnv1a(1, key.into_iter()) >> 2) + 1;
        Sampler { graph: &self.graph, link: &self.link, decoder, threads, key, next_frame }
    }
}
