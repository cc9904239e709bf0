//! How many open checks a growing set can afford, and still end within a query's bounds.
//!
//! The *surplus* of a set is the sum, over the columns that may join it, of the open checks that
//! each meets beyond its first. Let k more columns join, of degree d or more. Two bounds hold:
//!
//! - They close at most k + surplus of the open checks.
//! - Their other checks are odd unless two of them share one, and the girth limits those pairs. So
//!   the odd checks fall by at most 2 (surplus + pairs) - k (d - 2).

use super::query::SetQuery;
use crate::{Result, memory};
use alloc::vec::Vec;

/// Stands for any number of checks, and leaves room to add.
const UNBOUNDED: i32 = 1 << 28;

/// For a set of some weight and some checks already left odd, maxima over the bounds still open.
#[derive(Clone, Copy)]
struct Allowance {
    odd_checks: i32,
    /// The weight that may still join.
    room: i32,
    /// The odd checks plus the room.
    by_closing: i32,
    /// The odd checks plus what the second bound takes off with no surplus.
    by_pairing: i32,
}

#[derive(Default)]
pub(super) struct Allowances {
    /// By odd checks, and then by weight.
    table: Vec<Allowance>,
    width: usize,
}

/// The most checks that `count` columns of an elementary set can share: the most edges of a graph
/// with no cycle below `girth / 2`.
fn most_pairs(count: i32, girth: u32) -> i32 {
    match girth {
        ..=4 if count > 1 => UNBOUNDED / 4,
        _ if 2 * (count as u32) < girth => count - 1,
        ..=6 => count * (count - 1) / 2,
        7..=8 => count * count / 4,
        _ => (count * count * (count - 1)).isqrt() / 2,
    }
}

impl Allowances {
    /// Fills the table for columns of `least_degree` or more, with no cycle below `girth`.
    /// `has_parity` says that a set's weight and odd checks are both even or both odd.
    pub fn tabulate(
        &mut self,
        query: &SetQuery,
        (least_degree, has_parity): (i32, bool),
        girth: u32,
    ) -> Result<()> {
        let none = -UNBOUNDED;
        let closed = Allowance { odd_checks: none, room: none, by_closing: none, by_pairing: none };
        self.width = query.max_weight() as usize + 2;
        let length = (query.max_weights.len() + 1) * self.width;
        self.table.clear();
        memory::reserve(&mut self.table, length)?;
        self.table.resize(length, closed);
        let weightless = query.max_punctured.unwrap_or(0) as i32;
        let fall = |count: i32| 2 * most_pairs(count, girth) - count * (least_degree - 2);
        for (odd, &max_weight) in query.max_weights.iter().enumerate().rev() {
            self.table
                .copy_within((odd + 1) * self.width..(odd + 2) * self.width, odd * self.width);
            let max_weight =
                max_weight as i32 - i32::from(has_parity && max_weight as usize % 2 != odd % 2);
            let mut greatest_fall = (1..weightless).map(fall).max().unwrap_or(none);
            for room in 0..=max_weight {
                if room + weightless > 0 {
                    greatest_fall = greatest_fall.max(fall(room + weightless));
                }
                let entry = &mut self.table[odd * self.width + (max_weight - room) as usize];
                entry.odd_checks = entry.odd_checks.max(odd as i32);
                entry.room = entry.room.max(room);
                entry.by_closing = entry.by_closing.max(odd as i32 + room);
                entry.by_pairing = entry.by_pairing.max(odd as i32 + greatest_fall);
            }
        }
        Ok(())
    }

    /// The least surplus with which a set can still end within the bounds, or `i32::MAX` if none is
    /// enough. It has this weight, `odd` checks left odd and `open` ones, and may take
    /// `weightless` more columns of no weight.
    #[inline]
    pub fn surplus_needed(&self, weight: i32, odd: usize, open: i32, weightless: i32) -> i32 {
        let allowance = self.table[odd * self.width + weight as usize];
        let met_once = odd as i32 + open;
        if met_once <= allowance.odd_checks {
            0
        } else if allowance.room + weightless <= 0 {
            i32::MAX
        } else {
            let by_closing = met_once - allowance.by_closing - weightless;
            by_closing.max((met_once - allowance.by_pairing + 1) >> 1)
        }
    }
}
