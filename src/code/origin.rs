//! The file that a matrix or a base graph was read from, as a recipe names it.

use crate::{Result, memory};
use alloc::{string::String, vec::Vec};

#[derive(Debug, Clone)]
pub(crate) struct Origin {
    /// The path as one word of a POSIX shell.
    pub path: String,
    /// The options with which `mmpeg convert` reads the file as it was read, each after a space.
    pub read_options: String,
    pub plain_reading: PlainReading,
    /// The columns that the file itself marks as punctured.
    pub punctured: Vec<u32>,
}

/// When a command that is told at most a circulant size reads the same matrix from the file.
#[derive(Debug, Clone, Copy)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only files have an origin"))]
pub(crate) enum PlainReading {
    Always,
    /// The format or the orientation had to be given.
    Never,
    /// With a size, a dense matrix would be taken for an exponent table.
    WithoutSize,
    /// An exponent table needs the size that it was expanded with.
    WithSize(u32),
    /// A `.qc` file states this size, and refuses any other.
    WithOwnSize(u32),
}

impl Origin {
    /// Whether a command that is told only this circulant size, or none for a code without
    /// circulants, reads the same matrix.
    pub fn reads_plainly(&self, circulant_size: Option<u32>) -> bool {
        match self.plain_reading {
            PlainReading::Always => true,
            PlainReading::Never => false,
            PlainReading::WithoutSize => circulant_size.is_none(),
            PlainReading::WithSize(size) => circulant_size == Some(size),
            PlainReading::WithOwnSize(size) => circulant_size.unwrap_or(1) == size,
        }
    }

    /// As `clone`, but reports a failed allocation.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            path: memory::text(format_args!("{}", self.path))?,
            read_options: memory::text(format_args!("{}", self.read_options))?,
            plain_reading: self.plain_reading,
            punctured: memory::copied(&self.punctured)?,
        })
    }
}
