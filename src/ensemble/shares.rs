//! Reads the amounts of a [`Degrees`].

use crate::{Degrees, Result, memory};
use alloc::vec::Vec;

/// `(degree, amount of nodes)`, in any order and scale. A degree may repeat.
pub(super) fn node_amounts(degrees: &Degrees) -> Result<Vec<(u32, f64)>> {
    // The terms are private, and their debug form is a list of `(degree, amount)`.
    let text = memory::text(format_args!("{degrees:?}"))?;
    let list = text.split(['[', ']']).nth(1).unwrap_or_default();
    memory::collect(list.split('(').filter_map(|term| {
        let (degree, amount) = term.split_once(')')?.0.split_once(", ")?;
        Some((degree.parse().ok()?, amount.parse().ok()?))
    }))
}
