//! Upper bounds on the metric from the checks at which the next variables are expected to start.
//!
//! One search serves them all, each in a vector lane. Later edges only shorten paths, so the bounds
//! stay valid, and a wrong guess costs only time.

use super::bfs::Bfs;
use super::interface::LANES;
use super::kernels::{Entry, padded};
use super::neighbours::Rows;
use crate::Result;
use crate::construct::aligned::Aligned;
use crate::simd::Level;

const MAX_SWEEPS: usize = 40;
/// The sweeps end once they change less than one bound in this many.
const SETTLED_SHARE: usize = 16;
/// Changes are counted at one check in this many.
const SAMPLE_STEP: usize = 16;
/// Longer paths leave a byte too few steps for each hop.
const MAX_HOPS: u64 = 60;

type Lanes = [u8; LANES];

pub(super) struct Forecast {
    level: Level,
    sources: [u32; LANES],
    /// For each run of [`LANES`] checks, the bounds of each lane. A bound is `hops * hop + ace`, so an
    /// ACE that overflows into the hops only loosens it.
    bounds: Aligned<u8>,
    /// It is 0 until the search is made.
    hop: u8,
    /// One lane's bounds.
    lane: Aligned<u8>,
}

impl Forecast {
    pub fn new(checks: u32, level: Level) -> Result<Self> {
        Ok(Self {
            level,
            sources: [u32::MAX; LANES],
            bounds: Aligned::filled(0, padded(checks).saturating_mul(LANES))?,
            hop: 0,
            lane: Aligned::filled(0, padded(checks))?,
        })
    }

    /// A source that is no check leaves its lane idle.
    pub fn expect(&mut self, sources: [u32; LANES]) {
        (self.sources, self.hop) = (sources, 0);
    }

    /// The lane of `source`, if it was expected and bytes can hold labels up to about `highest`.
    pub fn lane_of<T: Entry, const USUAL: usize>(
        &mut self,
        rows: Rows<T>,
        source: u32,
        highest: u64,
    ) -> Option<usize> {
        let lane = self.sources.iter().position(|&expected| expected == source)?;
        let (hops, ace) = (highest / Bfs::<T>::HOP, highest % Bfs::<T>::HOP);
        let hop = u64::from(u8::MAX) / (hops + 2);
        if self.hop == 0 && hops <= MAX_HOPS && ace < 2 * hop {
            self.hop = hop as u8;
            self.search::<T, USUAL>(rows);
        }
        (self.hop > 0).then_some(lane)
    }

    #[inline(never)]
    fn search<T: Entry, const USUAL: usize>(&mut self, rows: Rows<T>) {
        let (bounds, hop) = (self.bounds.as_chunks_mut::<LANES>().0, self.hop);
        bounds.fill([u8::MAX; LANES]);
        for (lane, &source) in self.sources.iter().enumerate() {
            bounds.get_mut(source as usize).into_iter().for_each(|own| own[lane] = 0);
        }
        self.level.run(
            #[inline(always)]
            move || {
                let (all, mut changed) = (rows.heads.len() * LANES / SAMPLE_STEP, 0);
                for _ in 0..MAX_SWEEPS {
                    let changes = sweep::<T, USUAL>(bounds, rows, hop);
                    changed += changes;
                    // The first sweeps change little too.
                    if changes == 0 || changes * SETTLED_SHARE < all && changed > all / 2 {
                        break;
                    }
                }
                for square in bounds.as_chunks_mut().0 {
                    transpose(square);
                }
            },
        );
    }

    /// Lowers `labels` to the bounds of a lane.
    #[inline(never)]
    pub fn lower<T: Entry>(&mut self, lane: usize, labels: &mut [T]) {
        let runs = self.bounds.as_chunks::<LANES>().0[lane..].iter().step_by(LANES);
        let (own, hop) = (&mut self.lane[..], u32::from(self.hop));
        let reciprocal = (1u32 << 16).div_ceil(hop);
        self.level.run(
            #[inline(always)]
            move || {
                own.as_chunks_mut().0.iter_mut().zip(runs).for_each(|(own, run)| *own = *run);
                for (label, &bound) in labels.iter_mut().zip(own.iter()) {
                    let hops = (u32::from(bound) * reciprocal) >> 16;
                    let ace = (u32::from(bound) - hops * hop) as u8;
                    let path = T::clamped(u64::from(hops as u8) * Bfs::<T>::HOP + u64::from(ace));
                    *label = (*label).min(if bound == u8::MAX { T::INFINITE } else { path });
                }
            },
        );
    }
}

/// Lowers each check's bounds by those of its neighbours, and counts a sample of the changes.
#[inline(always)]
fn sweep<T: Entry, const USUAL: usize>(bounds: &mut [Lanes], rows: Rows<T>, hop: u8) -> usize {
    let mut changes = 0;
    for check in 0..rows.heads.len() {
        let old = bounds[check];
        let mut own = old;
        rows.for_each_slot::<USUAL>(
            check,
            #[inline(always)]
            |slot| {
                let step = ((slot >> Bfs::<T>::HALF) + u64::from(hop)).min(u8::MAX.into()) as u8;
                let (other, mut lane) = (bounds[(slot % Bfs::<T>::HOP) as usize], 0);
                // Unlike an iterator, this loop is always inlined.
                while lane < LANES {
                    own[lane] = own[lane].min(other[lane].saturating_add(step));
                    lane += 1;
                }
            },
        );
        if check.is_multiple_of(SAMPLE_STEP) {
            changes += (0..LANES).filter(|&lane| own[lane] != old[lane]).count();
        }
        bounds[check] = own;
    }
    changes
}

/// Interleaving the two halves once for each bit of an index transposes a square.
#[inline(always)]
fn transpose(square: &mut [Lanes; LANES]) {
    for _ in 0..LANES.ilog2() {
        let old = *square;
        let (first, second) = old.as_flattened().split_at(LANES * LANES / 2);
        let pairs = square.as_flattened_mut().as_chunks_mut::<2>().0;
        for (pair, (&one, &other)) in pairs.iter_mut().zip(first.iter().zip(second)) {
            *pair = [one, other];
        }
    }
}
