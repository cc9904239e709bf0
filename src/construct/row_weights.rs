//! The constraint on the weights of the rows: while a graph grows, and once it has all its edges.

use super::graph::Graph;
#[cfg(feature = "std")]
use crate::params::Plan;
use crate::params::RowTargets;
use crate::{Result, memory};
use alloc::vec::Vec;

/// The room that the check degrees leave in a growing graph.
pub(super) struct Capacity<'a> {
    /// The rows' degrees, edges under trial included.
    degrees: Vec<u32>,
    /// Each row's own target, if it has one.
    by_row: Option<&'a [u32]>,
    /// For each degree, how many more rows may rise above it.
    openings: Vec<i32>,
}

impl<'a> Capacity<'a> {
    pub fn new(targets: &'a RowTargets, graph: &Graph) -> Result<Self> {
        let degrees = memory::collect((0..graph.rows).map(|row| graph.degree(row)))?;
        let highest = targets.degrees.iter().copied().max().unwrap_or(0);
        let mut openings = memory::filled(0, highest as usize)?;
        for (&target, &degree) in targets.degrees.iter().zip(&degrees) {
            openings.iter_mut().take(target as usize).for_each(|openings| *openings += 1);
            openings.iter_mut().take(degree as usize).for_each(|openings| *openings -= 1);
        }
        let by_row = targets.is_by_row.then_some(targets.degrees.as_slice());
        Ok(Self { degrees, by_row, openings })
    }

    /// Whether `row` may take one more edge.
    #[inline]
    pub fn allows(&self, row: u32) -> bool {
        let degree = self.degrees[row as usize];
        match self.by_row {
            Some(targets) => degree < targets[row as usize],
            None => self.openings.get(degree as usize).is_some_and(|&openings| openings > 0),
        }
    }

    #[inline]
    pub fn raise(&mut self, row: u32) {
        if let Some(openings) = self.openings.get_mut(self.degrees[row as usize] as usize) {
            *openings -= 1;
        }
        self.degrees[row as usize] += 1;
    }

    #[inline]
    pub fn lower(&mut self, row: u32) {
        self.degrees[row as usize] -= 1;
        if let Some(openings) = self.openings.get_mut(self.degrees[row as usize] as usize) {
            *openings += 1;
        }
    }
}

/// The weights between which a repair keeps each row.
#[cfg(feature = "std")]
pub(crate) struct RowRanges {
    /// The least and the greatest weight of each row.
    pub ranges: Vec<(u32, u32)>,
    /// Whether the plan fixes the weights. Then no edge can change rows alone, so a method must
    /// swap edges, or leave the ranges for a while.
    pub is_exact: bool,
}

#[cfg(feature = "std")]
impl RowRanges {
    /// The ranges for a repair that starts from these `(check, column)` edges. Without check
    /// degrees a row may have its first weight, one within 1 of the mean, or any between.
    pub fn new(plan: &Plan, edges: &[(u32, u32)]) -> Result<Self> {
        let mut ranges = memory::filled((0, 0), plan.rows() as usize)?;
        edges.iter().for_each(|edge| ranges[(edge.0 / plan.size) as usize].0 += 1);
        let mean = (edges.len() as u32 + plan.rows() / 2) / plan.rows();
        let is_exact = plan.row_targets.is_some();
        for range in &mut ranges {
            let degree = range.0;
            *range = match is_exact {
                true => (degree, degree),
                false => (degree.min(mean.max(3) - 1), degree.max(mean + 1)),
            };
        }
        Ok(Self { ranges, is_exact })
    }
}
