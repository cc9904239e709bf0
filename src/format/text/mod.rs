//! Turns a file, however it was saved, into the rows of numbers that every reader starts from.

mod encoding;
mod gaps;
mod line;
mod prose;
mod scan;
mod table;

use crate::{Error, Result, memory};
pub(crate) use encoding::decode_exactly;
pub(super) use encoding::{SAMPLE_SIZE, check_is_text};
pub(super) use line::lines;
pub(super) use prose::Quoted;
pub(super) use table::{Keyword, Row, Table};

/// Gives the file's numbers to `parse`. A file whose rows are unbroken strings of at least
/// `shortest_bit_string` zeros and ones has one number a digit.
pub(super) fn parse<T>(
    bytes: &[u8],
    shortest_bit_string: usize,
    parse: impl FnOnce(&Table) -> Result<T>,
) -> Result<T> {
    super::limit::check_size(bytes.len() as u64)?;
    let text = encoding::decode(bytes)?;
    let table = scan::scan(&text, shortest_bit_string)?;
    parse(&table).map_err(|error| match (error, table.doubtful_title()) {
        (Error::Format { line, reason }, Some(title)) if line != Some(title.line as usize) => {
            let reason = memory::message(format_args!(
                "{reason} (line {} was taken as a title, since {} is not a number)",
                title.line, title.word
            ));
            Error::Format { line, reason }
        }
        (error, _) => error,
    })
}
