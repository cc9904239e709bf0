//! Base graphs: a table of edge multiplicities, ProtographLDPC's form, or a matrix file's support.

use super::detect::detect;
use super::fault::{Warnings, blame, broken};
use super::read::{plain_origin, read_table};
use super::text::{self, Keyword, Table};
use super::{Format, ReadOptions, exponents, matrix_market, qc, source};
use crate::code::check_node_count;
use crate::{MAX_EDGES, Protograph, Result, memory};
use alloc::vec::Vec;
use core::iter::repeat_n;
use core::ops::Range;
use std::path::Path;

/// A table with no entry above this holds multiplicities, even if its first row could be a header.
const USUAL_MULTIPLICITY: i32 = 9;

/// `((column, row), multiplicity)`.
type Cell = ((u32, u32), u32);

/// Reads a base graph from a file's bytes: a table of edge multiplicities, or ProtographLDPC's form.
///
/// A `.qc` file, or an exponent table with a -1 or an `a&b`, gives an edge for each circulant and
/// keeps its puncturing; the shifts are dropped. Any other matrix file gives its own graph.
pub fn read_protograph(bytes: &[u8]) -> Result<Protograph> {
    text::parse(bytes, 3, |table| {
        table.check_whole()?;
        if !table.keywords.is_empty() {
            return read_keyword_form(table);
        }
        let is_plain = !matrix_market::has_banner(table)
            && table.common_width(0).is_some()
            && table.values.iter().all(|value| (0..=USUAL_MULTIPLICITY).contains(value));
        match if is_plain { Format::Dense } else { detect(table, None)? } {
            Format::Qc => {
                let layout = qc::Layout::read(table, None)?;
                support(table, layout.rows)?.with_punctured(&layout.punctured_blocks)
            }
            Format::Dense | Format::Exponents if table.has_shift_marks() => {
                support(table, table.grid()?)
            }
            Format::Dense | Format::Exponents => multiplicities(table, table.grid()?),
            format => Protograph::from_code(&read_table(
                table,
                format,
                &ReadOptions::default(),
                &mut Warnings::new(),
            )?),
        }
    })
}

/// Reads a base graph from a file, as [`read_protograph`] does. The recipe of a lifting names `path`.
pub fn read_protograph_file(path: impl AsRef<Path>) -> Result<Protograph> {
    let mut protograph = source::parse_file(path.as_ref(), read_protograph)?;
    protograph.origin = Some(plain_origin(path.as_ref(), &protograph.punctured)?);
    Ok(protograph)
}

/// Needs no memory for the empty cells, whose number a sparse file only claims.
fn from_cells(
    table: &Table,
    columns: usize,
    rows: usize,
    mut cells: Vec<Cell>,
) -> Result<Protograph> {
    let blame = blame(table.header().line);
    let count = |count: usize| check_node_count("protograph", count as u64).map_err(&blame);
    let edge_count: u64 = cells.iter().map(|cell| u64::from(cell.1)).sum();
    // Parallel edges need a shift each, so no circulant size is below this.
    let largest = cells.iter().map(|cell| cell.1).max().unwrap_or(0);
    if edge_count.saturating_mul(largest.into()) > MAX_EDGES as u64 {
        return Err(broken!(
            table.header().line,
            "with a multiplicity of {largest}, every lifting passes the limit of {MAX_EDGES} edges"
        ));
    }
    let mut edges = memory::with_capacity(edge_count as usize)?;
    cells.sort_unstable();
    edges.extend(cells.iter().flat_map(|&(edge, count)| repeat_n(edge, count as usize)));
    Ok(Protograph {
        columns: count(columns)?,
        rows: count(rows)?,
        edges,
        ..Protograph::new(1, 1, &[1])?
    })
}

fn support(table: &Table, rows: Range<usize>) -> Result<Protograph> {
    let circulants = exponents::circulants(table, rows.clone())?;
    let cells = memory::collect(circulants.iter().map(|at| ((at.block_column, at.block_row), 1)))?;
    from_cells(table, table.width(rows.start), rows.len(), cells)
}

fn multiplicity(value: i32, line: u32) -> Result<u32> {
    u32::try_from(value)
        .map_err(|_| broken!(line, "the multiplicity {value} is out of range; give 0 or more"))
}

fn multiplicities(table: &Table, rows: Range<usize>) -> Result<Protograph> {
    let mut cells = Vec::new();
    for (row, check) in table.rows(rows.clone()).zip(0..) {
        for (&value, variable) in row.values.iter().zip(0..).filter(|cell| *cell.0 != 0) {
            memory::push(&mut cells, ((variable, check), multiplicity(value, row.line)?))?;
        }
    }
    from_cells(table, table.width(rows.start), rows.len(), cells)
}

/// `checks bits`, optionally `transmitted_bits ...`, then `dense` rows or `sparse` triples.
fn read_keyword_form(table: &Table) -> Result<Protograph> {
    table.check_no_sums()?;
    table.check_footers()?;
    table.check_rows(0..1, 2)?;
    let (rows, columns) =
        (table.count(0, "the number of checks")?, table.count(1, "the number of bits")?);
    let (sent_line, body) = match table.keywords[..] {
        [(Keyword::TransmittedBits, line), ref rest @ ..] => (Some(line), rest),
        ref all => (None, all),
    };
    let [(form @ (Keyword::Dense | Keyword::Sparse), form_line)] = *body else {
        return Err(broken!(
            table.keywords.last().map_or(1, |keyword| keyword.1),
            "after the sizes come an optional transmitted_bits line and then one of dense and sparse"
        ));
    };
    let first = 1 + table.rows_from(1).take_while(|row| row.line < form_line).count();
    let protograph = if form == Keyword::Dense {
        table.check_rows(first..first + rows as usize, columns as usize)?;
        table.check_ends_after(first, rows as usize)?;
        multiplicities(table, first..first + rows as usize)?
    } else {
        from_cells(table, columns as usize, rows as usize, triples(table, first, rows, columns)?)?
    };
    let Some(sent_line) = sent_line else {
        return table.rows(1..first).next().map_or(Ok(protograph), |row| {
            Err(broken!(row.line, "numbers come before dense or sparse without transmitted_bits"))
        });
    };
    let mut is_sent = memory::filled(false, columns as usize)?;
    for row in table.rows(1..first) {
        for &bit in row.values {
            is_sent[one_based(bit, columns, "bit", row.line)? as usize] = true;
        }
    }
    let punctured = memory::collect((0..columns).filter(|&column| !is_sent[column as usize]))?;
    protograph.with_punctured(&punctured).map_err(blame(sent_line))
}

fn one_based(index: i32, limit: u32, name: &str, line: u32) -> Result<u32> {
    let zero_based = index.wrapping_sub(1) as u32;
    (zero_based < limit)
        .then_some(zero_based)
        .ok_or_else(|| broken!(line, "{name} {index} is out of range; give 1 to {limit}"))
}

fn triples(table: &Table, first: usize, rows: u32, columns: u32) -> Result<Vec<Cell>> {
    if table.row(first).is_none() {
        return Err(table.truncated(format_args!("no edges follow the word sparse")));
    }
    table.check_rows(first..table.row_count(), 3)?;
    let mut cells = Vec::new();
    for row in table.rows_from(first) {
        let check = one_based(row.values[0], rows, "check", row.line)?;
        let bit = one_based(row.values[1], columns, "bit", row.line)?;
        memory::push(&mut cells, ((bit, check), row.line, multiplicity(row.values[2], row.line)?))?;
    }
    cells.sort_unstable();
    if let Some([_, ((bit, check), line, _)]) = cells.windows(2).find(|pair| pair[0].0 == pair[1].0)
    {
        return Err(broken!(*line, "check {} and bit {} are given twice", check + 1, bit + 1));
    }
    memory::collect(cells.iter().map(|&(edge, _, count)| (edge, count)))
}
