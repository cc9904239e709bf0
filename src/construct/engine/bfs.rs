//! A breadth-first search from check to check that carries the least ACE along.

use super::kernels::{self, Entry, padded};
use super::neighbours::{GROUP, Rows};
use crate::construct::aligned::Aligned;
use crate::construct::check_set::CheckSet;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::Range;

/// A layer is wide once it has a neighbour for one check in this many.
const WIDE_SHARE: usize = 8;

/// A label is `hops << HALF | ace`, and a neighbour's slot is `ace << HALF | check`, with the ACE of the
/// variable between. Each label is that of some path, so it bounds the metric from above.
pub(super) struct Bfs<T> {
    level: Level,
    /// Their number is a power of two, since masking a slot removes its ACE and spares a check of the index.
    pub labels: Aligned<T>,
    /// The layers, one after another. A check comes again if a second path lowers it further.
    list: Vec<u32>,
    layer: Range<usize>,
    /// The hops to that layer.
    hops: u64,
    /// Whether the list still holds every layer.
    has_all_layers: bool,
    scratch: CheckSet,
}

impl<T: Entry> Bfs<T> {
    pub const HALF: usize = 4 * size_of::<T>();
    pub const HOP: u64 = 1 << Self::HALF;
    /// Above every path. Another path can be added to it without overflow.
    const UNREACHED: u64 = if size_of::<T>() == 4 { u32::MAX as u64 } else { 1 << 62 };

    /// `room` is the most slots of a row.
    pub fn new(checks: u32, room: usize, level: Level) -> Result<Self> {
        let labels = padded(checks).next_power_of_two();
        Ok(Self {
            level,
            labels: Aligned::filled(T::clamped(Self::UNREACHED), labels)?,
            list: memory::filled(0, padded(checks) + room.max(kernels::SPARE_SLOTS))?,
            layer: 0..0,
            hops: 0,
            has_all_layers: true,
            scratch: CheckSet::empty(checks)?,
        })
    }

    /// The labels of the checks, in whole chunks.
    pub fn chunks(&mut self) -> &mut [[T; 64]] {
        &mut self.labels.as_chunks_mut().0[..self.scratch.words.len()]
    }

    pub fn clear(&mut self) {
        let (level, labels) = (self.level, self.chunks().as_flattened_mut());
        level.run(
            #[inline(always)]
            || labels.fill(T::clamped(Self::UNREACHED)),
        );
    }

    /// As [`Self::clear`], where only [`Self::advance`] has set labels. It returns their number, or more.
    pub fn clear_layers(&mut self) -> usize {
        if !self.has_all_layers {
            self.clear();
            return self.list.len();
        }
        let (labels, listed) = (&mut self.labels[..], &self.list[..self.layer.end]);
        listed.iter().for_each(|&check| labels[check as usize] = T::clamped(Self::UNREACHED));
        listed.len()
    }

    /// Starts again from `sources`. The labels stay, and only paths that lower them are followed.
    pub fn start(&mut self, sources: impl Iterator<Item = u32>) {
        (self.layer, self.hops, self.has_all_layers) = (0..0, 0, true);
        for check in sources {
            (self.labels[check as usize], self.list[self.layer.end]) = (T::default(), check);
            self.layer.end += 1;
        }
    }

    pub fn layer(&self) -> &[u32] {
        &self.list[self.layer.clone()]
    }

    /// Makes a hop, and lists the next layer. `is_fresh` says that no earlier search has left labels.
    pub fn advance<const USUAL: usize>(&mut self, rows: Rows<T>, is_fresh: bool) {
        self.hops += 1;
        let is_wide = self.layer.len() * USUAL * WIDE_SHARE >= self.list.len();
        if is_wide && is_fresh || !self.spread_and_list::<USUAL>(rows) {
            self.spread::<USUAL>(rows);
            self.list_by_hops();
        }
    }

    /// False once half the checks are listed.
    #[inline(never)]
    fn spread_and_list<const USUAL: usize>(&mut self, rows: Rows<T>) -> bool {
        let room = (32 * self.scratch.words.len()).saturating_sub(self.layer.end);
        let (earlier, next) = self.list.split_at_mut(self.layer.end);
        let (labels, mut count) = (&mut self.labels[..], 0);
        for check in rows.fetching_ahead::<USUAL>(self.level, &earlier[self.layer.start..]) {
            if count >= room {
                return false;
            }
            let path = labels[check as usize].into() + Self::HOP;
            rows.for_each_slot::<USUAL>(
                check as usize,
                #[inline(always)]
                |slot| {
                    let (other, is_lowered) = Self::lower(labels, path, slot);
                    next[count] = other;
                    count += usize::from(is_lowered);
                },
            );
        }
        self.layer = self.layer.end..self.layer.end + count;
        true
    }

    /// Makes a last hop, which lists nothing.
    #[inline(never)]
    pub fn spread<const USUAL: usize>(&mut self, rows: Rows<T>) {
        let labels = &mut self.labels[..];
        for check in rows.fetching_ahead::<USUAL>(self.level, &self.list[self.layer.clone()]) {
            let path = labels[check as usize].into() + Self::HOP;
            rows.for_each_slot::<USUAL>(
                check as usize,
                #[inline(always)]
                |slot| _ = Self::lower(labels, path, slot),
            );
        }
    }

    /// Offers a path to the neighbour of a slot. Returns that check, and whether its label fell.
    #[inline(always)]
    fn lower(labels: &mut [T], path: u64, slot: u64) -> (u32, bool) {
        let Some(index_mask) = labels.len().checked_sub(1) else { return (0, false) };
        let other = slot as usize & index_mask;
        let (old, new) = (labels[other].into(), path + (slot >> Self::HALF));
        labels[other] = T::clamped(old.min(new));
        (other as u32, new < old)
    }

    #[inline(never)]
    fn list_by_hops(&mut self) {
        let [low, high] = [self.hops, self.hops + 1].map(|hops| T::clamped(hops * Self::HOP));
        let (words, chunks) = (&mut self.scratch.words, self.labels.as_chunks::<64>().0);
        self.level.run_with(
            #[inline(always)]
            move |level| {
                for (word, chunk) in words.iter_mut().zip(chunks) {
                    *word = kernels::mask::<T>(
                        level,
                        #[inline(always)]
                        |lane| (chunk[lane] >= low) & (chunk[lane] < high),
                    );
                }
            },
        );
        self.layer = 0..kernels::list(self.level, &self.scratch, &mut self.list);
        self.has_all_layers = false;
    }

    /// The label of the best path that ends with a hop to `check`.
    #[inline(always)]
    pub fn by_best_neighbour<const USUAL: usize>(&self, rows: Rows<T>, check: usize) -> u64 {
        let (labels, mut best) = (&self.labels[..], Self::UNREACHED);
        let Some(index_mask) = labels.len().checked_sub(1) else { return best };
        rows.for_each_slot::<USUAL>(
            check,
            #[inline(always)]
            |slot| {
                best = best.min(labels[slot as usize & index_mask].into() + (slot >> Self::HALF))
            },
        );
        best + Self::HOP
    }

    /// Lowers the labels of `checks` by their first neighbours. Moves those that stay above `enough` to
    /// the front, and returns their number.
    #[inline(never)]
    pub fn ask_heads(&mut self, rows: Rows<T>, checks: &mut [u32], enough: u64) -> usize {
        let (labels, mut kept) = (&mut self.labels[..], 0);
        let Some(index_mask) = labels.len().checked_sub(1) else { return 0 };
        for place in 0..checks.len() {
            rows.fetch_ahead::<0>(self.level, checks, place);
            let check = checks[place] as usize;
            let mut label = labels[check].into();
            // The first few are usually enough.
            for group in rows.heads[check].as_chunks::<GROUP>().0 {
                let paths = group.iter().map(|&slot| {
                    labels[slot.into() as usize & index_mask].into() + (slot.into() >> Self::HALF)
                });
                label = label.min(paths.fold(Self::UNREACHED, u64::min) + Self::HOP);
                if label <= enough {
                    break;
                }
            }
            (labels[check], checks[kept]) = (T::clamped(label), check as u32);
            kept += usize::from(label > enough);
        }
        kept
    }
}

#[cfg(test)]
mod tests {
    use super::super::{neighbours::Neighbours, site::Site};
    use super::*;
    use crate::construct::graph::Graph;
    use crate::params::Plan;
    use crate::{Code, Degrees, Params};

    #[test]
    fn a_search_round_a_ring_is_cleared_even_after_its_list_has_overflowed() {
        let edges = Vec::from_iter((0..128).flat_map(|at| [(at, at), ((at + 1) % 128, at)]));
        let ring = Code::from_edges(128, 128, &edges).unwrap();
        let params = Params::new(129, 128).degrees(Degrees::regular(3).unwrap()).extend(ring);
        let graph = Graph::new(&Plan::new(&params).unwrap()).unwrap();
        let mut neighbours = Neighbours::<u32>::new(128, 20).unwrap();
        assert!(Site::linking(&graph).all(|site| neighbours.absorb(&site)));
        let mut search = Bfs::<u32>::new(128, 20, Level::best()).unwrap();
        for hops in [5, 60] {
            search.start([0].into_iter());
            (0..hops).for_each(|_| search.advance::<4>(neighbours.rows(), false));
            let mut layer = search.layer().to_vec();
            layer.sort_unstable();
            assert_eq!(
                (layer, search.labels[hops as usize]),
                ([hops, 128 - hops].into(), hops << 16)
            );
            assert!(search.clear_layers() > 2 * hops as usize);
            assert!(search.labels.iter().all(|&label| label == u32::MAX));
        }
    }
}
