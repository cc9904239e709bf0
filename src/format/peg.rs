//! The output of Hu's PEG program: n, m and the largest row weight, then each row's one-based
//! columns padded with zeros.

use super::fault::{Warnings, broken, warning};
use super::lists::Lists;
use super::text::{Row, Table};
use crate::{Code, Result};

/// So many rows are hardly all sorted by chance.
const MIN_SORTED_ROWS: usize = 4;

/// Where the rows of H are.
struct Layout {
    n: u32,
    m: usize,
    weight: usize,
    first_row: usize,
    /// The rows that follow H.
    trailing_rows: usize,
}

impl Layout {
    fn read(table: &Table) -> Result<Self> {
        let size = |index, what| table.count(index, what).map(|count| count as usize);
        let single_lines = table.rows(0..5).take_while(|row| row.values.len() == 1).count();
        let n = table.count(0, "the number of columns")?;
        // With a generator matrix the header is n, k, m, the generator's rows and H's row weight.
        // The generator comes first, and the positions of the information bits last.
        if single_lines == 5 && n > 1 && table.width(5) == n as usize {
            let first_row = 5 + size(3, "the generator's number of rows")?;
            let (m, weight) = (size(2, "the number of rows")?, size(4, "the largest row weight")?);
            return Ok(Self { n, m, weight, first_row, trailing_rows: 1 });
        }
        let (m, weight) = (size(1, "the number of rows")?, size(2, "the largest row weight")?);
        if single_lines < 3 && table.width(0) != 3 && !has_padded_header(table) {
            return Err(broken!(
                table.header().line,
                "PEG output starts with n, m and the largest row weight, on three lines or one"
            ));
        }
        Ok(Self { n, m, weight, first_row: if single_lines < 3 { 1 } else { 3 }, trailing_rows: 0 })
    }

    fn check_shape(&self, table: &Table) -> Result<()> {
        table.check_rows(self.first_row..self.first_row + self.m, self.weight)?;
        table.check_ends_after(self.first_row + self.trailing_rows, self.m)
    }
}

/// Whether the header is padded with zeros to the width of the rows.
pub(super) fn has_padded_header(table: &Table) -> bool {
    let header = table.header().values;
    matches!(*header, [(1..), (1..), weight @ (4..), ..] if weight as usize == header.len())
        && header[3..].iter().all(|&value| value == 0)
}

/// Whether the rows have the shape that the header announces.
pub(super) fn fits(table: &Table) -> bool {
    Layout::read(table).and_then(|layout| layout.check_shape(table)).is_ok()
}

/// The program sorts each row, so a last number that is out of order has lost digits.
fn is_cut_in_last_number(table: &Table, first_row: usize) -> bool {
    let is_sorted = |row: &Row| row.values.iter().filter(|&&column| column != 0).is_sorted();
    let first_unsorted = table.rows_from(first_row).position(|row| !is_sorted(&row));
    table.text.ends_with(|last: char| last.is_ascii_digit())
        && first_unsorted
            .is_some_and(|row| row >= MIN_SORTED_ROWS && first_row + row + 1 == table.row_count())
}

pub(super) fn read(table: &Table, warnings: &mut Warnings) -> Result<Code> {
    let layout = Layout::read(table)?;
    layout.check_shape(table)?;
    let Layout { n, m, first_row, .. } = layout;
    if layout.trailing_rows == 0 && is_cut_in_last_number(table, first_row) {
        return Err(table.truncated(format_args!("it ends within the last row's last column")));
    }
    let lists = Lists::with_counts(table, first_row..first_row + m, Some(n), false);
    let edges = lists.pairs(n, ["row", "column"])?;
    if lists.origin == 0 {
        warning!(warnings, "the indices start at 0, not at 1 as is usual in PEG output")?;
    }
    Code::from_edges(n, m as u32, &edges)
}
