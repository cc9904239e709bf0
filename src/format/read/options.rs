//! What a caller may tell the readers.

use crate::Result;
use crate::code::check_node_count;
use crate::format::Format;
use alloc::string::String;

/// Which size the header of an alist or `.qc` file gives first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Orientation {
    /// Columns, as MacKay and AFF3CT write.
    ColumnsFirst,
    /// Rows, as Neal's tools write.
    RowsFirst,
}

/// What a file's content cannot tell. By default everything is detected.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format. For a container, it may instead say what the array in it holds.
    pub format: Option<Format>,
    /// The circulant size. It expands an exponent table, must match a `.qc` header, and declares
    /// any other matrix quasi-cyclic, which is checked. It is a 3GPP table's lifting size, and a DVB
    /// table's group size, which is 360 by default.
    pub circulant_size: Option<u32>,
    /// The order of the header. By default an alist is taken to have no more rows than columns.
    pub orientation: Option<Orientation>,
    /// Which of a file's matrices to read: its name, or its number from 1.
    pub matrix: Option<String>,
    /// The number of columns. A DVB table needs it, row lists and coordinates take it for empty last
    /// columns, and any other matrix is checked against it.
    pub columns: Option<u32>,
}

impl ReadOptions {
    pub(in crate::format) fn check(&self) -> Result<()> {
        for (name, count) in [("circulant_size", self.circulant_size), ("columns", self.columns)] {
            count.map(|count| check_node_count(name, count.into())).transpose()?;
        }
        Ok(())
    }

    /// What is left to apply once the container is open and the matrix is picked.
    pub(in crate::format) fn within_container(&self) -> Self {
        Self { format: self.format.filter(|format| !format.is_container()), matrix: None, ..*self }
    }
}
