//! What a count of trapping sets is asked, and what it answers.

use crate::Result;
use crate::error::{invalid, too_large};
use alloc::vec::Vec;
use core::time::Duration;

/// The largest `max_size` of a count of trapping sets.
pub const MAX_SET_SIZE: u32 = 128;
/// The largest `max_odd_checks` of a count of trapping sets.
pub const MAX_ODD_CHECKS: u32 = 128;
/// The most trapping sets that are listed. A count that would list more fails.
pub const MAX_LISTED_SETS: usize = 2_000_000;

/// Which trapping sets to count, and how.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrappingSetOptions {
    /// The most columns in a set (a), from 1 to [`MAX_SET_SIZE`]. Punctured columns count too.
    pub max_size: u32,
    /// The most checks that a set meets once (b), up to [`MAX_ODD_CHECKS`].
    pub max_odd_checks: u32,
    /// The number of threads; 0, the default, is one for each core. Without the `std` feature the
    /// caller's thread does the work.
    pub threads: u32,
    /// Stops the count after this long, and keeps the sizes that are finished. It needs the `std`
    /// feature.
    pub time_limit: Option<Duration>,
    /// Lists every set with its columns, up to [`MAX_LISTED_SETS`] of them.
    pub list: bool,
}

impl TrappingSetOptions {
    /// Counts the sets with a up to `max_size` and b up to `max_odd_checks`, on all cores.
    pub fn new(max_size: u32, max_odd_checks: u32) -> Self {
        Self { max_size, max_odd_checks, threads: 0, time_limit: None, list: false }
    }

    /// Refuses bounds that are out of range.
    pub(crate) fn check(&self) -> Result<()> {
        let Self { max_size, max_odd_checks, time_limit, .. } = *self;
        if max_size == 0 {
            Err(invalid!("max_size", "a set has at least one column; give 1 to {MAX_SET_SIZE}"))
        } else if max_size > MAX_SET_SIZE {
            Err(too_large!("max_size", "{max_size} columns are above the limit of {MAX_SET_SIZE}"))
        } else if max_odd_checks > MAX_ODD_CHECKS {
            Err(too_large!(
                "max_odd_checks",
                "{max_odd_checks} odd checks are above the limit of {MAX_ODD_CHECKS}"
            ))
        } else if time_limit == Some(Duration::ZERO) {
            Err(invalid!("time_limit", "0 leaves no time; give a positive number of seconds"))
        } else if time_limit.is_some() && !cfg!(feature = "std") {
            Err(invalid!("time_limit", "this build has no clock; cancel from the callback instead"))
        } else {
            Ok(())
        }
    }
}

/// The number of (a, b) sets for one a and one b.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrappingSetClass {
    /// The number of columns.
    pub a: u32,
    /// The number of checks that a set meets once.
    pub b: u32,
    /// The connected sets that meet no check more than twice.
    pub elementary: u64,
    /// Those of them in which each column has two checks that the set meets twice.
    pub leafless: u64,
}

/// One elementary set.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrappingSet {
    /// The columns, in rising order. Their number is a.
    pub columns: Vec<u32>,
    /// The number of checks that the set meets once.
    pub b: u32,
    /// Whether each column has two checks that the set meets twice.
    pub leafless: bool,
}

/// The trapping sets of a code. Every figure is exact: a count that stopped early leaves out the
/// sizes that it did not finish.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrappingSets {
    /// Each class that has a set, by a and then b.
    pub classes: Vec<TrappingSetClass>,
    /// Whether the count reached `max_size`.
    pub complete: bool,
    /// The largest a that was finished. Nothing is known of larger sets.
    pub complete_to_size: u32,
    /// Whether the callback stopped the count, rather than the time limit.
    pub cancelled: bool,
    /// If `list` was asked, the sets of `classes`, by a, then b, then columns.
    pub sets: Vec<TrappingSet>,
}
