//! Records how a file was read, so that a recipe can read it again.

use super::options::{Orientation, ReadOptions};
use crate::code::{Origin, PlainReading};
use crate::format::Format;
use crate::{Code, Result, memory};
use alloc::string::String;
use core::fmt::{self, Display, Formatter};
use std::path::Path;

/// The origin of what needs no options to be read.
pub(in crate::format) fn plain_origin(path: &Path, punctured: &[u32]) -> Result<Origin> {
    Ok(Origin {
        path: memory::text(format_args!("{}", ShellPath(path)))?,
        read_options: String::new(),
        plain_reading: PlainReading::Always,
        punctured: memory::copied(punctured)?,
    })
}

/// The origin of `code`, which `options` have just read from `path` as `format`.
pub(super) fn matrix_origin(
    path: &Path,
    options: &ReadOptions,
    format: Format,
    code: &Code,
) -> Result<Origin> {
    let plain_reading = match format {
        _ if options.format.is_some() || options.orientation.is_some() => PlainReading::Never,
        Format::Dense => PlainReading::WithoutSize,
        Format::Exponents => PlainReading::WithSize(code.circulant_size()),
        Format::Qc => PlainReading::WithOwnSize(code.circulant_size()),
        _ => PlainReading::Always,
    };
    let read_options = memory::text(format_args!("{}", Flags(options)))?;
    Ok(Origin { read_options, plain_reading, ..plain_origin(path, code.punctured())? })
}

struct Flags<'a>(&'a ReadOptions);

impl Display for Flags<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        // Every field is named, so that a new option does not compile until it is written here.
        let ReadOptions { format, circulant_size, orientation } = self.0;
        if let Some(format) = format {
            write!(out, " --input-format {}", format.name())?;
        }
        if let Some(size) = circulant_size {
            write!(out, " --circulant-size {size}")?;
        }
        out.write_str(match orientation {
            None => "",
            Some(Orientation::RowsFirst) => " --rows-first",
            Some(Orientation::ColumnsFirst) => " --columns-first",
        })
    }
}

/// A path as one word of a POSIX shell, which a command takes for neither an option nor standard
/// input, and a reader not for the placeholder `FILE`.
struct ShellPath<'a>(&'a Path);

impl Display for ShellPath<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let bytes = self.0.as_os_str().as_encoded_bytes();
        if bytes.starts_with(b"-") || bytes.starts_with(b"FILE") {
            out.write_str("./")?;
        }
        for chunk in bytes.utf8_chunks() {
            let is_plain = |letter: char| letter.is_alphanumeric() || "/._-+".contains(letter);
            for (index, part) in chunk.valid().split('\'').enumerate() {
                let apostrophe = if index == 0 { "" } else { r"\'" };
                let quote = if part.chars().all(is_plain) { "" } else { "'" };
                write!(out, "{apostrophe}{quote}{part}{quote}")?;
            }
            // A recipe is UTF-8, so the shell must make any other byte.
            for byte in chunk.invalid() {
                write!(out, r#""$(printf '\{byte:o}')""#)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;

    #[test]
    fn a_path_is_never_an_option_or_standard_input() {
        let words = [("-", "./-"), ("-x y", "./'-x y'"), ("FILE", "./FILE"), ("a/b-c", "a/b-c")];
        for (path, word) in words {
            assert_eq!(ShellPath(Path::new(path)).to_string(), word);
        }
    }
}
