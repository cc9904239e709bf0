//! Algorithms 1 and 2: the loop over variables and their edges.

use super::engine::{Engines, LANES, Probe, Site, Tuning};
use super::girth::Girth;
use super::graph::Graph;
use super::queue::Queue;
use super::rules::Rules;
use super::shortcut::Shortcut;
use super::stage::{Selection, Stage};
use super::strategy::Strategy;
use super::ties::Randomness;
use crate::error::unsatisfied;
use crate::params::Plan;
use crate::progress::Monitor;
use crate::{Error, Result, memory};
use alloc::vec::Vec;

/// A graph with all its edges.
pub(super) struct Grown {
    pub graph: Graph,
    /// `(check, column)` of each selection, in the order made.
    pub selections: Vec<(u32, u32)>,
    /// The length of the shortest cycle that each selection closed. Kept only with check degrees.
    pub cycle_lengths: Vec<u32>,
}

struct Growth<'plan> {
    plan: &'plan Plan,
    grown: &'plan mut Grown,
    engines: Engines,
    rules: Rules<'plan>,
    queue: Queue,
    strategy: Strategy,
    shortcut: Shortcut,
    /// Only for columns that start with cycles.
    probe: Option<Probe>,
}

/// What is known of the current variable's local girth.
struct Outlook {
    /// Its local girth now.
    present: Girth,
    /// The previous stage's edge-trials (r_k) and the local girth that it found reachable with
    /// them. This stage can do no better.
    promised: Option<(u32, Girth)>,
}

pub(super) fn grow(
    plan: &Plan,
    tuning: Tuning,
    randomness: &mut Randomness,
    monitor: &mut Monitor,
) -> Result<Grown> {
    let graph = Graph::new(plan)?;
    let stages = stage_count(plan) as usize;
    let mut grown = Grown {
        graph,
        selections: memory::with_capacity(stages)?,
        cycle_lengths: memory::with_capacity(if plan.row_targets.is_some() { stages } else { 0 })?,
    };
    let mut growth = start(plan, &mut grown, tuning, monitor)?;
    for columns in plan.order.chunks(LANES) {
        #[cfg(feature = "std")]
        growth[0].predict_first_checks(columns, randomness);
        for &column in columns {
            growth[0].grow_column(column, randomness, monitor)?;
        }
    }
    drop(growth);
    Ok(grown)
}

/// The bytes that [`start`] puts on the heap for the state itself.
pub(super) const STATE_BYTES: u64 = size_of::<Growth>() as u64;

/// One `Growth`. It is built out of line and kept on the heap, to spare firmware's stack.
#[inline(never)]
fn start<'plan>(
    plan: &'plan Plan,
    grown: &'plan mut Grown,
    tuning: Tuning,
    monitor: &mut Monitor,
) -> Result<Vec<Growth<'plan>>> {
    let (mut growth, graph) = (memory::with_capacity(1)?, &grown.graph);
    growth.push(Growth {
        plan,
        engines: Engines::new(plan, graph, tuning, monitor)?,
        rules: Rules::new(plan, graph)?,
        queue: Queue::new(graph, max_row_degree(plan))?,
        strategy: Strategy::new(plan.m, plan.edge_trials, tuning.level)?,
        probe: has_pins(plan).then(|| Probe::new(graph)).transpose()?,
        shortcut: Shortcut::new(plan, graph, tuning)?,
        grown,
    });
    Ok(growth)
}

pub(super) fn stage_count(plan: &Plan) -> u64 {
    plan.circulant_count() - plan.fixed.len() as u64
}

pub(super) fn has_pins(plan: &Plan) -> bool {
    !plan.base_edges.is_empty() && !plan.fixed.is_empty()
}

pub(super) fn max_row_degree(plan: &Plan) -> u32 {
    plan.degrees.iter().map(|&degree| degree.min(plan.size)).sum()
}

impl Growth<'_> {
    /// A first edge goes to the first check in the queue, and the coming stages' rankings are known.
    #[cfg(feature = "std")]
    fn predict_first_checks(&mut self, columns: &[u32], randomness: &Randomness) {
        let Self { plan, grown: Grown { graph, .. }, engines, queue, .. } = self;
        engines.expect(|| {
            let (mut checks, mut ahead) = ([u32::MAX; LANES], randomness.clone());
            for (place, &column) in columns.iter().enumerate() {
                let edges_left =
                    plan.degrees[column as usize] as usize - graph.checks_of(column).len();
                let mut rankings = (0..edges_left).map(|_| ahead.next_ranking(plan.m));
                let Some(first) = rankings.next() else { continue };
                rankings.for_each(drop);
                queue.ranking = first;
                queue.start(graph, None);
                let mut queued = core::iter::from_fn(|| queue.next(graph, None));
                checks[place] = queued.find(|it| !checks[..place].contains(it)).unwrap_or(u32::MAX);
            }
            checks
        });
    }

    fn grow_column(
        &mut self,
        column: u32,
        randomness: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let mut outlook =
            Outlook { present: self.pinned_local_girth(column, monitor)?, promised: None };
        let site = Site { graph: &self.grown.graph, column };
        let edges_left = self.plan.degrees[column as usize] - site.degree();
        self.engines.begin_column(&site, monitor)?;
        self.rules.begin_column(site.graph, column);
        // The look-ahead would count on second edges that close a forbidden cycle.
        let most_trials = if self.rules.must_join_trees() { 1 } else { self.plan.edge_trials };
        for edges_left in (1..=edges_left).rev() {
            let edge_trials = most_trials.min(edges_left);
            self.queue.ranking = randomness.next_ranking(self.plan.m);
            let selection = self.select(column, edge_trials, &mut outlook, monitor)?;
            self.connect(column, &selection);
            monitor.set_done(self.grown.selections.len() as u64);
            // A stage makes a few passes over sets of checks, which hold 64 to a word.
            monitor.tick(64 + self.plan.m as usize / 64)?;
        }
        let site = Site { graph: &self.grown.graph, column };
        self.rules.finish_column(site.graph);
        self.shortcut.finish_column(&site);
        self.engines.finish_column(self.plan, &site, monitor)
    }

    /// Selects under the rules. At a dead end it gives up the spacing of the column's checks. Then it
    /// sets the check degrees aside for this stage, and `balance` restores them later.
    fn select(
        &mut self,
        column: u32,
        edge_trials: u32,
        outlook: &mut Outlook,
        monitor: &mut Monitor,
    ) -> Result<Selection> {
        let target = self.plan.target_girth.map(|length| Girth::new(length, 0));
        let mut is_relaxed = false;
        loop {
            self.rules.is_relaxed = is_relaxed;
            let promised = outlook.promised.take().filter(|_| !self.rules.is_spacing());
            let ceiling = promised.map_or(outlook.present, |(_, girth)| girth);
            let mut stage = Stage {
                site: Site { graph: &self.grown.graph, column },
                engine: self.engines.current(),
                rules: &mut self.rules,
                queue: &mut self.queue,
                monitor,
                edge_trials,
                target,
                ceiling: ceiling.min(target.unwrap_or(Girth::INFINITE)),
                // The previous stage's best set of checks, less the one selected, reaches it again.
                is_ceiling_reachable: promised.is_some_and(|(before, _)| before > edge_trials),
            };
            let selection = match self.shortcut.select(&mut stage)? {
                None => self.strategy.select(&mut stage)?,
                settled => settled,
            };
            if let Some(selection) = selection {
                outlook.present = outlook.present.min(selection.edge_girth);
                outlook.promised = (edge_trials > 1 && !is_relaxed)
                    .then_some((edge_trials, selection.local_girth));
                return Ok(selection);
            }
            if self.rules.is_spacing() {
                self.rules.forget_spacing();
            } else if self.plan.row_targets.is_some() && !is_relaxed {
                is_relaxed = true;
            } else {
                return Err(self.dead_end());
            }
        }
    }

    #[cold]
    fn dead_end(&self) -> Error {
        if self.plan.target_girth.is_none() {
            return unsatisfied!(
                "acyclic_degree_two: the edges that `extend` and `parity` fix leave a column of \
                 degree 2 no row that closes no cycle of such columns; give fewer of that degree"
            );
        }
        unsatisfied!(
            "target_girth: girth {} was not reached: after {} of {} selections every check left \
             closes a shorter cycle{}; try a lower target, more `edge_trials`, another `seed` or a \
             longer code",
            self.plan.target_girth.unwrap_or(0),
            self.grown.selections.len(),
            stage_count(self.plan),
            if self.rules.must_join_trees() {
                ", or one that `acyclic_degree_two` bans"
            } else {
                ""
            }
        )
    }

    fn connect(&mut self, column: u32, selection: &Selection) {
        let Grown { graph, selections, cycle_lengths } = &mut *self.grown;
        let row = graph.check(selection.check).block;
        self.queue.promote(row, graph.degree(row));
        self.rules.take(row);
        graph.insert(selection.check, column);
        self.rules.add_edge(graph, selection.check);
        selections.push((selection.check, column));
        if self.plan.row_targets.is_some() {
            cycle_lengths.push(selection.edge_girth.length());
        }
    }

    /// The local girth that a column's fixed edges give it before its first stage.
    fn pinned_local_girth(&mut self, column: u32, monitor: &mut Monitor) -> Result<Girth> {
        let graph = &mut self.grown.graph;
        let (mut girth, pins) = (Girth::INFINITE, graph.checks_of(column).len());
        if let Some(probe) = self.probe.as_mut().filter(|_| pins > 1) {
            for _ in 0..pins {
                // Measuring an edge moves it to the end of the list.
                let Some(check) = graph.checks_of(column).next() else { break };
                girth = girth.min(probe.through_edge(graph, check, column, girth));
                monitor.tick(probe.steps)?;
            }
        }
        Ok(girth)
    }
}
