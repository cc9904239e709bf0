//! The sets that the graph alone suggests, before the decoder has run.

use super::pool::Pool;
use super::shapes::{MAX_COLUMNS, Shapes};
use crate::analysis::sets::{Outcome, SetFinder, SetQuery, Shape};
use crate::analysis::{DistanceOptions, light_words};
use crate::progress::Monitor;
use crate::{Error, Result};
use core::ops::ControlFlow;
use core::time::Duration;
use std::time::Instant;

/// The most orbits that one search adds.
const MAX_ORBITS: usize = 3000;

/// The steps that a search may take, and when it must end.
type Allowance = (u64, Option<Instant>);

/// Adds the lightest codewords that can be found.
pub(super) fn add_codewords(
    pool: &mut Pool,
    shapes: &Shapes,
    (work_limit, deadline): Allowance,
    seed: u64,
    monitor: &mut Monitor,
) -> Result<()> {
    let left = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
    let time_limit = deadline.map_or(Duration::MAX, left).max(Duration::from_millis(1));
    let options = DistanceOptions {
        weights: Some(6),
        time_limit,
        threads: 1,
        seed,
        work_limit,
        ..Default::default()
    };
    let words = match light_words(&shapes.code, &options, monitor) {
        // A graph that a search refuses is left to the decoder's failures.
        Err(Error::TooLarge { .. }) => return Ok(()),
        found => found?.1,
    };
    for word in words.iter().filter(|word| word.columns.len() <= MAX_COLUMNS).take(MAX_ORBITS) {
        shapes.set_of(&word.columns)?.map(|set| pool.add(set)).transpose()?;
    }
    Ok(())
}

/// Adds trapping sets with few odd checks, ever larger.
pub(super) fn add_trapping_sets(
    pool: &mut Pool,
    shapes: &Shapes,
    (mut steps, deadline): Allowance,
    monitor: &mut Monitor,
) -> Result<()> {
    let mut caller = Ok(());
    let mut callback = |_| {
        caller = monitor.poll();
        let is_late = deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late || caller.is_err() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let (mut finder, timer) = (SetFinder::default(), &mut Monitor::new(&mut callback));
    for size in (6..=60u32).step_by(2) {
        // An odd check makes a set about as harmless as three more columns do.
        let max_weights = [0, 1, 2, 3].map(|odd_checks| size.saturating_sub(3 * odd_checks));
        let mut query = SetQuery::new(Shape::LeaflessWithDegreeOne, &max_weights)?;
        query.work_limit = steps;
        let mut count = 0;
        let outcome = finder.visit(&shapes.code, &query, timer, |orbit| {
            shapes.set_of(orbit.columns)?.map(|set| pool.add(set)).transpose()?;
            count += 1;
            Ok(if count < MAX_ORBITS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        });
        match outcome {
            Ok(Outcome::Whole) => steps = steps.saturating_sub(finder.steps()),
            Ok(_) | Err(Error::Cancelled | Error::TooLarge { .. }) => break,
            Err(error) => return Err(error),
        }
    }
    caller
}
