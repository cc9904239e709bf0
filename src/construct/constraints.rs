//! Where a plan lets an edge go. Growth, balancing and every repair ask here.
//!
//! | Constraint | Stated by |
//! |---|---|
//! | protograph, weight of a block, triangular part | [`Constraints::room`] |
//! | fixed edges, no edge twice, and all of the above, for a change | [`Constraints::allows`] |
//! | check degrees | `allows` for a change, and `row_weights` for the room that they leave |
//! | no cycle of columns of degree 2 | [`Constraints::keeps_forest`] for a change, which `allows` includes, and `degree_two` for a growing graph |
//!
//! A target girth and an invertible parity part depend on the whole graph. Whoever moves an edge
//! measures those.

use super::graph::Graph;
use crate::params::Plan;

/// An edge of `column` leaves the check `from` for the check `to`. Within one block row, that
/// changes only the circulant's shift.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Move {
    pub column: u32,
    pub from: u32,
    pub to: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Constraints<'a> {
    plan: &'a Plan,
}

impl<'a> Constraints<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        Self { plan }
    }

    /// Whether a protograph decides the block of every edge.
    pub fn is_lifting(self) -> bool {
        !self.plan.base_edges.is_empty()
    }

    /// Only the rows below this one have room for `column`.
    pub fn row_limit(self, column: u32) -> u32 {
        self.plan.row_limit(column)
    }

    /// The most circulants that a block may hold. Fixed edges are there even where this is 0.
    fn capacity(self, row: u32, column: u32) -> u32 {
        if row >= self.row_limit(column) {
            0
        } else if self.is_lifting() {
            self.plan.base_edges_of(column).iter().filter(|edge| edge.1 == row).count() as u32
        } else {
            self.plan.max_weight
        }
    }

    /// How many more circulants a block may take.
    pub fn room<L: Copy + Default>(self, graph: &Graph<L>, row: u32, column: u32) -> u32 {
        self.capacity(row, column).saturating_sub(block_weight(graph, row, column))
    }

    /// The room in each row below the limit, except the [`Self::special_rows`].
    pub fn usual_room(self) -> u32 {
        if self.is_lifting() { 0 } else { self.plan.max_weight }
    }

    /// The rows in which `column` may not have the usual room. A row may come more than once.
    pub fn special_rows<L: Copy + Default>(
        self,
        graph: &Graph<L>,
        column: u32,
    ) -> impl Iterator<Item = u32> {
        self.plan.base_edges_of(column).iter().map(|edge| edge.1).chain(graph.rows_of(column))
    }

    /// Writes the room that each row has for `column`.
    #[cfg(feature = "std")]
    pub fn fill_rooms<L: Copy + Default>(self, graph: &Graph<L>, column: u32, rooms: &mut [u32]) {
        let (open, closed) = rooms.split_at_mut(self.row_limit(column) as usize);
        open.fill(self.usual_room());
        closed.fill(0);
        for row in self.special_rows(graph, column) {
            rooms[row as usize] = self.room(graph, row, column);
        }
    }

    /// The places of the edges that may move, in a list of all edges with the fixed ones first.
    #[cfg(feature = "std")]
    pub fn movable(self, edges: &[(u32, u32)]) -> core::ops::Range<usize> {
        self.plan.fixed.len()..edges.len()
    }

    /// Whether a graph that keeps the constraints still does after a few moves, made all at once:
    /// one for a new shift or a new row, two for a swap of rows.
    pub fn allows<L: Copy + Default>(self, graph: &Graph<L>, moves: &[Move]) -> bool {
        let has_edge = |check, column| graph.checks_of(column).any(|other| other == check);
        let row = |check: u32| check / graph.size;
        let is_allowed = |&Move { column, from, to }: &Move| {
            let siblings = || moves.iter().filter(move |other| other.column == column);
            let may_leave = has_edge(from, column)
                && !self.plan.fixed.contains(&(from, column))
                && siblings().filter(|other| other.from == from).count() == 1;
            let is_vacant = (!has_edge(to, column) || siblings().any(|other| other.from == to))
                && siblings().filter(|other| other.to == to).count() == 1;
            let arrivals = siblings().filter(|other| row(other.to) == row(to)).count() as u32;
            let departures = siblings().filter(|other| row(other.from) == row(to)).count() as u32;
            may_leave
                && is_vacant
                && block_weight(graph, row(to), column) + arrivals
                    <= self.capacity(row(to), column) + departures
        };
        moves.iter().all(is_allowed)
            && self.keeps_check_degrees(graph, moves)
            && self.keeps_forest(graph, moves)
    }

    /// Whether `column` must stay off every cycle of columns of degree 2.
    pub fn is_in_forest(self, column: u32) -> bool {
        self.plan.acyclic_degree_two && self.plan.degrees[column as usize] == 2
    }

    /// Whether the columns of degree 2 close no forbidden cycle after one or two moves. This walks
    /// their trees, so it is best asked last.
    #[inline(never)]
    pub fn keeps_forest<L: Copy + Default>(self, graph: &Graph<L>, moves: &[Move]) -> bool {
        let stays =
            |column| self.is_in_forest(column) && moves.iter().all(|it| it.column != column);
        let mut earlier = None;
        for &Move { column, .. } in moves.iter().filter(|one| self.is_in_forest(one.column)) {
            let mut trees = graph.checks_of(column).map(|check| {
                let moved = moves.iter().find(|one| (one.column, one.from) == (column, check));
                least_row_of_tree(graph, moved.map_or(check, |one| one.to) / graph.size, stays)
            });
            let (Some(one), Some(other)) = (trees.next(), trees.next()) else { continue };
            let joined = (one.min(other), one.max(other));
            if one == other || earlier.is_some_and(|(at, pair)| at != column && pair == joined) {
                return false;
            }
            earlier = Some((column, joined));
        }
        true
    }

    fn keeps_check_degrees<L: Copy + Default>(self, graph: &Graph<L>, moves: &[Move]) -> bool {
        let Some(targets) = &self.plan.row_targets else { return true };
        let sources = moves.iter().map(|one| one.from / graph.size);
        let destinations = moves.iter().map(|one| one.to / graph.size);
        let before = |row: u32| graph.degree(row) as usize;
        let after = |row: u32| {
            before(row) + destinations.clone().filter(|&other| other == row).count()
                - sources.clone().filter(|&other| other == row).count()
        };
        let all = sources.clone().chain(destinations.clone());
        let is_first = |&(place, row): &(usize, u32)| !all.clone().take(place).any(|at| at == row);
        let rows = all.clone().enumerate().filter(is_first).map(|(_, row)| row);
        // Unless each row has its own target, rows may trade their weights.
        rows.clone().all(|row| match targets.is_by_row {
            true => after(row) == before(row),
            false => {
                rows.clone().filter(|&other| after(other) == after(row)).count()
                    == rows.clone().filter(|&other| before(other) == after(row)).count()
            }
        })
    }
}

/// Names the tree that the columns which pass `is_branch` form round `start`. The walk leaves each row
/// by the branch after the one that it came by, so it tours the tree and needs no memory.
fn least_row_of_tree<L: Copy + Default>(
    graph: &Graph<L>,
    start: u32,
    is_branch: impl Fn(u32) -> bool,
) -> u32 {
    let branches = |row| {
        graph.links(row).iter().map(|link| link.block - graph.rows).filter(|&at| is_branch(at))
    };
    let Some(first) = branches(start).next() else { return start };
    let (mut row, mut column, mut least) = (start, first, start);
    loop {
        row = graph.rows_of(column).find(|&other| other != row).unwrap_or(row);
        least = least.min(row);
        let mut later = branches(row).skip_while(|&other| other != column).skip(1);
        column = later.next().or_else(|| branches(row).next()).unwrap_or(column);
        if (row, column) == (start, first) {
            return least;
        }
    }
}

fn block_weight<L: Copy + Default>(graph: &Graph<L>, row: u32, column: u32) -> u32 {
    graph.rows_of(column).filter(|&other| other == row).count() as u32
}

#[cfg(all(test, feature = "std"))]
mod tests;
