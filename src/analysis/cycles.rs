//! Exact counts of short cycles.

use super::census::{Lightest, check_cycle_length, survey};
use super::graph::{CycleGraph, Roots};
use super::quality::{Better, compare_terms};
use super::work::{Work, in_one_stage, unwatched};
use crate::{Code, Progress, Result};
use alloc::vec::Vec;
use core::{cmp::Ordering, ops::ControlFlow};

/// The number of simple cycles of each length up to a limit.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CycleCounts {
    /// For lengths 2, 4, and so on.
    pub(super) lengths: Vec<Lightest>,
}

impl CycleCounts {
    /// The longest length that was counted.
    pub fn max_length(&self) -> u32 {
        2 * self.lengths.len() as u32
    }

    /// The number of cycles of this length, or `None` above [`Self::max_length`].
    pub fn count(&self, length: u32) -> Option<u64> {
        let count = self.iter().find(|term| term.0 == length).map_or(0, |term| term.1);
        (length <= self.max_length()).then_some(count)
    }

    /// `(length, number of cycles)` for lengths 4, 6, and so on.
    pub fn iter(&self) -> impl Iterator<Item = (u32, u64)> + Clone + '_ {
        self.lengths.iter().zip(1..).skip(1).map(|(cycles, depth)| (2 * depth, cycles.count))
    }

    /// `Greater` means that `self` is better: it has fewer cycles at the shortest length where
    /// the counts differ. Only lengths that both have are compared.
    pub fn compare_quality(&self, other: &Self) -> Ordering {
        let common = self.max_length().min(other.max_length());
        let [ours, theirs] = [self, other]
            .map(|counts| counts.iter().filter(|&(length, count)| length <= common && count > 0));
        compare_terms(Better::Smaller, ours, theirs)
    }
}

/// Counts the simple cycles of each length up to `max_length`, which is even.
pub fn cycle_counts(code: &Code, max_length: u32) -> Result<CycleCounts> {
    cycle_counts_with_progress(code, max_length, unwatched)
}

/// As [`cycle_counts`], with a callback that can cancel.
pub fn cycle_counts_with_progress(
    code: &Code,
    max_length: u32,
    progress: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<CycleCounts> {
    in_one_stage(progress, |work| of_code(code, max_length, work))
}

pub(super) fn of_code(code: &Code, max_length: u32, work: &mut Work) -> Result<CycleCounts> {
    check_cycle_length("max_length", max_length)?;
    let graph = CycleGraph::new(code, Roots::AnyNode, work)?;
    let mut lengths = Vec::new();
    survey(&graph, None, 2..=max_length, &mut lengths, work)?;
    Ok(CycleCounts { lengths })
}
