//! The largest file that is accepted.

use crate::Result;
use crate::error::too_large;

/// The most bytes that a file may have, to be read or written.
pub const MAX_FILE_SIZE: u64 = u32::MAX as u64;

/// The most bytes that the compressed data of a file may unpack to: gzip, a MAT-file or `.npz`.
pub const MAX_UNPACKED_SIZE: u64 = 1 << 30;

pub(super) fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_SIZE {
        return Err(too_large!("file", "it is above the limit of {MAX_FILE_SIZE} bytes"));
    }
    Ok(())
}
