//! The sets that the graph alone suggests, before the decoder has run.

use super::known_sets::KnownSets;
use super::set_graph::{MAX_COLUMNS, SetGraph};
use crate::analysis::sets::{Outcome, SetFinder, SetQuery, Shape};
use crate::analysis::{DistanceOptions, light_words, monitored};
use crate::budget::{Budget, is_ending};
use crate::progress::Monitor;
use crate::{Code, Error, Result};
use core::ops::ControlFlow;

/// The most orbits that one search adds.
const MAX_ORBITS: usize = 3000;
/// The mean weight above which rows are heavy, and the most edges of a light column.
const HEAVY_ROW: usize = 16;
const LIGHT_DEGREE: usize = 3;

/// Adds the lightest codewords that can be found.
pub(super) fn add_codewords(
    known_sets: &mut KnownSets,
    graph: &SetGraph,
    budget: &Budget,
    seed: u64,
    monitor: &mut Monitor,
) -> Result<()> {
    let options = DistanceOptions { weights: Some(6), threads: 1, seed, ..Default::default() };
    let words = match light_words(&graph.code, &options, budget, monitor) {
        Err(error) if is_ending(&error) => return Err(error),
        // A graph that a search refuses is left to the decoder's failures.
        Err(Error::TooLarge { .. }) => return Ok(()),
        found => found?.1,
    };
    for word in words.iter().filter(|word| word.columns.len() <= MAX_COLUMNS).take(MAX_ORBITS) {
        graph.set_of(&word.columns)?.map(|set| known_sets.add(set)).transpose()?;
    }
    Ok(())
}

/// Adds trapping sets with few odd checks to those of each search. Heavy rows stop that early, so
/// such a graph's light columns are first searched alone.
pub(super) fn add_trapping_sets(
    searches: &mut [KnownSets],
    graph: &SetGraph,
    mut steps: u64,
    monitor: &mut Monitor,
) -> Result<()> {
    let code = &graph.code;
    if code.edge_count() > HEAVY_ROW * code.m() as usize {
        let light =
            code.with_only_blocks(&|column| code.checks_of(column).len() <= LIGHT_DEGREE)?;
        if (1..code.edge_count()).contains(&light.edge_count()) {
            steps /= 2;
            let girth = monitored::girth(&light, monitor)?.unwrap_or(u32::MAX);
            let sizes = (4..=60).map(|size| [size; 4]);
            add_sets_of((&light, girth), sizes, searches, graph, steps, monitor)?;
        }
    }
    // An odd check makes a set about as harmless as three more columns do.
    let sizes = (6..=60u32).step_by(2).map(|size| [0, 3, 6, 9].map(|it| size.saturating_sub(it)));
    add_sets_of((code, 4), sizes, searches, graph, steps, monitor)
}

/// Searches a `part` of the graph for ever larger `sizes`, which are given for 0 to 3 odd checks.
fn add_sets_of(
    (part, girth): (&Code, u32),
    sizes: impl Iterator<Item = [u32; 4]>,
    searches: &mut [KnownSets],
    graph: &SetGraph,
    mut steps: u64,
    monitor: &mut Monitor,
) -> Result<()> {
    let mut finder = SetFinder::default();
    for max_weights in sizes {
        let mut query = SetQuery::new(Shape::LeaflessWithDegreeOne, &max_weights)?;
        (query.work_limit, query.girth) = (steps, girth);
        let mut count = 0;
        let outcome = finder.visit(part, &query, monitor, |orbit| {
            for known_sets in &mut *searches {
                graph.set_of(orbit.columns)?.map(|set| known_sets.add(set)).transpose()?;
            }
            count += 1;
            Ok(if count < MAX_ORBITS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        });
        match outcome {
            Ok(Outcome::Whole) => steps = steps.saturating_sub(finder.steps()),
            Err(error) if is_ending(&error) => return Err(error),
            Ok(_) | Err(Error::TooLarge { .. }) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
