//! MacKay's alist: two sizes, two largest weights, each side's weights, then each side's lists.
//!
//! The reader takes the numbers as one stream and skips padding, which covers padded, unpadded
//! and wrapped files alike. The two halves must agree, so no layout can be misread.

mod header;
mod lists;

use super::Orientation;
use super::fault::{Warnings, warning};
use super::sink::{Sink, largest_weight};
use super::text::Table;
use crate::{Code, Result};
use header::Header;
use std::io;

/// Whether the file starts as an alist whose halves have the same number of ones.
pub(super) fn fits(table: &Table) -> bool {
    Header::read(table, None).is_ok_and(|header| header.ones[0] == header.ones[1])
}

pub(super) fn read(
    table: &Table,
    orientation: Option<Orientation>,
    warnings: &mut Warnings,
) -> Result<Code> {
    let header = Header::read(table, orientation)?;
    let code = lists::read(table, &header, warnings)?;
    let (n, m) = (code.n(), code.m());
    if orientation.is_some() || table.has_plus_mark {
        return Ok(code);
    }
    if header.is_rows_first {
        warning!(
            warnings,
            "the smaller size comes first, so the file is read rows first: {m} rows and {n} \
             columns; give `columns_first` if the matrix has more rows than columns"
        )?;
    } else if n == m && code.csc() != code.csr() {
        warning!(
            warnings,
            "the matrix is square, so its header cannot tell columns from rows; it is read \
             columns first, and `rows_first` gives the transpose"
        )?;
    }
    Ok(code)
}

/// No file of this code is larger.
pub(super) fn size_bound(code: &Code, is_padded: bool) -> u64 {
    let slots = |nodes: u32, offsets| u64::from(nodes) * u64::from(largest_weight(offsets));
    let padded = slots(code.n(), code.csc().0) + slots(code.m(), code.csr().0);
    let numbers = 2 * (code.edge_count() as u64 + u64::from(code.n() + code.m()));
    9 * numbers + if is_padded { 2 * padded } else { 0 }
}

pub(super) fn write(code: &Code, is_padded: bool, sink: &mut Sink) -> io::Result<()> {
    // A tall matrix would look like a wide one written rows first. Other readers skip the sign.
    if code.m() > code.n() {
        sink.text("+")?;
    }
    let sides = [code.csc(), code.csr()];
    let largest = sides.map(|(offsets, _)| largest_weight(offsets));
    sink.row([code.n(), code.m()])?;
    sink.row(largest)?;
    for (offsets, _) in sides {
        sink.row(offsets.windows(2).map(|bounds| bounds[1] - bounds[0]))?;
    }
    for ((offsets, indices), largest) in sides.into_iter().zip(largest) {
        for bounds in offsets.windows(2) {
            let list = &indices[bounds[0] as usize..bounds[1] as usize];
            let padding = if is_padded { largest as usize - list.len() } else { 0 };
            sink.row(list.iter().map(|index| index + 1).chain(core::iter::repeat_n(0, padding)))?;
        }
    }
    Ok(())
}
