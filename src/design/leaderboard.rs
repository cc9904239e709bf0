//! The candidates that have not been dropped, which all threads share. The order in which they
//! arrive does not matter.

use super::candidate::Candidate;
use super::measured::Standing;
use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// The reserve returns to the race if its rank is within so many dB of the last candidate's.
const RESERVE_MARGIN: f64 = 0.1;

pub(super) struct MeasuredCandidate {
    pub candidate: Candidate,
    pub standing: Standing,
}

pub(super) struct Leaderboard {
    /// In the order of [`Standing::compare`].
    pub candidates: Vec<MeasuredCandidate>,
    /// The best one that was dropped among those that seldom have a floor. The rest may yet show one.
    reserve: Option<MeasuredCandidate>,
    /// The most that are kept.
    pub capacity: usize,
    pub lifted_count: u64,
    /// The best code so far, which is kept also while a thread works on it.
    pub best: Option<(Code, Standing)>,
    /// That of the user's own code, once it is measured.
    pub start: Option<Standing>,
    /// How many times as quick as the user's decoder the one is that ranks the candidates.
    pub speed_up: f64,
}

impl Leaderboard {
    pub fn new() -> Self {
        Self {
            candidates: Vec::new(),
            reserve: None,
            capacity: 1,
            lifted_count: 0,
            best: None,
            start: None,
            speed_up: 1.0,
        }
    }

    /// Makes a code that is not yet measured the best so far.
    pub fn keep_first(&mut self, first: &MeasuredCandidate) -> Result<()> {
        (self.best, self.lifted_count) =
            (Some((first.candidate.code.try_clone()?, first.standing)), 1);
        Ok(())
    }

    pub fn add(&mut self, measured: MeasuredCandidate) -> Result<()> {
        let standing = measured.standing;
        if self.leader().is_none_or(|best| standing.compare(&best).is_le()) {
            self.best = Some((measured.candidate.code.try_clone()?, standing));
        }
        let place = self.candidates.partition_point(|one| one.standing.compare(&standing).is_lt());
        memory::reserve(&mut self.candidates, 1)?;
        self.candidates.insert(place, measured);
        self.keep(self.capacity);
        Ok(())
    }

    /// Drops all but so many candidates.
    fn keep(&mut self, count: usize) {
        let dropped = self.candidates.drain(count.min(self.candidates.len())..);
        let safe = dropped.filter(|one| one.candidate.has_low_floor()).chain(self.reserve.take());
        self.reserve = safe.min_by(|one, other| one.standing.compare_ranks(&other.standing));
    }

    /// Takes out the best candidates for the next round. The reserve may replace the last of them.
    pub fn take_best(&mut self, count: usize) -> Vec<MeasuredCandidate> {
        self.keep(count);
        let mut best = core::mem::take(&mut self.candidates);
        if let [_, .., last] = &mut best[..] {
            let limit = last.standing.rank() + RESERVE_MARGIN;
            if let Some(mut reserve) = self.reserve.take_if(|it| it.standing.rank() < limit) {
                reserve.standing.rounds = last.standing.rounds;
                *last = reserve;
            }
        }
        best
    }

    /// From here on, the best code and the start are measured with the user's decoder.
    pub fn end_ranking(&mut self) {
        let best = self.best.as_mut().map(|best| &mut best.1);
        for standing in best.into_iter().chain(&mut self.start) {
            *standing = standing.sped_up(self.speed_up.recip());
        }
    }

    /// The standing of the best code so far.
    pub fn leader(&self) -> Option<Standing> {
        self.best.as_ref().map(|best| best.1)
    }
}
