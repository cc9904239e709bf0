//! AFF3CT's `.qc`: `block-columns block-rows Z`, an exponent table, and optionally a line that
//! marks each block column 1 for sent or 0 for punctured.

use super::fault::{Warnings, broken, warning};
use super::sink::Sink;
use super::text::Table;
use super::{Orientation, ReadOptions, exponents};
use crate::{Code, Result, memory};
use alloc::vec::Vec;
use core::ops::Range;
use std::io;

/// So many shifts in a row are hardly all 0 or 1 by chance.
const MIN_TELLING_WIDTH: usize = 8;

/// Whether the rows have the shape that the header announces.
pub(super) fn fits(table: &Table) -> bool {
    let [a, b, (1..)] = *table.header().values else { return false };
    let Some(width) = table.common_width(1) else { return false };
    let rows = table.row_count() as i64 - 1;
    [(a, b), (b, a)].into_iter().any(|(columns, block_rows)| {
        let extra = rows - i64::from(block_rows);
        columns as usize == width
            && block_rows > 0
            && (extra == 0 || extra == 1 && table.is_binary(rows as usize))
    })
}

/// Where the parts of a file are.
pub(super) struct Layout {
    pub size: u32,
    pub rows: Range<usize>,
    pub punctured_blocks: Vec<u32>,
}

impl Layout {
    pub fn read(table: &Table, orientation: Option<Orientation>) -> Result<Self> {
        let header = table.header();
        if header.values.len() != 3 {
            return Err(broken!(
                header.line,
                "a .qc header has 3 numbers (block columns, block rows and Z), not {}",
                header.values.len()
            ));
        }
        let first = table.count(0, "the first block count")? as usize;
        let second = table.count(1, "the second block count")? as usize;
        let size = table.count(2, "the circulant size")?;
        let has_width = |width: usize| table.width(1) == width || table.width(2) == width;
        let is_rows_first = match orientation {
            Some(orientation) => orientation == Orientation::RowsFirst,
            None => table.width(1) != first && has_width(second),
        };
        let (columns, rows) = if is_rows_first { (second, first) } else { (first, second) };
        table.check_rows(1..1 + rows, columns)?;
        table.check_footers()?;
        let mut punctured_blocks = Vec::new();
        match table.row(1 + rows) {
            Some(marks) if table.is_binary(1 + rows) => {
                table.check_rows(1 + rows..2 + rows, columns)?;
                if let Some(row) = table.row(2 + rows) {
                    return Err(broken!(
                        row.line,
                        "more rows follow the {rows} block rows and the puncturing line"
                    ));
                }
                if !marks.values.contains(&1) {
                    return Err(broken!(marks.line, "the puncturing line sends no block column"));
                }
                let unsent = marks.values.iter().zip(0..).filter(|mark| *mark.0 == 0);
                punctured_blocks = memory::collect(unsent.map(|mark| mark.1))?;
            }
            _ => table.check_ends_after(1, rows)?,
        }
        Ok(Self { size, rows: 1..1 + rows, punctured_blocks })
    }
}

pub(super) fn read(table: &Table, options: &ReadOptions, warnings: &mut Warnings) -> Result<Code> {
    let Layout { size, rows, punctured_blocks } = Layout::read(table, options.orientation)?;
    if let Some(given) = options.circulant_size.filter(|&given| given != size) {
        return Err(broken!(
            table.header().line,
            "the header's circulant size is {size}, but {given} is given; leave out `circulant_size`"
        ));
    }

    if let Some(last) = table.row(table.row_count() - 1)
        && rows.end == table.row_count()
        && size > 2
        && last.values.len() >= MIN_TELLING_WIDTH
        && last.values.contains(&1)
        && table.is_binary(rows.end - 1)
    {
        warning!(
            warnings,
            "line {}: the last block row looks like a puncturing line; if it is one, a block row is missing",
            last.line
        )?;
    }
    let code = exponents::expand(table, rows, size, warnings)?;
    let columns = punctured_blocks.iter().flat_map(|block| block * size..(block + 1) * size);
    code.with_punctured(&memory::collect(columns)?)
}

/// The block columns whose every column is punctured, in rising order.
pub(super) fn punctured_blocks(code: &Code) -> impl Iterator<Item = u32> {
    let size = code.circulant_size();
    let blocks = code.punctured().chunk_by(move |a, b| a / size == b / size);
    blocks.filter(move |block| block.len() == size as usize).map(move |block| block[0] / size)
}

pub(super) fn write(code: &Code, sink: &mut Sink) -> io::Result<()> {
    let size = code.circulant_size();
    sink.row([code.n() / size, code.m() / size, size])?;
    exponents::write(code, sink)?;
    let mut punctured = punctured_blocks(code).peekable();
    if punctured.peek().is_none() {
        return Ok(());
    }
    sink.row((0..code.n() / size).map(|block| punctured.next_if_eq(&block).is_none().into()))
}
