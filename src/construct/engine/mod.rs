//! The distance engines. Each answers the same questions about the current variable's next edge,
//! so the choice between them changes time and memory, and never the matrix.

mod ball;
#[cfg(feature = "std")]
mod bfs;
mod components;
#[cfg(feature = "std")]
mod forecast;
mod hops;
mod interface;
mod kernels;
mod neighbours;
mod packing;
#[cfg(feature = "std")]
mod paths;
mod probe;
mod relay;
mod relay_size;
mod row_cache;
mod site;
mod spread;
mod sweep;
mod table;

use super::graph::Graph;
use crate::Result;
use crate::params::Plan;
use crate::progress::Monitor;
use crate::simd::Level;
pub(super) use ball::Ball;
use hops::Hops;
pub(super) use interface::{Engine, LANES};
pub(super) use neighbours::row_room;
#[cfg(feature = "std")]
use paths::Paths;
pub(super) use probe::Probe;
pub(super) use site::Site;
use sweep::Sweep;
use table::width::{self, AnyTable};

/// Choices that cannot change the matrix. Tests vary them.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tuning {
    pub level: Level,
    /// Whether to use the general engine where a special one would do.
    pub is_general: bool,
    /// Whether to use the forms meant for large codes at any size.
    pub is_large: bool,
}

impl Tuning {
    pub fn best() -> Self {
        Self { level: Level::best(), is_general: false, is_large: false }
    }
}

/// The engine in use. It may change between columns.
#[allow(clippy::large_enum_variant, reason = "there is one, and a `Box` cannot report failure")]
pub(super) enum Engines {
    Hops16(Hops<u16>),
    Hops32(Hops<u32>),
    #[cfg(feature = "std")]
    Paths32(Paths<u32>),
    #[cfg(feature = "std")]
    Paths64(Paths<u64>),
    Sweep(Sweep),
    Table(AnyTable),
}

/// Above this many checks, keeping a table costs a target girth more than it saves.
const TARGET_TABLE_CHECKS: u32 = 2048;

/// The bytes of a distance table, if the plan is best served by one and its budget allows it.
fn table_bytes(plan: &Plan) -> Option<u64> {
    let is_worthwhile = plan.size == 1
        && plan.edge_trials > 1
        && plan.base_edges.is_empty()
        && (plan.target_girth.is_none() || plan.m <= TARGET_TABLE_CHECKS);
    width::bytes(plan).filter(|&bytes| is_worthwhile && bytes <= plan.memory_budget)
}

/// For plain PEG that is best served by a search from check to check: the room for each check's
/// neighbours, and the bytes of the engine.
fn neighbour_room(plan: &Plan) -> Option<(usize, u64)> {
    let room = row_room(plan).filter(|_| plan.edge_trials == 1 && plan.target_girth.is_none())?;
    match plan.uses_ace {
        false => Some((room, hops::bytes(plan.m, room))),
        #[cfg(feature = "std")]
        true => Some((room, paths::bytes(plan.m, room))).filter(|it| it.1 <= plan.memory_budget),
        // Firmware is shorter of memory and flash than of time.
        #[cfg(not(feature = "std"))]
        true => None,
    }
}

impl Engines {
    pub fn new(plan: &Plan, graph: &Graph, tuning: Tuning, monitor: &mut Monitor) -> Result<Self> {
        let Tuning { level, is_large, .. } = tuning;
        let mut engines = match (table_bytes(plan), neighbour_room(plan)) {
            _ if tuning.is_general => Self::Sweep(Sweep::new(plan, graph, level)?),
            (Some(_), _) => return AnyTable::new(graph, level, is_large, monitor).map(Self::Table),
            #[cfg(feature = "std")]
            (None, Some((room, _)))
                if plan.uses_ace && plan.m <= paths::NARROW_CHECKS && !is_large =>
            {
                Self::Paths32(Paths::new(plan.m, room, level)?)
            }
            #[cfg(feature = "std")]
            (None, Some((room, _))) if plan.uses_ace => {
                Self::Paths64(Paths::new(plan.m, room, level)?)
            }
            (None, Some((room, _))) if plan.m <= 1 << 16 && !is_large => {
                Self::Hops16(Hops::new(plan.m, room, level)?)
            }
            (None, Some((room, _))) => Self::Hops32(Hops::new(plan.m, room, level)?),
            (None, None) => Self::Sweep(Sweep::new(plan, graph, level)?),
        };
        for site in Site::linking(graph) {
            engines.finish_column(plan, &site, monitor)?;
            monitor.tick(site.degree().saturating_pow(2) as usize)?;
        }
        Ok(engines)
    }

    /// An upper bound on the bytes that the engines hold at once.
    pub fn bytes(plan: &Plan) -> u64 {
        let search = neighbour_room(plan).map_or(0, |(_, bytes)| bytes);
        let sweep = 17 * u64::from(plan.n + plan.m + 1);
        table_bytes(plan).map_or_else(|| search + Sweep::bytes(plan), |table| table + sweep)
    }

    pub fn current(&mut self) -> &mut dyn Engine {
        match self {
            Self::Hops16(engine) => engine,
            Self::Hops32(engine) => engine,
            #[cfg(feature = "std")]
            Self::Paths32(engine) => engine,
            #[cfg(feature = "std")]
            Self::Paths64(engine) => engine,
            Self::Sweep(engine) => engine,
            Self::Table(table) => table.engine(),
        }
    }

    /// Asks `sources` for the checks at which the next columns should start, if the engine can use them.
    #[cfg(feature = "std")]
    pub fn expect(&mut self, sources: impl FnOnce() -> [u32; LANES]) {
        match self {
            Self::Paths32(paths) => paths.expect(sources),
            Self::Paths64(paths) => paths.expect(sources),
            _ => {}
        }
    }

    /// Starts a column, and changes to the table that fits it best.
    pub fn begin_column(&mut self, site: &Site, monitor: &mut Monitor) -> Result<()> {
        if let Self::Table(table) = self {
            table.refit(site, monitor)?;
        }
        self.current().begin_column(site);
        Ok(())
    }

    /// Takes in a finished column, and changes to the general engine if this one has run out of room.
    pub fn finish_column(&mut self, plan: &Plan, site: &Site, monitor: &mut Monitor) -> Result<()> {
        let (has_room, level) = match self {
            Self::Sweep(_) => return Ok(()),
            Self::Table(table) => return table.absorb(site, monitor),
            Self::Hops16(hops) => (hops.absorb(site), hops.level),
            Self::Hops32(hops) => (hops.absorb(site), hops.level),
            #[cfg(feature = "std")]
            Self::Paths32(paths) => (paths.absorb(site), paths.level),
            #[cfg(feature = "std")]
            Self::Paths64(paths) => (paths.absorb(site), paths.level),
        };
        if !has_room {
            *self = Self::Sweep(Sweep::new(plan, site.graph, level)?);
        }
        Ok(())
    }
}
