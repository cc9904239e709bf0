//! Divides the budget of a design, and runs its stages on worker threads.
//!
//! | Stage | Work |
//! |---|---|
//! | the first code | a simple base graph, and a short simulation that finds its waterfall |
//! | exploration | the plain codes, and many base graphs, each annealed, lifted, rid of light words and measured |
//! | each of [`ROUNDS`] | the worse candidates are dropped, and the rest measured for longer |
//! | with a [`Start`] | it and the winner are measured anew, and it stays unless it loses |
//! | the verdict | the winner is measured on fresh noise |
//!
//! Tasks run in batches. Each has its own budget and random numbers, and sees only the results of
//! earlier batches. So with counted work the threads do not matter.

use super::base_graph::BaseGraph;
use super::candidate::Candidate;
use super::final_figures::{self, unless_refused};
use super::layout::BlockLayout;
use super::leaderboard::{Leaderboard, MeasuredCandidate};
use super::measured::{Standing, least_frames, ranking_options};
use super::meter::Subject;
use super::options::DesignOptions;
use super::per_length::PerLength;
use super::plain::{PlainDegrees, Weights};
use super::recipe::{AnnealingStart, DesignContext, Recipe};
use super::reporter::Reporter;
use super::result::Design;
use super::start::Start;
use super::verdict;
use super::waterfall::Waterfall;
use super::word_sampler::is_sampled;
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::error::unsatisfied;
use crate::parallel::{self, Workers, lock};
use crate::progress::Monitor;
use crate::search::Ending;
use crate::{Error, Result, memory};
use alloc::vec::Vec;
use core::time::Duration;
use std::sync::Mutex;

/// The least and the most of the whole budget that is kept for the verdict.
const VERDICT_SHARES: (f64, f64) = (0.12, 0.45);
/// It gets up to this if it would otherwise be unknown.
const MAX_VERDICT_SHARE: f64 = 0.65;
/// The share of the rest at which exploration ends.
const EXPLORATION_END: f64 = 0.5;
/// Exploration is planned as this many batches.
const BATCHES: usize = 6;
/// After this share of the exploration, base graphs are variations of the best few, but for one in
/// [`RANDOM_START_ODDS`].
const VARIATIONS_START: f64 = 0.3;
const VARIED_CANDIDATES: usize = 4;
/// Those few are within this many dB of the best.
const VARIED_MARGIN: f64 = 0.1;
const RANDOM_START_ODDS: usize = 4;
/// The shares of a new candidate's budget for making it, and for removing its light words.
const BUILDING_SHARE: f64 = 0.4;
const WORD_REMOVAL_SHARE: f64 = 0.15;
/// The candidates that are tried in [`USUAL_WORK`]. More work gives more of them, by its root.
const USUAL_CANDIDATES: f64 = 60.0;
const USUAL_WORK: Duration = Duration::from_secs(100);
/// But each gets this long.
const LEAST_CANDIDATE_TIME: Duration = Duration::from_millis(150);
/// The time for annealing and lifting the first code.
const FIRST_CANDIDATE_TIME: Duration = Duration::from_millis(50);
/// The first code is given up after this many failures.
const MAX_ATTEMPTS: u32 = 64;
/// The shares of the selection for measuring a start, and for its comparison with the winner.
const START_SHARES: (f64, f64) = (0.04, 0.15);
/// A code replaces the start if it leads by so many dB: after that comparison, and before it.
const START_MARGINS: (f64, f64) = (0.02, 0.1);

struct Round {
    /// The share of the selection at which it ends.
    end: f64,
    /// The share of the candidates that were tried that it keeps.
    kept: f64,
    /// The share of a candidate's budget that goes to removing light words, and to removing the
    /// trapping sets of a code that is too long for that. Measurements miss most of those.
    word_removal: f64,
    set_removal: f64,
}

const ROUNDS: [Round; 3] = [
    Round { end: 0.72, kept: 0.22, word_removal: 0.35, set_removal: 0.5 },
    Round { end: 0.87, kept: 0.11, word_removal: 0.0, set_removal: 0.6 },
    Round { end: 1.0, kept: 0.05, word_removal: 0.0, set_removal: 0.0 },
];

struct Driver<'a> {
    context: DesignContext,
    whole: &'a Budget<'a>,
    workers: Workers,
    /// The tasks that a budget pays for at once: one for counted work, and one a thread for time.
    width: usize,
    leaderboard: Mutex<Leaderboard>,
    start: Option<&'a Start>,
    start_graph: Option<BaseGraph>,
}

pub(super) fn run(
    options: &DesignOptions,
    start: Option<&Start>,
    reporter: &mut Reporter,
) -> Result<Design> {
    let (context, workers, whole) =
        (DesignContext::new(options)?, options.workers()?, reporter.whole);
    let width = if whole.is_counted() { 1 } else { workers.threads };
    let start_graph = start.map(|start| start.base_graph(&context.layout)).transpose()?.flatten();
    let leaderboard = Mutex::new(Leaderboard::new());
    let driver = Driver { context, whole, workers, width, leaderboard, start, start_graph };
    let selected = driver.select(reporter);
    let best = driver.best(if selected.is_ok() { START_MARGINS.0 } else { START_MARGINS.1 })?;
    let (mut design, standing) = match (selected, best) {
        (Ok(()), Some((design, Some(standing)))) => (design, standing.sped_up(width as f64)),
        (Err(Error::Cancelled), Some((design, _))) => return Ok(design),
        (selected, _) => return Err(selected.err().unwrap_or(Error::Cancelled)),
    };
    let message = start.filter(|_| design.is_start).and_then(|start| start.subject().message);
    let (context, rest) = (&driver.context, &whole.until(1.0));
    match final_figures::measure(&mut design, context, (standing, message), rest, reporter) {
        Err(Error::Cancelled) => {}
        outcome => outcome.map(|()| design.ending = Ending::Complete)?,
    }
    Ok(design)
}

impl Driver<'_> {
    fn select(&self, reporter: &mut Reporter) -> Result<()> {
        self.on_threads(memory::copied(&[()])?, reporter, &|(), monitor| self.first(monitor))?;
        let first_cost = self.whole.elapsed();

        let speed_up = lock(&self.leaderboard).speed_up;
        let speed = self.leader()?.frames_per_second() * self.width as f64 / speed_up;
        let frames = speed * self.whole.length().as_secs_f64();
        let (useful, least) = verdict::planned_frames(&self.context.options);
        let share = (useful / frames).clamp(VERDICT_SHARES.0, VERDICT_SHARES.1);
        let needed = least / frames;
        let share = if needed < 2.0 { share.max(needed.min(MAX_VERDICT_SHARE)) } else { share };
        let all = &self.whole.until(1.0 - share);
        self.measure_start(false, &all.share(START_SHARES.0), reporter)?;
        let selection = &all.until(if self.start.is_some() { 1.0 - START_SHARES.1 } else { 1.0 });
        let tried = self.explore(&selection.until(EXPLORATION_END), first_cost, reporter)?;
        ROUNDS.iter().try_for_each(|round| self.run_round(round, tried, selection, reporter))?;
        lock(&self.leaderboard).end_ranking();
        self.measure_start(true, &all.child(all.length().mul_f64(START_SHARES.1)), reporter)
    }

    /// The best code so far with its standing. That is the start, unless it loses by this `margin`.
    fn best(&self, margin: f64) -> Result<Option<(Design, Option<Standing>)>> {
        let leaderboard = lock(&self.leaderboard);
        let beats_start =
            |best: &Standing| leaderboard.start.is_some_and(|it| best.beats(&it, margin));
        let best =
            leaderboard.best.as_ref().filter(|it| self.start.is_none() || beats_start(&it.1));
        let (code, standing) = match (best, self.start) {
            (Some((code, standing)), _) => (code, Some(*standing)),
            (None, Some(start)) => (&start.code, leaderboard.start),
            (None, None) => return Ok(None),
        };
        let likely =
            standing.map(|it| it.curves.longest().expected_ebn0).filter(|it| it.is_finite());
        let mut design = Design::of(code.try_clone()?, leaderboard.lifted_count, likely);
        design.is_start = best.is_none();
        if !design.is_start {
            design.code.provenance.designed_for = self.context.options.purpose()?;
        }
        Ok(Some((design, standing)))
    }

    /// Measures the start, if there is one. At the end the winner is measured too, on the same noise,
    /// since its earlier figures chose it and so are too good.
    fn measure_start(&self, is_final: bool, stage: &Budget, reporter: &mut Reporter) -> Result<()> {
        let Some(start) = self.start else { return Ok(()) };
        let (options, leaderboard) = (self.context.options, lock(&self.leaderboard));
        let options = &if is_final { options } else { ranking_options(&options) };
        let (winner, leader) = leaderboard.best.as_ref().ok_or(Error::Cancelled)?;
        let (winner, leader) = (&winner.try_clone()?, *leader);
        let own = (start.subject(), leaderboard.start.unwrap_or(leader));
        drop(leaderboard);
        let rival = (Subject { code: winner, message: None, word_fers: [0.0; 2] }, leader);
        let tasks = memory::copied(&[own, rival][..1 + usize::from(is_final)])?;
        let time_each = stage.length() / tasks.len().div_ceil(self.width) as u32;
        self.on_threads(tasks, reporter, &|(subject, guess), monitor| {
            let rounds = if is_final { ROUNDS.len() as u32 + 1 } else { 0 };
            let (mut standing, budget) =
                (Standing { rounds, ..guess.as_guess(0) }, &stage.child(time_each));
            standing.measure(subject, (options, f64::INFINITY), budget, monitor)?;
            match (subject.message, &mut *lock(&self.leaderboard)) {
                (None, Leaderboard { best: Some(best), .. }) => best.1 = standing,
                (_, leaderboard) => leaderboard.start = Some(standing),
            }
            Ok(())
        })
    }

    fn leader(&self) -> Result<Standing> {
        lock(&self.leaderboard).leader().ok_or(Error::Cancelled)
    }

    /// Gives each task to `work`, in order, as threads become free.
    fn on_threads<T: Send>(
        &self,
        tasks: Vec<T>,
        reporter: &mut Reporter,
        work: &(dyn Fn(T, &mut Monitor) -> Result<()> + Sync),
    ) -> Result<()> {
        let (threads, tasks) =
            (self.workers.threads.min(tasks.len()), Mutex::new(tasks.into_iter()));
        let next = || lock(&tasks).next();
        let worker = |stop: &parallel::Stop| {
            core::iter::from_fn(next).try_for_each(|task| work(task, &mut stop.monitor()))
        };
        parallel::run(threads, worker, |_| {
            reporter.poll(&|| Ok(self.best(START_MARGINS.1)?.map(|best| best.0)))
        })
    }

    /// Random numbers that no other candidate, round or shard has.
    fn randomness(&self, number: u64, round: u32) -> Randomness {
        let Workers { seed, shard, .. } = self.workers;
        Randomness::new(seed, u64::from(shard.index) << 32 | number << 3 | u64::from(round))
    }

    /// Makes a first code quickly, and finds its waterfall.
    fn first(&self, monitor: &mut Monitor) -> Result<()> {
        let (context, random) = (&self.context, &mut self.randomness(0, 0));
        for _ in 0..MAX_ATTEMPTS {
            let recipe = Recipe::Annealed(AnnealingStart::first(context, random)?);
            let budget = &self.whole.child(FIRST_CANDIDATE_TIME.min(self.whole.length()));
            let Some(candidate) = Candidate::new(context, recipe, budget, random, monitor)? else {
                continue;
            };
            let ebn0s = candidate.convergence.unwrap_or_default();
            let guesses = ebn0s.iter().enumerate();
            let guesses = guesses.map(|(at, &ebn0)| (Waterfall::guess(context, at, ebn0), 0.0));
            let mut measured = MeasuredCandidate { candidate, standing: Standing::new(0, guesses) };
            lock(&self.leaderboard).keep_first(&measured)?;
            self.locate(measured.candidate.subject(), &mut measured.standing, monitor)?;
            return lock(&self.leaderboard).add(measured);
        }
        Err(unsatisfied!(
            "none of {MAX_ATTEMPTS} base graphs kept the limits and had invertible last columns; raise \
             `max_edges` or `max_row_weight`, or give a smaller `circulant_size`"
        ))
    }

    /// Finds the first code's waterfall, and its speed with the ranking decoder and with the user's.
    fn locate(
        &self,
        subject: Subject,
        standing: &mut Standing,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (options, budget) = (&self.context.options, &self.whole.share(0.2));
        let ranking = &ranking_options(options);
        if ranking.decoder == options.decoder {
            return standing.locate(subject, options, budget, monitor);
        }
        standing.locate(subject, ranking, &budget.share(0.5), monitor)?;
        let mut own = *standing;
        own.locate(subject, options, &budget.share(1.0), monitor)?;
        lock(&self.leaderboard).speed_up = standing.frames_per_second() / own.frames_per_second();
        Ok(())
    }

    /// Tries new candidates until the stage is over, and gives their number.
    fn explore(
        &self,
        stage: &Budget,
        first_cost: Duration,
        reporter: &mut Reporter,
    ) -> Result<usize> {
        let work = stage.length().saturating_mul(self.width as u32);
        let count = USUAL_CANDIDATES * work.div_duration_f64(USUAL_WORK).sqrt().max(1.0);
        let frames_time = least_frames(&self.context.options) / self.leader()?.frames_per_second();
        let frames_time = Duration::from_secs_f64(frames_time.min(work.as_secs_f64() / 12.0));
        let least = LEAST_CANDIDATE_TIME.min(work / 4).max(frames_time);
        let time_each = work.div_f64(count).max(least).max(first_cost.min(work / 4));
        let count = work.div_duration_f64(time_each.max(Duration::from_nanos(1))) as usize;
        lock(&self.leaderboard).capacity = (count / 4).max(VARIED_CANDIDATES).max(self.width);

        let mut tried = 0;
        while stage.left() > time_each / 2 && stage.left() > first_cost / 2 {
            let turns = (stage.left().div_duration_f64(time_each).round() as usize).max(1);
            let size = count.div_ceil(BATCHES).max(4).div_ceil(self.width).min(turns) * self.width;
            let tasks = (tried..tried + size).map(|place| {
                let mut random = self.randomness(place as u64 + 1, 0);
                Ok((place as u64 + 1, self.recipe(place, stage.spent(), &mut random)?, random))
            });
            let (tasks, leader) = (memory::try_collect(tasks)?, self.leader()?);
            self.on_threads(tasks, reporter, &|(number, recipe, mut random), monitor| {
                let budget = &stage.child(time_each);
                self.try_recipe((number, recipe), leader, budget, &mut random, monitor)
            })?;
            tried += size;
        }
        Ok(tried)
    }

    /// A base graph, and then the plain codes, of which a family has none. Later in the stage, most
    /// are variations of the best.
    fn recipe(&self, place: usize, stage_spent: f64, random: &mut Randomness) -> Result<Recipe> {
        let context = &self.context;
        let plain = PlainDegrees::ALL.get(place.wrapping_sub(1));
        if let Some(&degrees) = plain.filter(|_| !context.options.is_family()) {
            return Ok(Recipe::Weights(Weights::of(degrees)));
        }
        let start_graph = self.start_graph.as_ref().filter(|_| place.is_multiple_of(2));
        let leaderboard = lock(&self.leaderboard);
        let (all, place) = (&leaderboard.candidates, random.below(VARIED_CANDIDATES));
        let is_close =
            |one: &&MeasuredCandidate| one.standing.rank() < all[0].standing.rank() + VARIED_MARGIN;
        let best = all.get(place).filter(is_close).or(all.first());
        let is_varied = stage_spent > VARIATIONS_START && random.below(RANDOM_START_ODDS) > 0;
        let waterfall = leaderboard.leader().ok_or(Error::Cancelled)?.curves[0].waterfall;
        let ebn0 = context.equivalent(0, waterfall.ebn0_for(0.1));
        match (best.filter(|_| is_varied), start_graph) {
            _ if context.layout.lacks_rows() && random.below(2) == 0 => {
                Weights::uneven(&context.layout.blocks, ebn0, random).map(Recipe::Weights)
            }
            (Some(best), _) => best.candidate.variation(context, ebn0, random),
            (None, Some(graph)) => AnnealingStart::keeping(context, graph.try_clone()?)
                .varied(random)
                .map(Recipe::Annealed),
            (None, None) => AnnealingStart::random(context, random).map(Recipe::Annealed),
        }
    }

    fn try_recipe(
        &self,
        (number, recipe): (u64, Recipe),
        leader: Standing,
        budget: &Budget,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (context, building) = (&self.context, &budget.until(BUILDING_SHARE));
        // A long code can take far more than its time. Counted work must not depend on the clock.
        let overrun = budget.length().saturating_mul(3).min(self.whole.left());
        let deadline = Budget::of_time((!budget.is_counted()).then_some(overrun));
        let made = monitor.within(&deadline, |monitor| {
            Candidate::new(context, recipe, building, random, monitor)
        });
        let Some(candidate) = unless_refused(made)?.flatten() else {
            // Otherwise a stage in which all fail at once would never end.
            budget.spend(budget.length().as_nanos() as u64 / 8);
            return Ok(());
        };
        lock(&self.leaderboard).lifted_count += 1;
        let measured = MeasuredCandidate { candidate, standing: leader.as_guess(number) };
        // A link refuses a code whose shortest length leaves part of the message unknown.
        let refined = self.refine(measured, leader, WORD_REMOVAL_SHARE, budget, random, monitor);
        unless_refused(refined.map(Some)).map(drop)
    }

    /// Removes light words for this share of the budget, measures the candidate for the rest, and adds
    /// it to the leaderboard.
    fn refine(
        &self,
        mut measured: MeasuredCandidate,
        leader: Standing,
        word_removal: f64,
        budget: &Budget,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (context, options) = (&self.context, &ranking_options(&self.context.options));
        if word_removal > 0.0 {
            let ebn0s = leader.curves.iter().map(|it| it.waterfall.ebn0_for(options.target_fer));
            let ebn0s: PerLength<_> =
                ebn0s.enumerate().map(|(at, it)| context.equivalent(at, it)).collect();
            let part = &budget.child(budget.length().mul_f64(word_removal));
            measured.candidate.lower_floor(context, &ebn0s, part, random, monitor)?;
        }
        let (subject, rest) =
            (measured.candidate.subject(), &budget.child(budget.left().max(budget.length() / 4)));
        measured.standing.measure(subject, (options, leader.rank()), rest, monitor)?;
        lock(&self.leaderboard).add(measured)
    }

    fn run_round(
        &self,
        round: &Round,
        tried: usize,
        selection: &Budget,
        reporter: &mut Reporter,
    ) -> Result<()> {
        let (stage, leader) = (&selection.until(round.end), self.leader()?);
        let mut leaderboard = lock(&self.leaderboard);
        if stage.is_over() || leaderboard.candidates.len() < 2 {
            return Ok(());
        }
        let kept =
            ((round.kept * tried as f64).round() as usize).max(2).next_multiple_of(self.width);
        let waiting = leaderboard.take_best(kept);
        drop(leaderboard);
        let time_each = stage.length() / waiting.len().div_ceil(self.width) as u32;
        let BlockLayout { blocks, size, .. } = &self.context.layout;
        let removal =
            if is_sampled(blocks, *size) { round.word_removal } else { round.set_removal };
        self.on_threads(waiting, reporter, &|measured, monitor| {
            let Standing { number, rounds, .. } = measured.standing;
            let random = &mut self.randomness(number, rounds + 1);
            self.refine(measured, leader, removal, &stage.child(time_each), random, monitor)
        })
    }
}
