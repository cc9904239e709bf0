//! Turns a file, however it was saved, into the rows of numbers that every reader starts from.

mod encoding;
mod gaps;
mod line;
mod scan;
mod table;

use super::fault::broken;
use crate::{Error, Result, memory};
pub(crate) use encoding::decode_exactly;
pub(super) use encoding::{SAMPLE_SIZE, check_is_text};
pub(super) use line::lines;
pub(super) use table::{Keyword, Row, Table};

/// Gives the file's numbers to `parse`. A file whose rows are unbroken strings of at least
/// `shortest_bit_string` zeros and ones has one number a digit.
pub(super) fn parse<T>(
    bytes: &[u8],
    shortest_bit_string: usize,
    parse: impl FnOnce(&Table) -> Result<T>,
) -> Result<T> {
    super::source::check_size(bytes.len() as u64)?;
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

/// A piece of the file, shown in quotes, shortened and without control characters.
#[derive(Clone, Copy, Default)]
pub(super) struct Quoted<'a>(pub &'a str);

impl core::fmt::Display for Quoted<'_> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter) -> core::fmt::Result {
        let end = self.0.char_indices().nth(24).map_or(self.0.len(), |(place, _)| place);
        let ellipsis = if end < self.0.len() { "..." } else { "" };
        write!(formatter, "'{}{ellipsis}'", super::sink::Printable(&self.0[..end]))
    }
}

/// A line that holds something other than numbers.
#[derive(Clone, Copy, Default)]
struct Prose<'a> {
    line: u32,
    /// The first item that is not a number.
    word: Quoted<'a>,
    numbers: usize,
    numbers_before_word: usize,
    words: usize,
    words_without_digits: usize,
}

impl<'a> Prose<'a> {
    fn add_word(&mut self, word: &'a str) {
        if self.words == 0 {
            (self.word, self.numbers_before_word) = (Quoted(word), self.numbers);
        }
        self.words += 1;
        self.words_without_digits += usize::from(!word.bytes().any(|byte| byte.is_ascii_digit()));
    }

    fn is_mostly_numbers(&self) -> bool {
        self.numbers >= self.words
            || self.numbers_before_word > 1
            || (self.numbers > 0 && self.words_without_digits == 0)
    }

    /// Such as `girth 8`.
    fn is_label_and_value(&self) -> bool {
        (self.numbers_before_word, self.words_without_digits, self.numbers) == (0, 1, 1)
    }

    /// Whether this may be a table's row with a few spoilt cells, or with a remark beside it.
    fn resembles_row(&self, width: usize) -> bool {
        let is_spoilt = self.is_mostly_numbers()
            && (self.numbers..=self.numbers + self.words).contains(&width)
            && self.words_without_digits <= 1 + width / 8;
        is_spoilt || self.numbers_before_word == width || (width > 4 && self.numbers == width)
    }

    fn error(&self) -> Error {
        broken!(self.line, "{} is not a number; if the line is a note, start it with #", self.word)
    }
}
