//! Weighs the unwanted cycles of a graph whose edges move: in all, and through each edge.
//!
//! Edges are numbered, and keep their number when they move. A cycle stands for all its rotations
//! within the circulants.

use super::goal::{CYCLE, Goal, MAX_DEPTH};
use crate::construct::{Graph, Node};
use crate::params::Plan;
use crate::progress::Monitor;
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

/// What a walk reads.
struct Setting {
    /// Each edge is labelled with its number.
    graph: Graph<u32>,
    /// What a node of each block adds to a path's ACE, above the least that any variable does.
    aces: Vec<u32>,
    goal: Goal,
}

/// The end of a path from a variable to a check.
#[derive(Clone, Copy)]
struct Tip {
    check: Node,
    /// The number of variables on the path.
    depth: usize,
    ace: u32,
}

/// What a walk, which is a depth-first search over paths, writes.
struct Walk {
    is_on_path: Vec<bool>,
    /// The edges of the path.
    edges: [u32; 2 * MAX_DEPTH],
    /// The result of [`WeighedGraph::tally`].
    tally: Vec<u32>,
    /// The weight of the unwanted cycles through each edge, times [`SCALE`].
    loads: Vec<i64>,
    /// How many variables lie between each check and the one where cycles close. It is one above
    /// [`Goal::reach`] for all that are farther.
    distances: Vec<u8>,
    /// The checks within that reach.
    near: Vec<u32>,
    /// The weight of the cycles found, times [`SCALE`].
    weight: i64,
    /// The links followed.
    work: usize,
}

/// A [`Graph`], and the weights of its unwanted cycles.
pub(super) struct WeighedGraph {
    setting: Setting,
    walk: Walk,
    /// `(check, column)` of each edge, where it is or last was.
    edges: Vec<(u32, u32)>,
    total: i64,
    work: usize,
    is_too_costly: bool,
}

impl WeighedGraph {
    /// A graph with room for these edges. None is there yet.
    pub fn new(plan: &Plan, edges: &[(u32, u32)], goal: Goal) -> Result<Self> {
        let (m, rows, least) = (plan.m as usize, plan.rows() as usize, Goal::least_ace(plan));
        let mut aces = memory::filled(0, rows + plan.degrees.len())?;
        for (ace, degree) in aces[rows..].iter_mut().zip(&plan.degrees) {
            *ace = degree.saturating_sub(2 + least);
        }
        let setting = Setting { graph: Graph::empty(plan, edges)?, aces, goal };
        let walk = Walk {
            is_on_path: memory::filled(false, setting.graph.nodes())?,
            edges: [0; 2 * MAX_DEPTH],
            tally: memory::filled(0, m)?,
            loads: memory::filled(0, edges.len())?,
            distances: memory::filled(goal.reach() + 1, m)?,
            near: memory::with_capacity(m)?,
            weight: 0,
            work: 0,
        };
        let (edges, work) = (memory::copied(edges)?, setting.graph.nodes());
        Ok(Self { setting, walk, edges, total: 0, work, is_too_costly: false })
    }

    /// A graph with all these edges in it.
    pub fn filled(
        plan: &Plan,
        edges: &[(u32, u32)],
        goal: Goal,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let mut graph = Self::new(plan, edges, goal)?;
        for (edge, &(check, _)) in edges.iter().enumerate() {
            graph.insert(edge, check);
            monitor.tick(graph.take_work())?;
        }
        Ok(graph)
    }

    /// The graph itself. An edge's label is its place in [`Self::edges`].
    pub fn graph(&self) -> &Graph<u32> {
        &self.setting.graph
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

    /// The links followed since the last call.
    pub fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    /// Whether a walk was cut short, after which the counts mean nothing.
    pub fn is_too_costly(&self) -> bool {
        self.is_too_costly
    }

    /// Puts an edge in, and counts its cycles. Returns their weight, times [`SCALE`].
    pub fn insert(&mut self, edge: usize, check: u32) -> i64 {
        self.insert_uncounted(edge, check);
        self.count_cycles(edge, 1)
    }

    /// Undoes [`Self::insert`], and returns the weight of the cycles that go with the edge.
    pub fn remove(&mut self, edge: usize) -> i64 {
        let weight = if self.is_on_unwanted_cycle(edge) { self.count_cycles(edge, -1) } else { 0 };
        let (check, column) = self.edges[edge];
        self.setting.graph.remove(check, column);
        weight
    }

    /// Puts in an edge that closes no unwanted cycle.
    pub fn insert_uncounted(&mut self, edge: usize, check: u32) {
        self.edges[edge].0 = check;
        self.setting.graph.insert_labelled(check, self.edges[edge].1, edge as u32);
    }

    /// For each check, the weight of the unwanted cycles that `edge` would close if it led there.
    /// Those that use the moved circulant more than once are left out. The column's other checks
    /// are [`CLOSED`].
    pub fn tally(&mut self, edge: usize) -> &[u32] {
        let (check, column) = self.edges[edge];
        self.setting.graph.remove(check, column);
        self.walk.tally.fill(0);
        self.work += self.walk.tally.len();
        self.walk_from(edge, Walk::tally_from);
        for other in self.setting.graph.checks_of(column) {
            self.walk.tally[other as usize] = CLOSED;
        }
        self.insert_uncounted(edge, check);
        &self.walk.tally
    }

    /// Adds the unwanted cycles through an edge to the counts, `sign` times.
    fn count_cycles(&mut self, edge: usize, sign: i64) -> i64 {
        let (check, column) = self.edges[edge];
        self.work += self.walk.measure_distances(&self.setting, check, column);
        (self.walk.weight, self.walk.edges[0]) = (0, edge as u32);
        self.walk_from(edge, |walk, setting, tip| walk.close_from(setting, tip, sign));
        let Walk { near, distances, weight, .. } = &mut self.walk;
        let far = self.setting.goal.reach() + 1;
        near.drain(..).for_each(|check| distances[check as usize] = far);
        self.total += sign * *weight;
        *weight
    }

    /// Starts paths from the first variable of an edge's column, along each of its other edges.
    fn walk_from(&mut self, edge: usize, extend: impl Fn(&mut Walk, &Setting, Tip)) {
        let (setting, walk, graph) = (&self.setting, &mut self.walk, &self.setting.graph);
        let variable = graph.variable(self.edges[edge].1);
        let ace = setting.aces[variable.block as usize];
        if ace >= setting.goal.budgets[2] {
            return;
        }
        (walk.is_on_path[variable.index(graph.size)], walk.work) = (true, 0);
        for (&check, &other) in graph.links(variable.block).iter().zip(graph.labels(variable.block))
        {
            if other as usize != edge {
                walk.edges[1] = other;
                extend(walk, setting, Tip { check, depth: 1, ace });
            }
        }
        walk.is_on_path[variable.index(graph.size)] = false;
        self.work += walk.work;
        self.is_too_costly |= walk.work > MAX_WALK;
    }
}

impl Walk {
    /// Extends a path in every way, and adds to the tally of each check that it reaches.
    fn tally_from(&mut self, setting: &Setting, tip: Tip) {
        if self.work > MAX_WALK {
            return;
        }
        let (Setting { graph, aces, goal }, size, depth) =
            (setting, setting.graph.size, tip.depth + 1);
        let here = tip.check.index(size);
        self.is_on_path[here] = true;
        for &link in graph.links(tip.check.block) {
            let (variable, ace) =
                (tip.check.follow(link, size), tip.ace + aces[link.block as usize]);
            if ace >= goal.budgets[depth] || self.is_on_path[variable.index(size)] {
                continue;
            }
            let (onward, weight) = (graph.links(variable.block), goal.weight(depth, ace));
            self.work += onward.len();
            let checks = onward.iter().map(|&next| variable.follow(next, size));
            if ace >= goal.budgets[depth + 1] && weight <= CYCLE {
                // Most paths end here. Adding to every check and then correcting the one that the
                // path came from is much faster than testing each.
                let tally = &mut self.tally[..];
                for check in checks {
                    tally[check.index(size)] += weight;
                }
                tally[here] -= weight;
                continue;
            }
            self.is_on_path[variable.index(size)] = true;
            for check in checks {
                if !self.is_on_path[check.index(size)] {
                    let tally = &mut self.tally[check.index(size)];
                    *tally = if weight <= CYCLE { *tally + weight } else { *tally | TOO_NEAR };
                    self.tally_from(setting, Tip { check, depth, ace });
                }
            }
            self.is_on_path[variable.index(size)] = false;
        }
        self.is_on_path[here] = false;
    }

    /// Marks the checks near `check`, not by way of the first variable of `column`.
    fn measure_distances(&mut self, setting: &Setting, check: u32, column: u32) -> usize {
        let (graph, size) = (&setting.graph, setting.graph.size);
        self.near.push(check);
        self.distances[check as usize] = 0;
        let (mut start, mut work) = (0, 1);
        for distance in 1..=setting.goal.reach() {
            for place in core::mem::replace(&mut start, self.near.len())..start {
                let from = graph.check(self.near[place]);
                for &link in graph.links(from.block) {
                    let variable = from.follow(link, size);
                    if variable == graph.variable(column) {
                        continue;
                    }
                    for &next in graph.links(variable.block) {
                        let check = variable.follow(next, size).index(size);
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

    /// Extends a path towards the check at distance 0, and records each cycle that it closes.
    fn close_from(&mut self, setting: &Setting, tip: Tip, sign: i64) {
        if self.work > MAX_WALK {
            return;
        }
        let (Setting { graph, aces, goal }, size, depth) =
            (setting, setting.graph.size, tip.depth + 1);
        let (here, row) = (tip.check.index(size), tip.check.block);
        self.is_on_path[here] = true;
        for (&link, &edge) in graph.links(row).iter().zip(graph.labels(row)) {
            let (variable, ace) =
                (tip.check.follow(link, size), tip.ace + aces[link.block as usize]);
            if ace >= goal.budgets[depth] || self.is_on_path[variable.index(size)] {
                continue;
            }
            // How many more variables an unwanted cycle may have.
            let spare =
                goal.budgets[depth + 1..].iter().take_while(|&&budget| ace < budget).count();
            let onward = graph.links(variable.block);
            self.work += onward.len();
            (self.is_on_path[variable.index(size)], self.edges[2 * depth - 2]) = (true, edge);
            for (place, &next) in onward.iter().enumerate() {
                let check = variable.follow(next, size);
                let distance = usize::from(self.distances[check.index(size)]);
                if distance > spare || self.is_on_path[check.index(size)] {
                    continue;
                }
                self.edges[2 * depth - 1] = graph.labels(variable.block)[place];
                if distance == 0 {
                    self.record_cycle(2 * depth, goal.weight(depth, ace), sign);
                } else {
                    self.close_from(setting, Tip { check, depth, ace }, sign);
                }
            }
            self.is_on_path[variable.index(size)] = false;
        }
        self.is_on_path[here] = false;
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
