//! Decodes one round of frames from a mixture, and examines the failures.

use super::closest::Closest;
use super::mixture::{Mixture, Scale};
use super::shapes::{Set, Shapes};
use crate::codec::DecoderOptions;
use crate::codec::decoder::Batch;
use crate::parallel::{self, Stop, lock};
use crate::simd::Level;
use crate::simulate::noise::Noise;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::Mutex;
use std::time::Instant;

/// A part of the mixture that explains less of a failure than this gets no credit for it.
const LEAST_CREDIT: f64 = 0.02;

/// When a round ends.
#[derive(Debug, Clone, Copy)]
pub(super) struct Limit {
    pub frames: u64,
    /// No frame starts after this, once each thread has filled its lanes.
    pub deadline: Option<Instant>,
    /// The frames that are still under way then are given up, with all later ones.
    pub last_moment: Option<Instant>,
}

/// A frame with a wrong bit.
pub(super) struct Failure {
    pub frame: u64,
    /// 0 in a round that is not weighed.
    pub weight: f64,
    /// The parts of the mixture that explain it, each with its share.
    pub credits: Vec<(usize, f64)>,
    /// Its wrong bits at the best iteration, or none if it is on no small set.
    pub wrong: Vec<u32>,
    /// The sets behind it, each with the length of the frame's noise along it.
    pub sets: Vec<(Set, f64)>,
}

/// What a round found.
pub(super) struct Round {
    pub frames: Range<u64>,
    /// In the order of their frames, so that sums do not depend on the threads.
    pub failures: Vec<Failure>,
}

impl Round {
    /// For each part of the mixture, its frames and the failures among them.
    pub fn tallies(&self, mixture: &Mixture) -> Result<Vec<(f64, f64)>> {
        let mut tallies = memory::filled((0.0, 0.0), mixture.part_count())?;
        self.frames.clone().for_each(|frame| tallies[mixture.part_of(frame)].0 += 1.0);
        self.failures.iter().for_each(|failure| tallies[mixture.part_of(failure.frame)].1 += 1.0);
        Ok(tallies)
    }
}

/// Runs rounds. No two of them share a frame's number.
pub(super) struct Sampler<'a> {
    pub shapes: &'a Shapes,
    pub decoder: DecoderOptions,
    pub threads: usize,
    pub key: [u8; 32],
    pub next_frame: u64,
}

/// What the threads of a round share.
struct Job<'a> {
    mixture: &'a Mixture<'a>,
    is_weighed: bool,
    deadline: Option<Instant>,
    next: AtomicU64,
    /// The first frame that was not finished, or that is not wanted.
    end: AtomicU64,
    failures: Mutex<Vec<Failure>>,
}

impl Sampler<'_> {
    /// `watch` runs on this thread, and its error ends the round.
    pub fn run(
        &mut self,
        mixture: &Mixture,
        is_weighed: bool,
        limit: Limit,
        watch: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Round> {
        let first = self.next_frame;
        let job = Job {
            mixture,
            is_weighed,
            deadline: limit.deadline,
            next: AtomicU64::new(first),
            end: AtomicU64::new(first + limit.frames),
            failures: Mutex::new(Vec::new()),
        };
        watch()?;
        let watch = |stop: &Stop| {
            if limit.last_moment.is_some_and(|moment| Instant::now() >= moment) {
                stop.request();
            }
            watch()
        };
        parallel::run(self.threads, |stop| self.work(&job, stop), watch)?;
        self.next_frame += limit.frames;
        let frames = first..job.end.load(Relaxed).min(job.next.load(Relaxed));
        let mut failures = core::mem::take(&mut *lock(&job.failures));
        failures.retain(|failure| frames.contains(&failure.frame));
        failures.sort_unstable_by_key(|failure| failure.frame);
        Ok(Round { frames, failures })
    }

    /// One thread's part. Every frame that starts is finished, since failures take longest, and
    /// giving them up would lower the estimate.
    fn work(&self, job: &Job, stop: &Stop) -> Result<()> {
        let (code, level) = (&self.shapes.code, Level::best());
        let mut batch = Batch::new(code, &self.decoder, level)?;
        let mut noise = Noise::new(code.n(), self.key, level)?;
        let mut closest = Closest::new(code, self.decoder.max_iterations)?;
        let mut scale = Scale::new(code.n())?;
        let (mean, deviation) = (job.mixture.mean_llr, (2.0 * job.mixture.mean_llr).sqrt());
        let (mean, deviation) = (mean as f32, deviation as f32);
        let mut under_way = [None; 64];
        let mut is_open = true;
        while !stop.is_requested() {
            while is_open && batch.free_lanes() > 0 {
                let frame = job.next.fetch_add(1, Relaxed);
                is_open = frame < job.end.load(Relaxed);
                if is_open {
                    let (values, ties) = noise.normal(frame, 0.0, 1.0);
                    job.mixture.shape(frame, values);
                    values.iter_mut().for_each(|value| *value = mean - deviation * *value);
                    code.punctured().iter().for_each(|&column| values[column as usize] = 0.0);
                    let bit = batch.load(frame, values, ties);
                    closest.start(bit);
                    under_way[bit.trailing_zeros() as usize] = Some(frame);
                }
            }
            if batch.is_idle() {
                break;
            }
            let (mut ended, mut failed) = (0, 0);
            for finished in batch.iterate(code) {
                ended |= finished.lane_bit();
                failed |= if finished.weight() > 0 { finished.lane_bit() } else { 0 };
            }
            closest.observe(code, batch.decisions(), ended, failed);
            for (lane, slot) in under_way.iter_mut().enumerate() {
                let frame = slot.take_if(|_| ended >> lane & 1 == 1);
                if let Some(frame) = frame.filter(|_| failed >> lane & 1 == 1) {
                    let (values, _) = noise.normal(frame, 0.0, 1.0);
                    job.mixture.shape(frame, values);
                    let wrong = [closest.best(1 << lane)?, closest.early(1 << lane)?];
                    let mut failure = self.examine(frame, values, wrong)?;
                    if job.is_weighed {
                        failure.weight = job.mixture.weigh(frame, values, &mut scale, level)?;
                        let credits = scale.terms.iter().filter(|term| term.1 >= LEAST_CREDIT);
                        failure.credits = memory::collect(credits.copied())?;
                    }
                    memory::push(&mut lock(&job.failures), failure)?;
                }
            }
            is_open &= job.deadline.is_none_or(|deadline| Instant::now() < deadline);
        }
        job.end.fetch_min(under_way.into_iter().flatten().min().unwrap_or(u64::MAX), Relaxed);
        Ok(())
    }

    fn examine(&self, frame: u64, noise: &[f32], [best, early]: [Vec<u32>; 2]) -> Result<Failure> {
        let mut sets = Vec::new();
        let mut is_small = false;
        for (wrong, is_best) in [(&best, true), (&early, false)] {
            if !is_best && early == best {
                break;
            }
            let Some(columns) = self.shapes.behind(wrong)? else { continue };
            is_small |= is_best;
            if let Some(set) = self.shapes.set_of(&columns)? {
                let sent =
                    columns.iter().filter(|&&column| !self.shapes.is_silent[column as usize]);
                let sum: f32 = sent.map(|&column| noise[column as usize]).sum();
                let length = f64::from(sum) / (set.sent.len() as f64).sqrt();
                memory::push(&mut sets, (set, length))?;
            }
        }
        let wrong = if is_small { best } else { Vec::new() };
        Ok(Failure { frame, weight: 0.0, credits: Vec::new(), wrong, sets })
    }
}
