//! Which checks a selection may consider. This keeps the answers of [`Constraints`] for the growing
//! column, and counts the edges under trial against them.
//!
//! Whether a set of checks is allowed does not depend on their order, and every subset of an
//! allowed set is allowed. The look-ahead relies on both. What `degree_two` forbids depends on
//! the selected edges alone, so no look-ahead may count on its last result there.

use super::check_set::CheckSet;
use super::constraints::Constraints;
use super::degree_two::DegreeTwo;
use super::graph::Graph;
use super::row_weights::Capacity;
use crate::params::Plan;
use crate::{Result, memory};
use alloc::vec::Vec;

pub(super) struct Rules<'a> {
    constraints: Constraints<'a>,
    column: u32,
    row_limit: u32,
    /// How many more circulants each row may take in the current column.
    quotas: Vec<u32>,
    capacity: Option<Capacity<'a>>,
    /// One, if the plan asks for it. It is on the heap because firmware has little stack.
    degree_two: Vec<DegreeTwo<'a>>,
    /// Whether the check degrees are set aside, to get past a dead end.
    pub is_relaxed: bool,
}

impl<'a> Rules<'a> {
    pub fn new(plan: &'a Plan, graph: &Graph) -> Result<Self> {
        let constraints = Constraints::of(plan);
        let capacity = plan.row_targets.as_ref().map(|targets| Capacity::new(targets, graph));
        Ok(Self {
            constraints,
            column: 0,
            row_limit: 0,
            quotas: memory::filled(constraints.usual_room(), graph.rows as usize)?,
            capacity: capacity.transpose()?,
            degree_two: DegreeTwo::if_asked(plan, graph)?,
            is_relaxed: false,
        })
    }

    pub fn begin_column(&mut self, graph: &Graph, column: u32) {
        (self.column, self.row_limit) = (column, self.constraints.row_limit(column));
        for row in self.constraints.special_rows(graph, column) {
            self.quotas[row as usize] = self.constraints.room(graph, row, column);
        }
        graph.checks_of(column).for_each(|check| self.add_edge(graph, check));
    }

    /// Takes in an edge that the current column has in `graph`.
    pub fn add_edge(&mut self, graph: &Graph, check: u32) {
        self.degree_two.iter_mut().for_each(|rule| rule.add_edge(graph, check, self.column));
    }

    /// Whether the current column must join two trees of columns of degree 2.
    pub fn must_join_trees(&self) -> bool {
        self.degree_two.iter().any(|rule| rule.binds(self.column))
    }

    /// Whether some checks are left out for being near the column's own.
    pub fn is_spacing(&self) -> bool {
        self.degree_two.iter().any(DegreeTwo::is_spacing)
    }

    /// Lets those checks in again, to get past a dead end.
    pub fn forget_spacing(&mut self) {
        self.degree_two.iter_mut().for_each(DegreeTwo::forget_spacing);
    }

    /// Ends a column that has all its edges.
    pub fn finish_column(&mut self, graph: &Graph) {
        for row in graph.rows_of(self.column) {
            self.quotas[row as usize] = self.constraints.usual_room();
        }
        self.degree_two.iter_mut().for_each(|rule| rule.finish_column(graph, self.column));
    }

    /// Whether the column has the usual room in every row. Then it has no choice that an earlier
    /// such column lacked.
    pub fn is_ordinary(&self, graph: &Graph) -> bool {
        !self.constraints.is_lifting() && self.row_limit == graph.rows && !self.is_relaxed
    }

    fn capacity(&self) -> Option<&Capacity<'a>> {
        self.capacity.as_ref().filter(|_| !self.is_relaxed)
    }

    /// Whether `row` may take one more edge of the current column.
    #[inline]
    pub fn allows(&self, row: u32) -> bool {
        row < self.row_limit
            && self.quotas[row as usize] > 0
            && self.capacity().is_none_or(|capacity| capacity.allows(row))
    }

    /// Whether [`Self::fill`] would hold `check`.
    pub fn allows_check(&self, graph: &Graph, check: u32) -> bool {
        let row = graph.check(check).block;
        self.allows(row)
            && graph.checks_of(self.column).all(|other| other != check)
            && self.degree_two.iter().all(|rule| !rule.closes_cycle(row) && !rule.is_near(check))
    }

    /// Counts an edge in `row`, whether selected or under trial.
    #[inline]
    pub fn take(&mut self, row: u32) {
        self.quotas[row as usize] -= 1;
        self.capacity.iter_mut().for_each(|capacity| capacity.raise(row));
    }

    /// Undoes [`Self::take`].
    #[inline]
    pub fn give_back(&mut self, row: u32) {
        self.quotas[row as usize] += 1;
        self.capacity.iter_mut().for_each(|capacity| capacity.lower(row));
    }

    /// Sets `set` to the checks that may take the next edge.
    pub fn fill(&self, graph: &Graph, set: &mut CheckSet) {
        if self.constraints.is_lifting() {
            set.clear();
            for row in self.constraints.special_rows(graph, self.column) {
                set.insert_range(graph.checks_in(row));
            }
        } else {
            set.fill(graph.checks());
            set.remove_range(self.row_limit * graph.size..graph.checks());
        }
        for &link in graph.links(graph.rows + self.column) {
            set.remove(link.index(graph.size) as u32);
            self.strike_if_closed(graph, link.block, set);
        }
        if self.capacity().is_some() {
            (0..self.row_limit).for_each(|row| self.strike_if_closed(graph, row, set));
        }
        self.degree_two.iter().for_each(|rule| rule.strike(graph, set));
    }

    /// Removes the checks of `row` from `set`, if it may take no more.
    #[inline]
    pub fn strike_if_closed(&self, graph: &Graph, row: u32, set: &mut CheckSet) {
        if !self.allows(row) {
            match graph.size {
                1 => set.remove(row),
                _ => set.remove_range(graph.checks_in(row)),
            }
        }
    }

    /// False if `set` cannot hold `count` checks that are allowed together.
    #[inline(always)]
    pub fn may_supply(&self, graph: &Graph, set: &CheckSet, count: u32) -> bool {
        if graph.size == 1 {
            return set.has_at_least(count);
        }
        let (mut supply, mut start) = (0, 0);
        while supply < count {
            let Some(check) = set.first_from(start) else { return false };
            let row = check / graph.size;
            supply += set.count_range(graph.checks_in(row)).min(self.quotas[row as usize]);
            start = graph.checks_in(row).end;
        }
        true
    }

    /// False if the check degrees leave no room for `count` checks of `set`, each in its own row.
    /// Without this test the look-ahead would learn that only by trying every subset.
    pub fn has_capacity_for(&mut self, graph: &Graph, set: &CheckSet, count: u32) -> bool {
        if self.constraints.usual_room() > 1 || self.capacity().is_none() || count == 0 {
            return true;
        }
        let rows = set.iter().map(|check| graph.check(check).block);
        let Some(row) = { rows }.find(|&row| self.allows(row)) else { return false };
        self.take(row);
        let has_capacity = self.has_capacity_for(graph, set, count - 1);
        self.give_back(row);
        has_capacity
    }
}
