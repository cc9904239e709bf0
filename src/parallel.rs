//! Scoped worker threads, watched from the caller's thread. None outlives the call.

use crate::error::{invalid, too_large};
use crate::{Error, Result, memory};
use core::sync::atomic::{AtomicBool, Ordering};
use core::time::Duration;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

const MAX_THREADS: u32 = 4096;
const WATCH_INTERVAL: Duration = Duration::from_millis(10);

/// The number of workers for a request, where 0 asks for one on each core.
pub(crate) fn thread_count(requested: u32) -> Result<usize> {
    match requested {
        0 => Ok(thread::available_parallelism().map_or(1, usize::from)),
        1..=MAX_THREADS => Ok(requested as usize),
        _ => Err(too_large!("threads", "{requested} is above the limit of {MAX_THREADS}")),
    }
}

/// Refuses a shard that is not one of `0..count`.
pub(crate) fn check_shard(index: u32, count: u32) -> Result<()> {
    match count {
        0 => Err(invalid!("shard", "a run needs at least one shard")),
        _ if index >= count => Err(invalid!(
            "shard",
            "{index}/{count} does not exist; shards count from 0 to {}",
            count - 1
        )),
        _ => Ok(()),
    }
}

/// How many of the items `0..total` fall to a shard, which takes every `count`th from `index`.
pub(crate) fn share(total: u64, index: u32, count: u32) -> u64 {
    total.saturating_sub(index.into()).div_ceil(count.into())
}

/// Locks without a panic of its own: [`run`] passes on the one that poisoned the lock.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tells the workers to return soon.
pub(crate) struct Stop(AtomicBool);

impl Stop {
    pub(crate) fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

struct Team {
    stop: Stop,
    first_error: Mutex<Result<()>>,
    departed: Mutex<usize>,
    departure: Condvar,
}

impl Team {
    fn record(&self, outcome: Result<()>) {
        if outcome.is_err() {
            let mut first_error = lock(&self.first_error);
            if first_error.is_ok() {
                *first_error = outcome;
            }
            self.stop.request();
        }
    }

    /// Waits a moment for `count` workers to depart, and tells whether they have.
    fn wait_for(&self, count: usize) -> bool {
        let departed = lock(&self.departed);
        let waited =
            self.departure.wait_timeout_while(departed, WATCH_INTERVAL, |so_far| *so_far < count);
        *waited.unwrap_or_else(PoisonError::into_inner).0 >= count
    }
}

/// A thread's presence in the team. A panic, in a worker or a callback, stops the others.
struct Member<'a>(&'a Team);

impl Drop for Member<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.stop.request();
        }
        *lock(&self.0.departed) += 1;
        self.0.departure.notify_one();
    }
}

/// Runs `work` on each of `threads` new threads, and `watch` on this one about every 10 ms until
/// they return. The first error, from either or from a thread that cannot start, requests the
/// stop and is the result.
pub(crate) fn run(
    threads: usize,
    work: impl Fn(&Stop) -> Result<()> + Sync,
    mut watch: impl FnMut(&Stop) -> Result<()>,
) -> Result<()> {
    let team = Team {
        stop: Stop(AtomicBool::new(false)),
        first_error: Mutex::new(Ok(())),
        departed: Mutex::new(0),
        departure: Condvar::new(),
    };
    thread::scope(|scope| {
        let _watcher = Member(&team);
        let mut workers = memory::with_capacity(threads)?;
        while workers.len() < threads && !team.stop.is_requested() {
            let started = thread::Builder::new().spawn_scoped(scope, || {
                let _worker = Member(&team);
                team.record(work(&team.stop));
            });
            team.record(started.map(|worker| workers.push(worker)).map_err(|cause| {
                let place = workers.len() + 1;
                let reason = format_args!("cannot start thread {place} of {threads}: {cause}");
                Error::System { reason: memory::message(reason) }
            }));
        }
        while !team.wait_for(workers.len()) {
            if lock(&team.first_error).is_ok() {
                team.record(watch(&team.stop));
            }
        }
        // A scope does not wait for its threads to exit, and the library may be unloaded next.
        for worker in workers {
            if let Err(panic) = worker.join() {
                std::panic::resume_unwind(panic);
            }
        }
        Ok(())
    })?;
    team.first_error.into_inner().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::sync::atomic::AtomicUsize;

    fn until_stopped(stop: &Stop) -> Result<()> {
        while !stop.is_requested() {
            thread::sleep(Duration::from_millis(1));
        }
        Err(Error::Cancelled)
    }

    #[test]
    fn the_watcher_runs_on_the_calling_thread_and_its_error_stops_the_workers() {
        let caller = thread::current().id();
        let outcome = run(3, until_stopped, |_| {
            assert_eq!(thread::current().id(), caller);
            Err(Error::OutOfMemory { bytes: 1 })
        });
        assert_eq!(outcome, Err(Error::OutOfMemory { bytes: 1 }));
    }

    #[test]
    fn the_first_error_of_a_worker_wins() {
        let arrivals = AtomicUsize::new(0);
        let work = |stop: &Stop| match arrivals.fetch_add(1, Ordering::Relaxed) {
            2 => Err(Error::OutOfMemory { bytes: 2 }),
            _ => until_stopped(stop),
        };
        assert_eq!(run(3, work, |_| Ok(())), Err(Error::OutOfMemory { bytes: 2 }));
    }

    #[test]
    #[should_panic(expected = "in the callback")]
    fn a_panic_in_the_watcher_does_not_hang() {
        let _ = run(2, until_stopped, |_| panic!("in the callback"));
    }

    #[test]
    fn shares_add_up() {
        assert_eq!([0, 1, 2].map(|index| share(10, index, 3)), [4, 3, 3]);
        assert_eq!([0, 1, 2].map(|index| share(1, index, 3)), [1, 0, 0]);
    }
}
