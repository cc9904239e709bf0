//! The one rule by which two codes' cycle structures are compared.

use core::cmp::Ordering;

/// Which of two values at one length belongs to the better code.
#[derive(Clone, Copy)]
pub(crate) enum Better {
    Larger,
    Smaller,
}

/// Compares two lists of `(length, value)`, shortest first, that leave out the lengths which do
/// not occur. The shortest length where they differ decides, and there no term beats any term.
/// `Greater` means that `ours` is better.
pub(crate) fn compare_terms(
    better: Better,
    ours: impl Iterator<Item = (u32, u64)>,
    theirs: impl Iterator<Item = (u32, u64)>,
) -> Ordering {
    let merit = |(length, value): (u32, u64)| match better {
        Better::Larger => (length, value),
        Better::Smaller => (length, u64::MAX - value),
    };
    let end = [(u32::MAX, 0)];
    ours.map(merit).chain(end).cmp(theirs.map(merit).chain(end))
}
