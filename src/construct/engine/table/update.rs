//! Brings the table up to date with a finished variable:
//! `D[a][b] = min(D[a][b], nearest[a] + crossing + nearest[b])`.

use super::Table;
use crate::Result;
use crate::construct::check_set::ones;
use crate::construct::engine::interface::Engine;
use crate::construct::engine::kernels::{self, Entry};
use crate::construct::engine::site::Site;
use crate::construct::girth::Girth;
use crate::progress::Monitor;
use crate::simd::Level;

/// Writing one entry in another row costs as much as passing over this many bytes of this one.
const MIRROR_COST: usize = 384;
/// Without mirroring, the entries lowered are counted in one row of this many.
const SAMPLE: usize = 32;

impl<T: Entry> Table<T> {
    pub fn absorb(&mut self, site: &Site, monitor: &mut Monitor) -> Result<()> {
        self.prepare(site, monitor)?;

        let crossing = self.packing.pack(Girth::new(2, site.ace()));
        self.level.run_with(
            #[inline(always)]
            |level| self.lower(level, site, crossing, monitor),
        )
    }

    /// Passes over every row that changes. Where few entries do, it passes over only the rows near
    /// the variable, and mirrors their changes into the others.
    #[inline(always)]
    fn lower(
        &mut self,
        level: Level,
        site: &Site,
        crossing: T,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let (entries, row_maxima, stride) =
            (&mut *self.entries, &mut *self.row_maxima, self.stride);
        let (nearest, farthest) = (&self.nearest[..stride], &mut self.farthest[..stride]);
        farthest.fill(T::default());
        for check in site.graph.checks_of(site.column) {
            let row = &entries[check as usize * stride..][..stride];
            farthest.iter_mut().zip(row).for_each(|(far, &entry)| *far = entry.max(*far));
        }
        // A row changes only if its distance to one of the variable's own checks does.
        let changes = |near: T, far: T| near.plus(crossing) < far;
        // Of a pair that changes, the check nearer the variable passes this test.
        let is_near = |near: T, largest: T| near.plus(near).plus(crossing) < largest;
        // Mirroring reads the near rows twice, and spares the others.
        let mut spared_rows = 0;
        for ((&near, &far), &largest) in nearest.iter().zip(&*farthest).zip(&*row_maxima) {
            spared_rows +=
                i32::from(changes(near, far)) * if is_near(near, largest) { -1 } else { 1 };
        }
        let spared_bytes = spared_rows.max(0) as usize * stride * size_of::<T>();
        let mirrors = self.lowered.saturating_mul(MIRROR_COST / 2) < spared_bytes;

        let (mut lowered, mut rows_done) = (0, 0);
        let chunks = nearest.as_chunks::<64>().0;
        for (index, (near, far)) in chunks.iter().zip(farthest.as_chunks::<64>().0).enumerate() {
            let changing = kernels::mask(
                level,
                #[inline(always)]
                |lane| changes(near[lane], far[lane]),
            );
            for row in ones(changing, index * 64).map(|row| row as usize) {
                if mirrors && !is_near(nearest[row], row_maxima[row]) {
                    continue;
                }
                let lead = nearest[row].plus(crossing);
                if mirrors || rows_done % SAMPLE == 0 {
                    for (start, beyond) in (0..).step_by(64).zip(chunks) {
                        let Some(chunk) = entries[row * stride + start..].first_chunk::<64>()
                        else {
                            break;
                        };
                        let shorter = kernels::mask(
                            level,
                            #[inline(always)]
                            |lane| lead.plus(beyond[lane]) < chunk[lane],
                        );
                        lowered += shorter.count_ones() as usize * if mirrors { 2 } else { SAMPLE };
                        for other in ones(if mirrors { shorter } else { 0 }, start)
                            .map(|other| other as usize)
                        {
                            entries[other * stride + row] = lead.plus(nearest[other]);
                        }
                    }
                }
                let pairs = entries[row * stride..][..stride].iter_mut().zip(nearest);
                row_maxima[row] = pairs.fold(T::default(), |largest, (entry, &beyond)| {
                    *entry = lead.plus(beyond).min(*entry);
                    largest.max(*entry)
                });
                rows_done += 1;
            }
            monitor.tick(changing.count_ones() as usize * stride / 8)?;
        }
        self.lowered = lowered;
        Ok(())
    }
}
