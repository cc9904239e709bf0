//! Improves a finished code, step by step, and keeps the best that it meets.
//!
//! What a step does depends on the seed and the steps before it, and never on how many follow. So
//! wherever the clock stops a repair, one of just the steps that led to its best code repeats it.

mod anneal;
mod cycles;
mod goal;
mod mix;
mod outer_product;
mod regrow;
mod rounds;
mod sets;
mod state;
#[cfg(test)]
mod tests;
mod walk;

use super::job::{Found, Job, Note};
use super::{Method, Objective, Trial};
use crate::error::unsatisfied;
use crate::progress::Monitor;
use crate::{Code, Error, Progress, Result};
use anneal::Annealer;
use core::ops::ControlFlow;
use core::time::Duration;
pub(super) use goal::MAX_GIRTH;
use regrow::Regrower;
use state::Repair;
use std::time::Instant;

/// How long a cancelled repair may go on scoring its last proposal.
const GRACE: Duration = Duration::from_millis(250);

/// Repairs `code`, of which `steps` are already spent. A cancelled repair gives its best so far,
/// or [`Error::Unsatisfied`] if that misses the target girth or has a forbidden set.
pub(super) fn run(
    job: &Job,
    code: Code,
    trial: Trial,
    steps: u64,
    note: &mut Note,
    monitor: &mut Monitor,
) -> Result<Found> {
    let note: &mut Note = &mut |code, score, trial| note(code, score, trial);
    complete(Repair::new(job, code, trial, steps, note, monitor)?, monitor)
}

fn complete(mut repair: Repair, monitor: &mut Monitor) -> Result<Found> {
    let is_cancelled = match pursue_girth_and_objective(&mut repair, monitor) {
        Err(Error::Cancelled) => true,
        outcome => outcome.map(|()| false)?,
    };
    if is_cancelled {
        finish_within_grace(&mut repair)?;
    }
    let more = if is_cancelled { "time" } else { "`steps`" };
    match repair.missing_girth {
        None if repair.has_forbidden_sets => Err(unsatisfied!(
            "forbid_sets: some were left after {} steps of {}; try smaller bounds, more {more} or \
             a longer code",
            repair.steps,
            repair.trial.method.name()
        )),
        None => Ok(repair.best),
        // The girth was reached, but too late to score the code.
        Some(_) if repair.has_reached_girth() => Err(Error::Cancelled),
        Some(target) => Err(unsatisfied!(
            "target_girth: girth {target} was not reached in {} steps of {}, which left girth \
             {}; try a lower target, more {more} or a longer code",
            repair.steps,
            repair.trial.method.name(),
            repair.best.score.terms().first().map_or(0, |term| term.0),
        )),
    }
}

fn pursue_girth_and_objective(repair: &mut Repair, monitor: &mut Monitor) -> Result<()> {
    if repair.missing_girth.is_some() {
        improve(repair, monitor)?;
        if !repair.has_reached_girth() {
            return Ok(());
        }
        repair.turn_to_objective(monitor)?;
    }
    if repair.has_forbidden_sets {
        sets::clear_forbidden(repair, monitor)?;
        if repair.has_forbidden_sets {
            return Ok(());
        }
    }
    repair.note_best()?;
    match repair.job.options.objective {
        Objective::Floor => sets::lower_floor(repair, monitor),
        _ => improve(repair, monitor),
    }
}

fn improve(repair: &mut Repair, monitor: &mut Monitor) -> Result<()> {
    match repair.trial.method {
        _ if repair.edges.len() == repair.plan.fixed.len() => Ok(()),
        Method::Construct => Ok(()),
        Method::Regrow => {
            let plan = repair.job.plan_with(repair.trial.edge_trials)?;
            rounds::run(repair, &mut Regrower::new(plan)?, monitor)
        }
        Method::Anneal => {
            rounds::run(repair, &mut Annealer::new(repair.plan, &repair.edges)?, monitor)
        }
        Method::OuterProduct => outer_product::run(repair, monitor),
    }
}

/// Scores what a cancelled repair has left unscored, as far as [`GRACE`] allows.
fn finish_within_grace(repair: &mut Repair) -> Result<()> {
    let began = Instant::now();
    let mut callback = |_: Progress| match began.elapsed() < GRACE {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    };
    let monitor = &mut Monitor::new(&mut callback);
    let outcome =
        repair.consider_proposal(monitor).and_then(|_| match repair.has_reached_girth() {
            true => repair.turn_to_objective(monitor).and_then(|()| repair.note_best()),
            false => Ok(()),
        });
    repair.adopt_preview();
    match outcome {
        Err(Error::Cancelled) => Ok(()),
        outcome => outcome,
    }
}
