//! The floor estimate: its options, its handle, and reading its points.

pub(super) mod estimate;
mod options;
mod points;
