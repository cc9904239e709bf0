//! Says why a search has no code, and what may help.

use super::job::Job;
use super::{Ending, Method, Objective, Trial};
use crate::error::unsatisfied;
use crate::{Algorithm, Error};
use alloc::string::String;

/// A trial that missed a constraint.
pub(super) struct Failure {
    pub trial: Trial,
    pub reason: String,
}

impl Failure {
    /// The failure with the least key is reported. A repair comes first, as it got further.
    pub fn key(&self) -> (bool, u64) {
        (self.trial.method == Method::Construct, self.trial.seed)
    }
}

/// The error of a search that found no code, in which `count` trials failed.
pub(super) fn explain(job: &Job, ending: Ending, failure: Option<Failure>, count: u64) -> Error {
    if ending == Ending::Cancelled {
        return Error::Cancelled;
    }
    let Some(Failure { trial: Trial { seed, .. }, reason }) = failure else {
        return out_of_time(job);
    };
    // The parameter at fault stays at the front, where front ends look for it.
    let name = reason.split_once(": ").map(|parts| parts.0).filter(|name| !name.contains(' '));
    let (lead, reason) = reason.split_at(name.map_or(0, |name| name.len() + ": ".len()));
    let when = if ending == Ending::TimeLimit { " within `time_limit`" } else { "" };
    match count {
        1 => unsatisfied!("{lead}seed {seed} gave no code{when}: {reason}"),
        _ => unsatisfied!(
            "{lead}none of {count} seeds gave a code{when}; with seed {seed}, {reason}"
        ),
    }
}

/// Advises only what would make this request quicker.
fn out_of_time(job: &Job) -> Error {
    let (params, constructs) = (&job.params, job.start.is_none());
    let may_set_girth = params.target_girth.is_none() && params.algorithm == Algorithm::MultiEdge;
    let [trials, length, girth] = [
        (constructs && params.edge_trials > Some(1), ", or fewer `edge_trials`"),
        (job.measure != Objective::LocalGirth && job.max_length > 4, ", or a lower `max_cycle`"),
        (constructs && may_set_girth, ", or a `target_girth`"),
    ]
    .map(|(applies, advice)| if applies { advice } else { "" });
    let advice = format_args!("give more time{trials}{length}{girth}");
    match params.target_girth {
        Some(target) => unsatisfied!(
            "time_limit: girth {target} was not reached, or its first code not scored, in time; \
             {advice}"
        ),
        None if constructs => {
            unsatisfied!(
                "time_limit: it passed before the first code was built and scored; {advice}"
            )
        }
        None => unsatisfied!("time_limit: it passed before the given matrix was scored; {advice}"),
    }
}
