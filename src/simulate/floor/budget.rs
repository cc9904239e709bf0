//! Divides a point's time or frames among its rounds.

use super::options::FloorOptions;
use super::point::FloorPoint;
use super::round::Limit;
use core::time::Duration;
use std::time::Instant;

/// The part of a point's work that counts towards its estimate. The rest fits the noise.
const COUNTED_PART: f64 = 2.0 / 3.0;
/// The part of a point's work in one round that counts.
const ROUND_PART: f64 = 1.0 / 12.0;
/// Bounds on a round, which keep its memory small and its results fresh.
const MAX_ROUND_FRAMES: u64 = 1 << 18;
const MAX_ROUND_SECONDS: f64 = 5.0;
/// Frames under way are given up when a point has run over by this part of its time.
const OVERTIME: f64 = 0.2;
/// The steps that a search of the graph takes in a second, and in the time of one edge of a frame.
const STEPS_PER_SECOND: f64 = 3e8;
const STEPS_PER_EDGE: f64 = 10.0;
/// The most steps that a search of the graph is given.
const MAX_STEPS: f64 = 1e10;

pub(super) struct Budget {
    seconds: Option<f64>,
    frames: Option<u64>,
    start: Instant,
    /// The part of the work that has been given out to fit the noise.
    spent: f64,
    /// The seconds that earlier runs spent on the point.
    earlier: f64,
    /// From when this run's time is charged to the point. A resumed point fits its noise for free.
    charged_from: Option<Instant>,
}

/// The moment `seconds` after `start`, if the clock can tell it.
fn after(start: Instant, seconds: f64) -> Option<Instant> {
    start.checked_add(Duration::try_from_secs_f64(seconds.max(0.0)).ok()?)
}

impl Budget {
    pub fn new(options: &FloorOptions, point: &FloorPoint) -> Self {
        let start = Instant::now();
        Self {
            seconds: options.seconds(),
            frames: options.frames(),
            start,
            spent: 0.0,
            earlier: point.seconds,
            charged_from: (point.frames == 0).then_some(start),
        }
    }

    /// The steps that a search of a graph with so many edges may take, for this part of the work.
    pub fn steps(&self, part: f64, edge_count: usize) -> u64 {
        let by_time = self.seconds.map(|seconds| seconds * STEPS_PER_SECOND);
        let by_frames =
            self.frames.map(|frames| frames as f64 * edge_count as f64 * STEPS_PER_EDGE);
        [by_time, by_frames]
            .into_iter()
            .flatten()
            .fold(MAX_STEPS, |least, all| least.min(all * part)) as u64
    }

    /// Gives out the next part of the work before the counting. Returns when its time is over.
    pub fn spend(&mut self, part: f64) -> Option<Instant> {
        self.spent += part;
        after(self.start, self.seconds? * self.spent)
    }

    /// The next round that fits the noise, unless its time has passed.
    pub fn fitting_round(&mut self, part: f64) -> Option<Limit> {
        let deadline = self.spend(part);
        let limit = Limit {
            frames: self.frames_of(part),
            deadline: self.soon(deadline),
            last_moment: self.seconds.and_then(|seconds| after(self.start, seconds / 2.0)),
        };
        deadline.is_none_or(|deadline| Instant::now() < deadline).then_some(limit)
    }

    /// The next round that counts.
    pub fn counted_round(&mut self, point: &FloorPoint) -> Limit {
        let from = *self.charged_from.get_or_insert_with(Instant::now);
        let end = |part: f64| after(from, self.seconds? * part - self.earlier);
        let own_end = self.seconds.and_then(|all| after(Instant::now(), all * ROUND_PART));
        let left = self.frames.map_or(u64::MAX, |frames| frames.saturating_sub(point.frames));
        Limit {
            frames: self.frames_of(ROUND_PART).min(left),
            deadline: self.soon(end(1.0).into_iter().chain(own_end).min()),
            last_moment: end(1.0 + OVERTIME),
        }
    }

    /// The time that the point has taken.
    pub fn seconds_spent(&self) -> f64 {
        self.earlier + self.charged_from.map_or(0.0, |from| from.elapsed().as_secs_f64())
    }

    /// How far the point has come, from 0 to 1.
    pub fn fraction(&self, point: &FloorPoint) -> f64 {
        let by_time = self.seconds.map_or(0.0, |seconds| self.seconds_spent() / seconds);
        let counted = self.frames.map_or(0.0, |frames| point.frames as f64 / frames as f64);
        by_time.max(self.spent.min(1.0 - COUNTED_PART) + COUNTED_PART * counted).min(1.0)
    }

    fn frames_of(&self, part: f64) -> u64 {
        let frames = self.frames.map(|frames| (frames as f64 / COUNTED_PART * part).ceil() as u64);
        frames.unwrap_or(u64::MAX).min(MAX_ROUND_FRAMES)
    }

    fn soon(&self, deadline: Option<Instant>) -> Option<Instant> {
        deadline.min(after(Instant::now(), MAX_ROUND_SECONDS))
    }
}
