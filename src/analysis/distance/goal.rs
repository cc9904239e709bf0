//! What a search for light sets of columns looks for, and what each column weighs.

use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// The codewords or the stopping sets of a code.
pub(crate) struct Goal<'a> {
    pub code: &'a Code,
    /// Whether stopping sets are sought, rather than codewords.
    pub stopping: bool,
    /// The circulant size, or 1 if rotation does not keep the punctured columns punctured.
    pub symmetry: u32,
    is_punctured: Vec<bool>,
}

impl<'a> Goal<'a> {
    /// The code must be quasi-cyclic with circulants of this `size`.
    pub fn new(code: &'a Code, stopping: bool, size: u32) -> Result<Self> {
        let mut is_punctured = memory::filled(false, code.n() as usize)?;
        code.punctured().iter().for_each(|&column| is_punctured[column as usize] = true);
        let mut blocks = is_punctured.chunks(size as usize);
        let is_symmetric = blocks.all(|block| !block.contains(&!block[0]));
        Ok(Self { code, stopping, symmetry: if is_symmetric { size } else { 1 }, is_punctured })
    }

    /// 1 for a column that is sent, and 0 for a punctured one.
    #[inline]
    pub fn column_weight(&self, column: u32) -> u32 {
        u32::from(!self.is_punctured[column as usize])
    }

    pub fn weight(&self, columns: &[u32]) -> u32 {
        columns.iter().map(|&column| self.column_weight(column)).sum()
    }
}
