//! A base graph of zeros and ones, and the faults that no lifting could remove.

use super::limits::{BaseGraphLimits, MAX_ROWS};
use super::per_length::PerLength;
use crate::bits::ones;
use crate::construct::Randomness;
use crate::{Parity, Result, memory};
use alloc::vec::Vec;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct BaseGraph {
    pub limits: BaseGraphLimits,
    /// Each column's rows, as bits.
    pub columns: Vec<u64>,
}

impl BaseGraph {
    /// The last `leaves` columns have degree 1, the other parity columns are dual-diagonal, and the
    /// rest have no edge.
    pub fn parity_form(limits: BaseGraphLimits, leaves: u32) -> Result<Self> {
        let (rows, core) = (limits.rows(), limits.rows() - leaves);
        let parity = (0..rows).map(|place| match place {
            _ if place >= core => 1 << place,
            0 if core < 3 || limits.parity == Parity::Triangular => 1,
            0 => 1 | 1 << (core / 2) | 1 << (core - 1),
            _ => 3 << (place - 1),
        });
        let columns = memory::collect((0..limits.information).map(|_| 0).chain(parity))?;
        Ok(Self { limits, columns })
    }

    /// A start for annealing: that form, with the remaining edges in the lightest rows.
    pub fn start(limits: BaseGraphLimits, leaves: u32, random: &mut Randomness) -> Result<Self> {
        let (rows, core) = (limits.rows(), limits.rows() - leaves);
        let mut graph = Self::parity_form(limits, leaves)?;
        let most = limits.max_column_weight.min(rows);
        let mut weights = graph.row_weights();
        let prefixes: PerLength<_> = limits.members().map(|it| (it.rows(), it.max_edges)).collect();
        let everywhere = |column| (column, rows, limits.min_column_weight);
        let least = (0..limits.min_column_weight).flat_map(|_| 0..limits.free_columns());
        let least = least.filter(|_| limits.min_column_weight > 2).map(everywhere);
        let light = |count| (0..count).flat_map(|_| 0..limits.information).map(|it| (it, core, 3));
        // Each row of an extension gets an edge before any column gets a third.
        let extension = (0..limits.extension()).map(|row| (row % limits.information, rows, most));
        // Punctured columns get their further edges first, and in turn.
        let (extra, heavy_count) = (3..most.min(rows * 3 / 4), limits.punctured.max(1));
        let punctured = extra.clone().flat_map(|_| 0..heavy_count);
        let heavy = punctured
            .chain(extra.flat_map(|_| heavy_count..limits.information))
            .map(|column| (column, rows, most));
        let wanted = least.chain(light(2)).chain(extension).chain(light(1)).chain(heavy);
        for (column, row_limit, max_weight) in wanted {
            let column = &mut graph.columns[column as usize];
            let is_full = |&&(rows, limit): &&(u32, u32)| {
                weights[..rows as usize].iter().sum::<u32>() >= limit
            };
            let first_open = prefixes.iter().rfind(is_full).map_or(0, |prefix| prefix.0);
            let open = (first_open..row_limit).filter(|&row| {
                *column >> row & 1 == 0 && weights[row as usize] < limits.max_row_weight
            });
            let row = open.min_by_key(|&row| (weights[row as usize], random.below(64)));
            let weight = (*column & u64::MAX >> (MAX_ROWS - row_limit)).count_ones();
            if let Some(row) = row.filter(|_| weight < max_weight && column.count_ones() < most) {
                *column |= 1 << row;
                weights[row as usize] += 1;
            }
        }
        Ok(graph)
    }

    /// As `clone`, but reports a failed allocation.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { limits: self.limits, columns: memory::copied(&self.columns)? })
    }

    pub fn edge_count(&self) -> u32 {
        self.columns.iter().map(|column| column.count_ones()).sum()
    }

    /// Every edge as `(column, row)`, in order.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        let columns = self.columns.iter().zip(0..);
        columns.flat_map(|(&rows, column)| ones(rows, 0).map(move |row| (column, row)))
    }

    fn row_weights(&self) -> [u32; MAX_ROWS as usize] {
        let mut weights = [0; MAX_ROWS as usize];
        self.edges().for_each(|(_, row)| weights[row as usize] += 1);
        weights
    }

    /// The factor by which a neighbourhood grows with each iteration, in the first `rows`.
    pub fn branching(&self, rows: u32) -> f64 {
        let (in_use, weights) = (u64::MAX >> (MAX_ROWS - rows), self.row_weights());
        let weights = &weights[..rows as usize];
        let squares = self.columns.iter().map(|column| (column & in_use).count_ones().pow(2));
        let edges = f64::from(weights.iter().sum::<u32>().max(1));
        let onward = |squares: u32| (f64::from(squares) / edges - 1.0).max(1.0);
        onward(squares.sum()) * onward(weights.iter().map(|weight| weight.pow(2)).sum())
    }

    /// How far the graph is from keeping its limits and having full rank modulo 2. A lifting cannot
    /// be invertible without that rank.
    pub fn violations(&self) -> u32 {
        let limits = &self.limits;
        let columns =
            self.columns[..limits.free_columns() as usize].iter().map(|column| column.count_ones());
        let columns = columns.map(|weight| {
            weight.saturating_sub(limits.max_column_weight)
                + limits.min_column_weight.saturating_sub(weight)
        });
        let parity_columns = self.columns[limits.information as usize..].iter().zip(0..);
        let off_diagonal = parity_columns
            .filter(|&(column, row)| limits.parity == Parity::Triangular && column >> row != 1);
        let weights = self.row_weights();
        let rows = weights.map(|weight| weight.saturating_sub(limits.max_row_weight));
        let prefixes = limits.shorter.iter().map(|prefix| {
            let rows = (limits.rows() + prefix.sent - limits.sent) as usize;
            weights[..rows].iter().sum::<u32>().saturating_sub(prefix.max_edges)
        });
        columns.chain(rows).chain(prefixes).sum::<u32>()
            + off_diagonal.count() as u32
            + self.edge_count().saturating_sub(limits.max_edges)
            + limits.rows()
            - self.rank()
    }

    /// Whether it has the edges of the `other` columns wherever the form of the parity fixes them.
    pub fn has_form_of(&self, other: &[u64]) -> bool {
        let mut pairs = self.columns.iter().zip(other).zip(0..);
        pairs.all(|((one, other), at)| {
            one == other || (one ^ other) & self.limits.fixed_rows(at) == 0
        })
    }

    /// Without the shortened column, which cannot carry parity.
    fn rank(&self) -> u32 {
        let columns = (0..self.limits.columns()).rev();
        self.basis(columns.filter(|&column| Some(column) != self.limits.shortened_column()))
            .count_ones()
    }

    /// The `columns` that are independent of those before them, modulo 2, as bits.
    pub fn basis(&self, columns: impl Iterator<Item = u32>) -> u128 {
        let (mut basis, mut chosen) = ([0u64; MAX_ROWS as usize], 0u128);
        for place in columns {
            let mut column = self.columns[place as usize];
            while column != 0 && chosen.count_ones() < self.limits.rows() {
                let kept = &mut basis[column.trailing_zeros() as usize];
                if *kept == 0 {
                    (*kept, chosen) = (column, chosen | 1 << place);
                }
                column ^= *kept;
            }
        }
        chosen
    }

    /// The rows that are left when each column of degree 1 is removed with its row, again and
    /// again. Such a row only adds a parity bit to the code of the others.
    pub fn core_rows(&self) -> u64 {
        let mut core = u64::MAX >> (MAX_ROWS - self.limits.rows());
        while let Some(leaf) =
            self.columns.iter().map(|column| column & core).find(|rows| rows.is_power_of_two())
        {
            core ^= leaf;
        }
        core
    }

    /// The structures that give every lifting light codewords or 4-cycles: columns with no edge in
    /// the core, cycles of columns with two, and pairs of rows or columns that overlap too much. A
    /// punctured column of degree 1 counts too, as it only wastes its row, and so does a row of
    /// degree 1, which wastes its column, and each leaf or chain that takes a fixed-point decoder
    /// above the target.
    pub fn weak_structures(&self) -> u32 {
        let (core, limit) = (self.core_rows(), self.limits.max_overlap);
        let outside = self.columns.iter().filter(|&column| column & core == 0).count() as u32;
        let mut count = outside - (self.limits.rows() - core.count_ones());
        let (punctured, sent) = self.columns.split_at(self.limits.punctured as usize);
        count += punctured.iter().filter(|rows| rows.is_power_of_two()).count() as u32;
        count += self.limits.leaf_risk.excess(punctured, sent);
        count += self.row_weights().iter().filter(|&&weight| weight == 1).count() as u32;
        let mut components: [u64; MAX_ROWS as usize] = core::array::from_fn(|row| 1 << row);
        for pair in
            self.columns.iter().map(|column| column & core).filter(|rows| rows.count_ones() == 2)
        {
            let joined = ones(pair, 0).fold(0, |joined, row| joined | components[row as usize]);
            count += u32::from(joined == components[pair.trailing_zeros() as usize]);
            ones(joined, 0).for_each(|row| components[row as usize] = joined);
        }
        if limit < self.limits.columns() {
            let mut rows = [0u128; MAX_ROWS as usize];
            self.edges().for_each(|(column, row)| rows[row as usize] |= 1 << column);
            let rows = &rows[..self.limits.rows() as usize];
            count += excess_overlap(rows.iter().copied(), limit);
            count += excess_overlap(self.columns.iter().map(|&column| column.into()), limit);
        }
        count
    }
}

fn excess_overlap(sets: impl Iterator<Item = u128> + Clone, limit: u32) -> u32 {
    let mut large = sets.filter(|set| set.count_ones() > limit);
    let mut excess = 0;
    while let Some(set) = large.next() {
        excess += large
            .clone()
            .map(|other| (set & other).count_ones().saturating_sub(limit))
            .sum::<u32>();
    }
    excess
}
