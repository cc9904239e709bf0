//! What a caller may tell the readers.

use crate::format::Format;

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
    /// The format.
    pub format: Option<Format>,
    /// The circulant size. It expands an exponent table, must match a `.qc` header, and declares
    /// any other matrix quasi-cyclic, which is checked.
    pub circulant_size: Option<u32>,
    /// The order of the header. By default an alist is taken to have no more rows than columns.
    pub orientation: Option<Orientation>,
}
