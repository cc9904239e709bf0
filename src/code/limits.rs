//! The largest matrices that are accepted.

use crate::Result;
use crate::error::{invalid, too_large};

/// The most columns, and the most rows, that a code may have.
pub const MAX_NODES: u32 = 1 << 24;
/// The most edges that a code may have.
pub const MAX_EDGES: usize = 1 << 27;

/// Refuses a column or row count of zero or above [`MAX_NODES`].
pub(crate) fn check_node_count(parameter: &'static str, count: u64) -> Result<u32> {
    match u32::try_from(count) {
        Ok(0) => Err(invalid!(parameter, "0 is not valid; give 1 to {MAX_NODES}")),
        Ok(count @ ..=MAX_NODES) => Ok(count),
        _ => Err(too_large!(parameter, "{count} is above the limit of {MAX_NODES}")),
    }
}

/// Refuses an edge count above [`MAX_EDGES`].
pub(crate) fn check_edge_count(parameter: &'static str, count: u64) -> Result<usize> {
    match usize::try_from(count) {
        Ok(count @ ..=MAX_EDGES) => Ok(count),
        _ => Err(too_large!(parameter, "{count} edges are above the limit of {MAX_EDGES}")),
    }
}
