//! The questions that every distance engine answers.

use super::site::Site;
use crate::Result;
use crate::construct::check_set::CheckSet;
use crate::construct::girth::Girth;
use crate::progress::Monitor;
use core::ops::RangeInclusive;

/// The columns whose first checks are predicted together, each for a vector lane.
pub(in crate::construct) const LANES: usize = 64;

/// Measures the local girth of edges not yet placed. An engine keeps an upper *bound* on it for
/// each check, and makes it exact when [`Self::edge_girth`] asks.
pub(in crate::construct) trait Engine {
    fn begin_column(&mut self, site: &Site);

    /// Brings the bounds up to date with the variable's edges. It comes before the calls below.
    fn prepare(&mut self, site: &Site, monitor: &mut Monitor) -> Result<()>;

    /// The largest bound in `set`, unless that is empty.
    fn highest(
        &mut self,
        site: &Site,
        set: &CheckSet,
        monitor: &mut Monitor,
    ) -> Result<Option<Girth>>;

    /// Keeps the checks of `set` whose bound is at least `floor`.
    fn keep_reaching(&self, site: &Site, floor: Girth, set: &mut CheckSet);

    /// The words of a set that holds every check that, together with `check`, closes no cycle below
    /// `floor`. It may hold others too.
    fn compatible(
        &mut self,
        site: &Site,
        check: u32,
        floor: Girth,
        monitor: &mut Monitor,
    ) -> Result<&[u64]>;

    /// Greedily takes out of `set` a class of checks, no two of which are compatible. `scratch` is as large.
    fn take_class(
        &mut self,
        site: &Site,
        floor: Girth,
        set: &mut CheckSet,
        scratch: &mut CheckSet,
        monitor: &mut Monitor,
    ) -> Result<()> {
        scratch.copy_from(set);
        let mut start = 0;
        while let Some(check) = scratch.first_from(start) {
            start = check + 1;
            set.remove(check);
            scratch.discard(self.compatible(site, check, floor, monitor)?);
        }
        Ok(())
    }

    /// May drop checks of `set` that are compatible with no other. It is only for speed.
    fn drop_loners(
        &mut self,
        _: &Site,
        _floor: Girth,
        _set: &mut CheckSet,
        _: &mut Monitor,
    ) -> Result<()> {
        Ok(())
    }

    /// The local girth of the edge to `check`, with the `tried` checks joined too. It is exact
    /// within `range`, and otherwise on the right side of it. If it falls short, the engine may
    /// drop other `rivals` that do so for the same reason. With none tried, it also lowers the
    /// bounds of all that fall short.
    fn edge_girth(
        &mut self,
        site: &Site,
        tried: &[u32],
        check: u32,
        range: RangeInclusive<Girth>,
        rivals: &mut CheckSet,
        monitor: &mut Monitor,
    ) -> Result<Girth>;
}
