//! Criterion 1: the multi-edge local girths of Definition 1.
//!
//! Algorithm 3 enumerates sets of checks. Here that is a branch-and-bound search for a clique: two
//! checks are compatible if together they close no cycle below a floor, and the floor rises
//! whenever a set reaches it.

use super::check_set::CheckSet;
use super::girth::Girth;
use super::stage::Stage;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;

/// A colouring is wasted when the floor rises, so it waits until one in this many candidates has
/// failed.
const COLOURING_DELAY: u32 = 64;

/// The state of one depth of the search.
struct Layer {
    /// The checks that may still join the ones under trial.
    candidates: CheckSet,
    /// If `is_coloured`, candidates of which every solution holds at least one.
    branches: CheckSet,
    is_coloured: bool,
}

pub(super) struct LookAhead {
    layers: Vec<Layer>,
    search: Search,
}

struct Search {
    level: Level,
    /// The checks under trial.
    tried: Vec<u32>,
    /// The last set that reached the floor.
    witness: Vec<u32>,
    /// The local girth to reach. It is just above the witness's, once there is one.
    floor: Girth,
    /// Scratch for colouring.
    class: CheckSet,
}

impl LookAhead {
    pub fn new(checks: u32, edge_trials: u32, level: Level) -> Result<Self> {
        let set = || CheckSet::empty(if edge_trials > 1 { checks } else { 0 });
        let mut layers = memory::with_capacity(edge_trials as usize)?;
        for _ in 0..edge_trials {
            layers.push(Layer { candidates: set()?, branches: set()?, is_coloured: false });
        }
        let search = Search {
            level,
            tried: memory::with_capacity(edge_trials as usize)?,
            witness: memory::with_capacity(edge_trials as usize)?,
            floor: Girth::LOWEST,
            class: set()?,
        };
        Ok(Self { layers, search })
    }

    /// The best local girth from `floor` up to `ceiling` that a set of `viable` checks gives. If that
    /// is the ceiling, it drops the checks found to be in no such set.
    pub fn optimum(
        &mut self,
        stage: &mut Stage,
        viable: &mut CheckSet,
        floor: Girth,
        ceiling: Girth,
    ) -> Result<Option<Girth>> {
        if floor > ceiling {
            return Ok(None);
        }
        let candidates = &mut self.layers[0].candidates;
        candidates.copy_from(viable);
        stage.engine.keep_reaching(&stage.site, floor, candidates);
        self.search.witness.clear();
        self.search.floor = floor;
        self.search.extend(stage, &mut self.layers[..stage.edge_trials as usize], ceiling)?;
        if self.search.floor > ceiling {
            viable.copy_from(&self.layers[0].candidates);
            viable.insert(self.search.witness[0]);
            if self.layers[0].is_coloured {
                self.keep_near_branches(stage, viable, ceiling)?;
            }
        }
        Ok((self.search.floor > floor).then(|| Girth(self.search.floor.0 - 1)))
    }

    /// Every solution holds one of the first layer's `branches`, so only those and the checks
    /// compatible with one of them stay viable.
    fn keep_near_branches(
        &mut self,
        stage: &mut Stage,
        viable: &mut CheckSet,
        girth: Girth,
    ) -> Result<()> {
        let (Layer { branches, .. }, partners) = (&mut self.layers[0], &mut self.search.class);
        branches.insert(self.search.witness[0]);
        branches.intersect(viable);
        if 3 * branches.count() < viable.count() {
            partners.copy_from(branches);
            for check in branches.iter() {
                partners.add(stage.engine.compatible(&stage.site, check, girth, stage.monitor)?);
            }
            viable.intersect(partners);
        }
        Ok(())
    }

    /// Starts a stage in which no optimum is sought.
    pub fn forget_witness(&mut self) {
        self.search.witness.clear();
    }

    /// Whether `check`, whose own edge keeps `girth`, does so with other `viable` checks too. If
    /// not, drops it.
    pub fn survives(
        &mut self,
        stage: &mut Stage,
        viable: &mut CheckSet,
        check: u32,
        girth: Girth,
    ) -> Result<bool> {
        if stage.edge_trials == 1 || self.search.witness.contains(&check) {
            return Ok(true);
        }
        viable.remove(check);
        self.search.floor = girth;
        let deeper = &mut self.layers[1..stage.edge_trials as usize];
        self.search.try_check(stage, viable, deeper, check, girth)?;
        let survives = self.search.floor > girth;
        if survives {
            viable.insert(check);
        } else {
            stage.strike_equivalents(check, viable);
        }
        Ok(survives)
    }
}

impl Search {
    /// Tries every way to add one check for each of `layers`, the first of which holds the
    /// candidates. `girth` is the local girth so far.
    fn extend(&mut self, stage: &mut Stage, layers: &mut [Layer], girth: Girth) -> Result<()> {
        self.level.run(
            #[inline(always)]
            || self.branch(stage, layers, girth),
        )
    }

    #[inline(always)]
    fn branch(&mut self, stage: &mut Stage, layers: &mut [Layer], girth: Girth) -> Result<()> {
        let needed = layers.len() as u32;
        let Some((layer, deeper)) = layers.split_first_mut() else { return Ok(()) };
        let mut coloured_at = None;
        layer.is_coloured = false;
        let (mut start, mut failures) = (0, 0);
        loop {
            if needed == 2 {
                stage.engine.drop_loners(
                    &stage.site,
                    self.floor,
                    &mut layer.candidates,
                    stage.monitor,
                )?;
            }
            let choices = if layer.is_coloured { &layer.branches } else { &layer.candidates };
            let Some(check) = choices.first_from(start) else { return Ok(()) };
            start = check + 1;
            if !layer.candidates.contains(check) {
                continue;
            }
            layer.candidates.remove(check);
            let floor = self.floor;
            self.try_check(stage, &mut layer.candidates, deeper, check, girth)?;
            if self.floor > girth {
                return Ok(());
            }
            if self.tried.is_empty() {
                stage.strike_equivalents(check, &mut layer.candidates);
            }
            failures += 1;
            if self.floor > floor {
                failures = 0;
                stage.engine.keep_reaching(&stage.site, self.floor, &mut layer.candidates);
                for &tried in &self.tried {
                    layer.candidates.keep(stage.engine.compatible(
                        &stage.site,
                        tried,
                        self.floor,
                        stage.monitor,
                    )?);
                }
            } else if needed > 2
                && coloured_at != Some(floor)
                && failures > layer.candidates.count() / COLOURING_DELAY
            {
                self.colour(stage, layer, needed - 1)?;
                (coloured_at, start) = (Some(floor), 0);
            }
            if needed > 2 && !stage.rules.may_supply(stage.site.graph, &layer.candidates, needed) {
                return Ok(());
            }
        }
    }

    /// Puts `check` under trial, and fills the `deeper` layers from `candidates`.
    #[inline(always)]
    fn try_check(
        &mut self,
        stage: &mut Stage,
        candidates: &mut CheckSet,
        deeper: &mut [Layer],
        check: u32,
        girth: Girth,
    ) -> Result<()> {
        let needed = deeper.len() as u32;
        // Most checks fail this first test, which is the cheapest.
        if let Some(next) = deeper.first_mut() {
            let compatible =
                stage.engine.compatible(&stage.site, check, self.floor, stage.monitor)?;
            if !next.candidates.assign_within(candidates, compatible) {
                return Ok(());
            }
        }
        let (graph, row) = (stage.site.graph, stage.site.graph.check(check).block);
        if !stage.rules.allows(row) {
            return Ok(());
        }
        let range = self.floor..=girth;
        let girth = girth.min(stage.engine.edge_girth(
            &stage.site,
            &self.tried,
            check,
            range,
            candidates,
            stage.monitor,
        )?);
        if girth < self.floor {
            return Ok(());
        }
        let Some(Layer { candidates: next, .. }) = deeper.first_mut() else {
            self.witness.clear();
            self.witness.extend(self.tried.iter().chain([&check]));
            self.floor = girth.above();
            return Ok(());
        };
        stage.rules.take(row);
        stage.rules.strike_if_closed(graph, row, next);
        if stage.rules.may_supply(graph, next, needed) {
            self.tried.push(check);
            self.extend(stage, deeper, girth)?;
            self.tried.pop();
        }
        stage.rules.give_back(row);
        Ok(())
    }

    /// Greedily forms `colours` classes of mutually incompatible candidates. A solution has more
    /// checks than that and at most one in each class, so only the rest need be branches.
    #[inline(always)]
    fn colour(&mut self, stage: &mut Stage, layer: &mut Layer, colours: u32) -> Result<()> {
        layer.branches.copy_from(&layer.candidates);
        layer.is_coloured = true;
        for _ in 0..colours {
            stage.engine.take_class(
                &stage.site,
                self.floor,
                &mut layer.branches,
                &mut self.class,
                stage.monitor,
            )?;
        }
        Ok(())
    }
}
