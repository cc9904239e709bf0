//! Tells a file's format from the shape of its rows.
//!
//! A shape that fits a format exactly comes first. Failing that, the nearest format is chosen, so
//! that its reader can say what is wrong. Any rectangle could be an exponent table, so the formats
//! without a header first state their evidence in [`lookalike`].

use super::fault::{Warnings, broken, warning};
use super::text::Table;
use super::{
    Format, ReadOptions, alist, coordinates, dvb, lists, matrix_market, peg, qc, three_gpp,
};
use crate::Result;

/// Whether a table is whole numbers, with no banner or keyword to name its format.
pub(super) fn is_plain(table: &Table) -> bool {
    table.keywords.is_empty()
        && !table.is_packed
        && table.check_whole().is_ok()
        && !matrix_market::has_banner(table)
}

/// Whether a table starts with a header that its rows agree with.
pub(super) fn has_header(table: &Table) -> bool {
    matrix_market::has_banner(table)
        || !table.is_binary(0) && (qc::fits(table) || peg::fits(table) || alist::fits(table))
}

/// The format of a table that holds indices or addresses, not shifts. Where the numbers cannot tell
/// how to read them, the table is refused by the name of its kind.
pub(super) fn lookalike(
    table: &Table,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Option<Format>> {
    if !is_plain(table) || table.is_binary(0) || qc::fits(table) || peg::fits(table) {
        return Ok(None);
    }
    let (line, size) = (table.header().line, options.circulant_size);
    if three_gpp::resembles(table) {
        return Ok(Some(Format::ThreeGpp));
    }
    if coordinates::resembles(table, size)? {
        if table.width(1) == 2 {
            return Err(broken!(
                line,
                "each line looks like the row and the column of a one; give `input_format` coordinates"
            ));
        }
        warning!(
            warnings,
            "the lines are read as coordinates: a row, a column, and an entry or a shift"
        )?;
        return Ok(Some(Format::Coordinates));
    }
    if alist::fits(table) {
        return Ok(None);
    }
    if dvb::resembles(table, options)? {
        return options.columns.map(|_| Some(Format::Dvb)).ok_or_else(|| {
            broken!(
                line,
                "this looks like a DVB address table, not a table of shifts; give `input_format` \
                 dvb, and the code's length as `columns`"
            )
        });
    }
    if lists::resembles(table, size)? {
        let is_sorted =
            table.rows_from(0).all(|row| row.values.iter().filter(|&&index| index > 0).is_sorted());
        let other = match size {
            None if !is_sorted && table.common_width(0).is_some() => {
                "; if they are shifts, give `circulant_size`"
            }
            None => "",
            Some(_) => ", or dvb for a DVB address table",
        };
        return Err(broken!(
            line,
            "the lines look like lists of indices; give `input_format` row-lists if each is a row, \
             or column-lists if each is a column{other}"
        ));
    }
    Ok(None)
}

pub(super) fn detect(table: &Table, circulant_size: Option<u32>) -> Result<Format> {
    if matrix_market::has_banner(table) {
        return Ok(Format::MatrixMarket);
    }
    if let Some(&(_, line)) = table.keywords.first() {
        return Err(broken!(
            line,
            "this is a protograph, not a matrix; give it as the `protograph` of a construction"
        ));
    }
    if table.first_fraction().is_some()
        && table.values.len() as i64 == 2 * i64::from(table.values[0]) + 1
    {
        return Err(broken!(
            table.header().line,
            "this is a degree distribution (.deg), not a matrix; give it as the `degrees` of a \
             construction"
        ));
    }
    table.check_whole()?;
    if table.is_packed {
        return Ok(Format::Dense);
    }
    match table.common_width(0) {
        Some(width) => Ok(rectangular(table, width, circulant_size)),
        None => ragged(table, circulant_size),
    }
}

/// Dense or exponents, by the rows from `first` on.
fn bare_table(table: &Table, first: usize, circulant_size: Option<u32>) -> Format {
    // Blocks of size 1 have no shift of 1.
    let is_expanded = circulant_size.is_none_or(|size| size == 1 && table.values.contains(&1));
    if is_expanded && table.is_binary(first) { Format::Dense } else { Format::Exponents }
}

/// All rows have one width, so a header could be a table's first row.
fn rectangular(table: &Table, width: usize, circulant_size: Option<u32>) -> Format {
    let header = table.header().values;
    let is_unsized = circulant_size.is_none();
    // A matrix has at least one circulant's columns, while a shift is below the size.
    let may_be_header = circulant_size.is_none_or(|size| i64::from(header[0]) >= size.into());
    if table.is_binary(0) {
        bare_table(table, 0, circulant_size)
    } else if qc::fits(table) && circulant_size.is_none_or(|size| size == header[2] as u32) {
        Format::Qc
    } else if is_unsized && width == 3 && header[0] == 3 && header[1] > 0 && header[2] > 1 {
        if table.values[3..].iter().all(|&shift| shift < header[2]) {
            Format::Qc
        } else {
            Format::Exponents
        }
    } else if table.has_shift_marks() || !may_be_header {
        Format::Exponents
    } else if peg::fits(table) || (is_unsized && peg::has_padded_header(table)) {
        Format::Peg
    } else if alist::fits(table) || (is_unsized && width == 2) {
        Format::Alist
    } else if is_unsized && width == 1 {
        Format::Peg
    } else if is_unsized && width == 3 && table.row_count() == 1 {
        Format::Qc
    } else {
        Format::Exponents
    }
}

fn ragged(table: &Table, circulant_size: Option<u32>) -> Result<Format> {
    let header = table.header();
    let [second, third] = [1, 2].map(|row| table.width(row) as i32);
    Ok(match *header.values {
        _ if qc::fits(table) => Format::Qc,
        _ if peg::fits(table) => Format::Peg,
        _ if table.has_size_header() && table.common_width(1).is_some() => {
            bare_table(table, 1, circulant_size)
        }
        _ if alist::fits(table) => Format::Alist,
        _ if table.is_binary(0) => bare_table(table, 0, circulant_size),
        [(..=0), _, _, ..] if second > 2 => Format::Exponents,
        [_, _] if table.has_size_header() && third == second => {
            bare_table(table, 1, circulant_size)
        }
        [_, _] if second == 2 => Format::Alist,
        [a, b, _] if second == 2 && a.min(b) > 2 => Format::Alist,
        // Non-binary alists often lack the line of largest weights.
        [a, b, (3..)] if a != b && (second, third) == (a, b) && !table.has_shift_marks() => {
            Format::Alist
        }
        [a, b, _] if second == a || second == b => Format::Qc,
        [_, _, weight] if second == weight && !table.has_shift_marks() => Format::Peg,
        [_, _, _] if second > 3 || table.has_shift_marks() => Format::Qc,
        [_] if second == 1 && third == 1 => Format::Peg,
        _ if peg::has_padded_header(table) && !table.has_shift_marks() => Format::Peg,
        [_, _, _, ..] if table.has_shift_marks() || circulant_size.is_some() => Format::Exponents,
        [_, _, _, ..] if 2 * second > table.width(0) as i32 || second == third => Format::Exponents,
        _ => {
            return Err(broken!(
                header.line,
                "unknown format: rows of {} and then {second} numbers start no alist, .qc file, \
                 exponent table, Matrix Market file, dense matrix or PEG output; give \
                 `input_format` to read lists or a DVB address table, or to learn where the file \
                 departs from its format",
                header.values.len()
            ));
        }
    })
}
