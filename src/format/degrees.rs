//! Files of degrees: Hu's `.deg`, which has a count, that many degrees and then a fraction for
//! each, or any text that [`Degrees::parse`] reads.

use super::fault::{blame, broken, in_whole_file};
use super::{packed, source, text};
use crate::{Degrees, Error, Perspective, Result, memory};
use alloc::{borrow::Cow, string::String};
use std::path::Path;

/// Reads the bytes of a `.deg` file, or of any text that [`Degrees::parse`] reads, in any common
/// encoding. Hu's own files give fractions of nodes.
pub fn read_degrees(bytes: &[u8], perspective: Perspective) -> Result<Degrees> {
    let refusal = match read_deg(bytes, perspective) {
        Err(refusal @ Error::Format { .. }) => refusal,
        outcome => return outcome,
    };
    let bytes = packed::without_gzip(bytes)?;
    text::check_is_text(&bytes)?;
    let text = decode(&bytes)?;
    let mut widths = text.split(['\n', '\r']).filter_map(plain_numbers);
    let (first, second) = (widths.next(), widths.next());
    let starts_with_count = first == Some(1) && second > Some(1);
    match Degrees::parse(&text, perspective) {
        Err(error @ Error::OutOfMemory { .. }) => Err(error),
        // A `.deg` file that is cut short must not pass for a sequence.
        _ if starts_with_count && !text.contains(['=', '[', ':']) => Err(refusal),
        Err(_) if first == Some(1) || text.trim().is_empty() => Err(refusal),
        Err(Error::InvalidParameter { reason, .. }) => Err(in_whole_file(format_args!("{reason}"))),
        outcome => outcome,
    }
}

/// The number of words in a line, if it starts with a whole number above 0.
fn plain_numbers(line: &str) -> Option<usize> {
    let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let words = words.take_while(|word| !word.starts_with(['#', '%', '/']));
    words.clone().next()?.parse::<u32>().ok().filter(|&count| count > 0).map(|_| words.count())
}

/// As for a matrix, but the superscripts and Greek letters of the Windows code pages matter here.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.contains(&0) || str::from_utf8(bytes).is_ok() {
        return text::decode_exactly(bytes);
    }
    let letter = |&byte: &u8| match byte {
        0x96 | 0x97 => '-',
        0xeb => 'λ',
        0xf1 => 'ρ',
        _ => char::from(byte),
    };
    let mut text = String::new();
    let size = 2 * bytes.len();
    text.try_reserve_exact(size).map_err(|_| Error::OutOfMemory { bytes: size })?;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(letter));
    }
    Ok(text.into())
}

fn read_deg(bytes: &[u8], perspective: Perspective) -> Result<Degrees> {
    text::parse(bytes, usize::MAX, |table| {
        table.check_no_sums()?;
        let count = table.count(0, "the number of degrees")? as usize;
        if let Some(index) = table.first_fraction().filter(|&index| index <= count) {
            return Err(broken!(
                table.line_of(index),
                "{} is not a whole number; a .deg file has a count ({count} here), that many \
                 degrees, then their fractions",
                table.real(index)
            ));
        }
        let (found, needed) = (table.values.len() - 1, 2 * count);
        if found < needed {
            return Err(table.truncated(format_args!(
                "{count} degrees and their fractions need {needed} numbers, but {found} follow"
            )));
        }
        if found > needed {
            return Err(broken!(
                table.line_of(1 + needed),
                "more numbers follow the {count} degrees and fractions of a .deg file"
            ));
        }
        let mut terms = memory::with_capacity(count)?;
        for index in 1..=count {
            terms.push((table.count(index, "a degree")?, table.real(index + count)));
        }
        Degrees::distribution(&terms, perspective).map_err(blame(table.line_of(1 + count)))
    })
}

/// As [`read_degrees`], for a file.
pub fn read_degrees_file(path: impl AsRef<Path>, perspective: Perspective) -> Result<Degrees> {
    source::parse_file(path.as_ref(), |bytes| read_degrees(bytes, perspective))
}
