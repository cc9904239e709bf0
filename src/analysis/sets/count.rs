//! Counts trapping sets in rounds of rising size, so that a stopped count is whole up to a size.

use super::counts::{
    MAX_LISTED_SETS, TrappingSet, TrappingSetClass, TrappingSetOptions, TrappingSets,
};
use super::finder::roots;
use super::growth::{Part, Poll, Workspace};
use super::orbit::Orbit;
use super::query::{SetQuery, Shape};
use crate::analysis::work::unwatched;
use crate::error::too_large;
use crate::progress::Monitor;
use crate::{Code, Error, Progress, Result, memory};
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

/// The progress units of a whole count.
const WHOLE: u64 = 1 << 40;
/// A round is divided into about this many tasks or more, for the threads and the progress.
const LEAST_TASKS: usize = 256;

/// Counts every connected elementary set within the bounds, and the leafless ones, exactly.
///
/// The time grows about fourfold with each further column or odd check.
///
/// ```
/// use mmpeg::analysis::{TrappingSetOptions, trapping_sets};
/// use mmpeg::{Circulant, Code};
///
/// // Tanner's (155, 64) code.
/// let shift = |row: u32, column: u32| (5u32.pow(row) << column) % 31;
/// let circulants: Vec<_> = (0..15).map(|i| Circulant::new(i / 5, i % 5, shift(i / 5, i % 5))).collect();
/// let code = Code::from_circulants(155, 93, 31, &circulants)?;
///
/// let found = trapping_sets(&code, &TrappingSetOptions::new(8, 2))?;
/// let class = found.classes[0];
/// assert_eq!((class.a, class.b, class.leafless, found.complete), (8, 2, 465, true));
/// # Ok::<(), mmpeg::Error>(())
/// ```
pub fn trapping_sets(code: &Code, options: &TrappingSetOptions) -> Result<TrappingSets> {
    trapping_sets_with_progress(code, options, unwatched)
}

/// As [`trapping_sets`], with a callback. If it cancels, the result holds the finished sizes.
pub fn trapping_sets_with_progress(
    code: &Code,
    options: &TrappingSetOptions,
    mut progress: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<TrappingSets> {
    options.check()?;
    let mut found = TrappingSets {
        classes: Vec::new(),
        complete: false,
        complete_to_size: 0,
        cancelled: false,
        sets: Vec::new(),
    };
    let mut monitor = Monitor::new(&mut progress);
    match count_rounds(code, options, &mut found, &mut monitor) {
        Err(Error::Cancelled) => found.cancelled = true,
        other => other?,
    }
    found.sets.sort_unstable_by(|one, other| {
        (one.columns.len(), one.b, &one.columns).cmp(&(
            other.columns.len(),
            other.b,
            &other.columns,
        ))
    });
    if found.complete {
        monitor.finish();
    }
    Ok(found)
}

fn count_rounds(
    code: &Code,
    options: &TrappingSetOptions,
    found: &mut TrappingSets,
    monitor: &mut Monitor,
) -> Result<()> {
    let team = team::Team::new(options)?;
    monitor.start(WHOLE)?;
    let last = options.max_size.min(code.n());
    // Every other size costs a tenth more than the last alone, and every size a third more.
    let stride = if options.time_limit.is_some() { 1 } else { 2 };
    let progress_at = |size: u32| WHOLE.checked_shr(2 * (last - size)).unwrap_or(0);
    for size in (1..=last).filter(|size| (last - size).is_multiple_of(stride)) {
        let round = Round::new(code, options, found, size)?;
        let progress = progress_at(found.complete_to_size)..progress_at(size);
        let Some(mut tally) = team.run(&round, progress, monitor)? else { return Ok(()) };
        tally.classes.retain(|class| class.elementary > 0);
        append(&mut found.classes, tally.classes)?;
        append(&mut found.sets, tally.sets)?;
        found.complete_to_size = size;
    }
    (found.complete, found.complete_to_size) = (true, options.max_size);
    Ok(())
}

fn append<T>(items: &mut Vec<T>, more: Vec<T>) -> Result<()> {
    memory::reserve(items, more.len())?;
    items.extend(more);
    Ok(())
}

/// The count of the sets that are larger than those of the round before, and up to some size.
struct Round<'a> {
    code: &'a Code,
    query: SetQuery,
    least_size: u32,
    roots: Vec<u32>,
    /// The tasks of each root.
    parts: usize,
    /// How many more sets may be listed, if any are.
    room_in_list: Option<usize>,
}

/// What some tasks of a round found.
struct Tally {
    /// Every class of the round, by a and then b.
    classes: Vec<TrappingSetClass>,
    sets: Vec<TrappingSet>,
}

impl<'a> Round<'a> {
    fn new(
        code: &'a Code,
        options: &TrappingSetOptions,
        found: &TrappingSets,
        size: u32,
    ) -> Result<Self> {
        let query = SetQuery::up_to(Shape::All, size, options.max_odd_checks)?;
        let mut space = Workspace::default();
        space.prepare(code, &query)?;
        let roots = roots(code, &space)?;
        Ok(Self {
            code,
            query,
            least_size: found.complete_to_size + 1,
            parts: LEAST_TASKS.div_ceil(roots.len()),
            roots,
            room_in_list: options.list.then(|| MAX_LISTED_SETS - found.sets.len()),
        })
    }

    fn task_count(&self) -> usize {
        self.roots.len() * self.parts
    }

    /// The place in `progress` after `done` tasks. Early roots cost most, as later ones exclude them.
    fn progress_after(&self, done: usize, progress: &Range<u64>) -> u64 {
        let (total, left) =
            (self.task_count() as u64, self.task_count().saturating_sub(done) as u64);
        progress.end - (0..3).fold(progress.end - progress.start, |units, _| units / total * left)
    }

    fn empty_tally(&self) -> Result<Tally> {
        let odd_counts = 0..self.query.max_weights.len() as u32;
        let classes = (self.least_size..=self.query.max_weight()).flat_map(|a| {
            odd_counts.clone().map(move |b| TrappingSetClass { a, b, elementary: 0, leafless: 0 })
        });
        Ok(Tally { classes: memory::collect(classes)?, sets: Vec::new() })
    }

    /// Does the tasks that `claim` gives, which rise. `listed` adds to the number of sets that the
    /// round has listed, and returns the sum.
    fn work(
        &self,
        mut claim: impl FnMut() -> usize,
        mut listed: impl FnMut(usize) -> usize,
        poll: &mut Poll,
    ) -> Result<Tally> {
        let (mut space, mut tally) = (Workspace::default(), self.empty_tally()?);
        space.prepare(self.code, &self.query)?;
        let mut record = |orbit: &Orbit| {
            let Some(row) = orbit.weight.checked_sub(self.least_size) else {
                return Ok(ControlFlow::Continue(()));
            };
            let place = row as usize * self.query.max_weights.len() + orbit.odd_checks.len();
            tally.classes[place].elementary += u64::from(orbit.size);
            tally.classes[place].leafless += u64::from(orbit.size) * u64::from(orbit.is_leafless);
            if let Some(room) = self.room_in_list {
                if listed(orbit.size as usize) > room {
                    return Err(too_large!(
                        "list",
                        "there are over {MAX_LISTED_SETS} sets, the most that are listed; count \
                         them without a list, or lower the bounds"
                    ));
                }
                self.list(orbit, &mut tally.sets)?;
            }
            Ok(ControlFlow::Continue(()))
        };
        let mut excluded = 0;
        loop {
            let task = claim();
            let (place, index) = (task / self.parts, (task % self.parts) as u32);
            let Some(&root) = self.roots.get(place) else { return Ok(tally) };
            self.roots[excluded..place].iter().for_each(|&earlier| space.exclude_block(earlier));
            excluded = place;
            let part = Part { index, count: self.parts as u32 };
            space.grow((self.code, &self.query), (root, part), poll, &mut record)?;
        }
    }

    fn list(&self, orbit: &Orbit, sets: &mut Vec<TrappingSet>) -> Result<()> {
        let (b, leafless) = (orbit.odd_checks.len() as u32, orbit.is_leafless);
        (0..orbit.size).try_for_each(|steps| {
            let mut columns = memory::collect(orbit.rotated(steps, self.code.circulant_size()))?;
            columns.sort_unstable();
            memory::push(sets, TrappingSet { columns, b, leafless })
        })
    }
}

#[cfg(feature = "std")]
mod team {
    use super::{Error, Monitor, Range, Result, Round, Tally, TrappingSetOptions, append};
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
mod team {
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
