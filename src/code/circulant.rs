//! Quasi-cyclic structure. Shifts go right, as in 802.11n, 5G NR, MATLAB and AFF3CT.

use super::{Code, check_edge_count, check_node_count};
use crate::Result;
use crate::error::invalid;

/// A shifted identity block: its local row `k` has a one in local column `(k + shift) mod size`.
/// A block of weight above 1 is the sum of several.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Circulant {
    /// The block's row.
    pub block_row: u32,
    /// The block's column.
    pub block_column: u32,
    /// The shift to the right, below the circulant size.
    pub shift: u32,
}

impl Circulant {
    /// The identity shifted right by `shift`, in the given block.
    pub fn new(block_row: u32, block_column: u32, shift: u32) -> Self {
        Self { block_row, block_column, shift }
    }

    /// The circulant that joins `check` to the first variable of `block_column`.
    pub(crate) fn through(check: u32, block_column: u32, size: u32) -> Self {
        Self::new(check / size, block_column, (size - check % size) % size)
    }

    /// The check that this circulant joins to the first variable of its block.
    pub(crate) fn first_check(self, size: u32) -> u32 {
        self.block_row * size + (size - self.shift) % size
    }
}

/// Moves a node `steps` places round its block: the paper's π(x, N, t).
#[inline]
pub(crate) fn rotate(node: u32, steps: u32, size: u32) -> u32 {
    let offset = node % size;
    node - offset + (offset + steps) % size
}

/// The largest circulants that the matrix is made of, whether or not its file said so.
#[cfg(feature = "std")]
pub(crate) fn largest_circulant_size(code: &Code) -> u32 {
    let fits = |&size: &u32| {
        code.n().is_multiple_of(size)
            && code.m().is_multiple_of(size)
            && code.edges().all(|(check, column)| {
                let next = code.checks_of(rotate(column, 1, size));
                next.binary_search(&rotate(check, 1, size)).is_ok()
            })
    };
    let larger = code.circulant_size() + 1..=code.n().min(code.m());
    larger.rev().find(fits).unwrap_or(code.circulant_size())
}

impl Code {
    /// Makes a quasi-cyclic code of `n` columns and `m` rows from its circulants, in any order.
    pub fn from_circulants(n: u32, m: u32, size: u32, circulants: &[Circulant]) -> Result<Self> {
        check_block_grid(n, m, size)?;
        check_edge_count("circulants", (circulants.len() as u64).saturating_mul(size.into()))?;
        let (block_rows, block_columns) = (m / size, n / size);
        let is_outside = |circulant: &&Circulant| {
            circulant.block_row >= block_rows
                || circulant.block_column >= block_columns
                || circulant.shift >= size
        };
        if let Some(Circulant { block_row, block_column, shift }) =
            circulants.iter().find(is_outside)
        {
            return Err(invalid!(
                "circulants",
                "block ({block_row}, {block_column}) with shift {shift} is not valid; give a row \
                 below {block_rows}, a column below {block_columns} and a shift below {size}"
            ));
        }
        let edges = circulants.iter().flat_map(|circulant| {
            let (check, variable) = (circulant.first_check(size), circulant.block_column * size);
            (0..size).map(move |step| (rotate(check, step, size), variable + step))
        });
        Ok(Self { circulant_size: size, ..Self::from_edge_source(n, m, edges)? })
    }

    /// Declares the matrix an array of circulants of this size, after checking that it is.
    pub fn with_circulant_size(mut self, size: u32) -> Result<Self> {
        check_block_grid(self.n(), self.m(), size)?;
        let has_successor = |&(check, variable): &(u32, u32)| {
            self.checks_of(rotate(variable, 1, size)).binary_search(&rotate(check, 1, size)).is_ok()
        };
        if let Some((check, variable)) = self.edges().find(|edge| !has_successor(edge)) {
            return Err(invalid!(
                "circulant_size",
                "the matrix is not quasi-cyclic with size {size}: block ({}, {}) is no circulant",
                check / size,
                variable / size
            ));
        }
        self.circulant_size = size;
        Ok(self)
    }

    /// The side of each circulant (the paper's N); 1 for a code with no known structure.
    pub fn circulant_size(&self) -> u32 {
        self.circulant_size
    }

    /// The circulants, sorted by block column and then block row.
    pub fn circulants(&self) -> impl Iterator<Item = Circulant> + Clone + '_ {
        let size = self.circulant_size;
        (0..self.n() / size).flat_map(move |block_column| {
            let checks = self.checks_of(block_column * size).iter();
            checks.map(move |&check| Circulant::through(check, block_column, size))
        })
    }

    /// The same nodes and puncturing, with edges only in the blocks whose first column `is_kept`.
    #[cfg(feature = "std")]
    pub(crate) fn with_only_blocks(&self, is_kept: &dyn Fn(u32) -> bool) -> Result<Self> {
        let size = self.circulant_size();
        let kept = self.circulants().filter(|at| is_kept(at.block_column * size));
        Self::from_circulants(self.n(), self.m(), size, &crate::memory::collect(kept)?)?
            .with_punctured(self.punctured())
    }
}

/// Refuses sizes that are out of range, or that circulants of this size do not tile.
pub(crate) fn check_block_grid(n: u32, m: u32, size: u32) -> Result<()> {
    check_node_count("n", n.into())?;
    check_node_count("m", m.into())?;
    if size == 0 || !n.is_multiple_of(size) || !m.is_multiple_of(size) {
        let (mut divisor, mut remainder) = (n, m);
        while remainder != 0 {
            (divisor, remainder) = (remainder, divisor % remainder);
        }
        return Err(invalid!(
            "circulant_size",
            "{size} does not divide both `n` = {n} and `m` = {m}; give a divisor of {divisor}"
        ));
    }
    Ok(())
}
