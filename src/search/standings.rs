//! The best codes so far, and the scores of all.

use super::ensemble::Tally;
use super::job::Job;
use super::{Ending, Finalist, Group, SearchResult};
use crate::{Result, memory};
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Standings {
    pub tally: Tally,
    pub finalists: Vec<Finalist>,
}

impl Standings {
    /// Counts a code, and keeps it if it is among the best.
    pub fn enter(&mut self, job: &Job, entrant: Finalist) -> Result<()> {
        self.tally.add(Group::new(entrant.score.try_clone()?, 1, entrant.trial), job.max_length)?;
        memory::push(&mut self.finalists, entrant)?;
        Finalist::rank(&mut self.finalists, job.options.finalists as usize);
        Ok(())
    }

    /// As `clone`, but reports a failed allocation.
    pub fn try_clone(&self) -> Result<Self> {
        let mut finalists = memory::with_capacity(self.finalists.len())?;
        for finalist in &self.finalists {
            finalists.push(finalist.try_clone()?);
        }
        Ok(Self { tally: self.tally.try_clone()?, finalists })
    }

    /// Ranks the finalists and gives them their recipes.
    pub fn into_result(self, job: &Job, ending: Ending) -> Result<SearchResult> {
        let Self { tally, mut finalists } = self;
        Finalist::rank(&mut finalists, job.options.finalists as usize);
        for finalist in &mut finalists {
            finalist.code.provenance.recipe = job.recipe(finalist.trial)?;
        }
        let ensemble = tally.finish(job.measure, job.max_length)?;
        let (request, input_hash) = (job.request()?, job.input_hash());
        Ok(SearchResult { finalists, ensemble, ending, request, input_hash })
    }
}
