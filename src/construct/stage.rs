//! What the selection of one edge works with, and what it gives.

use super::check_set::CheckSet;
use super::engine::{Engine, Site};
use super::girth::Girth;
use super::queue::Queue;
use super::rules::Rules;
use crate::progress::Monitor;

/// One stage: the selection of one edge, or of one circulant.
pub(super) struct Stage<'a, 'plan, 'monitor> {
    pub site: Site<'a>,
    pub engine: &'a mut dyn Engine,
    pub rules: &'a mut Rules<'plan>,
    pub queue: &'a mut Queue,
    pub monitor: &'a mut Monitor<'monitor>,
    /// The paper's r_k: the edge-trials, or the variable's edges left if those are fewer.
    pub edge_trials: u32,
    /// The target girth. All local girths from here up are equal, and none below will do.
    pub target: Option<Girth>,
    /// No set of checks gives the variable a better local girth than this.
    pub ceiling: Girth,
    /// Whether some set is known to give `ceiling`.
    pub is_ceiling_reachable: bool,
}

impl Stage<'_, '_, '_> {
    /// Removes the checks that symmetry makes as good as `check`: for a first edge, its block row.
    pub fn strike_equivalents(&self, check: u32, set: &mut CheckSet) {
        let graph = self.site.graph;
        if graph.size > 1 && self.site.degree() == 0 {
            set.remove_range(graph.checks_in(check / graph.size));
        }
    }
}

pub(super) struct Selection {
    pub check: u32,
    /// The local girth of the new edge.
    pub edge_girth: Girth,
    /// The variable's r_k-edge local girth. It is not measured where r_k is 1.
    pub local_girth: Girth,
}
