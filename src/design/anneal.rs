//! Anneals a base graph for a [`ConvergenceGoal`].

use super::base_graph::BaseGraph;
use super::goal::ConvergenceGoal;
use super::limits::{BaseGraphLimits, MAX_ROWS};
use super::link_model::LinkModel;
use super::per_length::PerLength;
use crate::bisection::Bracket;
use crate::bits::ones;
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::ensemble::reciprocal::{Evolution, Tables};
use crate::link::Count;
use crate::progress::Monitor;
use crate::{Parity, Result, memory, sort};
use alloc::vec::Vec;

/// The range of Eb/N0 that is searched, in dB.
const EBN0_RANGE: (f64, f64) = (-1.6, 14.4);
/// Costs, in dB.
const WEAK_STRUCTURE_COST: f64 = 0.3;
const VIOLATION_COST: f64 = 10.0;
/// A change is not expected to gain more dB than this in one code of a family.
const MAX_GAIN: f64 = 0.03;
/// Where messages count, a wrong parity bit counts this much, unless its column has degree 1.
const PARITY_WEIGHT: f64 = 0.3;

pub(super) struct Annealer<'a> {
    tables: &'a Tables,
    link: &'a LinkModel,
    goal: ConvergenceGoal,
    evolution: Evolution,
    edges: Vec<(u32, u32)>,
    /// The columns before the extension in the last graph, the least reliable first.
    order: Vec<u32>,
    /// Its columns that carry the parity, as bits.
    parity: u128,
    /// The work that no monitor has been told of.
    steps: usize,
}

impl<'a> Annealer<'a> {
    pub fn new(tables: &'a Tables, link: &'a LinkModel, goal: ConvergenceGoal) -> Self {
        let (evolution, (edges, order)) = (Evolution::saturating(goal.max_snr), Default::default());
        Self { tables, link, goal, evolution, edges, order, parity: 0, steps: 0 }
    }

    /// The logarithm of the bit error rate after the last iteration, less that of the goal. The
    /// shortest `member` of a family decides where its message is, so it must come first.
    fn shortfall(&mut self, graph: &BaseGraph, member: usize, ebn0: f64) -> Result<f64> {
        let limits = graph.limits.member(member);
        self.evolve(graph, limits, ebn0)?;
        if member == 0 {
            self.choose_parity(graph)?;
        }
        let error_rate = match limits.count {
            Count::Codeword => self.evolution.error_rate(self.tables),
            Count::Message => self.message_error_rate(graph, limits.rows()),
        };
        Ok((error_rate / self.goal.bit_error_rate).ln())
    }

    /// Decodes the part of the graph that these limits have, for the goal's iterations.
    fn evolve(&mut self, graph: &BaseGraph, limits: BaseGraphLimits, ebn0: f64) -> Result<()> {
        let mut rows = [0u128; MAX_ROWS as usize];
        graph.edges().for_each(|(column, row)| rows[row as usize] |= 1 << column);
        self.edges.clear();
        for (&columns, row) in rows.iter().zip(0..limits.rows()) {
            let mut columns = ones(columns as u64, 0).chain(ones((columns >> 64) as u64, 64));
            columns.try_for_each(|column| memory::push(&mut self.edges, (column, row)))?;
        }
        let Self { tables, link, goal, evolution, edges, .. } = self;
        evolution.start(limits.rows() as usize, edges.len(), link.channel(limits, ebn0))?;
        for _ in 0..goal.iterations {
            match goal.is_layered {
                true => evolution.iterate_layered(tables, edges),
                false => evolution.iterate(tables, edges),
            }
        }
        self.steps += 4 * self.edges.len() * (self.goal.iterations as usize + 2);
        Ok(())
    }

    /// The least reliable columns that are independent carry the parity, unless its form fixes them.
    fn choose_parity(&mut self, graph: &BaseGraph) -> Result<()> {
        let limits = &graph.limits;
        let extension = limits.columns() - limits.extension()..limits.columns();
        if self.order.len() != extension.start as usize {
            self.order = memory::collect(0..extension.start)?;
        }
        let (snrs, last) = (&self.evolution.posteriors, limits.shortened_column());
        sort::indices_by_key(&mut self.order, |column| match Some(column) == last {
            true => u64::MAX,
            false => snrs[column as usize].abs().to_bits(),
        });
        self.parity = match limits.parity {
            Parity::Invertible => graph.basis(extension.chain(self.order.iter().copied())),
            _ => u128::MAX << limits.information,
        };
        Ok(())
    }

    fn message_error_rate(&self, graph: &BaseGraph, rows: u32) -> f64 {
        let (snrs, in_use) = (&self.evolution.posteriors, u64::MAX >> (MAX_ROWS - rows));
        let rates = snrs.iter().zip(0..).map(|(&snr, column)| {
            let weight = match self.parity >> column & 1 {
                0 => 1.0,
                _ if (graph.columns[column] & in_use).is_power_of_two() => 0.0,
                _ => PARITY_WEIGHT,
            };
            weight * self.tables.error_rate(snr)
        });
        rates.sum::<f64>() / snrs.len() as f64
    }

    /// The graph's columns, the most reliable in its shortest code first, and the extension last.
    pub fn reliable_columns(&mut self, graph: &BaseGraph, ebn0: f64) -> Result<Vec<u32>> {
        self.shortfall(graph, 0, ebn0)?;
        let extension = self.order.len() as u32..graph.limits.columns();
        memory::collect(self.order.iter().rev().copied().chain(extension))
    }

    fn bisect(&mut self, graph: &BaseGraph, member: usize) -> Result<f64> {
        let is_too_low = |ebn0| self.shortfall(graph, member, ebn0).map(|excess| excess > 0.0);
        Ok(Bracket::new(EBN0_RANGE.0, EBN0_RANGE.1).try_bisect(15, is_too_low)?.high)
    }

    /// The equivalent Eb/N0 at which each code of the graph meets the goal.
    pub fn ebn0s(&mut self, graph: &BaseGraph) -> Result<PerLength<f64>> {
        let mut ebn0s: PerLength<f64> = graph.limits.members().map(|_| 0.0).collect();
        for (member, ebn0) in ebn0s.iter_mut().enumerate() {
            *ebn0 = self.bisect(graph, member)?;
        }
        Ok(ebn0s)
    }

    /// As [`Self::ebn0s`] from guesses, unless their mean would be above that of the guesses. A
    /// shortfall falls by its slope for each dB.
    fn ebn0s_below(
        &mut self,
        graph: &BaseGraph,
        mut guesses: PerLength<f64>,
        slopes: &mut [f64],
    ) -> Result<Option<PerLength<f64>>> {
        let (mut shortfalls, mut excess) = (guesses, 0.0);
        for (member, &guess) in guesses.iter().enumerate() {
            shortfalls[member] = self.shortfall(graph, member, guess)?;
            excess += self.goal.weight(member) * shortfalls[member] / slopes[member];
            if excess > MAX_GAIN * (guesses.len() - 1 - member) as f64 {
                return Ok(None);
            }
        }
        for (member, guess) in guesses.iter_mut().enumerate() {
            *guess =
                self.solve(graph, member, (*guess, shortfalls[member]), &mut slopes[member])?;
        }
        Ok(Some(guesses))
    }

    /// Where a member meets the goal, by false position from an Eb/N0 with its shortfall.
    fn solve(
        &mut self,
        graph: &BaseGraph,
        member: usize,
        mut last: (f64, f64),
        slope: &mut f64,
    ) -> Result<f64> {
        let mut opposite = None;
        for _ in 0..8 {
            let guess = last.0 + last.1 / *slope;
            if last.1.abs() < 0.15 {
                return Ok(guess);
            }
            let new = (guess, self.shortfall(graph, member, guess)?);
            opposite = if new.1 * last.1 < 0.0 { Some(last) } else { opposite };
            let other = opposite.unwrap_or(last);
            (*slope, last) = (((other.1 - new.1) / (new.0 - other.0)).max(1.0), new);
        }
        self.bisect(graph, member)
    }

    /// Improves `graph` until the budget is over, and gives its [`Self::ebn0s`]. The temperature falls
    /// from `first_temperature`, in dB.
    pub fn run(
        &mut self,
        graph: &mut BaseGraph,
        budget: &Budget,
        first_temperature: f64,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<PerLength<f64>> {
        let goal = self.goal;
        let penalty = |graph: &BaseGraph| {
            VIOLATION_COST * f64::from(graph.violations())
                + WEAK_STRUCTURE_COST * f64::from(graph.weak_structures())
                + goal.cycle_loss(graph)
        };
        let mut ebn0s = self.ebn0s(graph)?;
        let mut cost = goal.mean(&ebn0s) + penalty(graph);
        let mut best = (cost, memory::copied(&graph.columns)?);
        let (mut before, mut slopes) = (memory::copied(&graph.columns)?, ebn0s.map(|_| 20.0));
        while let spent @ ..1.0 = budget.spent() {
            let temperature = first_temperature * 0.05f64.powf(spent);
            // Drawing the worst cost that would be accepted lets one evolution judge the change.
            let allowed = cost - temperature * random.uniform().ln();
            before.copy_from_slice(&graph.columns);
            change(graph, goal.is_layered, random);
            let is_new = graph.columns != before && graph.has_form_of(&before);
            let extra = if is_new { penalty(graph) } else { f64::INFINITY };
            let limit = allowed - extra;
            let slack = limit - goal.mean(&ebn0s);
            let new = match limit {
                _ if limit < EBN0_RANGE.0 => None,
                _ if limit >= EBN0_RANGE.1 || slack > 1.0 => Some(self.ebn0s(graph)?),
                _ => self.ebn0s_below(graph, ebn0s.map(|ebn0| ebn0 + slack), &mut slopes)?,
            };
            match new.filter(|new| goal.mean(new) <= limit) {
                Some(new) => (cost, ebn0s) = (goal.mean(&new) + extra, new),
                None => graph.columns.copy_from_slice(&before),
            }
            if cost < best.0 {
                best.0 = cost;
                best.1.copy_from_slice(&graph.columns);
            }
            monitor.tick(core::mem::take(&mut self.steps) + 20 * graph.columns.len())?;
        }
        graph.columns = best.1;
        self.ebn0s(graph)
    }
}

/// Moves, adds or removes an edge, or swaps the rows of two. Where their order matters, it also swaps
/// whole columns or rows. It may change nothing.
fn change(graph: &mut BaseGraph, is_layered: bool, random: &mut Randomness) {
    let (free, rows) = (graph.limits.free_columns() as usize, graph.limits.rows() as usize);
    let (has_levels, first_rows) = (graph.limits.levels > 1, graph.limits.first_rows() as usize);
    let has_free_rows = is_layered && graph.limits.parity == Parity::Invertible;
    let has_spare = graph.edge_count() < graph.limits.max_edges;
    let columns = &mut graph.columns;
    let edge_of = |column: u64, random: &mut Randomness| {
        ones(column, 0).nth(random.below(column.count_ones() as usize)).map_or(0, |row| 1 << row)
    };
    let (one, other) = (random.below(free), random.below(free));
    let (edge, anywhere) = (edge_of(columns[one], random), 1 << random.below(rows));
    match random.below(18) {
        16 if has_levels => columns.swap(one, other),
        17 if has_free_rows => {
            let pair = (1 << random.below(first_rows)) ^ (1 << random.below(first_rows));
            let crossing = columns.iter_mut().filter(|rows| (**rows & pair).is_power_of_two());
            crossing.for_each(|rows| *rows ^= pair);
        }
        16.. => {}
        0..5 if columns[one] & anywhere == 0 => columns[one] ^= edge | anywhere,
        5..8 if columns[other] & edge == 0 => {
            (columns[one], columns[other]) = (columns[one] ^ edge, columns[other] ^ edge)
        }
        8..10 if columns[other] & anywhere == 0 => {
            columns[one] ^= edge;
            columns[other] |= anywhere;
        }
        10..14 => {
            let pair = edge_of(columns[one] & !columns[other], random)
                | edge_of(columns[other] & !columns[one], random);
            if pair.count_ones() == 2 {
                columns[one] ^= pair;
                columns[other] ^= pair;
            }
        }
        14 => columns[one] ^= edge,
        _ if has_spare => columns[one] |= anywhere,
        _ => {}
    }
}
