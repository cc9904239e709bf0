//! Takes out of a table what is no part of the matrix: labels, a leading circulant size, and the
//! traces of how zero blocks were written. Each step needs evidence that a plain table hardly gives.

use super::fault::{Warnings, warning};
use super::text::{Row, Table};
use super::{Format, ReadOptions, lists, peg, qc};
use crate::Result;

/// So many shifts hardly count upwards by chance, in a table that has zero blocks.
const MIN_TELLING_COUNT: usize = 6;
/// The largest values of C's types, and rows of nines, which programs put for a zero block.
const ZERO_BLOCK_MARKS: [i32; 8] = [127, 255, 999, 9999, 32_767, 65_535, 99_999, i32::MAX];

/// Whether there are at least two values, and they are 0, 1, 2, ... or 1, 2, 3, ...
pub(super) fn counts_up(mut values: impl Iterator<Item = i32>) -> bool {
    let Some(first @ (0 | 1)) = values.next() else { return false };
    let mut rest = values.zip(first + 1..).peekable();
    rest.peek().is_some() && rest.all(|(value, expected)| value == expected)
}

pub(super) fn first_column<'a>(table: &'a Table, from: usize) -> impl Iterator<Item = i32> + 'a {
    table.rows_from(from).map(|row| row.values[0])
}

/// Reads `- 1` as -1, as text that is copied from a PDF needs. A dash alone is a zero block too, so
/// every dash must have its 1, and the rows must come out even.
pub(super) fn join_minus_signs(table: &mut Table, warnings: &mut Warnings) -> Result<()> {
    let has_one = |&dash: &u32| {
        let next = dash as usize + 1;
        table.values.get(next) == Some(&1) && table.row_of(next) == table.row_of(next - 1)
    };
    let Some(&first) = table.dashes.first().filter(|_| table.dashes.iter().all(has_one)) else {
        return Ok(());
    };
    // The first row may be a header, if it has no dash.
    let body = usize::from(table.row_of(first as usize) > 0 && table.row_count() > 2);
    let dashes_before =
        |index: usize| table.dashes.partition_point(|&dash| (dash as usize) < index);
    let widths = table.rows_from(body).map(|row| {
        row.values.len() + dashes_before(row.start) - dashes_before(row.start + row.values.len())
    });
    let is_even = widths.clone().min() == widths.max();
    if !is_even || table.dashes.len() == 1 && table.common_width(0).is_some() {
        return Ok(());
    }
    let line = table.line_of(first as usize);
    let dashes = core::mem::take(&mut table.dashes);
    table.retain(|_, _, index| dashes.binary_search(&(index as u32).wrapping_sub(1)).is_err());
    warning!(warnings, "line {line}: every dash is followed by a 1, so '- 1' is read as -1")
}

/// Takes off a header that starts with the circulant size, or that has several lines, and returns
/// the size with its line. The header is Z alone, or Z and the table's two sizes.
pub(super) fn take_size(table: &mut Table, given: Option<u32>) -> Result<Option<(u32, u32)>> {
    let width = table.width(table.row_count() - 1);
    let lines = table.rows(0..3).take_while(|row| row.values.len() < width.min(4)).count().max(1);
    let Some(body) = table.row(lines).filter(|_| width > 1 && !qc::fits(table)) else {
        return Ok(None);
    };
    if table.common_width(lines).is_none() || table.is_binary(lines) && given.is_none() {
        return Ok(None);
    }
    let rows = table.row_count() - lines;
    let is_shape = |a: i32, b: i32| [[a, b], [b, a]].contains(&[rows as i32, width as i32]);
    let (header, shifts) = table.values.split_at(body.start);
    let size = match *header {
        [size] => size,
        [size, a, b] if is_shape(a, b) => size,
        [a, b, size] if is_shape(a, b) => size,
        _ => return Ok(None),
    };
    let (is_given, is_in_range) =
        (given == Some(size as u32), shifts.iter().all(|&shift| shift < size));
    let is_size = match peg::fits(table) {
        _ if size < 2 => false,
        _ if table.width(0) == width => is_given && is_in_range,
        // PEG output has this very shape, with n in the place of Z.
        true if is_given => !rows.is_multiple_of(size as usize),
        true => is_in_range && !lists::could_be_rows(table, lines, size as u32)?,
        false => is_given || is_in_range,
    };
    let line = table.header().line;
    if is_size {
        table.drop_margins(lines, 0);
    }
    Ok(is_size.then_some((size as u32, line)))
}

/// Drops the row and column numbers of a sheet whose corner is empty or holds a word.
pub(super) fn drop_evident_labels(table: &mut Table, warnings: &mut Warnings) -> Result<()> {
    let header = table.header().values;
    let has_short_header = counts_up(header.iter().copied())
        && table.common_width(1) == Some(header.len() + 1)
        && counts_up(first_column(table, 1));
    let has_worded_header = table.common_width(0).is_some_and(|width| {
        width > 1 && table.title_labels_columns(width - 1) && counts_up(first_column(table, 0))
    });
    drop_labels(table, has_short_header, has_short_header || has_worded_header, warnings)
}

/// Drops a first row or column that counts upwards, where the rest shows that it is no data.
pub(super) fn drop_likely_labels(
    table: &mut Table,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<()> {
    let Some(width @ 2..) = table.common_width(0).filter(|_| table.row_count() > 1) else {
        return Ok(());
    };
    let header = table.header().values;
    let has_both = counts_up(header[1..].iter().copied()) && counts_up(first_column(table, 1));
    let has_row = has_both || counts_up(header.iter().copied());
    let has_column = has_both || !has_row && counts_up(first_column(table, 0));
    if !has_row && !has_column || table.has_empty_cell() || qc::fits(table) || peg::fits(table) {
        return Ok(());
    }
    let is_dense = options.format == Some(Format::Dense);
    let bound = options.circulant_size.filter(|_| !is_dense).unwrap_or(2).max(2) as i32;
    let cells = || table.rows_from(has_row.into()).flat_map(|row| &row.values[has_column.into()..]);
    let last_labels = [
        if has_row { header[width - 1] } else { 0 },
        if has_column { table.values[table.values.len() - width] } else { 0 },
    ];
    let last_label = last_labels[0].max(last_labels[1]);
    let is_out_of_range = last_label >= bound && cells().all(|&cell| cell < bound);
    // A -1 at the end of a row may be the padding of a list, whose first entries often count upwards.
    let has_zero_block =
        |row: Row| row.values.windows(2).any(|pair| pair[0] == -1 && pair[1] != -1);
    let is_unlikely =
        last_label as usize + 1 >= MIN_TELLING_COUNT && table.rows_from(0).any(has_zero_block);
    let are_labels = is_out_of_range || is_unlikely;
    drop_labels(table, are_labels && has_row, are_labels && has_column, warnings)
}

fn drop_labels(table: &mut Table, row: bool, column: bool, warnings: &mut Warnings) -> Result<()> {
    let labels = match (row, column) {
        (false, false) => return Ok(()),
        (true, false) => "row counts upwards, so it is taken for a header of column numbers",
        (false, true) => "column counts upwards, so it is taken for row numbers",
        (true, true) => "row and column count upwards, so they are taken for labels",
    };
    warning!(warnings, "line {}: the first {labels} and left out", table.header().line)?;
    table.drop_margins(row.into(), column.into());
    Ok(())
}

/// The value that seems to mark the zero blocks of a table without -1, such as 65535.
pub(super) fn zero_block_mark(table: &Table) -> Option<i32> {
    let largest = table.values.iter().copied().max().filter(|_| !table.values.contains(&-1))?;
    let count = table.values.iter().filter(|&&value| value == largest).count();
    let is_frequent = count > 1 && 16 * count > table.values.len();
    (ZERO_BLOCK_MARKS.contains(&largest) && (is_frequent || largest > 9999)).then_some(largest)
}

/// Puts -1 for the mark of a zero block, if it can be no shift.
pub(super) fn mark_zero_blocks(
    table: &mut Table,
    size: u32,
    warnings: &mut Warnings,
) -> Result<()> {
    let Some(mark) = zero_block_mark(table).filter(|&mark| mark as u32 >= size) else {
        return Ok(());
    };
    let first = table.values.iter().position(|&value| value == mark).unwrap_or_default();
    table.values.iter_mut().filter(|value| **value == mark).for_each(|value| *value = -1);
    let name: &dyn core::fmt::Display =
        if mark == i32::MAX { &"a type's largest value" } else { &mark };
    warning!(warnings, "line {}: {name} is read as a zero block, like -1", table.line_of(first))
}
