//! Warns where a table can be read, but the result is implausible.

use super::fault::{Warnings, warning};
use super::text::Table;
use super::tidy::{counts_up, first_column, zero_block_mark};
use crate::{Code, Result};
use core::fmt::Display;

/// Fewer numbers count upwards too often by chance.
const MIN_COUNTING_COLUMNS: usize = 4;
const MIN_COUNTING_ROWS: usize = 3;
/// A longer row by itself is likelier a whole table.
const MIN_FLATTENED_CELLS: usize = 6;
const FLATTENED: &str = "if it is a flattened table, put each row on its own line";

/// For a matrix whose file does not say which side is which.
pub(super) fn of_shape(code: &Code, warnings: &mut Warnings) -> Result<()> {
    let (n, m) = (code.n(), code.m());
    if m > n {
        warning!(
            warnings,
            "the matrix has more rows ({m}) than columns ({n}); it may be transposed, or be \
             several matrices, or a list of another kind"
        )?;
    }
    Ok(())
}

/// For a matrix whose sizes follow from its indices alone.
pub(super) fn of_coverage(
    code: &Code,
    advice: impl Display,
    warnings: &mut Warnings,
) -> Result<()> {
    let mut empty = (0..code.n()).filter(|&column| code.checks_of(column).is_empty());
    match empty.next() {
        Some(first) => warning!(
            warnings,
            "column {} has no ones ({} in all); {advice}",
            first + 1,
            1 + empty.count()
        ),
        None => Ok(()),
    }
}

/// For a table that was read as exponents because it is nothing else.
pub(super) fn of_layout(table: &Table, code: &Code, warnings: &mut Warnings) -> Result<()> {
    of_shape(code, warnings)?;
    let is_flat = table.row_count() == 1 && table.check_no_sums().is_ok();
    if is_flat && (table.values.len() >= MIN_FLATTENED_CELLS || table.has_shift_marks()) {
        warning!(
            warnings,
            "line {}: the table is a single block row; {FLATTENED}",
            table.header().line
        )?;
    }
    of_labels(table, "shifts", warnings)
}

/// For a dense matrix.
pub(super) fn of_bits(code: &Code, warnings: &mut Warnings) -> Result<()> {
    match code.m() {
        1 => {
            of_coverage(code, format_args!("the matrix is a single row, and {FLATTENED}"), warnings)
        }
        _ => of_shape(code, warnings),
    }
}

/// For a table whose numbers were read as `meaning`.
pub(super) fn of_labels(table: &Table, meaning: &str, warnings: &mut Warnings) -> Result<()> {
    let (header, rows) = (table.header(), table.row_count());
    let line = header.line;
    // The corner of a sheet may hold any number.
    let counts = |skipped: usize| {
        header.values.len() >= MIN_COUNTING_COLUMNS + skipped
            && counts_up(header.values[skipped..].iter().copied())
    };
    let has_row = rows > 1 && (counts(0) || counts(1) && counts_up(first_column(table, 1)));
    if has_row {
        warning!(
            warnings,
            "line {line}: the first row counts upwards, and is read as {meaning}; if it is a header \
             of column numbers, delete it"
        )?;
    }
    let first = usize::from(has_row && !counts_up(first_column(table, 0)));
    let least_rows = if has_row || table.has_prose() { 2 } else { MIN_COUNTING_ROWS };
    if rows >= first + least_rows && counts_up(first_column(table, first)) {
        warning!(
            warnings,
            "line {line}: the first column counts upwards, and is read as {meaning}; if it holds row \
             numbers, delete it"
        )?;
    }
    Ok(())
}

/// For the numbers of an exponent table.
pub(super) fn of_shifts(table: &Table, size: u32, warnings: &mut Warnings) -> Result<()> {
    let shifts = table.values.iter().copied().filter(|&shift| shift >= 0);
    let above = shifts.clone().filter(|&shift| shift as u32 >= size);
    let (count, above_count) = (shifts.count(), above.clone().count());
    let has_zero_blocks = count < table.values.len();
    let only_above = above.clone().min().filter(|&least| above.max() == Some(least));
    let repeated = only_above.filter(|_| above_count > 1 && !has_zero_blocks);
    if only_above == Some(size as i32) && !has_zero_blocks && table.values.contains(&0) {
        warning!(
            warnings,
            "the shifts run from 0 to {size}, and both are read as the identity; if one of them \
             marks a zero block, write -1 for it"
        )
    } else if let Some(mark) =
        zero_block_mark(table).or(repeated.filter(|&mark| mark as u32 > size))
    {
        warning!(warnings, "{mark} is read as a shift; if it marks a zero block, write -1 for it")
    } else if 2 * above_count > count {
        warning!(
            warnings,
            "most shifts are {size} or more; check that the table is meant for this \
             `circulant_size`, and that it holds shifts, not indices or addresses"
        )
    } else {
        Ok(())
    }
}
