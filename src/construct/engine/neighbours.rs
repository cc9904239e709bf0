//! The check-to-check graph of a code without circulants. A hop crosses one variable.

use super::kernels::Entry;
use super::site::Site;
use crate::construct::aligned::Aligned;
use crate::params::Plan;
#[cfg(feature = "std")]
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;

/// The slots of a row's head. Most rows end there, so the heads are kept together.
pub(super) const HEAD: usize = 16;
/// A row's tail is read in groups of this many slots.
pub(super) const GROUP: usize = 4;
/// The most slots to spend on each edge, which keeps memory linear.
const SLOTS_PER_EDGE: u64 = 24;

/// For each check, the checks that share a variable with it, padded with itself.
pub(super) struct Neighbours<I> {
    heads: Aligned<I>,
    tails: Vec<I>,
    tail_room: usize,
    /// The slots in use.
    pub total: usize,
    /// It is kept, since each prefetch reads it.
    mean: usize,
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
        Ok(Self { heads, tails, tail_room, total: 0, mean: 0 })
    }

    /// Takes in a finished variable. False if a check had no room for all its new neighbours.
    pub fn absorb(&mut self, site: &Site) -> bool {
        self.absorb_tagged(site, 0)
    }

    /// As [`Self::absorb`]. The new slots also get the bits of `tag`, which lie above any index.
    pub fn absorb_tagged(&mut self, site: &Site, tag: u64) -> bool {
        let (checks, mut fits) = (site.graph.checks_of(site.column), true);
        for check in checks.clone() {
            let head = &mut self.heads[check as usize * HEAD..][..HEAD];
            let tail = &mut self.tails[check as usize * self.tail_room..][..self.tail_room];
            let own = I::clamped(check.into());
            let used = head.iter().filter(|&&slot| slot != own).count();
            let mut free =
                head[used..].iter_mut().chain(tail.iter_mut().filter(|slot| **slot == own));
            for other in checks.clone().filter(|&other| other != check) {
                fits &=
                    free.next().map(|slot| *slot = I::clamped(tag | u64::from(other))).is_some();
            }
            self.total += checks.len() - 1;
        }
        self.mean = self.total.div_ceil(self.heads.len() / HEAD);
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
        self.mean
    }
}

impl<I: Entry> Rows<'_, I> {
    /// Yields `checks`, and meanwhile brings the rows of those a little further on into the cache.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn fetching_ahead<const USUAL: usize>(
        self,
        level: Level,
        checks: &[u32],
    ) -> impl Iterator<Item = u32> {
        (0..checks.len()).map(
            #[inline(always)]
            move |place| {
                self.fetch_ahead::<USUAL>(level, checks, place);
                checks[place]
            },
        )
    }

    /// Brings the row of a check a little after `checks[place]` into the cache.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn fetch_ahead<const USUAL: usize>(self, level: Level, checks: &[u32], place: usize) {
        /// How many rows are read in the time that one takes to arrive from memory.
        const FETCH_AHEAD: usize = 8;
        let later = checks[(place + FETCH_AHEAD).min(checks.len() - 1)] as usize;
        level.prefetch(self.heads.as_ptr().wrapping_add(later), 1);
        if USUAL == HEAD {
            let Neighbours { tails, tail_room, mean, .. } = self.owner;
            level.prefetch(
                tails.as_ptr().wrapping_add(later * tail_room),
                (mean - GROUP).min(4 * HEAD),
            );
        }
    }

    /// Calls `visit` on all neighbours of `check`, and perhaps on itself. They must have no tags.
    #[inline(always)]
    pub fn for_each<const USUAL: usize>(self, check: usize, mut visit: impl FnMut(usize)) {
        self.for_each_slot::<USUAL>(
            check,
            #[inline(always)]
            |slot| visit(slot as usize),
        );
    }

    /// Calls `visit` on the slots in use of `check`, and perhaps on padding. The first `USUAL` are
    /// read with no test between them, which is what makes a search fast.
    #[inline(always)]
    pub fn for_each_slot<const USUAL: usize>(self, check: usize, mut visit: impl FnMut(u64)) {
        let is_padding = |slot: I| slot.into() == check as u64;
        let head = &self.heads[check];
        for slot in core::array::from_fn::<I, USUAL, _>(|place| head[place]) {
            visit(slot.into());
        }
        if is_padding(head[USUAL.min(HEAD - 1)]) {
            return;
        }
        for &pair in head[USUAL..].as_chunks::<2>().0 {
            if is_padding(pair[0]) {
                return;
            }
            pair.iter().for_each(|&slot| visit(slot.into()));
        }
        for &group in self.owner.tail(check).as_chunks::<GROUP>().0 {
            if is_padding(group[0]) {
                return;
            }
            group.iter().for_each(|&slot| visit(slot.into()));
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
