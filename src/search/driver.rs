//! Runs the trials on worker threads, and collects their codes.

use super::ensemble::Tally;
use super::job::{Found, Job};
use super::schedule::{Schedule, Task};
use super::{Ending, Finalist, Group, Objective, Score, SearchResult, finals};
use crate::error::unsatisfied;
use crate::parallel::{self, Stop, lock};
use crate::progress::Monitor;
use crate::{Error, Progress, Result, memory};
use alloc::{string::String, vec::Vec};
use core::ops::ControlFlow;
use core::time::Duration;
use std::sync::Mutex;
use std::time::Instant;

/// The units of progress in a whole search.
const WHOLE: u64 = 1_000_000;
const REPORT_INTERVAL: Duration = Duration::from_millis(50);

type Callback<'a> = dyn FnMut(Progress, Option<&Score>) -> ControlFlow<()> + 'a;

/// The clock and the callback, on the caller's thread.
pub(super) struct Watch<'a> {
    callback: &'a mut Callback<'a>,
    start: Instant,
    next_report: Duration,
    done: u64,
    best: Option<Score>,
    pub time_limit: Option<Duration>,
    pub ending: Ending,
}

impl Watch<'_> {
    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// Reports if a report is due, and tells whether to go on.
    pub fn poll(&mut self, share_done: f64, deadline: Option<Duration>) -> bool {
        let now = self.elapsed();
        if self.ending != Ending::Cancelled && now >= self.next_report {
            let share_spent = self.time_limit.map_or(0.0, |limit| now.div_duration_f64(limit));
            let done = (share_done.max(share_spent) * WHOLE as f64) as u64;
            self.done = done.clamp(self.done, WHOLE);
            if self.report().is_break() {
                self.ending = Ending::Cancelled;
            }
            self.next_report = self.elapsed() + REPORT_INTERVAL;
        }
        let is_late = deadline.is_some_and(|deadline| now >= deadline);
        if is_late && self.ending == Ending::Complete {
            self.ending = Ending::TimeLimit;
        }
        !is_late && self.ending != Ending::Cancelled
    }

    fn report(&mut self) -> ControlFlow<()> {
        (self.callback)(Progress { done: self.done, total: WHOLE }, self.best.as_ref())
    }
}

/// What the workers share.
struct Ledger {
    schedule: Schedule,
    tally: Tally,
    finalists: Vec<Finalist>,
    /// The best score so far, of a trial under way too.
    best: Option<Score>,
    /// The lowest seed that failed, and why.
    failure: Option<(u64, String)>,
}

impl Ledger {
    fn note(&mut self, score: &Score) -> Result<()> {
        if self.best.as_ref().is_none_or(|best| score.compare_quality(best).is_gt()) {
            self.best = Some(score.try_clone()?);
        }
        Ok(())
    }

    fn record(&mut self, job: &Job, task: &Task, outcome: Result<Found>) -> Result<()> {
        match outcome {
            Ok(found) if task.is_repeat && found.trial.steps == 0 => {}
            Ok(Found { code, score, trial }) => {
                self.note(&score)?;
                self.tally.add(Group::new(score.try_clone()?, 1, trial), job.max_length)?;
                memory::push(&mut self.finalists, Finalist { code, trial, score, point: None })?;
                Finalist::rank(&mut self.finalists, job.options.finalists as usize);
            }
            Err(Error::Unsatisfied { reason }) => {
                self.tally.failure_count += 1;
                if self.failure.as_ref().is_none_or(|failure| task.trial.seed < failure.0) {
                    self.failure = Some((task.trial.seed, reason));
                }
            }
            Err(Error::Cancelled) => {}
            // An effort of the search's own choosing may pass a limit that a lesser one keeps.
            Err(Error::TooLarge { .. } | Error::OutOfMemory { .. }) if task.is_optional => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

pub(super) fn run<'a>(job: &Job, callback: &'a mut Callback<'a>) -> Result<SearchResult> {
    let (options, start) = (&job.options, Instant::now());
    let simulates = options.objective == Objective::Fer;
    let parts = if simulates { 2 } else { 1 };
    let deadline = options.time_limit.map(|limit| limit / parts);
    let mut watch = Watch {
        callback,
        start,
        next_report: Duration::ZERO,
        done: 0,
        best: None,
        time_limit: options.time_limit,
        ending: Ending::Complete,
    };
    if !watch.poll(0.0, None) {
        return Err(Error::Cancelled);
    }

    let threads = parallel::thread_count(options.threads)?;
    let schedule = Schedule::new(job, deadline, threads)?;
    let threads = schedule.useful_threads(threads);
    let tally = Tally::default();
    let ledger =
        Mutex::new(Ledger { schedule, tally, finalists: Vec::new(), best: None, failure: None });
    parallel::run(
        threads,
        |stop| work(job, &ledger, start, stop),
        |stop| {
            let ledger = lock(&ledger);
            let share_done = ledger.schedule.share_done() / f64::from(parts);
            watch.best = ledger.best.as_ref().map(Score::try_clone).transpose()?;
            drop(ledger);
            if !watch.poll(share_done, deadline) {
                stop.request();
            }
            Ok(())
        },
    )?;
    let Ledger { tally, mut finalists, best, failure, .. } =
        ledger.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner);
    watch.best = best;
    let ensemble = tally.finish(job.measure, job.max_length)?;

    if finalists.is_empty() && options.shard_count == 1 {
        return Err(match (watch.ending, failure) {
            (Ending::Cancelled, _) => Error::Cancelled,
            (_, Some((seed, reason))) => unsatisfied!(
                "none of {} seeds gave a code; with seed {seed}, {reason}",
                ensemble.failure_count()
            ),
            _ => unsatisfied!(
                "time_limit: it passed before the first code was built and scored; give more \
                 time, fewer edge_trials, a lower max_cycle or a target_girth"
            ),
        });
    }
    for finalist in &mut finalists {
        finalist.code.provenance.recipe = job.recipe(finalist.trial)?;
    }
    if simulates && !finalists.is_empty() && watch.ending != Ending::Cancelled {
        finals::simulate(job, &mut finalists, &mut watch)?;
        Finalist::rank(&mut finalists, options.finalists as usize);
    }
    if watch.ending != Ending::Cancelled {
        watch.done = WHOLE;
        let _ = watch.report();
    }
    let (request, input_hash) = (job.request()?, job.input_hash());
    Ok(SearchResult { finalists, ensemble, ending: watch.ending, request, input_hash })
}

fn work(job: &Job, ledger: &Mutex<Ledger>, start: Instant, stop: &Stop) -> Result<()> {
    let mut params = job.params.try_clone()?;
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
        let mut note = |_: &crate::Code, score: &Score, _| lock(ledger).note(score);
        let outcome = job.run(task.trial, &mut params, &mut note, &mut Monitor::new(&mut callback));
        let mut ledger = lock(ledger);
        ledger.schedule.record(&task, &outcome, began, start.elapsed())?;
        ledger.record(job, &task, outcome)?;
    }
    Ok(())
}
