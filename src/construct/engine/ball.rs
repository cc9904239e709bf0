//! Tells whether an edge keeps a target girth, in a code without circulants, by meeting in the
//! middle: a ball round the variable's checks is marked, and one round the candidate must miss it.

use super::neighbours::{Neighbours, with_usual};
use super::site::Site;
use crate::construct::check_set::CheckSet;
use crate::{Result, memory};
use alloc::vec::Vec;

pub(in crate::construct) struct Ball {
    walker: Walker,
    /// The radii, in hops, round the variable's checks and round a candidate.
    radii: (u32, u32),
    near: CheckSet,
    /// The members of `near`, in the order marked, and how many there are.
    marked: Vec<u32>,
    marked_count: usize,
    /// The checks whose balls are marked, each with the length of `marked` before it, and whether
    /// its ball is whole.
    centres: Vec<(u32, usize, bool)>,
    /// The work of the last test.
    pub steps: usize,
}

struct Walker {
    neighbours: Neighbours<u32>,
    /// Whether a check has lost neighbours for want of room.
    has_overflowed: bool,
    seen: CheckSet,
    list: Vec<u32>,
}

impl Ball {
    pub fn new(checks: u32, room: usize, largest_degree: u32, girth: u32) -> Result<Self> {
        // A check this many hops from the variable's would close a cycle below the girth.
        let hops = girth / 2 - 2;
        Ok(Self {
            walker: Walker {
                neighbours: Neighbours::new(checks, room)?,
                has_overflowed: false,
                seen: CheckSet::empty(checks)?,
                list: memory::filled(0, checks as usize + 1)?,
            },
            radii: (hops.div_ceil(2), hops / 2),
            near: CheckSet::empty(checks)?,
            marked: memory::filled(0, checks as usize + 1)?,
            marked_count: 0,
            centres: memory::with_capacity(largest_degree as usize)?,
            steps: 0,
        })
    }

    pub fn bytes(checks: u32, room: usize, largest_degree: u32) -> u64 {
        u64::from(checks + 64) * (4 * room as u64 + 9) + 16 * u64::from(largest_degree)
    }

    pub fn absorb(&mut self, site: &Site) {
        self.keep_centres(0);
        self.walker.has_overflowed |= !self.walker.neighbours.absorb(site);
    }

    /// Whether an edge to `check` keeps the girth, with the `tried` checks joined too. `None` if
    /// that depends on neighbours that found no room.
    pub fn is_clear(&mut self, site: &Site, tried: &[u32], check: u32) -> Option<bool> {
        with_usual!(self.walker.neighbours, self.test(site, tried, check))
    }

    fn test<const USUAL: usize>(&mut self, site: &Site, tried: &[u32], check: u32) -> Option<bool> {
        let centres = site.graph.checks_of(site.column).chain(tried.iter().copied());
        let kept =
            self.centres.iter().zip(centres.clone()).take_while(|(old, new)| old.0 == *new).count();
        self.keep_centres(kept);
        let Self { walker, near, marked, .. } = self;
        for centre in centres.skip(kept) {
            let (before, mut count, marked) =
                (self.marked_count, self.marked_count, &mut marked[..]);
            let is_whole = walker.walk::<USUAL>(
                centre,
                self.radii.0,
                #[inline(always)]
                |other| {
                    marked[count] = other;
                    count += usize::from(!near.contains(other));
                    near.insert(other);
                },
            );
            self.marked_count = count;
            self.centres.push((centre, before, is_whole));
        }
        self.steps = 1;
        if near.contains(check) {
            return Some(false);
        }
        let (mut meets, mut steps) = (false, 1);
        let is_whole = walker.walk::<USUAL>(
            check,
            self.radii.1,
            #[inline(always)]
            |other| {
                meets |= near.contains(other);
                steps += 1;
            },
        );
        self.steps = steps;
        (meets || is_whole && self.centres.iter().all(|centre| centre.2)).then_some(!meets)
    }

    /// Unmarks the balls of all but the first `count` centres.
    fn keep_centres(&mut self, count: usize) {
        if let Some(&(_, before, _)) = self.centres.get(count) {
            self.marked[before..self.marked_count]
                .iter()
                .for_each(|&check| self.near.remove(check));
            self.marked_count = before;
            self.centres.truncate(count);
        }
    }
}

impl Walker {
    /// Visits each check within `radius` of `centre`, at least once. False if some may be missing.
    #[inline(always)]
    fn walk<const USUAL: usize>(
        &mut self,
        centre: u32,
        radius: u32,
        mut visit: impl FnMut(u32),
    ) -> bool {
        let Self { neighbours, seen, list, .. } = self;
        let rows = neighbours.rows();
        visit(centre);
        seen.insert(centre);
        list[0] = centre;
        let mut layer = 0..radius.min(1) as usize;
        for _ in 1..radius {
            let mut count = layer.end;
            for place in layer.clone() {
                rows.for_each::<USUAL>(
                    list[place] as usize,
                    #[inline(always)]
                    |other| {
                        let other = other as u32;
                        list[count] = other;
                        count += usize::from(!seen.contains(other));
                        seen.insert(other);
                    },
                );
            }
            layer = layer.end..count;
            if layer.is_empty() {
                break;
            }
        }
        // Reads each row of the last layer early, so that their cache misses overlap.
        core::hint::black_box(
            list[layer.clone()].iter().fold(0, |sum, &check| sum ^ rows.heads[check as usize][0]),
        );
        let inner = &list[..layer.end];
        seen.remove(centre);
        for &check in inner {
            seen.remove(check);
            visit(check);
        }
        for &check in &list[layer] {
            rows.for_each::<USUAL>(
                check as usize,
                #[inline(always)]
                |other| visit(other as u32),
            );
        }
        !self.has_overflowed || !inner.iter().any(|&check| neighbours.is_full(check))
    }
}
