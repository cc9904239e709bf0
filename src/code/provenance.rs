//! Where a code came from.

use super::origin::Origin;
use crate::{Result, memory};
use alloc::{string::String, vec::Vec};

/// How a code was made. It is empty for one that came from edges or from bytes in memory.
#[derive(Debug, Clone, Default)]
pub(crate) struct Provenance {
    pub selections: Vec<(u32, u32)>,
    pub recipe: String,
    pub column_permutation: Vec<u32>,
    pub origin: Option<Origin>,
}

impl Provenance {
    /// As `clone`, but reports a failed allocation.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            selections: memory::copied(&self.selections)?,
            recipe: memory::text(format_args!("{}", self.recipe))?,
            column_permutation: memory::copied(&self.column_permutation)?,
            origin: self.origin.as_ref().map(Origin::try_clone).transpose()?,
        })
    }
}
