//! Divides the time of a design, and runs its stages on worker threads.
//!
//! | Until this share of the time | Work |
//! |---|---|
//! | the first code is there | a plain base graph, and a pilot simulation that finds its waterfall |
//! | [`EXPLORED`] | many base graphs, each annealed, lifted, mended briefly and simulated |
//! | each of [`ROUNDS`] | the best are mended further, and simulated nearer the target |
//! | the end | the winner is measured |

use super::candidate::{Brief, Candidate, Idea};
use super::clock::Slot;
use super::field::Field;
use super::options::DesignOptions;
use super::race::{self, Entrant, choosing_options};
use super::result::Design;
use super::shape::Shape;
use super::verdict;
use super::watch::Watch;
use super::waterfall::Waterfall;
use crate::construct::Randomness;
use crate::ensemble::reciprocal::Tables;
use crate::error::unsatisfied;
use crate::parallel::{self, lock};
use crate::progress::Monitor;
use crate::search::Ending;
use crate::{Error, Result};
use core::sync::atomic::{AtomicU64, Ordering};
use core::time::Duration;
use std::sync::Mutex;

const EXPLORED: f64 = 0.34;
/// The candidates that each thread tries, unless each would get less than [`LEAST_CANDIDATE_TIME`].
const CANDIDATES_PER_THREAD: u32 = 22;
const LEAST_CANDIDATE_TIME: Duration = Duration::from_millis(300);
/// The time for annealing and lifting the first code.
const FIRST_CANDIDATE_TIME: Duration = Duration::from_millis(100);
/// The first code is given up after this many failures.
const MAX_ATTEMPTS: u32 = 64;
/// The errors that a candidate's simulation is planned for. It ends at twice as many.
const ERRORS: f64 = 60.0;

struct Round {
    /// The share of the whole time at which it ends.
    end: f64,
    entrants_per_thread: usize,
    /// The share of an entrant's time that goes to mending.
    mending: f64,
    /// Whether it uses importance sampling where simulation cannot come near the target.
    may_sample: bool,
}

const ROUNDS: [Round; 2] = [
    Round { end: 0.61, entrants_per_thread: 4, mending: 0.6, may_sample: false },
    Round { end: 0.86, entrants_per_thread: 3, mending: 0.0, may_sample: true },
];
/// Importance sampling needs this long, and pays if simulation would fall this far short in depth.
const LEAST_SAMPLING_TIME: Duration = Duration::from_secs(3);
const SAMPLING_GAP: f64 = 0.5;

struct Driver {
    brief: Brief,
    whole: Slot,
    threads: usize,
    field: Mutex<Field>,
    streams: AtomicU64,
}

pub(super) fn run(options: &DesignOptions, watch: &mut Watch) -> Result<Design> {
    let shape = Shape::new(options)?;
    let threads = parallel::thread_count(options.threads)?;
    let waterfall = Waterfall::guess(0.0, options.length, shape.blocks.rate());
    let driver = Driver {
        brief: Brief { options: *options, shape, tables: Tables::new()? },
        whole: watch.whole,
        threads,
        field: Mutex::new(Field::new(
            ROUNDS[0].entrants_per_thread * threads,
            waterfall,
            options.target_fer,
        )),
        streams: AtomicU64::new(0),
    };
    let raced = driver.race(watch);
    let best = lock(&driver.field).best_so_far()?;
    let mut design = match (raced, best) {
        (Ok(()), Some(design)) => design,
        (Err(Error::Cancelled), Some(design)) => return Ok(design),
        (raced, _) => return Err(raced.err().unwrap_or(Error::Cancelled)),
    };
    let rest = driver.whole.until(1.0);
    let ebn0 = lock(&driver.field)
        .ebn0_for(verdict::ERRORS, verdict::simulated_seconds(rest) * threads as f64);
    match verdict::measure(&mut design, options, ebn0, rest, watch) {
        Err(Error::Cancelled) => {}
        outcome => outcome.map(|()| design.ending = Ending::Complete)?,
    }
    Ok(design)
}

impl Driver {
    fn race(&self, watch: &mut Watch) -> Result<()> {
        self.on_threads(1, watch, |monitor| self.start(monitor))?;

        let exploring = self.whole.until(EXPLORED);
        let turn = (exploring.length() / CANDIDATES_PER_THREAD).max(LEAST_CANDIDATE_TIME);
        let ebn0 = lock(&self.field).ebn0_for(ERRORS, 0.4 * turn.as_secs_f64());
        self.on_threads(self.threads, watch, |monitor| {
            while exploring.until(1.0).length() > turn / 2 {
                self.explore(ebn0, Slot::of(turn), exploring.spent(), monitor)?;
            }
            Ok(())
        })?;
        ROUNDS.iter().try_for_each(|round| self.run_round(round, watch))?;
        lock(&self.field).follow_leader();
        Ok(())
    }

    fn on_threads(
        &self,
        threads: usize,
        watch: &mut Watch,
        work: impl Fn(&mut Monitor) -> Result<()> + Sync,
    ) -> Result<()> {
        let worker = |stop: &parallel::Stop| {
            let mut callback = |_| {
                if stop.is_requested() {
                    core::ops::ControlFlow::Break(())
                } else {
                    core::ops::ControlFlow::Continue(())
                }
            };
            work(&mut Monitor::new(&mut callback))
        };
        parallel::run(threads, worker, |_| watch.poll(|| lock(&self.field).best_so_far()))
    }

    /// Random numbers that no other candidate or shard has.
    fn randomness(&self) -> Randomness {
        let DesignOptions { seed, shard_index, .. } = self.brief.options;
        Randomness::new(
            seed,
            u64::from(shard_index) << 32 | self.streams.fetch_add(1, Ordering::Relaxed),
        )
    }

    /// Makes a first code quickly, and finds its waterfall.
    fn start(&self, monitor: &mut Monitor) -> Result<()> {
        let (brief, random) = (&self.brief, &mut self.randomness());
        for _ in 0..MAX_ATTEMPTS {
            let (idea, slot) = (Idea::plain(brief, random)?, Slot::of(FIRST_CANDIDATE_TIME));
            let Some(candidate) = Candidate::new(brief, idea, slot, random, monitor)? else {
                continue;
            };
            let (code, mut field) = (candidate.code.try_clone()?, lock(&self.field));
            let guess = field.waterfall.through(candidate.aimed_ebn0, 0.0);
            field.candidates += 1;
            field.enter(Entrant::new(candidate), None)?;
            drop(field);

            let (waterfall, lap) =
                race::pilot(brief, &code, guess, self.whole.until(EXPLORED), monitor)?;
            let mut field = lock(&self.field);
            (field.waterfall, field.frames_per_second) = (waterfall, lap.frames_per_second);
            return Ok(());
        }
        Err(unsatisfied!(
            "none of {MAX_ATTEMPTS} base graphs kept the limits and had invertible last columns; raise \
             `max_edges` or `max_row_weight`, or give a smaller `circulant_size`"
        ))
    }

    /// Tries one base graph. Later in the stage, more of them are relatives of the leaders.
    fn explore(
        &self,
        ebn0: f64,
        slot: Slot,
        stage_spent: f64,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (brief, random) = (&self.brief, &mut self.randomness());
        let field = lock(&self.field);
        let leader = field
            .entrants
            .get(random.below(3))
            .filter(|_| stage_spent > 0.4 && random.below(3) > 0);
        let idea = leader.map(|leader| Idea::near(&leader.candidate, random)).transpose()?;
        let target_ebn0 = field.waterfall.ebn0_for(brief.options.target_fer);
        drop(field);
        let idea = idea.map_or_else(|| Idea::fresh(brief, random), Ok)?;
        let Some(mut candidate) = Candidate::new(brief, idea, slot.until(0.4), random, monitor)?
        else {
            return Ok(());
        };
        lock(&self.field).candidates += 1;
        candidate.mend(brief, target_ebn0, slot.until(0.6), random, monitor)?;
        self.run_lap(Entrant::new(candidate), ebn0, slot, monitor)
    }

    fn run_round(&self, round: &Round, watch: &mut Watch) -> Result<()> {
        let (stage, mut field) = (self.whole.until(round.end), lock(&self.field));
        field.follow_leader();
        field.entrants.truncate(round.entrants_per_thread * self.threads);
        let mut waiting = core::mem::take(&mut field.entrants);
        waiting.reverse();
        let turn = stage.length() / waiting.len().div_ceil(self.threads).max(1) as u32;
        let ebn0 = field.ebn0_for(ERRORS, (1.0 - round.mending) * turn.as_secs_f64());
        let target_ebn0 = field.waterfall.ebn0_for(self.brief.options.target_fer);
        let waterfall = field.waterfall;
        drop(field);
        let samples = round.may_sample
            && turn >= LEAST_SAMPLING_TIME
            && (target_ebn0 - ebn0) * waterfall.slope > SAMPLING_GAP;

        let waiting = Mutex::new(waiting);
        let next = || lock(&waiting).pop().filter(|_| !stage.is_over());
        self.on_threads(self.threads, watch, |monitor| {
            while let Some(mut entrant) = next() {
                let slot = Slot::of(turn);
                if round.mending > 0.0 {
                    let random = &mut self.randomness();
                    entrant.candidate.mend(
                        &self.brief,
                        target_ebn0,
                        slot.until(round.mending),
                        random,
                        monitor,
                    )?;
                }
                if samples {
                    let point = race::sample(
                        &self.brief,
                        &entrant.candidate.code,
                        target_ebn0,
                        slot,
                        monitor,
                    )?;
                    entrant.record_sampling(&point, waterfall, self.brief.options.target_fer);
                    lock(&self.field).enter(entrant, None)?;
                } else {
                    self.run_lap(entrant, ebn0, slot, monitor)?;
                }
            }
            Ok(())
        })
    }

    /// Simulates an entrant for the rest of its slot, and puts it in its place.
    fn run_lap(
        &self,
        entrant: Entrant,
        ebn0: f64,
        slot: Slot,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let options =
            choosing_options(&self.brief, 2 * ERRORS as u64 * (1 + 2 * entrant.rounds as u64));
        let rest = Slot::of(slot.until(1.0).length().max(slot.length() / 4));
        let lap = race::simulate(&entrant.candidate.code, &options, ebn0, rest, monitor)?;
        lock(&self.field).enter(entrant, Some(lap))
    }
}
