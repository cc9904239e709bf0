//! The candidates that are still in the race, which all threads share.

use super::race::{Entrant, Lap};
use super::result::Design;
use super::waterfall::{Waterfall, depth_of};
use crate::{Code, Result, memory};
use alloc::vec::Vec;

pub(super) struct Field {
    /// Those that have run most rounds first, and among them the best first.
    pub entrants: Vec<Entrant>,
    /// The most that are kept.
    pub capacity: usize,
    pub candidates: u64,
    /// The best code so far with its rounds and expected Eb/N0, also while a thread works on it.
    best: Option<(Code, usize, f64)>,
    pub waterfall: Waterfall,
    pub frames_per_second: f64,
    target_fer: f64,
}

impl Field {
    pub fn new(capacity: usize, waterfall: Waterfall, target_fer: f64) -> Self {
        Self {
            entrants: Vec::new(),
            capacity,
            candidates: 0,
            best: None,
            waterfall,
            frames_per_second: 0.0,
            target_fer,
        }
    }

    /// Takes in an entrant, after its lap if it has run one.
    pub fn enter(&mut self, mut entrant: Entrant, lap: Option<Lap>) -> Result<()> {
        let (waterfall, target) = (self.waterfall, self.target_fer);
        lap.into_iter().for_each(|lap| entrant.record(lap, waterfall, target));
        let (rounds, ebn0) = (entrant.rounds, entrant.expected_ebn0(waterfall, target));
        let is_before = |other_rounds: usize, other_ebn0: f64| {
            rounds > other_rounds || (rounds == other_rounds && ebn0 < other_ebn0)
        };
        if self.best.as_ref().is_none_or(|best| is_before(best.1, best.2)) {
            self.best = Some((entrant.candidate.code.try_clone()?, rounds, ebn0));
        }
        let place = self.entrants.partition_point(|other| {
            !is_before(other.rounds, other.expected_ebn0(waterfall, target))
        });
        memory::reserve(&mut self.entrants, 1)?;
        self.entrants.insert(place, entrant);
        self.entrants.truncate(self.capacity);
        Ok(())
    }

    /// Moves the waterfall to the leader's last lap.
    pub fn follow_leader(&mut self) {
        if let Some(Entrant { last_lap: Some(lap), waterfall_ebn0, .. }) = self.entrants.first() {
            self.waterfall = self.waterfall.through(*waterfall_ebn0, depth_of(self.target_fer));
            self.frames_per_second = lap.frames_per_second;
        }
    }

    /// The Eb/N0 at which one thread counts about this many errors in this time, but no higher than
    /// the target needs.
    pub fn ebn0_for(&self, errors: f64, seconds: f64) -> f64 {
        let fer = errors / (seconds * self.frames_per_second).max(1.0);
        self.waterfall.ebn0_for(fer.clamp(self.target_fer, 0.3))
    }

    pub fn best_so_far(&self) -> Result<Option<Design>> {
        let Some((code, _, ebn0)) = &self.best else { return Ok(None) };
        Ok(Some(Design::of(
            code.try_clone()?,
            self.candidates,
            Some(*ebn0).filter(|ebn0| ebn0.is_finite()),
        )))
    }
}
