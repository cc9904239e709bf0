//! The sets that the graph alone suggests, before the decoder has run.

use super::pool::Pool;
use super::shapes::Shapes;
use crate::Result;
use crate::analysis::sets::{Outcome, SetFinder, SetQuery, Shape};
use crate::progress::Monitor;
use core::ops::ControlFlow;

/// The most orbits that one search adds.
const MAX_ORBITS: usize = 3000;

/// Adds trapping sets with few odd checks, ever larger, for about `steps` steps.
pub(super) fn add_trapping_sets(
    pool: &mut Pool,
    shapes: &Shapes,
    mut steps: u64,
    monitor: &mut Monitor,
) -> Result<()> {
    let mut finder = SetFinder::default();
    for size in (6..=60u32).step_by(2) {
        // An odd check makes a set about as harmless as three more columns do.
        let max_weights = [0, 1, 2, 3].map(|odd_checks| size.saturating_sub(3 * odd_checks));
        let mut query = SetQuery::new(Shape::LeaflessWithDegreeOne, &max_weights)?;
        query.work_limit = steps;
        let mut count = 0;
        let outcome = finder.visit(&shapes.code, &query, monitor, |orbit| {
            shapes.set_of(orbit.columns)?.map(|set| pool.add(set)).transpose()?;
            count += 1;
            Ok(if count < MAX_ORBITS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        });
        match outcome {
            Ok(Outcome::Whole) => steps = steps.saturating_sub(finder.steps()),
            // A graph that the search refuses is left to the decoder's failures.
            Ok(_) | Err(crate::Error::TooLarge { .. }) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
