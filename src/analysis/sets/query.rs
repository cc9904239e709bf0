//! Which sets a search seeks, and how it ended.

use crate::error::{invalid, too_large};
use crate::{Result, memory};
use alloc::vec::Vec;

/// The most columns, and the most odd checks, that a query may allow. It bounds the recursion.
const LARGEST_BOUND: u32 = 255;

/// The kind of elementary set that is sought.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Every connected one.
    All,
    /// Each column has two even checks, so none has degree 1.
    Leafless,
    /// As `Leafless`, but columns of degree 1 take part, as in 5G's codes. A check with such a
    /// column never grows surer than the channel, so it is never left odd: the column joins.
    LeaflessWithDegreeOne,
}

/// The sets that a search visits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct SetQuery {
    pub shape: Shape,
    /// For each number of odd checks from 0, the most that a set may weigh. A column weighs 1.
    pub max_weights: Vec<u32>,
    /// If given, punctured columns weigh nothing, and a set may hold this many of them.
    pub max_punctured: Option<u32>,
    /// A length below which the code is known to have no cycle. From 6 on, it speeds the search
    /// of a code with no column of degree 2.
    pub girth: u32,
    /// The steps after which the search gives up. A step is about one visit to an edge, or a
    /// few nanoseconds, and the count does not depend on the machine.
    pub work_limit: u64,
}

impl SetQuery {
    /// Sets of up to `max_weights[b]` columns and b odd checks, with no work limit.
    pub fn new(shape: Shape, max_weights: &[u32]) -> Result<Self> {
        let max_weights = memory::copied(max_weights)?;
        Ok(Self { shape, max_weights, max_punctured: None, girth: 4, work_limit: u64::MAX })
    }

    /// Sets of up to `max_size` columns and `max_odd_checks` odd checks, with no work limit.
    pub fn up_to(shape: Shape, max_size: u32, max_odd_checks: u32) -> Result<Self> {
        let max_weights = memory::filled(max_size, max_odd_checks as usize + 1)?;
        Ok(Self { shape, max_weights, max_punctured: None, girth: 4, work_limit: u64::MAX })
    }

    /// The most that any set may weigh.
    pub(super) fn max_weight(&self) -> u32 {
        self.max_weights.iter().copied().max().unwrap_or(0)
    }

    pub(super) fn check(&self) -> Result<()> {
        let size = self.max_weight().saturating_add(self.max_punctured.unwrap_or(0));
        if self.max_weights.is_empty() {
            Err(invalid!("max_size", "no size of set is given"))
        } else if size > LARGEST_BOUND || self.max_weights.len() > LARGEST_BOUND as usize {
            Err(too_large!("max_size", "sets have at most {LARGEST_BOUND} columns or odd checks"))
        } else {
            Ok(())
        }
    }
}

/// How a search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Every orbit was visited.
    Whole,
    /// The visitor asked to stop.
    Stopped,
    /// The work limit was reached.
    OutOfWork,
}
