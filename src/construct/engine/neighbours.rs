//! The check-to-check graph of a code without circulants. A hop crosses one variable.

use super::kernels::Entry;
use super::site::Site;
use crate::construct::aligned::Aligned;
use crate::params::Plan;
use crate::{Result, memory};
use alloc::vec::Vec;

/// The slots of a row's head. Most rows end there, so the heads are kept together.
const HEAD: usize = 16;
/// A row's tail is read in groups of this many slots.
const GROUP: usize = 4;
/// The most slots to spend on each edge, which keeps memory linear.
const SLOTS_PER_EDGE: u64 = 24;

/// For each check, the checks that share a variable with it, padded with itself.
pub(super) struct Neighbours<I> {
    heads: Aligned<I>,
    tails: Vec<I>,
    tail_room: usize,
    /// The slots in use.
    pub total: usize,
}

/// The slots to give each check, if the plan suits this form and can afford it.
pub(in crate::construct) fn row_room(plan: &Plan) -> Option<usize> {
    let hops =
        plan.degrees.iter().map(|&degree| u64::from(degree) * u64::from(degree.saturating_sub(1)));
    let mean = hops.sum::<u64>().div_ceil(plan.m.into());
    let room = mean + mean / 4 + 3 * u64::from(plan.largest_degree().saturating_sub(1));
    let room = room.next_multiple_of(GROUP as u64).max((HEAD + GROUP) as u64);
    let slots = room.saturating_mul(plan.m.into());
    let suits = plan.size == 1 && plan.base_edges.is_empty();
    let is_affordable =
        slots <= SLOTS_PER_EDGE * plan.circulant_count() && 4 * slots <= plan.memory_budget;
    (suits && is_affordable).then_some(room as usize)
}

/// A view of [`Neighbours`] for inner loops.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, I> {
    pub heads: &'a [[I; HEAD]],
    owner: &'a Neighbours<I>,
}

impl<I: Entry> Neighbours<I> {
    pub fn new(checks: u32, room: usize) -> Result<Self> {
        let tail_room = room - HEAD;
        let mut heads = Aligned::with_capacity((checks as usize).saturating_mul(HEAD))?;
        let mut tails = memory::with_capacity((checks as usize).saturating_mul(tail_room))?;
        for check in (0..checks).map(|check| I::clamped(check.into())) {
            heads.extend(core::iter::repeat_n(check, HEAD));
            tails.extend(core::iter::repeat_n(check, tail_room));
        }
        Ok(Self { heads, tails, tail_room, total: 0 })
    }

    /// Takes in a finished variable. False if a check had no room for all its new neighbours.
    pub fn absorb(&mut self, site: &Site) -> bool {
        let (checks, mut fits) = (site.graph.checks_of(site.column), true);
        for check in checks.clone() {
            let head = &mut self.heads[check as usize * HEAD..][..HEAD];
            let tail = &mut self.tails[check as usize * self.tail_room..][..self.tail_room];
            let own = I::clamped(check.into());
            let used = head.iter().filter(|&&slot| slot != own).count();
            let mut free =
                head[used..].iter_mut().chain(tail.iter_mut().filter(|slot| **slot == own));
            for other in checks.clone().filter(|&other| other != check) {
                fits &= free.next().map(|slot| *slot = I::clamped(other.into())).is_some();
            }
            self.total += checks.len() - 1;
        }
        fits
    }

    fn tail(&self, check: usize) -> &[I] {
        &self.tails[check * self.tail_room..][..self.tail_room]
    }

    /// Whether `check` may have more neighbours than its row holds.
    pub fn is_full(&self, check: u32) -> bool {
        self.tail(check as usize)[self.tail_room - 1].into() != u64::from(check)
    }

    #[inline(always)]
    pub fn rows(&self) -> Rows<'_, I> {
        Rows { heads: self.heads.as_chunks().0, owner: self }
    }

    /// The mean number of neighbours, rounded up.
    pub fn mean(&self) -> usize {
        self.total.div_ceil(self.heads.len() / HEAD)
    }
}

impl<I: Entry> Rows<'_, I> {
    /// Calls `visit` on all neighbours of `check`, and perhaps on itself. The first `USUAL` slots
    /// are read with no test between them, which is what makes a search fast.
    #[inline(always)]
    pub fn for_each<const USUAL: usize>(self, check: usize, mut visit: impl FnMut(usize)) {
        let index = |slot: I| slot.into() as usize;
        let head = &self.heads[check];
        for slot in core::array::from_fn::<I, USUAL, _>(|place| head[place]) {
            visit(index(slot));
        }
        if index(head[USUAL.min(HEAD - 1)]) == check {
            return;
        }
        for pair in head[USUAL..].as_chunks::<2>().0 {
            if index(pair[0]) == check {
                return;
            }
            pair.iter().for_each(|&slot| visit(index(slot)));
        }
        let groups = self.owner.tail(check).as_chunks::<GROUP>().0.iter();
        for group in groups.take_while(|group| index(group[0]) != check) {
            group.iter().for_each(|&slot| visit(index(slot)));
        }
    }
}

/// Calls a method that is generic over `USUAL`, with the value that suits these neighbours.
macro_rules! with_usual {
    ($neighbours:expr, $this:ident.$method:ident($($argument:expr),*)) => {
        match $neighbours.mean() {
            0..=4 => $this.$method::<4>($($argument),*),
            5..=6 => $this.$method::<6>($($argument),*),
            7..=8 => $this.$method::<8>($($argument),*),
            9..=10 => $this.$method::<10>($($argument),*),
            11..=12 => $this.$method::<12>($($argument),*),
            _ => $this.$method::<16>($($argument),*),
        }
    };
}
pub(super) use with_usual;
