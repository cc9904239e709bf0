//! Does the tasks of a round: on all cores, or without `std` on the caller's thread.

use super::counts::TrappingSetOptions;
use super::round::{Round, Tally};
use crate::Result;
use crate::progress::Monitor;
#[cfg(not(feature = "std"))]
pub(super) use alone::Team;
use core::ops::Range;
#[cfg(feature = "std")]
pub(super) use threads::Team;

#[cfg(feature = "std")]
mod threads {
    use super::{Monitor, Range, Result, Round, Tally, TrappingSetOptions};
    use crate::Error;
    use crate::analysis::sets::round::append;
    use crate::parallel::{self, Stop, lock};
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::sync::Mutex;
    use std::time::Instant;

    /// The threads of a count, and its clock.
    pub struct Team {
        threads: usize,
        deadline: Option<Instant>,
    }

    impl Team {
        pub fn new(options: &TrappingSetOptions) -> Result<Self> {
            let deadline = options.time_limit.and_then(|limit| Instant::now().checked_add(limit));
            Ok(Self { threads: parallel::thread_count(options.threads)?, deadline })
        }

        fn is_late(&self) -> bool {
            self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
        }

        /// The round's tally, or `None` if the time ran out.
        pub fn run(
            &self,
            round: &Round,
            progress: Range<u64>,
            monitor: &mut Monitor,
        ) -> Result<Option<Tally>> {
            monitor.poll()?;
            if self.is_late() {
                return Ok(None);
            }
            let (claimed, listed) = (AtomicUsize::new(0), AtomicUsize::new(0));
            let total = Mutex::new(round.empty_tally()?);
            let threads = self.threads.min(round.task_count());
            let work = |stop: &Stop| {
                let tally = round.work(
                    || claimed.fetch_add(1, Relaxed),
                    |count| listed.fetch_add(count, Relaxed) + count,
                    &mut |_| if stop.is_requested() { Err(Error::Cancelled) } else { Ok(()) },
                )?;
                let mut total = lock(&total);
                for (sum, class) in total.classes.iter_mut().zip(tally.classes) {
                    sum.elementary += class.elementary;
                    sum.leafless += class.leafless;
                }
                append(&mut total.sets, tally.sets)
            };
            let mut timed_out = false;
            let outcome = parallel::run(threads, work, |_| {
                let done = claimed.load(Relaxed).saturating_sub(threads);
                monitor.set_done(round.progress_after(done, &progress));
                monitor.poll()?;
                timed_out = self.is_late();
                if timed_out { Err(Error::Cancelled) } else { Ok(()) }
            });
            match outcome {
                Err(Error::Cancelled) if timed_out => Ok(None),
                other => other.map(|()| total.into_inner().ok()),
            }
        }
    }
}

#[cfg(not(feature = "std"))]
mod alone {
    use super::{Monitor, Range, Result, Round, Tally, TrappingSetOptions};
    use core::cell::Cell;

    /// The caller's thread.
    pub struct Team;

    impl Team {
        pub fn new(_: &TrappingSetOptions) -> Result<Self> {
            Ok(Self)
        }

        pub fn run(
            &self,
            round: &Round,
            progress: Range<u64>,
            monitor: &mut Monitor,
        ) -> Result<Option<Tally>> {
            let (claimed, listed) = (Cell::new(0), Cell::new(0));
            let tally = round.work(
                || claimed.replace(claimed.get() + 1),
                |count| listed.replace(listed.get() + count) + count,
                &mut |steps| {
                    monitor.set_done(round.progress_after(claimed.get() - 1, &progress));
                    monitor.tick(steps)
                },
            );
            tally.map(Some)
        }
    }
}
