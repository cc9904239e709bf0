//! The words in a file of numbers, and how a message quotes them.

use crate::Error;
use crate::format::fault::broken;
use crate::format::sink::Printable;

/// A piece of the file, shown in quotes, shortened and without control characters.
#[derive(Clone, Copy, Default)]
pub struct Quoted<'a>(pub &'a str);

impl core::fmt::Display for Quoted<'_> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter) -> core::fmt::Result {
        let end = self.0.char_indices().nth(24).map_or(self.0.len(), |(place, _)| place);
        let ellipsis = if end < self.0.len() { "..." } else { "" };
        write!(formatter, "'{}{ellipsis}'", Printable(&self.0[..end]))
    }
}

/// A line that holds something other than numbers.
#[derive(Clone, Copy, Default)]
pub(super) struct Prose<'a> {
    pub line: u32,
    /// The first item that is not a number.
    pub word: Quoted<'a>,
    pub numbers: usize,
    pub numbers_before_word: usize,
    pub words: usize,
    pub words_without_digits: usize,
}

impl<'a> Prose<'a> {
    pub fn add_word(&mut self, word: &'a str) {
        if self.words == 0 {
            (self.word, self.numbers_before_word) = (Quoted(word), self.numbers);
        }
        self.words += 1;
        self.words_without_digits += usize::from(!word.bytes().any(|byte| byte.is_ascii_digit()));
    }

    pub fn is_mostly_numbers(&self) -> bool {
        self.numbers >= self.words
            || self.numbers_before_word > 1
            || (self.numbers > 0 && self.words_without_digits == 0)
    }

    /// Such as `girth 8`.
    pub fn is_label_and_value(&self) -> bool {
        (self.numbers_before_word, self.words_without_digits, self.numbers) == (0, 1, 1)
    }

    /// Whether this may be a table's row with a few spoilt cells, or with a remark beside it.
    pub fn resembles_row(&self, width: usize) -> bool {
        let is_spoilt = self.is_mostly_numbers()
            && (self.numbers..=self.numbers + self.words).contains(&width)
            && self.words_without_digits <= 1 + width / 8;
        is_spoilt || self.numbers_before_word == width || (width > 4 && self.numbers == width)
    }

    pub fn error(&self) -> Error {
        broken!(self.line, "{} is not a number; if the line is a note, start it with #", self.word)
    }
}
