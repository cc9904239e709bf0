//! The largest dense matrix that elimination takes.

use crate::Result;
use crate::error::too_large;

/// The most bits that a dense matrix may have: 512 MiB, or a core of 65,536 rows and columns.
const MAX_DENSE_BITS: u64 = 1 << 32;

/// Refuses a dense matrix above [`MAX_DENSE_BITS`].
pub(super) fn check_dense_size(rows: usize, columns: usize) -> Result<()> {
    let bits = rows as u64 * columns as u64;
    if bits > MAX_DENSE_BITS {
        return Err(too_large!(
            "code",
            "elimination over GF(2) needs a dense matrix of {rows} by {columns} bits ({} MiB), \
             above the limit of {} MiB; a triangular or dual-diagonal parity part needs none",
            bits.div_ceil(1 << 23),
            MAX_DENSE_BITS >> 23
        ));
    }
    Ok(())
}
