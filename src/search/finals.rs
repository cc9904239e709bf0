//! Simulates the finalists, all on the same noise.

use super::job::Job;
use super::pilot::waterfall_ebn0;
use super::standings::Standings;
use super::watch::Watch;
use super::{Ending, SearchResult};
use crate::progress::Monitor;
use crate::simulate::{Point, Simulator};
use crate::{Error, Progress, Result};
use core::cell::Cell;
use core::ops::ControlFlow;

/// Gives the finalists their points. With a time limit, each gets an equal part of what is left.
pub(super) fn simulate(job: &Job, standings: &mut Standings, watch: &mut Watch) -> Result<()> {
    let count = standings.finalists.len();
    let snapshot = || standings.try_clone()?.into_result(job, Ending::Cancelled);
    let ebn0 = match job.options.ebn0 {
        Some(ebn0) => Some(ebn0),
        None => part(watch, 0, count, 2, &snapshot, |monitor| {
            // It depends on the request alone, so that all shards agree on it.
            let code = job.plain_code(job.params.seed, monitor)?;
            waterfall_ebn0(&code, &job.options.simulation, monitor)
        })?,
    };
    let Some(ebn0) = ebn0 else { return Ok(()) };
    let if_begun = |point: Point| Some(point).filter(|point| point.frames > 0);
    for place in 0..count {
        if watch.ending == Ending::Cancelled {
            break;
        }
        let code = &standings.finalists[place].code;
        let mut points = [Point::new(ebn0, code.n())];
        let latest = Cell::new(points[0]);
        let snapshot = || {
            let mut copy = standings.try_clone()?;
            copy.finalists[place].point = if_begun(latest.get());
            copy.into_result(job, Ending::Cancelled)
        };
        part(watch, place, count, count - place, &snapshot, |monitor| {
            let simulator = Simulator::new_monitored(code, &job.options.simulation, monitor)?;
            simulator.run_monitored(&mut points, monitor, &mut |point| latest.set(point))
        })?;
        standings.finalists[place].point = if_begun(points[0]);
    }
    Ok(())
}

/// Runs a task that may take `1 / shares` of the time left, when `done` of `count` finalists are
/// simulated. `snapshot` makes its checkpoints. `None` means that the task was stopped.
fn part<T>(
    watch: &mut Watch,
    done: usize,
    count: usize,
    shares: usize,
    snapshot: &dyn Fn() -> Result<SearchResult>,
    task: impl FnOnce(&mut Monitor) -> Result<T>,
) -> Result<Option<T>> {
    let now = watch.elapsed();
    let deadline = watch.time_limit.map(|limit| now + limit.saturating_sub(now) / shares as u32);
    let mut callback = |_: Progress| {
        let goes_on = watch.poll(0.5 + 0.5 * done as f64 / count as f64, deadline);
        watch.checkpoint(snapshot);
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    match task(&mut Monitor::new(&mut callback)) {
        Err(Error::Cancelled) => Ok(None),
        outcome => outcome.map(Some),
    }
}
