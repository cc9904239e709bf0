//! Runs the trials on worker threads, and collects their codes.

use super::failure::{self, Failure};
use super::guard::Guard;
use super::job::{Found, Job};
use super::schedule::Schedule;
use super::standings::Standings;
use super::task::Task;
use super::watch::{Callback, Checkpoints, Watch};
use super::{Ending, Finalist, Method, Objective, Score, SearchResult, Trial, finals};
use crate::parallel::{self, Stop, lock};
use crate::progress::Monitor;
use crate::{Code, Error, Progress, Result, memory};
use alloc::vec::Vec;
use core::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Instant;

/// What the workers share.
struct Ledger {
    schedule: Schedule,
    /// The trials that have ended.
    standings: Standings,
    /// For each worker, the best code of its present trial. It is kept only for checkpoints.
    under_way: Vec<Option<Finalist>>,
    /// The best score so far, of a trial under way too.
    best: Option<Score>,
    failure: Option<Failure>,
}

impl Ledger {
    /// Gives a new worker its place in `under_way`.
    fn add_worker(&mut self) -> Result<usize> {
        memory::push(&mut self.under_way, None)?;
        Ok(self.under_way.len() - 1)
    }

    fn note(&mut self, score: &Score) -> Result<()> {
        if self.best.as_ref().is_none_or(|best| score.compare_quality(best).is_gt()) {
            self.best = Some(score.try_clone()?);
        }
        Ok(())
    }

    fn record(&mut self, job: &Job, task: &Task, outcome: Result<Found>) -> Result<()> {
        match outcome {
            Ok(found) if task.has_counted(found.trial) => {}
            Ok(Found { code, score, trial }) => {
                self.note(&score)?;
                self.standings.enter(job, Finalist::of(code, score, trial))?;
            }
            Err(Error::Unsatisfied { reason }) => {
                self.standings.tally.failure_count += 1;
                let failure = Failure { trial: task.trial, reason };
                self.failure =
                    self.failure.take().into_iter().chain([failure]).min_by_key(Failure::key);
            }
            Err(Error::Cancelled) => {}
            // Edge-trials that the search chose may exceed a limit. It then goes on with fewer.
            Err(Error::TooLarge { .. } | Error::OutOfMemory { .. }) if task.is_optional => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// The standings if every trial under way ended now.
    fn snapshot(&self, job: &Job) -> Result<Standings> {
        let mut standings = self.standings.try_clone()?;
        for entrant in self.under_way.iter().flatten() {
            standings.enter(job, entrant.try_clone()?)?;
        }
        Ok(standings)
    }
}

pub(super) fn run<'a>(
    job: &Job,
    callback: &'a mut Callback<'a>,
    checkpoints: Option<Checkpoints<'a>>,
) -> Result<SearchResult> {
    let (options, start, has_checkpoints) = (&job.options, Instant::now(), checkpoints.is_some());
    let share = job.share_of_trials();
    let deadline = options.time_limit.map(|limit| limit - limit.mul_f64(1.0 - share));
    let mut watch = Watch::new(start, options.time_limit, callback, checkpoints);
    if !watch.poll(0.0, None) {
        return Err(Error::Cancelled);
    }

    if options.objective == Objective::Floor {
        // The fit comes first, so that its time is not taken for that of a construction.
        let mut callback = |_: Progress| match watch.poll(0.0, deadline) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        match job.harm(&mut Monitor::new(&mut callback)) {
            Ok(_) | Err(Error::Cancelled) => {}
            Err(error) => return Err(error),
        }
    }

    let threads = parallel::thread_count(options.threads)?;
    let schedule = Schedule::new(job, deadline, threads)?;
    let threads = schedule.useful_threads(threads);
    let is_own_choice = schedule.is_paced() && options.method.is_none() && job.start.is_none();
    let guard = (is_own_choice && options.objective == Objective::Ace).then(Guard::default);
    let (standings, under_way) = (Standings::default(), Vec::new());
    let ledger = Mutex::new(Ledger { schedule, standings, under_way, best: None, failure: None });
    parallel::run(
        threads,
        |stop| work(job, (&ledger, guard.as_ref()), start, has_checkpoints, stop),
        |stop| {
            let locked = lock(&ledger);
            let share_done = locked.schedule.share_done() * share;
            watch.best = locked.best.as_ref().map(Score::try_clone).transpose()?;
            drop(locked);
            if !watch.poll(share_done, deadline) {
                stop.request();
            }
            watch.checkpoint(|| {
                let standings = lock(&ledger).snapshot(job)?;
                standings.into_result(job, Ending::Cancelled)
            });
            Ok(())
        },
    )?;
    let Ledger { mut standings, best, failure, .. } =
        ledger.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner);
    watch.best = best;

    if standings.finalists.is_empty() && options.shard_count == 1 {
        return Err(failure::explain(job, watch.ending, failure, standings.tally.failure_count));
    }
    if !standings.finalists.is_empty() && watch.ending != Ending::Cancelled {
        match options.objective {
            Objective::Fer => finals::simulate(job, &mut standings, &mut watch)?,
            Objective::Floor => finals::estimate_floors(job, &mut standings, &mut watch)?,
            _ => {}
        }
    }
    watch.finish();
    standings.into_result(job, watch.ending)
}

fn work(
    job: &Job,
    (ledger, guard): (&Mutex<Ledger>, Option<&Guard>),
    start: Instant,
    has_checkpoints: bool,
    stop: &Stop,
) -> Result<()> {
    let mut params = job.params.try_clone()?;
    let worker = lock(ledger).add_worker()?;
    while !stop.is_requested() {
        let began = start.elapsed();
        let Some(task) = lock(ledger).schedule.next(began) else { break };
        let mut callback = |_: Progress| {
            let is_late = task.deadline.is_some_and(|deadline| start.elapsed() >= deadline);
            match is_late || stop.is_requested() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        };
        // Under a guard, a repair ends at its first code that fails, and gives the one before.
        let mut approved = None;
        let mut guard_callback = callback;
        let mut note = |code: &Code, score: &Score, trial: Trial| {
            if let Some(guard) = guard {
                let monitor = &mut Monitor::new(&mut guard_callback);
                if trial.method == Method::Construct {
                    guard.enter(code, score, trial)?;
                } else if !guard.approves(job, code, monitor)? {
                    return Err(Error::Cancelled);
                }
                approved =
                    Some(Found { code: code.try_clone()?, score: score.try_clone()?, trial });
            }
            if has_checkpoints && !task.has_counted(trial) {
                // The copy costs little beside building and scoring the code, which came before.
                let (code, score) = (code.try_clone()?, score.try_clone()?);
                lock(ledger).under_way[worker] = Some(Finalist::of(code, score, trial));
            }
            lock(ledger).note(score)
        };
        let mut outcome =
            job.run(task.trial, &mut params, &mut note, &mut Monitor::new(&mut callback));
        match (guard, &outcome) {
            (Some(guard), Ok(found)) if found.trial.method == Method::Construct => {
                guard.enter(&found.code, &found.score, found.trial)?;
            }
            (Some(_), Ok(_)) => outcome = approved.ok_or(Error::Cancelled),
            _ => {}
        }
        let mut ledger = lock(ledger);
        ledger.under_way[worker] = None;
        ledger.schedule.record(&task, &outcome, began, start.elapsed())?;
        ledger.record(job, &task, outcome)?;
    }
    Ok(())
}
