//! Keeps a search that chooses its own method from returning a code that decodes worse than its
//! plain constructions. A better ACE spectrum can come with a far higher floor.

use super::job::Job;
use super::{Finalist, Score, Trial};
use crate::budget::is_ending;
use crate::parallel::lock;
use crate::progress::Monitor;
use crate::{Code, Error, Result};
use std::sync::Mutex;

/// The plain construction that the search would return.
struct BestConstruction {
    finalist: Finalist,
    /// Its predicted floor, once that was needed.
    floor: Option<f64>,
}

#[derive(Default)]
pub(super) struct FloorCheck(Mutex<Option<BestConstruction>>);

impl FloorCheck {
    /// Records a plain construction.
    pub fn add_construction(&self, code: &Code, score: &Score, trial: Trial) -> Result<()> {
        let mut plain = lock(&self.0);
        let is_better = |plain: &BestConstruction| {
            let best = &plain.finalist;
            score.compare_quality(&best.score).then(best.trial.cmp(&trial)).is_gt()
        };
        if plain.as_ref().is_none_or(is_better) {
            let finalist = Finalist::of(code.try_clone()?, score.try_clone()?, trial);
            *plain = Some(BestConstruction { finalist, floor: None });
        }
        Ok(())
    }

    /// Whether a repaired code's predicted floor is no higher than that of the best construction.
    pub fn approves(&self, job: &Job, code: &Code, monitor: &mut Monitor) -> Result<bool> {
        let (plain, trial, floor) = match &*lock(&self.0) {
            Some(BestConstruction { finalist, floor }) => {
                (finalist.code.try_clone()?, finalist.trial, *floor)
            }
            None => return Ok(true),
        };
        let floor_model = match job.floor_model(monitor) {
            Err(error) if is_ending(&error) => return Err(error),
            // A code that cannot be decoded has no floor to check.
            Err(Error::InvalidParameter { .. } | Error::TooLarge { .. }) => return Ok(true),
            floor_model => floor_model?,
        };
        let floor = floor.map_or_else(|| floor_model.total(&plain, monitor), Ok)?;
        if let Some(plain) = lock(&self.0).as_mut().filter(|plain| plain.finalist.trial == trial) {
            plain.floor = Some(floor);
        }
        Ok(floor_model.total(code, monitor)? <= floor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::{Method, SearchOptions, search};
    use crate::{Degrees, Params, Perspective};

    /// The two codes in `docs/search.md` whose floors simulation has ranked.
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
        for (plain, candidate, is_approved) in
            [(&plain, &repaired, false), (&repaired, &plain, true)]
        {
            let floor_check = FloorCheck::default();
            floor_check.add_construction(&plain.code, &plain.score, plain.trial).unwrap();
            assert_eq!(
                floor_check.approves(&job, &candidate.code, &mut Monitor::silent()),
                Ok(is_approved)
            );
        }
    }
}
