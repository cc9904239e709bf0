//! Moves one edge at a time, by simulated annealing on the weight of the unwanted cycles.
//!
//! All arithmetic is in integers, so that a seed gives the same code everywhere.

use super::cycles::{CLOSED, SCALE, WeighedGraph};
use super::goal::CYCLE;
use super::mix::{Chains, Shares};
use super::rounds::{Mover, Round};
use crate::construct::{Constraints, Randomness, RowRanges};
use crate::params::Plan;
use crate::progress::Monitor;
use crate::{Result, memory};
use alloc::vec::Vec;

/// A temperature is the factor, in 256ths, by which each unit of weight lowers a check's chance of
/// being drawn. At the coldest, one more cycle makes a check 20,000 times less likely.
const COLDEST: u64 = 74;
/// How much hotter each round starts than the one before.
const REHEAT: u64 = 32;
/// A check that weighs this many units more than the lightest is never drawn.
const ODDS: usize = 8 * CYCLE as usize;
/// The odds of the lightest check.
const CERTAIN: u64 = 1 << 30;
/// What a row costs for each edge that it has too many or too few, until the end of a round.
const IMBALANCE: u64 = 4;
const MAX_IMBALANCE: u64 = 8 * CYCLE as u64;

/// How far the search strays from the code that it starts with.
struct Temper {
    hottest: u64,
    /// How many steps in eight take an edge on an unwanted cycle or in an overfull row.
    aimed: usize,
}

impl Temper {
    /// A small base graph gains from a temperature that rearranges all of it. A large one would not
    /// recover from that in time, so it stays cooler and more steps go to its few bad edges.
    fn of(movable: usize) -> Self {
        if movable <= 512 {
            Self { hottest: 205, aimed: 2 }
        } else {
            Self { hottest: 150, aimed: 6 }
        }
    }
}

pub(super) struct Annealer<'a> {
    plan: &'a Plan,
    temper: Temper,
    constraints: Constraints<'a>,
    rows: RowRanges,
    shares: Shares,
    chains: Chains,
    /// The rows that have too many edges.
    overfull: Vec<u32>,
    /// The movable edges on unwanted cycles. It is out of date while `is_stale`.
    on_cycles: Vec<usize>,
    is_stale: bool,
    /// For each row, what it adds to the weight of its checks.
    row_costs: Vec<u32>,
    /// The checks in the draw, each with the sum of the odds up to it and the tally there.
    draw: Vec<(u64, u32, u32)>,
}

impl<'a> Annealer<'a> {
    pub fn new(plan: &'a Plan, edges: &[(u32, u32)]) -> Result<Self> {
        let constraints = Constraints::of(plan);
        Ok(Self {
            plan,
            temper: Temper::of(constraints.movable(edges).len()),
            constraints,
            rows: RowRanges::new(plan, edges)?,
            shares: Shares::new(plan, edges)?,
            chains: Chains::new(plan)?,
            overfull: memory::with_capacity(plan.rows() as usize)?,
            on_cycles: memory::with_capacity(edges.len())?,
            is_stale: true,
            row_costs: memory::filled(0, plan.rows() as usize)?,
            draw: memory::with_capacity(plan.m as usize)?,
        })
    }

    /// Brings `overfull` up to date with one row.
    fn review_row(&mut self, graph: &WeighedGraph, row: u32) {
        let place = self.overfull.binary_search(&row);
        match (place, graph.graph().degree(row) > self.rows.ranges[row as usize].1) {
            (Ok(place), false) => _ = self.overfull.remove(place),
            (Err(place), true) => self.overfull.insert(place, row),
            _ => {}
        }
    }

    /// Some steps take an edge on an unwanted cycle or in an overfull row. The others take any
    /// movable edge, which opens new places for those.
    fn pick_edge(&mut self, graph: &WeighedGraph, randomness: &mut Randomness) -> usize {
        let movable = self.constraints.movable(graph.edges());
        if core::mem::take(&mut self.is_stale) {
            self.on_cycles.clear();
            self.on_cycles.extend(movable.clone().filter(|&edge| graph.is_on_unwanted_cycle(edge)));
        }
        let is_aimed = randomness.below(8) < self.temper.aimed;
        let (rows, edges) = (&self.overfull, &self.on_cycles);
        if is_aimed && !rows.is_empty() && (edges.is_empty() || randomness.below(2) == 0) {
            let edges = graph.graph().labels(rows[randomness.below(rows.len())]);
            let edge = edges[randomness.below(edges.len())] as usize;
            if movable.contains(&edge) {
                return edge;
            }
        } else if is_aimed && !edges.is_empty() {
            return edges[randomness.below(edges.len())];
        }
        movable.start + randomness.below(movable.len())
    }

    /// Sets what each row costs `edge`: nothing, the penalty for a wrong weight, or [`CLOSED`].
    fn price_rows(&mut self, weighed: &WeighedGraph, edge: usize, imbalance: u32) {
        let (graph, (check, column)) = (weighed.graph(), weighed.edges()[edge]);
        let (home, costs) = (check / graph.size, &mut self.row_costs[..]);
        let RowRanges { ranges, is_exact } = &self.rows;
        let ((least, most), degree) = (ranges[home as usize], graph.degree(home));
        // Leaving the ranges is the only way between two graphs with the same exact weights.
        let penalty = if *is_exact { 2 * imbalance } else { CLOSED };
        if *is_exact || degree > least {
            self.constraints.fill_rooms(graph, column, costs);
            for ((entry, range), other) in costs.iter_mut().zip(ranges).zip(graph.row_degrees()) {
                let cost = if other < range.1 { 0 } else { penalty };
                *entry = if *entry == 0 { CLOSED } else { cost };
            }
            if !self.constraints.is_lifting() {
                self.shares.close_rows(self.plan.degrees[column as usize], home, costs);
                self.chains.close_rows(self.plan, graph, (check, column), costs);
            }
        } else {
            costs.fill(CLOSED);
        }
        costs[home as usize] = if degree <= most { 0 } else { penalty };
    }

    /// Draws a check with the odds of its weight. Returns it and its tally.
    fn draw_check(
        &mut self,
        tally: &[u32],
        odds: &[u64; ODDS],
        randomness: &mut Randomness,
    ) -> Option<(u32, u32)> {
        let size = self.plan.size as usize;
        let rows = || tally.chunks_exact(size).zip(&self.row_costs);
        let least = match size {
            1 => tally.iter().zip(&self.row_costs).map(|(a, &b)| a.saturating_add(b)).min(),
            _ => {
                rows().filter_map(|(row, &cost)| Some(row.iter().min()?.saturating_add(cost))).min()
            }
        };
        let (least, mut sum) = (least.filter(|&least| least < CLOSED)?, 0);
        let span = odds.iter().take_while(|&&odds| odds > 0).count() as u32;
        self.draw.clear();
        for ((tallies, &cost), row) in rows().zip(0..).filter(|row| *row.0.1 < least + span) {
            for (&tally, check) in tallies.iter().zip(row * size as u32..) {
                let above = tally.saturating_add(cost) - least;
                if above < span {
                    sum += odds[above as usize];
                    self.draw.push((sum, check, tally));
                }
            }
        }
        let drawn = below(sum, randomness);
        let (_, check, tally) = self.draw[self.draw.partition_point(|entry| entry.0 <= drawn)];
        Some((check, tally))
    }

    fn place(
        &mut self,
        graph: &mut WeighedGraph,
        edge: usize,
        check: u32,
        tally: u32,
    ) -> Result<i64> {
        let (old, column) = graph.edges()[edge];
        let rows = [old / self.plan.size, check / self.plan.size];
        let (removed, mut added) = (graph.remove(edge), 0);
        match (self.plan.size, tally) {
            (1, 0) => graph.insert_uncounted(edge, check),
            _ => added = graph.insert(edge, check),
        }
        self.shares.move_edge(self.plan.degrees[column as usize], rows[0], rows[1])?;
        rows.into_iter().for_each(|row| self.review_row(graph, row));
        self.is_stale |= removed > 0 || added > 0;
        Ok(added - removed)
    }
}

/// A number below `count`, drawn alike where `usize` has 32 bits.
fn below(count: u64, randomness: &mut Randomness) -> u64 {
    ((u128::from(count) * randomness.below(1 << 31) as u128) >> 31) as u64
}

impl Mover for Annealer<'_> {
    fn first_round(&self, movable: u64) -> u64 {
        (2 * movable).max(2048)
    }

    fn begin_round(&mut self, graph: &WeighedGraph) -> Result<()> {
        (0..self.plan.rows()).for_each(|row| self.review_row(graph, row));
        self.is_stale = true;
        self.shares.recount(self.plan, graph.edges())
    }

    fn keeps_row_weights(&self) -> bool {
        self.overfull.is_empty()
    }

    fn step(
        &mut self,
        graph: &mut WeighedGraph,
        round: Round,
        randomness: &mut Randomness,
        _: &mut Monitor,
    ) -> Result<bool> {
        let heat = (REHEAT * u64::from(round.number + 1)).min(self.temper.hottest - COLDEST);
        let temperature = COLDEST + heat * round.length.saturating_sub(round.step) / round.length;
        let mut odds = [CERTAIN; ODDS];
        (1..ODDS).for_each(|units| odds[units] = odds[units - 1] * temperature / 256);
        // A round runs past its length while a row has a wrong weight. The penalty for that then
        // keeps doubling, until none is left.
        let overtime = 8 * round.step.saturating_sub(round.length) / round.length;
        let imbalance = IMBALANCE + (1 << overtime) - 1;

        let edge = self.pick_edge(graph, randomness);
        let old = graph.edges()[edge].0;
        self.price_rows(graph, edge, imbalance.min(MAX_IMBALANCE) as u32);
        let tally = graph.tally(edge);
        let old_tally = tally[old as usize];
        let drawn = self.draw_check(tally, &odds, randomness);
        let Some((new, new_tally)) = drawn.filter(|drawn| drawn.0 != old) else { return Ok(false) };

        // The tally leaves out cycles that use the moved circulant twice. The more those weigh, the
        // likelier the move is taken back.
        let change = self.place(graph, edge, new, new_tally)? / SCALE;
        let unforeseen = change - (i64::from(new_tally) - i64::from(old_tally));
        let chance = |units: i64| odds.get(units as usize).copied().unwrap_or(0);
        if unforeseen > 0 && below(CERTAIN, randomness) >= chance(unforeseen) {
            self.place(graph, edge, old, old_tally)?;
            return Ok(false);
        }
        Ok(true)
    }
}
