//! A line for each one of the matrix: `row column` or `row column 1`. With a circulant size, a line
//! for each circulant: `row column shift`.

use super::fault::{Warnings, blame, broken, warning};
use super::text::{Row, Table};
use super::{ReadOptions, exponents, lists};
use crate::code::{check_edge_count, check_node_count};
use crate::{Circulant, Code, Result, memory};
use alloc::vec::Vec;

/// So many lines hardly name different places by chance.
const MIN_TELLING_LINES: usize = 6;

/// Where the entries are.
struct Layout {
    first_row: usize,
    /// The first index: 0 or 1.
    origin: i32,
    /// The numbers of rows and of columns that the entries reach.
    extent: [i64; 2],
}

impl Layout {
    fn from_row(table: &Table, first_row: usize) -> Self {
        let places = table.rows_from(first_row).filter_map(|row| row.values.first_chunk::<2>());
        let origin = i32::from(!places.clone().flatten().any(|&index| index == 0));
        let extent = [0, 1].map(|side| {
            places
                .clone()
                .map(|place| i64::from(place[side]) + 1 - i64::from(origin))
                .fold(0, i64::max)
        });
        Self { first_row, origin, extent }
    }

    /// The first line is a header if it gives the extent of the others, and can be none of them.
    fn of(table: &Table, circulant_size: Option<u32>) -> Self {
        let (body, header) = (Self::from_row(table, 1), table.header().values);
        let is_header = match (header, table.row(1)) {
            (&[a, b, ref third @ ..], Some(next)) if third.len() < 2 => {
                let is_count_or_size = |&third: &i32| {
                    third > 1
                        && (third as usize == table.row_count() - 1
                            || Some(third as u32) == circulant_size)
                };
                let restarts = next.values.iter().take(2).any(|&index| index == 1);
                [[a, b], [b, a]].map(|sizes| sizes.map(i64::from)).contains(&body.extent)
                    && (body.origin == 0
                        || header.len() != next.values.len()
                        || third.first().map_or(restarts, is_count_or_size))
            }
            _ => false,
        };
        if is_header { body } else { Self::from_row(table, 0) }
    }

    fn place(&self, entry: Row) -> (u32, u32) {
        let index = |side: usize| entry.values[side].wrapping_sub(self.origin) as u32;
        (index(0), index(1))
    }
}

/// Whether the lines name different places, and leave no row or column out.
pub(super) fn resembles(table: &Table, circulant_size: Option<u32>) -> Result<bool> {
    if !matches!(table.common_width(1), Some(2 | 3)) || table.check_no_sums().is_err() {
        return Ok(false);
    }
    let layout = Layout::of(table, circulant_size);
    let entries = table.rows_from(layout.first_row);
    if table.common_width(layout.first_row).is_none() || entries.clone().count() < MIN_TELLING_LINES
    {
        return Ok(false);
    }
    let covers =
        |side: usize| lists::covers(entries.clone().map(|entry| entry.values[side]), layout.origin);
    if layout.extent[0].min(layout.extent[1]) < 2 || !covers(0)? || !covers(1)? {
        return Ok(false);
    }
    // A block may hold several circulants, but hardly most blocks.
    let mut places = memory::collect(entries.map(|entry| layout.place(entry)))?;
    let count = places.len();
    places.sort_unstable();
    places.dedup();
    let is_in_order = (0..2)
        .any(|side| table.rows_from(layout.first_row).is_sorted_by_key(|entry| entry.values[side]));
    Ok(places.len() == count || is_in_order && 2 * places.len() > count)
}

pub(super) fn read(table: &Table, options: &ReadOptions, warnings: &mut Warnings) -> Result<Code> {
    let layout = Layout::of(table, options.circulant_size);
    let (first_row, line) = (layout.first_row, table.header().line);
    table.check_rows(first_row..table.row_count(), table.width(first_row).clamp(2, 3))?;
    table.check_no_spoilt_rows()?;
    if first_row > 0 {
        warning!(warnings, "line {line}: the first line is taken for the matrix's sizes")?;
    }
    let entries = table.rows_from(first_row);
    if let Some(entry) = entries
        .clone()
        .find(|entry| entry.values.iter().zip([0, 0, -1]).any(|(&value, least)| value < least))
    {
        return Err(broken!(entry.line, "a negative number is no index, entry or shift"));
    }
    check_edge_count("file", table.row_count() as u64).map_err(blame(line))?;
    let shift = entries
        .clone()
        .find(|entry| entry.values.get(2).is_some_and(|value| !matches!(value, 0 | 1)));
    let size = match (shift, options.circulant_size) {
        (None, _) => 1,
        (Some(_), Some(size)) => size,
        (Some(entry), None) => {
            return Err(broken!(
                entry.line,
                "the entry {} is not binary; if the lines hold a row, a column and a shift, give \
                 `circulant_size`",
                entry.values[2]
            ));
        }
    };
    let count = |blocks: i64| {
        check_node_count("file", blocks as u64 * u64::from(size)).map_err(blame(line))
    };
    let (m, n) = (count(layout.extent[0])?, count(layout.extent[1])?);
    let n = options
        .columns
        .filter(|columns| columns.is_multiple_of(size))
        .map_or(n, |given| given.max(n));
    let mut circulants = Vec::new();
    let absent = if shift.is_some() { -1 } else { 0 };
    let entries = entries.filter(|entry| entry.values.get(2) != Some(&absent));
    for entry in entries.clone() {
        let (row, column) = layout.place(entry);
        let shift = shift.map_or(0, |_| entry.values[2] as u32);
        memory::push(&mut circulants, (Circulant::new(row, column, shift % size), entry.line))?;
    }
    let unreduced = entries.filter(|_| shift.is_some());
    let unreduced = unreduced.map(|entry| (entry.values[2] as u32, entry.line));
    exponents::warn_of_reduction(unreduced, size, warnings)?;
    circulants.sort_unstable();
    if let Some([_, (_, line)]) = circulants.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(broken!(*line, "the entry is given twice"));
    }
    let circulants = memory::collect(circulants.iter().map(|entry| entry.0))?;
    Code::from_circulants(n, m, size, &circulants).map_err(blame(line))
}
