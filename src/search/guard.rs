//! Keeps a search that chooses its own method from returning a code that decodes worse than its
//! plain constructions. A better ACE spectrum can come with a far higher floor.

use super::job::Job;
use super::{Finalist, Score, Trial};
use crate::parallel::lock;
use crate::progress::Monitor;
use crate::{Code, Error, Result};
use std::sync::Mutex;

/// The plain construction that the search would return.
struct Rival {
    finalist: Finalist,
    /// Its predicted floor, once that was needed.
    floor: Option<f64>,
}

#[derive(Default)]
pub(super) struct Guard(Mutex<Option<Rival>>);

impl Guard {
    /// Hears of a plain construction.
    pub fn enter(&self, code: &Code, score: &Score, trial: Trial) -> Result<()> {
        let mut rival = lock(&self.0);
        let is_better = |rival: &Rival| {
            let best = &rival.finalist;
            score.compare_quality(&best.score).then(best.trial.cmp(&trial)).is_gt()
        };
        if rival.as_ref().is_none_or(is_better) {
            let finalist = Finalist::of(code.try_clone()?, score.try_clone()?, trial);
            *rival = Some(Rival { finalist, floor: None });
        }
        Ok(())
    }

    /// Whether a repaired code's predicted floor is no higher than that of the best construction.
    pub fn approves(&self, job: &Job, code: &Code, monitor: &mut Monitor) -> Result<bool> {
        let (rival, trial, floor) = match &*lock(&self.0) {
            Some(Rival { finalist, floor }) => (finalist.code.try_clone()?, finalist.trial, *floor),
            None => return Ok(true),
        };
        let harm = match job.harm(monitor) {
            // A code that cannot be decoded has no floor to guard.
            Err(Error::InvalidParameter { .. } | Error::TooLarge { .. }) => return Ok(true),
            harm => harm?,
        };
        let floor = floor.map_or_else(|| harm.total(&rival, monitor), Ok)?;
        if let Some(rival) = lock(&self.0).as_mut().filter(|rival| rival.finalist.trial == trial) {
            rival.floor = Some(floor);
        }
        Ok(harm.total(code, monitor)? <= floor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::{Method, SearchOptions, search};
    use crate::{Degrees, Params, Perspective};

    /// The two codes of `docs/comparison.md`, whose floors simulation has ranked.
    #[test]
    fn a_better_spectrum_with_a_higher_floor_is_refused() {
        let degrees = Degrees::parse("2:468,3:288,4:36,5:108,15:108", Perspective::Node).unwrap();
        let params = Params::new(1008, 504).degrees(degrees).circulant_size(36).edge_trials(2);
        let winner = |seed, method, steps| {
            let (seeds, method) = (Some(1), Some(method));
            let options = SearchOptions { seeds, method, steps, ..SearchOptions::default() };
            search(&params.clone().seed(seed), &options).unwrap().finalists.remove(0)
        };
        let (plain, repaired) =
            (winner(6, Method::Construct, None), winner(1, Method::Anneal, Some(21651)));
        let job = Job::new(&params, None, &SearchOptions::default()).unwrap();
        for (rival, entrant, is_approved) in [(&plain, &repaired, false), (&repaired, &plain, true)]
        {
            let guard = Guard::default();
            guard.enter(&rival.code, &rival.score, rival.trial).unwrap();
            assert_eq!(
                guard.approves(&job, &entrant.code, &mut Monitor::silent()),
                Ok(is_approved)
            );
        }
    }
}
