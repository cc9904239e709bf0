//! The engine for plain PEG under the ACE metric. It keeps an upper bound on each check's metric, and
//! makes it exact only where the check may be the farthest.
//!
//! A search from each of the variable's checks goes a few hops, and a search back from a doubtful check
//! meets it. The first bounds come from the [`Forecast`], or else from a search of the whole graph.
//! The constants decide only how the work is divided.

use super::bfs::Bfs;
use super::components::Components;
use super::forecast::Forecast;
use super::interface::{Engine, LANES};
use super::kernels::{self, Entry, padded};
use super::neighbours::{HEAD, Neighbours, with_usual};
use super::site::Site;
use crate::bits::ones;
use crate::construct::check_set::CheckSet;
use crate::construct::girth::Girth;
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// A shortest path has fewer than `m` hops and an ACE below `2m`. Up to this many checks, its label
/// therefore fits 32 bits.
pub(super) const NARROW_CHECKS: u32 = (1 << 15) - 2;
/// With more neighbours for each check, a forecast costs more than it saves.
const MAX_FORECAST_NEIGHBOURS: usize = 20;
/// A search reads this many slots for each unit of the root of checks times doubtful checks, for a
/// variable of up to [`LIGHT_ACE`] and for a heavier one.
const SLOTS_PER_ROOT: [f64; 2] = [5.0, 2.0];
const LIGHT_ACE: u32 = 5;
/// So many checks are doubtful even where the bounds are tight.
const LEAST_DOUBTFUL: f64 = 30.0;
/// Asking an unreached check costs as much as spreading to this many slots.
const SLOTS_PER_ASK: usize = 12;
/// The most doubtful checks that are listed at once, but for the rest of a word.
const MAX_BATCH: usize = 256;
/// So many of the farthest checks are confirmed before the queue gets them.
const CONFIRMED_TIES: usize = 2;

pub(in crate::construct) struct Paths<T> {
    pub level: Level,
    neighbours: Neighbours<T>,
    components: Components<T>,
    forecast: Forecast,
    /// From the variable's first `joined` checks.
    forward: Bfs<T>,
    joined: usize,
    /// Every check within this many hops has its exact label.
    horizon: u64,
    backward: Bfs<T>,
    /// The checks that searches back may still visit for this edge.
    patience: usize,
    /// It is false for the rest of a variable once that patience has run out.
    is_lazy: bool,
    doubtful: Vec<u32>,
    /// The checks that may be the farthest, and their label.
    farthest: CheckSet,
    highest: u64,
    /// Whether there is no path to those.
    are_unreachable: bool,
    /// That label after the last first search, and at each edge of the last few variables.
    first_highest: u64,
    history: Vec<[u64; 4]>,
}

pub(super) fn bytes(checks: u32, room: usize) -> u64 {
    let slot = if checks <= NARROW_CHECKS { 4 } else { 8 };
    // The other arrays take no more than twelve slots for each check.
    (padded(checks) as u64 + 64) * ((room as u64 + 12) * slot + LANES as u64)
}

impl<T: Entry> Paths<T> {
    const HOP: u64 = Bfs::<T>::HOP;

    pub fn new(checks: u32, room: usize, level: Level) -> Result<Self> {
        Ok(Self {
            level,
            neighbours: Neighbours::new(checks, room)?,
            components: Components::new(checks)?,
            forecast: Forecast::new(checks, level)?,
            forward: Bfs::new(checks, room, level)?,
            joined: 0,
            horizon: 0,
            backward: Bfs::new(checks, room, level)?,
            patience: 0,
            is_lazy: true,
            doubtful: memory::filled(0, MAX_BATCH + 64)?,
            farthest: CheckSet::empty(checks)?,
            highest: 0,
            are_unreachable: true,
            first_highest: u64::MAX,
            history: memory::filled([0; 4], 32)?,
        })
    }

    /// Takes in a finished variable. False if the engine has run out of room.
    pub fn absorb(&mut self, site: &Site) -> bool {
        self.components.absorb(site);
        self.neighbours.absorb_tagged(site, u64::from(site.ace()) * Self::HOP)
    }

    /// Asks `sources` for the checks at which the next variables should start, if that is of use.
    pub fn expect(&mut self, sources: impl FnOnce() -> [u32; LANES]) {
        let is_useful =
            self.first_highest < u64::MAX && self.neighbours.mean() <= MAX_FORECAST_NEIGHBOURS;
        self.forecast.expect(if is_useful { sources() } else { [u32::MAX; LANES] });
    }

    /// Lowers the labels along paths from the checks not yet joined.
    fn join<const USUAL: usize>(&mut self, site: &Site) {
        let (checks, is_first) = (site.graph.checks() as usize, self.joined == 0);
        if is_first {
            self.forward.clear();
            (self.horizon, self.highest) = (u64::MAX / 2, u64::MAX);
        }
        self.forward.start(site.graph.checks_of(site.column).skip(self.joined));
        let Some(&source) = self.forward.layer().first() else { return };
        let rows = self.neighbours.rows();
        let lane = match is_first && self.is_lazy {
            true => self.forecast.lane_of::<T, USUAL>(rows, source, self.first_highest),
            false => None,
        };
        // Each check of the variable leaves the same share of the doubtful ones, and the last leaves one.
        let share_left = 1.0 - self.joined as f64 / f64::from(site.ace() + 1);
        let doubtful = match lane {
            Some(_) => 0.0,
            None if is_first || !self.is_lazy => f64::INFINITY,
            None => (checks as f64).powf(share_left),
        };
        let root = ((doubtful + LEAST_DOUBTFUL) * checks as f64).sqrt();
        let slots = root * SLOTS_PER_ROOT[usize::from(site.ace() > LIGHT_ACE)];
        self.joined += self.forward.layer().len();
        self.horizon = self.horizon.min(self.search_forward::<USUAL>(checks, slots, is_first));
        if let Some(lane) = lane {
            self.forecast.lower(lane, self.forward.chunks().as_flattened_mut());
        }
    }

    /// Reads about so many slots, and returns the hops that it made in full.
    fn search_forward<const USUAL: usize>(
        &mut self,
        checks: usize,
        slots: f64,
        is_first: bool,
    ) -> u64 {
        let (rows, mean) = (self.neighbours.rows(), self.neighbours.mean());
        let (mut hops, mut reached, mut last_width) = (0, 0, 1);
        while let width @ 1.. = self.forward.layer().len() {
            reached += width;
            let asks = checks.saturating_sub(reached) * SLOTS_PER_ASK;
            if is_first && self.is_lazy && asks < width * mean.min(HEAD) {
                return hops;
            }
            hops += 1;
            let next = reached as f64 + (width as f64).powi(2) / last_width as f64;
            let is_enough = hops > 1 && (reached as f64 * next).sqrt() * mean as f64 > slots;
            if is_enough || hops + 1 >= self.highest / Self::HOP {
                self.forward.spread::<USUAL>(rows);
                return hops;
            }
            last_width = width;
            self.forward.advance::<USUAL>(rows, is_first);
        }
        u64::MAX
    }

    /// Makes a label exact, or else lowers it to `enough` or less.
    #[inline(always)]
    fn settle<const USUAL: usize>(&mut self, check: u32, enough: u64) -> u64 {
        let mut label = self.forward.labels[check as usize].into();
        if label > enough && label / Self::HOP > self.horizon {
            let rows = self.neighbours.rows();
            label = label.min(self.forward.by_best_neighbour::<USUAL>(rows, check as usize));
            if label > enough && label / Self::HOP > self.horizon + 1 {
                label = self.search_backward::<USUAL>(check, label, enough);
            }
            self.forward.labels[check as usize] = T::clamped(label);
        }
        label
    }

    /// Goes on from the `label` that the check's neighbours give it.
    #[inline(never)]
    fn search_backward<const USUAL: usize>(&mut self, check: u32, label: u64, enough: u64) -> u64 {
        let (rows, forward, backward) = (self.neighbours.rows(), &self.forward, &mut self.backward);
        let (mut label, mut hops) = (label, self.horizon + 1);
        backward.start(core::iter::once(check));
        while label > enough && label / Self::HOP > hops && !backward.layer().is_empty() {
            backward.advance::<USUAL>(rows, false);
            hops += 1;
            let own = |other: u32| backward.labels[other as usize].into();
            for &other in backward.layer() {
                label = label.min(own(other) + forward.labels[other as usize].into());
            }
            // A last hop is cheaper than another layer, and covers all paths of `hops`.
            if label.min(enough) / Self::HOP <= hops {
                for other in rows.fetching_ahead::<USUAL>(self.level, backward.layer()) {
                    if label <= enough {
                        break;
                    }
                    let rest = forward.by_best_neighbour::<USUAL>(rows, other as usize);
                    label = label.min(own(other) + rest);
                }
            }
        }
        self.patience = self.patience.saturating_sub(backward.clear_layers());
        label
    }

    /// The largest metric in `set`, unless none exceeds `least` or patience runs out. `farthest` then
    /// holds the checks that have it, and others.
    #[inline(never)]
    fn settle_above<const USUAL: usize>(&mut self, set: &CheckSet, least: u64) -> Option<u64> {
        let (mut highest, mut start, mut batch) = (least, 0, 1);
        while start < set.words.len() && self.patience > 0 {
            let mut count;
            (start, count) = self.list_above(set, start, batch, T::clamped(highest));
            // Short batches at first let the highest rise before many checks are listed.
            batch = MAX_BATCH.min(4 * batch);
            if USUAL == HEAD {
                let doubtful = &mut self.doubtful[..count];
                count = self.forward.ask_heads(self.neighbours.rows(), doubtful, highest);
            }
            for place in 0..count {
                let rows = self.neighbours.rows();
                rows.fetch_ahead::<USUAL>(self.level, &self.doubtful[..count], place);
                highest = highest.max(self.settle::<USUAL>(self.doubtful[place], highest));
            }
        }
        (highest > least && self.patience > 0).then_some(highest)
    }

    /// From the word `start` of `set` on, puts the checks from `floor` up into `farthest`, and lists those
    /// above it. Returns the word at which a `batch` was full, and the number listed.
    fn list_above(
        &mut self,
        set: &CheckSet,
        start: usize,
        batch: usize,
        floor: T,
    ) -> (usize, usize) {
        let tops = self.farthest.words[start..].iter_mut().zip(&set.words[start..]);
        let chunks = self.forward.chunks()[start..].iter().zip(start..);
        let (doubtful, mut count, end) = (&mut self.doubtful[..], 0, set.words.len());
        self.level.run_with(
            #[inline(always)]
            move |level| {
                for ((top, &word), (chunk, index)) in tops.zip(chunks) {
                    *top = word & kernels::mask_from(level, chunk, floor);
                    if *top != 0 {
                        let above = kernels::mask_from(level, chunk, floor.plus(T::clamped(1)));
                        for check in ones(word & above, index * 64) {
                            doubtful[count] = check;
                            count += 1;
                        }
                        if count >= batch {
                            return (index + 1, count);
                        }
                    }
                }
                (end, count)
            },
        )
    }

    /// Sets `highest` and `farthest`.
    fn find_farthest<const USUAL: usize>(&mut self, site: &Site, set: &CheckSet) {
        let (edge, is_first) = (site.degree() as usize % self.history.len(), self.joined == 0);
        // The same edge of the last variables hints at a label that is worth passing at once.
        let past = self.history[edge];
        let guess = past.into_iter().fold(u64::MAX, u64::min).saturating_sub(1);
        self.highest = loop {
            self.join::<USUAL>(site);
            self.patience = 2 * site.graph.checks() as usize;
            let highest = self.settle_above::<USUAL>(set, guess);
            match highest.or_else(|| self.settle_above::<USUAL>(set, 0)) {
                Some(highest) => break highest,
                None => (self.joined, self.is_lazy) = (0, false),
            }
        };
        self.history[edge] = [self.highest, past[0], past[1], past[2]];
        if is_first {
            self.first_highest = self.highest;
        }
        let floor = T::clamped(self.highest);
        kernels::keep_at_least(self.level, &self.forward.labels, floor, &mut self.farthest);
        // The queue is slow to pass over many checks that fall short.
        let (mut start, mut confirmed) = (0, 0);
        while let Some(check) =
            self.farthest.first_from(start).filter(|_| confirmed < CONFIRMED_TIES)
        {
            start = check + 1;
            match self.settle::<USUAL>(check, self.highest - 1) < self.highest {
                true => self.farthest.remove(check),
                false => confirmed += 1,
            }
        }
    }

    /// The cycle that the variable closes over a path.
    fn cycle_over(site: &Site, label: u64) -> Girth {
        let (hops, ace) = (label / Self::HOP, label % Self::HOP);
        Girth::new(2 * hops as u32 + 2, ace as u32 + site.ace())
    }
}

/// With one edge-trial the first tier holds the winner, so no lower one is ever asked for.
impl<T: Entry> Engine for Paths<T> {
    fn begin_column(&mut self, _: &Site) {
        (self.joined, self.is_lazy) = (0, true);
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
        self.are_unreachable =
            self.components.find_unreachable(self.level, site, set, &mut self.farthest);
        if self.are_unreachable {
            return Ok(Some(Girth::INFINITE));
        }
        with_usual!(self.neighbours, self.find_farthest(site, set));
        Ok(Some(Self::cycle_over(site, self.highest)))
    }

    fn keep_reaching(&self, _: &Site, _: Girth, set: &mut CheckSet) {
        set.intersect(&self.farthest);
    }

    fn compatible(&mut self, site: &Site, _: u32, _: Girth, _: &mut Monitor) -> Result<&[u64]> {
        self.farthest.fill(site.graph.checks());
        Ok(&self.farthest.words)
    }

    fn edge_girth(
        &mut self,
        site: &Site,
        tried: &[u32],
        check: u32,
        _: RangeInclusive<Girth>,
        _: &mut CheckSet,
        _: &mut Monitor,
    ) -> Result<Girth> {
        debug_assert!(tried.is_empty() && self.farthest.contains(check));
        if self.are_unreachable {
            return Ok(Girth::INFINITE);
        }
        let label = with_usual!(self.neighbours, self.settle(check, self.highest - 1));
        Ok(Self::cycle_over(site, label))
    }
}
