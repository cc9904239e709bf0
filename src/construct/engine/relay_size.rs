//! The circulant sizes that the relay serves. The row cache lays out its entries to match.

pub(super) const MAX_SIZE: usize = 256;

/// Whether a relay is faster than a probe at this size. Bare metal has no stack to spare for its
/// vectors.
pub(super) fn suits(size: u32) -> bool {
    !cfg!(target_os = "none") && (4..=MAX_SIZE).contains(&(size as usize))
}

/// The lanes of the vectors for blocks of this size.
pub(super) fn lanes(size: u32) -> usize {
    (size as usize).next_power_of_two().max(64)
}
