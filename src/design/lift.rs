//! Lifts a base graph with MM-QC-PEGA, and keeps the lifting in a form whose shifts can change.

use super::base_graph::BaseGraph;
use super::layout::BlockLayout;
use super::limits::BaseGraphLimits;
use crate::analysis::invertible_block_order;
use crate::construct::construct_monitored;
use crate::link::interleave;
use crate::progress::Monitor;
use crate::{
    CheckDegrees, Circulant, Code, Degrees, Error, Params, Parity, Protograph, Result, memory, sort,
};
use alloc::vec::Vec;

/// Each selection searches the whole graph. Above this product of selections and edges, a target
/// girth keeps the searches short.
const MAX_PLAIN_WORK: u64 = 100_000_000;

/// A circulant, which joins variable `i` of its column to check `i + offset` of its row.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Edge {
    pub column: u32,
    pub row: u32,
    pub offset: u32,
}

pub(super) struct Lifting {
    pub limits: BaseGraphLimits,
    pub size: u32,
    /// Those whose shift may change come first, and among them those of an extension.
    pub edges: Vec<Edge>,
    pub free: usize,
    /// Its columns, from the best one for the message to the best one for the parity.
    pub reliable_columns: Vec<u32>,
    /// Whether the last columns get the strongest levels of a symbol, and not the first.
    pub is_reversed: bool,
}

impl Lifting {
    /// Lifts a base graph. In a large layout it only gives the weights of the columns.
    /// `None` if the construction cannot keep the limits.
    pub fn new(
        layout: &BlockLayout,
        graph: &BaseGraph,
        seed: u64,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>> {
        if layout.is_small() {
            let params = protograph_request(graph, layout.size)?.seed(seed);
            return Self::of_request(
                graph.limits,
                layout.size,
                params,
                graph.edge_count(),
                monitor,
            );
        }
        let limits = match layout.blocks.parity {
            Parity::Invertible => BaseGraphLimits { parity: graph.limits.parity, ..layout.blocks },
            _ => layout.blocks,
        };
        Self::of_weights(limits, layout.size, scaled_weights(&limits, graph)?, seed, monitor)
    }

    /// The construction places the edges itself. The rising `weights` are those of the columns that
    /// the parity form leaves free, and change to keep the limits.
    pub fn of_weights(
        limits: BaseGraphLimits,
        size: u32,
        weights: Vec<u32>,
        seed: u64,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>> {
        let (params, edges) = degree_request(&limits, weights, size)?;
        Self::of_request(limits, size, params.seed(seed), edges, monitor)
    }

    fn of_request(
        limits: BaseGraphLimits,
        size: u32,
        params: Params,
        edges: u32,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>> {
        let is_long = u64::from(edges).pow(2) * u64::from(size) > MAX_PLAIN_WORK;
        let Some(code) = construct(params.circulant_size(size).weight_one(true), is_long, monitor)?
        else {
            return Ok(None);
        };

        let keeps_limits = code.edge_count() as u64
            <= u64::from(limits.max_edges) * u64::from(size)
            && (0..code.m())
                .all(|check| code.variables_of(check).len() as u32 <= limits.max_row_weight);
        let edges = code.circulants().map(|at| Edge {
            column: at.block_column,
            row: at.block_row,
            offset: at.first_check(size) % size,
        });
        let mut edges = memory::collect(edges)?;
        // The shift of a column's only edge just renames its variables.
        let is_fixed = |edge: &Edge| {
            limits.fixed_shift(edge.column, edge.row).is_some()
                || code.checks_of(edge.column * size).len() == 1
        };
        let is_first = |edge: &Edge| edge.row < limits.first_rows();
        sort::by_key(&mut edges, |edge| (is_fixed(edge), is_first(edge), edge.column, edge.row))?;
        let free = if size > 1 { edges.partition_point(|edge| !is_fixed(edge)) } else { 0 };
        let mut reliable_columns = memory::collect(0..limits.columns())?;
        sort::by_key(&mut reliable_columns, |&column| {
            (
                Some(column) != limits.shortened_column(),
                !code.checks_of(column * size).len(),
                column,
            )
        })?;
        let is_reversed = false;
        Ok(keeps_limits.then_some(Self {
            limits,
            size,
            edges,
            free,
            reliable_columns,
            is_reversed,
        }))
    }

    /// The code of a family without its extension.
    pub fn without_extension(&self) -> Result<Self> {
        let (sent, rows) = (self.limits.sent - self.limits.extension(), self.limits.first_rows());
        let limits = BaseGraphLimits { sent, unsent: 0.0, levels: 1, ..self.limits.member(0) };
        let edges = memory::collect(self.edges.iter().copied().filter(|edge| edge.row < rows))?;
        let free = self.edges[..self.free].iter().filter(|edge| edge.row < rows).count();
        let reliable_columns = memory::copied(&self.reliable_columns[..limits.columns() as usize])?;
        Ok(Self { limits, edges, free, reliable_columns, ..*self })
    }

    /// Takes the shifts of what [`Self::without_extension`] gave.
    pub fn take_shifts(&mut self, part: &Self) {
        let places = self.edges.iter_mut().filter(|edge| edge.row < part.limits.rows());
        places.zip(&part.edges).for_each(|(place, edge)| *place = *edge);
    }

    /// Its base graph, which must be small.
    pub fn base_graph(&self) -> Result<BaseGraph> {
        let mut columns = memory::filled(0, self.limits.columns() as usize)?;
        self.edges.iter().for_each(|edge| columns[edge.column as usize] |= 1 << edge.row);
        Ok(BaseGraph { limits: self.limits, columns })
    }

    /// The reliable columns first. In a small base graph, the last ones are independent modulo 2. The
    /// message starts with its punctured blocks and ends with its shortened one, as in 5G.
    fn block_order(&self) -> Result<Vec<u32>> {
        let mut order = memory::copied(&self.reliable_columns)?;
        if self.limits.is_small() {
            let parity = self.base_graph()?.basis(order.iter().rev().copied());
            sort::by_key(&mut order, |&column| match parity >> column & 1 {
                1 => 3,
                _ if Some(column) == self.limits.shortened_column() => 2,
                _ => u32::from(column >= self.limits.punctured),
            })?;
        }
        Ok(order)
    }

    pub fn circulants(&self) -> impl Iterator<Item = Circulant> + '_ {
        let size = self.size;
        self.edges
            .iter()
            .map(move |edge| Circulant::through(edge.row * size + edge.offset, edge.column, size))
    }

    /// Its matrix, with edges only in the block columns that are kept.
    pub fn matrix(&self, is_kept: &dyn Fn(u32) -> bool) -> Result<Code> {
        let (limits, size) = (&self.limits, self.size);
        let kept = memory::collect(self.circulants().filter(|at| is_kept(at.block_column)))?;
        Code::from_circulants(limits.columns() * size, limits.rows() * size, size, &kept)
    }

    /// The code with invertible last columns, if some order of its blocks gives that.
    pub fn finished(&self, monitor: &mut Monitor) -> Result<Option<Code>> {
        let (limits, size) = (&self.limits, self.size);
        let code = self.matrix(&|_| true)?;
        let last = |end: u32, share: f64| end - (share * f64::from(size)).round() as u32..end;
        // A family's length says where it ends.
        let unsent = if limits.shorter.is_empty() { limits.unsent } else { 0.0 };
        let punctured = (0..limits.punctured * size).chain(last(code.n(), unsent));
        let (k, punctured) = (limits.information * size, memory::collect(punctured)?);
        let shortened = memory::collect(last(k, limits.shortened))?;
        let mut code = code.with_punctured(&punctured)?.with_shortened(&shortened)?;
        if limits.levels > 1 {
            let order = self.order_of_sending(&code)?;
            code = code.with_order(&order)?;
        }
        if limits.parity == Parity::Invertible {
            code = code.with_block_order(&self.block_order()?)?;
            let Some(order) = invertible_block_order(&code, monitor)? else { return Ok(None) };
            let first = limits.columns() - limits.extension();
            code = code.with_block_order(&order)?;
            code.provenance = Default::default();
            let keeps_extension =
                order[first as usize..].iter().copied().eq(first..limits.columns());
            if !keeps_extension || code.shortened().iter().any(|&column| column >= k) {
                return Ok(None);
            }
        }
        let length = |member: BaseGraphLimits| (member.length() * f64::from(size)).round() as u32;
        let lengths = limits.members().map(length).filter(|_| !limits.shorter.is_empty());
        code.with_lengths(&memory::collect(lengths)?).map(Some)
    }

    /// The order that gives the first columns the strongest levels. Without the link's interleaver, it
    /// interleaves the shortest code itself.
    fn order_of_sending(&self, code: &Code) -> Result<Vec<u32>> {
        let mut order = memory::collect(code.sent())?;
        if self.is_reversed {
            order.reverse();
        }
        if !self.limits.is_interleaved {
            let ranked = (self.limits.ranked_blocks * f64::from(self.size)).round() as usize;
            let interleaved = interleave(&order[..ranked], self.limits.levels as usize)?;
            order[..ranked].copy_from_slice(&interleaved);
        }
        Ok(order)
    }
}

fn protograph_request(graph: &BaseGraph, size: u32) -> Result<Params> {
    let limits = &graph.limits;
    let mut table = memory::filled(0, (limits.rows() * limits.columns()) as usize)?;
    graph.edges().for_each(|(column, row)| table[(row * limits.columns() + column) as usize] = 1);
    let pins = graph.edges().filter_map(|(column, row)| {
        Some(Circulant::new(row, column, limits.fixed_shift(column, row)? % size))
    });
    let protograph = Protograph::new(limits.columns(), limits.rows(), &table)?
        .with_pinned(&memory::collect(pins)?)?;
    Ok(Params::new(0, 0).protograph(protograph))
}

/// The weights of the small `model`'s free columns, in the same shares.
fn scaled_weights(limits: &BaseGraphLimits, model: &BaseGraph) -> Result<Vec<u32>> {
    let weights = model.columns[..model.limits.free_columns() as usize].iter();
    let mut weights = memory::collect(weights.map(|column| column.count_ones()))?;
    weights.sort_unstable();
    let count = if limits.parity == Parity::Invertible { limits.sent } else { limits.information };
    let count = count as usize;
    let share = |column: usize| weights[(2 * column + 1) * weights.len() / (2 * count)];
    memory::collect((0..count).map(|column| share(column).min(limits.rows())))
}

/// The request, and the edges of its base graph.
fn degree_request(
    limits: &BaseGraphLimits,
    mut degrees: Vec<u32>,
    size: u32,
) -> Result<(Params, u32)> {
    let (rows, is_free) = (limits.rows(), limits.parity == Parity::Invertible);
    let odd_degree = if rows < 3 { 1 } else { 3 };
    let form = (1..rows).map(|_| 2).chain([odd_degree]).filter(|_| !is_free);
    let budget = limits.max_edges.min(limits.max_row_weight.saturating_mul(rows));
    let least = limits.min_column_weight;
    degrees.iter_mut().for_each(|degree| *degree = least.max(*degree));
    let total = degrees.iter().copied().chain(form.clone()).sum::<u32>();
    let mut excess = total.saturating_sub(budget);
    for level in (least.max(2) + 1..=degrees[degrees.len() - 1]).rev() {
        for degree in degrees.iter_mut().filter(|degree| **degree == level).take(excess as usize) {
            (*degree, excess) = (level - 1, excess - 1);
        }
    }
    // With only even weights, the rows would sum to 0.
    if is_free && degrees.iter().all(|degree| degree % 2 == 0) {
        let (first, most) = (degrees[0], limits.max_column_weight.min(rows));
        match first < most && (total < budget || degrees[degrees.len() - 1] == least) {
            true => degrees[0] += 1,
            false => degrees[limits.sent as usize - 1] -= 1,
        }
    }
    let mut degrees = memory::collect(degrees.into_iter().chain(form))?;
    degrees.sort_unstable();
    let counts = memory::collect(
        degrees.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32 * size)),
    )?;
    let mut params =
        Params::new(limits.sent * size, rows * size).degrees(Degrees::counts(&counts)?);
    if !is_free {
        params = params.parity(limits.parity);
    }
    if limits.max_row_weight < u32::MAX {
        params = params.check_degrees(CheckDegrees::Concentrated);
    }
    Ok((params, degrees.iter().sum()))
}

/// A long code gets the highest of a few target girths that it can keep.
fn construct(mut params: Params, is_long: bool, monitor: &mut Monitor) -> Result<Option<Code>> {
    let girths: &[Option<u32>] = if is_long { &[Some(8), Some(6), Some(4)] } else { &[None] };
    for &girth in girths {
        params.target_girth = girth;
        match construct_monitored(&params, monitor) {
            Err(
                Error::Unsatisfied { .. }
                | Error::InvalidParameter { parameter: "target_girth" | "check_degrees", .. },
            ) => {}
            outcome => return outcome.map(Some),
        }
    }
    Ok(None)
}
