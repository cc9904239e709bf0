//! Each variable's local girth, and their distribution (the paper's VNLGD).

use super::frontier::Frontier;
use super::graph::{CycleGraph, Roots};
use super::quality::{Better, compare_terms};
use super::work::{Work, in_one_stage, unwatched};
use crate::{Code, Progress, Result, memory};
use alloc::vec::Vec;
use core::{cmp::Ordering, ops::ControlFlow};

/// The length of the shortest cycle through each variable.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LocalGirths {
    per_variable: Vec<Option<u32>>,
    distribution: Vec<(u32, u32)>,
}

impl LocalGirths {
    /// There must be at most `MAX_NODES` variables.
    pub(crate) fn new(per_variable: Vec<Option<u32>>) -> Result<Self> {
        let distribution = super::degrees::histogram(per_variable.iter().flatten().copied())?;
        Ok(Self { per_variable, distribution })
    }

    /// Each variable's local girth; `None` for a variable on no cycle.
    pub fn per_variable(&self) -> &[Option<u32>] {
        &self.per_variable
    }

    /// `(length, number of variables)` for each finite local girth that occurs, shortest first.
    pub fn distribution(&self) -> &[(u32, u32)] {
        &self.distribution
    }

    /// The number of variables on no cycle.
    pub fn acyclic_count(&self) -> u32 {
        self.per_variable.len() as u32 - self.distribution.iter().map(|term| term.1).sum::<u32>()
    }

    /// The paper's comparison, where `Greater` means that `self` is better: it has the smaller
    /// share of variables at the shortest length where the shares differ.
    pub fn compare_quality(&self, other: &Self) -> Ordering {
        // Multiplying each count by the other code's length compares the shares exactly.
        let [ours, theirs] = [(self, other), (other, self)].map(|(girths, rival)| {
            let scale = rival.per_variable.len() as u64;
            girths.distribution.iter().map(move |term| (term.0, u64::from(term.1) * scale))
        });
        compare_terms(Better::Smaller, ours, theirs)
    }
}

/// Each variable's local girth.
pub fn local_girths(code: &Code) -> Result<LocalGirths> {
    local_girths_with_progress(code, unwatched)
}

/// As [`local_girths`], with a callback that can cancel.
pub fn local_girths_with_progress(
    code: &Code,
    progress: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<LocalGirths> {
    in_one_stage(progress, |work| of_code(code, work))
}

pub(super) fn of_code(code: &Code, work: &mut Work) -> Result<LocalGirths> {
    of_graph(code, &CycleGraph::new(code, Roots::AnyNode, work)?, work)
}

pub(super) fn of_graph(code: &Code, graph: &CycleGraph, work: &mut Work) -> Result<LocalGirths> {
    let size = graph.circulant_size;
    let mut frontier = Frontier::new(graph)?;
    let mut per_variable = memory::filled(None, code.n() as usize)?;
    let mut is_settled = memory::filled(false, graph.node_count() / size as usize)?;
    work.for_each_sampled(is_settled.len(), |block, work| {
        let start = block as u32 * size;
        if graph.variable(start).is_none() || is_settled[block] {
            return Ok(());
        }
        let length = shortest_cycle_through(graph, start, &mut frontier, work)?;
        for node in chain_through(graph, start) {
            let was_settled = core::mem::replace(&mut is_settled[(node / size) as usize], true);
            if let (Some(variable), false) = (graph.variable(node), was_settled) {
                per_variable[(variable - variable % size) as usize..][..size as usize].fill(length);
            }
        }
        Ok(())
    })?;
    LocalGirths::new(per_variable)
}

/// `start`, and the unbranched chain that it lies in. All its nodes lie on the same cycles.
fn chain_through(graph: &CycleGraph, start: u32) -> impl Iterator<Item = u32> {
    let is_link = move |node: u32| graph.neighbours(node).len() == 2;
    let directions = if is_link(start) { graph.neighbours(start) } else { &[] };
    let arms = directions.iter().flat_map(move |&first| {
        let steps = core::iter::successors(Some((start, first)), move |&(previous, node)| {
            Some((node, *graph.neighbours(node).iter().find(|&&next| next != previous)?))
        });
        steps.map(|step| step.1).take_while(move |&node| node != start && is_link(node))
    });
    arms.chain([start])
}

/// Labels each node with the edge by which it left `start`, until two labels meet.
fn shortest_cycle_through(
    graph: &CycleGraph,
    start: u32,
    frontier: &mut Frontier,
    work: &mut Work,
) -> Result<Option<u32>> {
    frontier.restart(start, graph.neighbours(start));
    let mut length = 4;
    // A cycle needs two labels that still spread.
    while matches!(frontier.next_level(), [(_, first), .., (_, last)] if first != last) {
        while let Some(batch) = frontier.advance(|node| graph.neighbours(node).len() as u32) {
            work.spend(batch.edges * graph.visit_cost.div_ceil(2))?;
            if frontier.labels_met(&batch, start) {
                return Ok(Some(length));
            }
        }
        length += 2;
    }
    Ok(None)
}
