//! The ACE spectrum of Vukobratović and Šenk, as the paper defines it.

use super::census::{Lightest, Weights, check_cycle_length, survey};
use super::graph::{CycleGraph, Roots};
use super::quality::{Better, compare_terms};
use super::work::{Work, in_one_stage, unwatched};
use crate::{Code, Progress, Result, memory};
use alloc::vec::Vec;
use core::{cmp::Ordering, fmt, ops::ControlFlow};

/// The least ACE among the simple cycles of each exact length: the paper's (η₂, η₄, ...).
/// A cycle's ACE is the sum of `degree - 2` over its variables. It prints as `(inf, inf, 13, 6)`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AceSpectrum {
    /// For lengths 2, 4, and so on.
    pub(super) lengths: Vec<Lightest>,
}

/// One length of an [`AceSpectrum`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct AceTerm {
    /// The cycle length.
    pub length: u32,
    /// The least ACE, or `None` (infinity) if no cycle has this length.
    pub ace: Option<u32>,
    /// The number of cycles of this length that have the least ACE.
    pub cycles: u64,
}

impl AceSpectrum {
    /// The longest length that it covers.
    pub fn max_length(&self) -> u32 {
        2 * self.lengths.len() as u32
    }

    /// The terms for lengths 2, 4, and so on.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = AceTerm> + Clone + '_ {
        self.lengths.iter().enumerate().map(|(index, lightest)| AceTerm {
            length: 2 * (index as u32 + 1),
            ace: lightest.weight,
            cycles: lightest.count,
        })
    }

    /// The paper's comparison, where `Greater` means that `self` is better: it has the larger ACE
    /// at the shortest length where they differ. Only lengths that both have are compared, and
    /// the numbers of cycles play no part.
    pub fn compare_quality(&self, other: &Self) -> Ordering {
        let common = self.lengths.len().min(other.lengths.len());
        let [ours, theirs] = [self, other].map(|spectrum| {
            spectrum.iter().take(common).filter_map(|term| Some((term.length, term.ace?.into())))
        });
        compare_terms(Better::Larger, ours, theirs)
    }
}

impl fmt::Display for AceSpectrum {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("(")?;
        for term in self.iter() {
            formatter.write_str(if term.length > 2 { ", " } else { "" })?;
            match term.ace {
                Some(ace) => write!(formatter, "{ace}")?,
                None => formatter.write_str("inf")?,
            }
        }
        formatter.write_str(")")
    }
}

/// The exact ACE spectrum for lengths up to `max_length`, which is twice the paper's depth.
pub fn ace_spectrum(code: &Code, max_length: u32) -> Result<AceSpectrum> {
    ace_spectrum_with_progress(code, max_length, unwatched)
}

/// As [`ace_spectrum`], with a callback that can cancel.
pub fn ace_spectrum_with_progress(
    code: &Code,
    max_length: u32,
    progress: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<AceSpectrum> {
    in_one_stage(progress, |work| of_code(code, max_length, work))
}

pub(super) fn of_code(code: &Code, max_length: u32, work: &mut Work) -> Result<AceSpectrum> {
    check_cycle_length("max_length", max_length)?;
    let (graph, weights) = weighted_graph(code, work)?;
    let mut lengths = Vec::new();
    survey(&graph, Some(&weights), 2..=max_length, &mut lengths, work)?;
    Ok(AceSpectrum { lengths })
}

/// The graph with each variable's ACE as its weight.
pub(super) fn weighted_graph(code: &Code, work: &mut Work) -> Result<(CycleGraph, Weights)> {
    let graph = CycleGraph::new(code, Roots::Variables, work)?;
    let weights = weights(code, &graph)?;
    Ok((graph, weights))
}

pub(super) fn weights(code: &Code, graph: &CycleGraph) -> Result<Weights> {
    let aces = (0..graph.node_count() as u32)
        .map(|node| graph.variable(node).map(|variable| code.checks_of(variable).len() as u32 - 2));
    let least = aces.clone().flatten().min().unwrap_or(0);
    let are_equal = aces.clone().flatten().all(|ace| ace == least);
    let of_node = memory::collect(aces.map(|ace| ace.unwrap_or(0)))?;
    Ok(Weights { of_node, least, are_equal })
}
