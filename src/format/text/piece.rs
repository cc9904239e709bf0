//! A part of a text that may be one matrix.

use crate::format::sink::Printable;
use crate::{Result, memory};
use alloc::string::String;
use core::fmt::{self, Display, Formatter};

pub struct Piece<'a> {
    /// It may be empty.
    pub name: String,
    pub text: &'a str,
    /// The line on which `text` begins.
    pub line: u32,
    /// Whether it has several rows of numbers, unlike a vector or a block of code.
    pub is_matrix: bool,
    pub syntax: Syntax<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax<'a> {
    /// Lines of numbers.
    Plain,
    /// The inside of a LaTeX table.
    Latex,
    /// An array in source code. `declaration` is what stands before its equals sign.
    Array { declaration: &'a str, is_nested: bool },
    /// An array of this many rows, whose cells are short arrays themselves.
    ArrayOfCells { rows: usize },
}

impl<'a> Piece<'a> {
    pub fn new(name: &str, text: &'a str, line: u32, syntax: Syntax<'a>) -> Result<Self> {
        let name = memory::text(format_args!("{name}"))?;
        Ok(Self { name, text, line, is_matrix: true, syntax })
    }
}

impl Display for Piece<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self.name.as_str() {
            "" => write!(out, "the table on line {}", self.line),
            name => write!(out, "{} (line {})", Printable::shortened(name), self.line),
        }
    }
}

/// Where `part`, which is a slice of `text`, begins.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The identifiers in `text`, with any numbers. A dot joins a field to its owner.
pub fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    let is_part = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '.');
    text.split(move |letter| !is_part(letter)).filter(|word| word.contains(char::is_alphanumeric))
}

/// How many of the words in `text` are numbers, and how many are not.
pub fn tally(text: &str) -> (usize, usize) {
    words(text).fold((0, 0), |(numbers, others), word| {
        let is_number = word.starts_with(|first: char| first.is_ascii_digit());
        (numbers + usize::from(is_number), others + usize::from(!is_number))
    })
}
