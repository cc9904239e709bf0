//! A Tanner graph whose edges move, and which knows how many unwanted cycles each lies on.
//!
//! It is kept as a base graph. An edge stands for a whole circulant, and is named by the check that
//! it joins to the first variable of its column. A cycle stands for all its rotations.

use super::goal::{CYCLE, Goal, MAX_DEPTH};
use crate::params::Plan;
use crate::{Result, memory};
use alloc::vec::Vec;

/// What the totals count a unit of weight as. A cycle that uses one circulant `k` times is found
/// `k` times, so every `k` up to [`MAX_DEPTH`] divides this.
pub(super) const SCALE: i64 = 720_720;
/// The weight of a place where an edge may not go.
pub(super) const CLOSED: u32 = u32::MAX;
/// Marks a place that would lower the girth. It is above every other tally.
const TOO_NEAR: u32 = 1 << 30;
/// The most links that one walk may follow. It also keeps a tally from overflowing.
const MAX_WALK: usize = 1 << 22;

#[derive(Clone, Copy)]
struct Link {
    block: u32,
    offset: u32,
    edge: u32,
}

/// What a walk reads.
struct Links {
    size: u32,
    of_row: Vec<Vec<Link>>,
    of_column: Vec<Vec<Link>>,
    /// What each column adds to a path's ACE, above the least that any does.
    aces: Vec<u32>,
    goal: Goal,
}

impl Links {
    #[inline(always)]
    fn rotate(&self, offset: u32, link: &Link) -> u32 {
        let sum = offset + link.offset;
        sum.min(sum.wrapping_sub(self.size))
    }

    #[inline(always)]
    fn node(&self, offset: u32, link: &Link) -> usize {
        (link.block * self.size + self.rotate(offset, link)) as usize
    }
}

/// The end of a path from a variable to a check.
#[derive(Clone, Copy)]
struct Tip {
    row: u32,
    offset: u32,
    /// The variables on the path.
    depth: usize,
    ace: u32,
}

/// What a walk writes.
struct Walk {
    has_check: Vec<bool>,
    has_variable: Vec<bool>,
    edges: [u32; 2 * MAX_DEPTH],
    tally: Vec<u32>,
    loads: Vec<i64>,
    /// How many variables lie between each check and the one where cycles close, or more than are
    /// worth counting.
    distances: Vec<u8>,
    near: Vec<u32>,
    weight: i64,
    work: usize,
}

pub(super) struct Graph {
    links: Links,
    walk: Walk,
    /// `(check, column)` of each edge, where it is or last was.
    edges: Vec<(u32, u32)>,
    total: i64,
    work: usize,
    is_too_costly: bool,
}

impl Graph {
    /// A graph with room for edges in these columns. None is there yet.
    pub fn new(plan: &Plan, edges: &[(u32, u32)], goal: Goal) -> Result<Self> {
        let (m, least) = (plan.m as usize, Goal::least_ace(plan));
        let aces = plan.degrees.iter().map(|degree| degree.saturating_sub(2 + least));
        let links = Links {
            size: plan.size,
            of_row: memory::filled(Vec::new(), plan.rows() as usize)?,
            of_column: memory::filled(Vec::new(), plan.degrees.len())?,
            aces: memory::collect(aces)?,
            goal,
        };
        let walk = Walk {
            has_check: memory::filled(false, m)?,
            has_variable: memory::filled(false, plan.n as usize)?,
            edges: [0; 2 * MAX_DEPTH],
            tally: memory::filled(0, m)?,
            loads: memory::filled(0, edges.len())?,
            distances: memory::filled(goal.reach() + 1, m)?,
            near: memory::with_capacity(m)?,
            weight: 0,
            work: 0,
        };
        let edges = memory::copied(edges)?;
        Ok(Self { links, walk, edges, total: 0, work: m, is_too_costly: false })
    }

    pub fn edges(&self) -> &[(u32, u32)] {
        &self.edges
    }

    /// The weight of all unwanted cycles, times [`SCALE`].
    pub fn total(&self) -> i64 {
        self.total
    }

    pub fn is_on_unwanted_cycle(&self, edge: usize) -> bool {
        self.walk.loads[edge] > 0
    }

    pub fn row_degree(&self, row: u32) -> u32 {
        self.links.of_row[row as usize].len() as u32
    }

    pub fn edges_in(&self, row: u32) -> impl ExactSizeIterator<Item = usize> {
        self.links.of_row[row as usize].iter().map(|link| link.edge as usize)
    }

    pub fn checks_of(&self, column: u32) -> impl Iterator<Item = u32> + Clone {
        self.links.of_column[column as usize].iter().map(|link| self.links.node(0, link) as u32)
    }

    /// The links followed since the last call.
    pub fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    /// Whether a walk was cut short, after which the counts mean nothing.
    pub fn is_too_costly(&self) -> bool {
        self.is_too_costly
    }

    /// Puts an edge in, and counts its cycles. Returns their weight, times [`SCALE`].
    pub fn insert(&mut self, edge: usize, check: u32) -> Result<i64> {
        self.connect(edge, check)?;
        Ok(self.count_cycles(edge, 1))
    }

    /// Undoes [`Self::insert`], and returns the weight of the cycles that go with the edge.
    pub fn remove(&mut self, edge: usize) -> i64 {
        let weight = if self.is_on_unwanted_cycle(edge) { self.count_cycles(edge, -1) } else { 0 };
        self.disconnect(edge);
        weight
    }

    /// Puts in an edge that closes no unwanted cycle.
    pub fn connect(&mut self, edge: usize, check: u32) -> Result<()> {
        self.edges[edge].0 = check;
        let (Links { size, of_row, of_column, .. }, column) = (&mut self.links, self.edges[edge].1);
        let (block, offset, edge) = (check / *size, check % *size, edge as u32);
        memory::push(&mut of_column[column as usize], Link { block, offset, edge })?;
        let back = Link { block: column, offset: (*size - offset) % *size, edge };
        memory::push(&mut of_row[block as usize], back)
    }

    fn disconnect(&mut self, edge: usize) {
        let (Links { size, of_row, of_column, .. }, (check, column)) =
            (&mut self.links, self.edges[edge]);
        for links in [&mut of_row[(check / *size) as usize], &mut of_column[column as usize]] {
            links.retain(|link| link.edge as usize != edge);
        }
    }

    /// For each check, the weight of the unwanted cycles that `edge` would close if it led there.
    /// Those that use the moved circulant more than once are left out. The column's other checks
    /// are [`CLOSED`].
    pub fn tally(&mut self, edge: usize) -> Result<&[u32]> {
        let (check, column) = self.edges[edge];
        self.disconnect(edge);
        self.walk.tally.fill(0);
        self.work += self.walk.tally.len();
        self.walk_from(edge, Walk::tally_from);
        for link in &self.links.of_column[column as usize] {
            self.walk.tally[self.links.node(0, link)] = CLOSED;
        }
        self.connect(edge, check)?;
        Ok(&self.walk.tally)
    }

    /// Adds the unwanted cycles through an edge to the counts, `sign` times.
    fn count_cycles(&mut self, edge: usize, sign: i64) -> i64 {
        let (check, column) = self.edges[edge];
        self.work += self.walk.measure_distances(&self.links, check, column);
        (self.walk.weight, self.walk.edges[0]) = (0, edge as u32);
        self.walk_from(edge, |walk, links, tip| walk.close_from(links, tip, sign));
        let Walk { near, distances, weight, .. } = &mut self.walk;
        near.drain(..).for_each(|check| distances[check as usize] = self.links.goal.reach() + 1);
        self.total += sign * *weight;
        *weight
    }

    /// Starts paths from the first variable of an edge's column, along each of its other edges.
    fn walk_from(&mut self, edge: usize, extend: impl Fn(&mut Walk, &Links, Tip)) {
        let (links, walk, column) = (&self.links, &mut self.walk, self.edges[edge].1);
        let (ace, variable) = (links.aces[column as usize], (column * links.size) as usize);
        if ace >= links.goal.budgets[2] {
            return;
        }
        (walk.has_variable[variable], walk.work) = (true, 0);
        for link in links.of_column[column as usize].iter().filter(|at| at.edge as usize != edge) {
            walk.edges[1] = link.edge;
            extend(walk, links, Tip { row: link.block, offset: link.offset, depth: 1, ace });
        }
        walk.has_variable[variable] = false;
        self.work += walk.work;
        self.is_too_costly |= walk.work > MAX_WALK;
    }
}

impl Walk {
    fn tally_from(&mut self, links: &Links, tip: Tip) {
        if self.work > MAX_WALK {
            return;
        }
        let (goal, depth) = (&links.goal, tip.depth + 1);
        let here = (tip.row * links.size + tip.offset) as usize;
        self.has_check[here] = true;
        for link in &links.of_row[tip.row as usize] {
            let ace = tip.ace + links.aces[link.block as usize];
            let variable = links.node(tip.offset, link);
            if ace >= goal.budgets[depth] || self.has_variable[variable] {
                continue;
            }
            let (offset, weight) = (links.rotate(tip.offset, link), goal.weight(depth, ace));
            let onward = &links.of_column[link.block as usize];
            self.work += onward.len();
            if ace >= goal.budgets[depth + 1] && weight <= CYCLE {
                // Most paths end here, where not asking for each check is much faster.
                onward.iter().for_each(|next| self.tally[links.node(offset, next)] += weight);
                self.tally[here] -= weight;
                continue;
            }
            self.has_variable[variable] = true;
            for next in onward {
                let check = links.node(offset, next);
                if !self.has_check[check] {
                    let tally = &mut self.tally[check];
                    *tally = if weight <= CYCLE { *tally + weight } else { *tally | TOO_NEAR };
                    let offset = links.rotate(offset, next);
                    self.tally_from(links, Tip { row: next.block, offset, depth, ace });
                }
            }
            self.has_variable[variable] = false;
        }
        self.has_check[here] = false;
    }

    /// Marks the checks near `check`, not by way of the first variable of `column`.
    fn measure_distances(&mut self, links: &Links, check: u32, column: u32) -> usize {
        self.near.push(check);
        self.distances[check as usize] = 0;
        let (mut start, mut work) = (0, 1);
        for distance in 1..=links.goal.reach() {
            for place in core::mem::replace(&mut start, self.near.len())..start {
                let (row, offset) = (self.near[place] / links.size, self.near[place] % links.size);
                for link in &links.of_row[row as usize] {
                    let offset = links.rotate(offset, link);
                    if (link.block, offset) == (column, 0) {
                        continue;
                    }
                    for next in &links.of_column[link.block as usize] {
                        let check = links.node(offset, next);
                        work += 1;
                        if self.distances[check] > distance {
                            self.distances[check] = distance;
                            self.near.push(check as u32);
                        }
                    }
                }
            }
        }
        work
    }

    fn close_from(&mut self, links: &Links, tip: Tip, sign: i64) {
        if self.work > MAX_WALK {
            return;
        }
        let (goal, depth) = (&links.goal, tip.depth + 1);
        let here = (tip.row * links.size + tip.offset) as usize;
        self.has_check[here] = true;
        for link in &links.of_row[tip.row as usize] {
            let ace = tip.ace + links.aces[link.block as usize];
            let variable = links.node(tip.offset, link);
            if ace >= goal.budgets[depth] || self.has_variable[variable] {
                continue;
            }
            let offset = links.rotate(tip.offset, link);
            let spare =
                goal.budgets[depth + 1..].iter().take_while(|&&budget| ace < budget).count();
            let onward = &links.of_column[link.block as usize];
            self.work += onward.len();
            (self.has_variable[variable], self.edges[2 * depth - 2]) = (true, link.edge);
            for next in onward {
                let check = links.node(offset, next);
                let distance = usize::from(self.distances[check]);
                if distance > spare || self.has_check[check] {
                    continue;
                }
                self.edges[2 * depth - 1] = next.edge;
                if distance == 0 {
                    self.record_cycle(2 * depth, goal.weight(depth, ace), sign);
                } else {
                    let offset = links.rotate(offset, next);
                    self.close_from(links, Tip { row: next.block, offset, depth, ace }, sign);
                }
            }
            self.has_variable[variable] = false;
        }
        self.has_check[here] = false;
    }

    fn record_cycle(&mut self, length: usize, weight: u32, sign: i64) {
        let edges = &self.edges[..length];
        let uses = edges.iter().filter(|&&edge| edge == edges[0]).count();
        let share = i64::from(weight) * SCALE / uses as i64;
        self.weight += share;
        edges.iter().for_each(|&edge| self.loads[edge as usize] += sign * share);
    }
}

#[cfg(test)]
mod tests;
