//! Reading a matrix, from memory or a path.

mod options;
mod origin;

use super::detect::detect;
use super::fault::Warnings;
use super::text::{self, Table};
use super::{Format, alist, dense, exponents, matrix_market, peg, qc, source};
use crate::code::check_node_count;
use crate::error::invalid;
use crate::{Code, Result};
use alloc::{string::String, vec::Vec};
pub use options::{Orientation, ReadOptions};
pub(super) use origin::plain_origin;
use std::path::Path;

/// A shift has at most this many digits, so a longer string of zeros and ones is a dense row.
const MAX_SHIFT_DIGITS: usize = 8;

/// A matrix that was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Loaded {
    /// The matrix, with any circulant structure and puncturing.
    pub code: Code,
    /// The format that it was read as.
    pub format: Format,
    /// What the reader assumed or adjusted.
    pub warnings: Vec<String>,
}

/// Reads a matrix from a file's bytes.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    if let Some(size) = options.circulant_size {
        check_node_count("circulant_size", size.into())?;
    }
    let may_hold_shifts = options.circulant_size.is_some() && options.format != Some(Format::Dense);
    text::parse(bytes, if may_hold_shifts { MAX_SHIFT_DIGITS + 1 } else { 2 }, |table| {
        let format = options.format.map_or_else(|| detect(table, options.circulant_size), Ok)?;
        let mut warnings = Warnings::new();
        let code = read_table(table, format, options, &mut warnings)?;
        Ok(Loaded { code, format, warnings })
    })
}

/// Reads a matrix from a file. The name's extension plays no part. The recipe of a code that is
/// made from this one names `path`.
pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded> {
    let mut loaded = source::parse_file(path.as_ref(), |bytes| read(bytes, options))?;
    let origin = origin::matrix_origin(path.as_ref(), options, loaded.format, &loaded.code)?;
    loaded.code.provenance.origin = Some(origin);
    Ok(loaded)
}

pub(super) fn read_table(
    table: &Table,
    format: Format,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Code> {
    if format != Format::MatrixMarket {
        table.check_whole()?;
    }
    if !matches!(format, Format::Qc | Format::Exponents) {
        table.check_no_sums()?;
    }
    let code = match format {
        Format::Qc => return qc::read(table, options, warnings),
        Format::Exponents => return exponents::read(table, options, warnings),
        Format::Alist => alist::read(table, options.orientation, warnings)?,
        Format::MatrixMarket => matrix_market::read(table)?,
        Format::Dense => dense::read(table)?,
        Format::Peg => peg::read(table)?,
        Format::CHeader | Format::Svg => {
            return Err(invalid!("format", "{format} can be written, but not read"));
        }
    };
    match options.circulant_size {
        Some(size @ 2..) => code.with_circulant_size(size),
        _ => Ok(code),
    }
}
