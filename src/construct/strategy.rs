//! Strategy 2 of the paper: which check gets the current variable's next edge.
//!
//! With one edge-trial it is Strategy 1. The criteria are applied lazily: checks come in the order
//! of criteria 2 to 4, and the first that meets criterion 1 is the one that all four would leave.

use super::check_set::CheckSet;
use super::girth::Girth;
use super::look_ahead::LookAhead;
use super::stage::{Selection, Stage};
use crate::Result;
use crate::simd::Level;

pub(super) struct Strategy {
    look_ahead: LookAhead,
    /// The checks not yet known to fail criterion 1.
    viable: CheckSet,
    /// The viable checks whose edge has the local girth under consideration.
    tier: CheckSet,
    opening: Option<Opening>,
    /// What was left of `viable` after the previous variable's first edge.
    opening_viable: CheckSet,
}

/// What the previous variable's first edge reached. Distances only shrink, so it bounds the next
/// variable of the same degree.
#[derive(Clone, Copy)]
struct Opening {
    /// The edge-trials, and the variable's ACE.
    kind: (u32, u32),
    local_girth: Girth,
}

impl Strategy {
    pub fn new(checks: u32, edge_trials: u32, level: Level) -> Result<Self> {
        Ok(Self {
            look_ahead: LookAhead::new(checks, edge_trials, level)?,
            viable: CheckSet::empty(checks)?,
            tier: CheckSet::empty(checks)?,
            opening: None,
            opening_viable: CheckSet::empty(checks)?,
        })
    }

    /// The selected check, or `None` if the rules or the target girth leave none.
    pub fn select(&mut self, stage: &mut Stage) -> Result<Option<Selection>> {
        // 1. The check's r_k-edge local girth is the best there is.
        let Some(local_girth) = self.best_local_girth(stage)? else { return Ok(None) };
        // 2. The local girth of its own edge is the largest.
        while let Some(edge_girth) = self.next_tier(stage, local_girth)? {
            // 3. Its degree is the least.  4. It is ranked first at random.
            stage.queue.start(stage.site.graph, Some(&self.tier));
            while let Some(check) = stage.queue.next(stage.site.graph, Some(&self.tier)) {
                if self.is_in_tier(stage, check, edge_girth)?
                    && self.look_ahead.survives(stage, &mut self.viable, check, local_girth)?
                {
                    self.remember_opening(stage, local_girth);
                    return Ok(Some(Selection { check, edge_girth, local_girth }));
                }
            }
        }
        Ok(None)
    }

    /// The variable's r_k-edge local girth. Where r_k is 1, criterion 2 implies criterion 1, and
    /// this is merely the least that will do.
    fn best_local_girth(&mut self, stage: &mut Stage) -> Result<Option<Girth>> {
        let (graph, floor) = (stage.site.graph, stage.target.unwrap_or(Girth::LOWEST));
        stage.rules.fill(graph, &mut self.viable);
        if stage.rules.is_relaxed {
            self.opening = None;
        }
        if stage.edge_trials == 1 {
            return Ok(Some(floor));
        }
        if !stage.rules.has_capacity_for(graph, &self.viable, stage.edge_trials) {
            return Ok(None);
        }
        stage.engine.prepare(&stage.site, stage.monitor)?;
        let mut ceiling = stage.ceiling;
        if stage.is_ceiling_reachable {
            self.look_ahead.forget_witness();
            return Ok(Some(ceiling));
        }
        if let Some(opening) =
            self.opening.filter(|opening| Some(opening.kind) == opening_kind(stage))
        {
            ceiling = opening.local_girth;
            self.viable.intersect(&self.opening_viable);
        }
        // The ceiling usually holds, and is far cheaper to confirm than to climb to.
        if let Some(girth) =
            self.look_ahead.optimum(stage, &mut self.viable, ceiling.max(floor), ceiling)?
        {
            return Ok(Some(girth));
        }
        stage.rules.fill(graph, &mut self.viable);
        self.look_ahead.optimum(stage, &mut self.viable, floor, stage.site.girth_below(ceiling))
    }

    /// Fills `tier` with the viable checks whose edge may have the largest local girth left.
    fn next_tier(&mut self, stage: &mut Stage, floor: Girth) -> Result<Option<Girth>> {
        stage.engine.prepare(&stage.site, stage.monitor)?;
        if stage.edge_trials > 1 {
            stage.engine.keep_reaching(&stage.site, floor, &mut self.viable);
        }
        let highest = stage.engine.highest(&stage.site, &self.viable, stage.monitor)?;
        let Some(highest) = highest.filter(|&highest| highest >= floor) else { return Ok(None) };
        let edge_girth = highest.min(stage.target.unwrap_or(Girth::INFINITE));
        self.tier.copy_from(&self.viable);
        stage.engine.keep_reaching(&stage.site, edge_girth, &mut self.tier);
        Ok(Some(edge_girth))
    }

    /// Tiers are formed from upper bounds. A check that falls short comes again in a lower one.
    fn is_in_tier(&mut self, stage: &mut Stage, check: u32, edge_girth: Girth) -> Result<bool> {
        if !self.viable.contains(check) {
            return Ok(false);
        }
        let range = edge_girth..=edge_girth;
        let exact = stage.engine.edge_girth(
            &stage.site,
            &[],
            check,
            range,
            &mut self.tier,
            stage.monitor,
        )?;
        Ok(exact >= edge_girth)
    }

    fn remember_opening(&mut self, stage: &Stage, local_girth: Girth) {
        if let Some(kind) = opening_kind(stage) {
            self.opening = Some(Opening { kind, local_girth });
            self.opening_viable.copy_from(&self.viable);
        }
    }
}

fn opening_kind(stage: &Stage) -> Option<(u32, u32)> {
    let is_opening = stage.edge_trials > 1
        && stage.site.degree() == 0
        && stage.rules.is_ordinary(stage.site.graph);
    is_opening.then(|| (stage.edge_trials, stage.site.ace()))
}
