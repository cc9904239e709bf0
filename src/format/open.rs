//! Finds the one matrix in a file, whatever holds it: gzip, a container, source code or plain text.

use super::choice::{self, Candidate};
use super::container::{self, Stored};
use super::fault::{Warnings, broken, in_whole_file, warning};
use super::text::{self, Piece, Syntax, Table, declared};
use super::{Format, ReadOptions, detect, packed};
use crate::{Error, Result, memory};

pub(super) enum Content<'a> {
    /// Rows of numbers, with the whole text that they come from.
    Table(Table<'a>, &'a str),
    Stored(Stored),
}

impl Candidate for Piece<'_> {
    fn name(&self) -> &str {
        &self.name
    }
}

/// Gives the matrix that `options` pick to `make`. See [`text::parse`] for `shortest_bit_string`.
pub(super) fn open<T>(
    bytes: &[u8],
    options: &ReadOptions,
    shortest_bit_string: usize,
    warnings: &mut Warnings,
    make: impl Fn(Content, &mut Warnings) -> Result<T>,
) -> Result<T> {
    let bytes = packed::without_gzip(bytes)?;
    if let Some(stored) = container::open_binary(&bytes, options, warnings)? {
        return make(Content::Stored(stored), warnings);
    }
    let text = text::decode(&bytes)?;
    if let Some(stored) = container::open_text(&text, options, warnings)? {
        return make(Content::Stored(stored), warnings);
    }
    if let Some(format) = options.format.filter(|format| format.is_container()) {
        return Err(in_whole_file(format_args!(
            "the file is not in the {format} format; leave out `input_format`"
        )));
    }
    let reader = Reader { text: &text, options, shortest_bit_string, make };
    let mut pieces = text::latex_tables(&text)?;
    if pieces.is_empty() {
        pieces = text::arrays(&text)?;
    }
    if pieces.is_empty() {
        return reader.read_plain(warnings);
    }
    let has_matrix = pieces.iter().any(|piece| piece.is_matrix);
    let is_offered = |piece: &Piece| piece.is_matrix == has_matrix;
    reader.read(choice::pick(&pieces, is_offered, options.matrix.as_deref(), warnings)?, warnings)
}

struct Reader<'a, F> {
    text: &'a str,
    options: &'a ReadOptions,
    shortest_bit_string: usize,
    make: F,
}

impl<T, F: Fn(Content, &mut Warnings) -> Result<T>> Reader<'_, F> {
    fn read(&self, piece: &Piece, warnings: &mut Warnings) -> Result<T> {
        let rows = (piece.syntax == Syntax::Latex).then(|| text::latex_rows(piece)).transpose()?;
        let rows = rows.as_deref().unwrap_or(piece.text);
        text::parse_text(rows, piece.line, self.shortest_bit_string, |mut table| {
            match piece.syntax {
                Syntax::Plain | Syntax::Latex => {}
                Syntax::Array { declaration, is_nested } => {
                    let sizes = declared::dimensions(declaration, self.text);
                    apply_dimensions(&mut table, sizes, is_nested, warnings)?;
                }
                Syntax::ArrayOfCells { rows } => sum_cells(&mut table, rows, self.options.format)?,
            }
            (self.make)(Content::Table(table, self.text), warnings)
        })
    }

    /// Reads text without brackets, which may be several tables, one below the other.
    fn read_plain(&self, warnings: &mut Warnings) -> Result<T> {
        let wanted = self.options.matrix.as_deref();
        let (mut is_one, mut has_keywords, mut whole_warnings) = (false, false, Warnings::new());
        let whole = text::parse_text(self.text, 1, self.shortest_bit_string, |table| {
            is_one = table.is_unbroken() || detect::has_header(&table);
            has_keywords = !table.keywords.is_empty();
            (self.make)(Content::Table(table, self.text), &mut whole_warnings)
        });
        let is_one = has_keywords
            || is_one && whole.is_ok()
            || matches!(whole, Err(Error::OutOfMemory { .. }));
        let sections = if is_one { Default::default() } else { text::sections(self.text)? };
        if sections.len() < 2 || !sections.iter().all(|section| self.is_complete(section)) {
            choice::only_one(wanted, warnings)?;
        } else if wanted.is_some() || whole.is_err() {
            return self.read(choice::pick(&sections, |_| true, wanted, warnings)?, warnings);
        } else {
            warning!(
                warnings,
                "line {}: the rows come in {} groups, which are read as one matrix; if they are \
                 several matrices, give `matrix` with the number of one",
                sections[1].line,
                sections.len()
            )?;
        }
        memory::reserve(warnings, whole_warnings.len())?;
        warnings.append(&mut whole_warnings);
        whole
    }

    /// Whether a section could be a matrix by itself.
    fn is_complete(&self, section: &Piece) -> bool {
        let may_be_ragged = matches!(
            self.options.format,
            Some(Format::RowLists | Format::ColumnLists | Format::Dvb | Format::ThreeGpp)
        );
        let is_complete = |table: Table| {
            let is_table = table.grid().is_ok() && table.width(1) > 2;
            Ok(may_be_ragged || is_table || detect::has_header(&table))
        };
        text::parse_text(section.text, section.line, 2, is_complete).unwrap_or(false)
    }
}

/// Gives an array the shape that is declared for it, as in `int h[3][6]`.
fn apply_dimensions(
    table: &mut Table,
    sizes: [Option<u32>; 2],
    is_nested: bool,
    warnings: &mut Warnings,
) -> Result<()> {
    let [rows, columns] = sizes.map(|size| size.map(|size| size as usize));
    let (count, line) = (table.values.len(), table.header().line);
    if is_nested {
        let found =
            [table.row_count(), table.rows_from(0).map(|row| row.values.len()).fold(0, usize::max)];
        let [rows, columns] = [rows.unwrap_or(found[0]), columns.unwrap_or(found[1])];
        if found != [rows, columns] {
            let [found_rows, found_columns] = found;
            warning!(
                warnings,
                "line {line}: the array is declared {rows} by {columns}, but {found_rows} by \
                 {found_columns} numbers are written, and only those are read"
            )?;
        }
        return Ok(());
    }
    let Some(width) = columns.or(rows.map(|rows| count.div_ceil(rows))) else { return Ok(()) };
    let rows = rows.unwrap_or(count.div_ceil(width));
    if rows.checked_mul(width) != Some(count) {
        table.check_no_prose()?;
        return Err(broken!(
            line,
            "the array is declared {rows} by {width}, but has {count} numbers"
        ));
    }
    table.reshape(width)
}

/// Reads the innermost arrays as sums of circulants, if the caller says that they hold shifts.
fn sum_cells(table: &mut Table, rows: usize, format: Option<Format>) -> Result<()> {
    let line = table.header().line;
    if table.common_width(0).is_none() || !table.row_count().is_multiple_of(rows) {
        return Err(broken!(
            line,
            "the array has three dimensions, of uneven sizes; write a sum of circulants as a&b"
        ));
    }
    if format != Some(Format::Exponents) {
        return Err(broken!(
            line,
            "the array has three dimensions, with {} numbers in each cell; if they are the shifts \
             of a sum of circulants, give `input_format` exponents",
            table.width(0)
        ));
    }
    table.check_no_prose()?;
    table.check_whole()?;
    table.check_no_sums()?;
    table.sum_rows(table.row_count() / rows)
}
