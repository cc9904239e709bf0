//! Files that say what they hold: MAT-files, Octave's text, NumPy's and SciPy's files, `qccsc.json`
//! and Neal's `.pchk`.
//!
//! Crates handle deflate, zip and JSON. MAT-files and `.npy` headers are parsed here, because the
//! library must survive any file: a reader has to bound what it unpacks, how deeply it recurses and
//! what it allocates on the word of a header, and to report a failed allocation.

mod array;
pub(super) mod mat;
mod npy;
pub(super) mod npz;
mod numbers;
mod octave;
mod pchk;
pub(super) mod qccsc;
mod stored;

use super::fault::{Warnings, in_whole_file};
use super::{Format, ReadOptions, choice};
use crate::Result;
pub(super) use array::{Array, as_damage, with_row_numbers};
pub(super) use stored::{Body, Stored};

/// The binary container that a file starts as.
pub(super) fn binary_format(start: &[u8]) -> Option<Format> {
    match start {
        _ if mat::has_header(start) => Some(Format::Mat),
        _ if start.starts_with(npy::MAGIC) => Some(Format::Npy),
        _ if start.starts_with(pchk::MAGIC) => Some(Format::Pchk),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Format::Npz),
        _ => None,
    }
}

/// The matrix in a binary container, if the file is one.
pub(super) fn open_binary(
    bytes: &[u8],
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Option<Stored>> {
    let Some(format) = binary_format(bytes) else { return Ok(None) };
    check_format(format, options)?;
    let wanted = options.matrix.as_deref();
    let body = match format {
        Format::Mat => return mat::read(bytes, wanted, warnings).map(Some),
        Format::Npz => return npz::read(bytes, wanted, warnings).map(Some),
        Format::Npy => Body::Array(npy::Npy::parse(bytes)?.to_array()?),
        _ => Body::Code(pchk::read(bytes)?),
    };
    choice::only_one(wanted, warnings).map(|()| Some(Stored::plain(format, body)))
}

/// The matrix in a container that is text, if the file is one.
pub(super) fn open_text(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Option<Stored>> {
    let wanted = options.matrix.as_deref();
    if qccsc::is_json(text) {
        let stored = qccsc::read(text)?;
        check_format(Format::Qccsc, options)?;
        choice::only_one(wanted, warnings).map(|()| Some(stored))
    } else if octave::has_header(text) {
        check_format(Format::Octave, options)?;
        octave::read(text, wanted, warnings).map(Some)
    } else {
        Ok(None)
    }
}

/// A format that the caller names is the container's own, or says what an array in it holds.
fn check_format(found: Format, options: &ReadOptions) -> Result<()> {
    let holds_arrays = !matches!(found, Format::Qccsc | Format::Pchk);
    match options.format {
        Some(named) if named != found && (named.is_container() || !holds_arrays) => {
            Err(in_whole_file(format_args!(
                "the file is in the {found} format, not {named}; leave out `input_format`"
            )))
        }
        _ => Ok(()),
    }
}
