//! The engine for plain PEG where ACE plays no part: it finds only the farthest checks, by a
//! breadth-first search from check to check.

use super::components::Components;
use super::interface::Engine;
use super::kernels::{self, Entry, padded};
use super::neighbours::{GROUP, Neighbours, with_usual};
use super::site::Site;
use crate::construct::aligned::Aligned;
use crate::construct::check_set::CheckSet;
use crate::construct::girth::Girth;
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

/// The depths of a search that are kept for the variable's next edge.
const KEPT_DEPTHS: usize = 24;

pub(in crate::construct) struct Hops<I> {
    pub level: Level,
    neighbours: Neighbours<I>,
    components: Components<I>,
    /// 1 for each check that the search has reached. Its length is a power of two.
    marks: Aligned<u8>,
    unseen: CheckSet,
    /// The newest layer, unless it is listed.
    layer: CheckSet,
    /// Listed layers, one after another.
    list: Vec<u32>,
    /// The result: the farthest checks, and the local girth of an edge to them.
    farthest: CheckSet,
    girth: Girth,
    /// For each small number of hops, the checks that the last search found to be farther.
    beyond: Vec<CheckSet>,
    /// The variable's degree at that search, if it reached every check within those hops.
    covered: Option<u32>,
}

pub(super) fn bytes(checks: u32, room: usize) -> u64 {
    (padded(checks) as u64 + 64) * (4 * room as u64 + 20 + KEPT_DEPTHS as u64 / 8) + 1024
}

impl<I: Entry> Hops<I> {
    pub fn new(checks: u32, room: usize, level: Level) -> Result<Self> {
        let mut beyond = memory::with_capacity(KEPT_DEPTHS)?;
        for _ in 0..KEPT_DEPTHS {
            beyond.push(CheckSet::empty(checks)?);
        }
        Ok(Self {
            level,
            neighbours: Neighbours::new(checks, room)?,
            components: Components::new(checks)?,
            marks: Aligned::filled(0, padded(checks).next_power_of_two())?,
            unseen: CheckSet::empty(checks)?,
            layer: CheckSet::empty(checks)?,
            list: memory::filled(0, checks as usize + kernels::SPARE_SLOTS)?,
            farthest: CheckSet::empty(checks)?,
            girth: Girth::INFINITE,
            beyond,
            covered: None,
        })
    }

    /// Takes in a finished variable. False if the engine has run out of room.
    pub fn absorb(&mut self, site: &Site) -> bool {
        self.components.absorb(site);
        self.neighbours.absorb(site)
    }

    /// Searches until all of `wanted`, which must be reachable, is reached. Returns the hops made, and
    /// leaves the last of `wanted` in `farthest`.
    fn search<const USUAL: usize>(&mut self, site: &Site, wanted: &CheckSet) -> usize {
        let checks = site.graph.checks();
        // After one more edge, only paths that start on it matter, and only to checks that were farther.
        let is_update = self.covered.take().is_some_and(|degree| degree + 1 == site.degree());
        let sources = site.graph.checks_of(site.column).skip(if is_update {
            site.degree() as usize - 1
        } else {
            0
        });
        let mut width = sources.len();
        self.marks[..padded(checks)].fill(0);
        self.unseen.fill(checks);
        for (slot, check) in self.list.iter_mut().zip(sources) {
            self.marks[check as usize] = 1;
            self.unseen.remove(check);
            *slot = check;
        }
        if is_update {
            self.unseen.intersect(&self.beyond[0]);
        }
        self.beyond[0].copy_from(&self.unseen);
        let (mut listed, mut left) = (Some(0..width), self.count_unseen(wanted));
        let mut hops = 0;
        while left.wanted > 0 {
            hops += 1;
            if is_update {
                self.unseen.intersect(&self.beyond[hops]);
                left = self.count_unseen(wanted);
            }
            if left.all < width {
                self.ask_unseen::<USUAL>();
                listed = None;
            } else if width * USUAL * 16 < checks as usize {
                let front = listed.unwrap_or_else(|| self.list_layer());
                listed = Some(self.list_neighbours::<USUAL>(front));
            } else {
                let front = listed.take().unwrap_or_else(|| self.list_layer());
                self.mark_neighbours::<USUAL>(front);
            }
            width = self.leave_unseen(listed.clone(), wanted, &mut left);
            if let Some(beyond) = self.beyond.get_mut(hops) {
                beyond.copy_from(&self.unseen);
            }
        }
        match (self.beyond.get(hops - 1), listed) {
            (Some(beyond), _) => self.farthest.copy_from(beyond),
            (None, None) => self.farthest.copy_from(&self.layer),
            (None, Some(listed)) => {
                self.farthest.clear();
                self.list[listed].iter().for_each(|&check| self.farthest.insert(check));
            }
        }
        self.covered = (left.all == 0 && hops < KEPT_DEPTHS).then_some(site.degree());
        hops
    }

    /// For a narrow layer: lists its new neighbours one by one.
    fn list_neighbours<const USUAL: usize>(&mut self, front: Range<usize>) -> Range<usize> {
        let (marks, list, mut count) = (&mut self.marks[..], &mut self.list[..], front.end);
        let rows = self.neighbours.rows();
        for place in front.clone() {
            rows.for_each::<USUAL>(
                list[place] as usize,
                #[inline(always)]
                |other| {
                    list[count] = other as u32;
                    count += usize::from(core::mem::replace(&mut marks[other], 1) ^ 1);
                },
            );
        }
        front.end..count
    }

    /// For a wide layer: marks all its neighbours without a test, and then finds the new ones.
    #[inline(never)]
    fn mark_neighbours<const USUAL: usize>(&mut self, listed: Range<usize>) {
        // Masking an index is cheaper than checking it.
        let Some(index_mask) = self.marks.len().checked_sub(1) else { return };
        let marks = &mut self.marks[..];
        let rows = self.neighbours.rows();
        for &check in &self.list[listed] {
            rows.for_each::<USUAL>(
                check as usize,
                #[inline(always)]
                |other| marks[other & index_mask] = 1,
            );
        }
        self.read_marks();
    }

    fn list_layer(&mut self) -> Range<usize> {
        0..kernels::list(self.level, &self.layer, &mut self.list)
    }

    fn read_marks(&mut self) {
        self.layer.copy_from(&self.unseen);
        kernels::keep_at_least(self.level, &self.marks, 1, &mut self.layer);
    }

    /// For when few checks are left: asks each whether a neighbour is reached.
    #[inline(never)]
    fn ask_unseen<const USUAL: usize>(&mut self) {
        let Some(index_mask) = self.marks.len().checked_sub(1) else { return };
        let (rows, marks) = (self.neighbours.rows(), &mut self.marks[..]);
        let count = kernels::list(self.level, &self.unseen, &mut self.list);
        let (unseen, mut doubtful) = (&mut self.list[..count], 0);
        // An answer waits as a 2, so that it cannot sway the others. The first neighbours settle most.
        for place in 0..count {
            let check = unseen[place];
            let first = rows.heads[check as usize][..GROUP].iter();
            let mark =
                first.fold(0, |mark, &other| mark | marks[other.into() as usize & index_mask]);
            (marks[check as usize & index_mask], unseen[doubtful]) = (2 * (mark & 1), check);
            doubtful += usize::from(!mark & 1);
        }
        for &check in &unseen[..doubtful] {
            let mut mark = 0;
            rows.for_each::<USUAL>(
                check as usize,
                #[inline(always)]
                |other| mark |= marks[other & index_mask],
            );
            marks[check as usize & index_mask] = 2 * (mark & 1);
        }
        marks[..64 * self.unseen.words.len()].iter_mut().for_each(|mark| *mark = (*mark).min(1));
        self.read_marks();
    }

    fn count_unseen(&self, wanted: &CheckSet) -> Left {
        self.level.run(
            #[inline(always)]
            || {
                let pairs = self.unseen.words.iter().zip(&wanted.words);
                let both: u64 =
                    pairs.map(|(unseen, wanted)| u64::from((unseen & wanted).count_ones())).sum();
                Left { all: self.unseen.count() as usize, wanted: both as usize }
            },
        )
    }

    /// Takes the newest layer out of `unseen` and `left`, and returns its width.
    fn leave_unseen(
        &mut self,
        listed: Option<Range<usize>>,
        wanted: &CheckSet,
        left: &mut Left,
    ) -> usize {
        let Some(listed) = listed else {
            self.unseen.subtract(&self.layer);
            let before = core::mem::replace(left, self.count_unseen(wanted));
            return before.all - left.all;
        };
        for &check in &self.list[listed.clone()] {
            let was_unseen = self.unseen.contains(check);
            self.unseen.remove(check);
            left.all -= usize::from(was_unseen);
            left.wanted -= usize::from(was_unseen & wanted.contains(check));
        }
        listed.len()
    }
}

/// How many checks are unseen, and how many of those are wanted.
struct Left {
    all: usize,
    wanted: usize,
}

/// With one edge-trial the first tier holds the winner, so no lower one is ever asked for.
impl<I: Entry> Engine for Hops<I> {
    fn begin_column(&mut self, _: &Site) {
        self.covered = None;
    }

    fn prepare(&mut self, _: &Site, _: &mut Monitor) -> Result<()> {
        Ok(())
    }

    fn highest(
        &mut self,
        site: &Site,
        set: &CheckSet,
        monitor: &mut Monitor,
    ) -> Result<Option<Girth>> {
        monitor.tick(self.neighbours.total / 2)?;
        if set.first_from(0).is_none() {
            return Ok(None);
        }
        self.girth = if self.components.find_unreachable(self.level, site, set, &mut self.farthest)
        {
            Girth::INFINITE
        } else {
            Girth::new(2 * with_usual!(self.neighbours, self.search(site, set)) as u32 + 2, 0)
        };
        Ok(Some(self.girth))
    }

    fn keep_reaching(&self, _: &Site, floor: Girth, set: &mut CheckSet) {
        debug_assert_eq!(floor, self.girth);
        set.intersect(&self.farthest);
    }

    fn compatible(&mut self, site: &Site, _: u32, _: Girth, _: &mut Monitor) -> Result<&[u64]> {
        self.layer.fill(site.graph.checks());
        Ok(&self.layer.words)
    }

    fn edge_girth(
        &mut self,
        _: &Site,
        tried: &[u32],
        check: u32,
        _: RangeInclusive<Girth>,
        _: &mut CheckSet,
        _: &mut Monitor,
    ) -> Result<Girth> {
        debug_assert!(tried.is_empty() && self.farthest.contains(check));
        Ok(self.girth)
    }
}
