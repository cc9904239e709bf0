//! Improves a finished code, step by step, and keeps the best that it meets.
//!
//! What a step does depends on the seed and the steps before it, and never on how many follow. So
//! wherever the clock stops a repair, one of just the steps that led to its best code repeats it.

mod anneal;
mod goal;
mod graph;
mod mix;
mod outer_product;
mod regrow;
mod rounds;

use super::job::{Found, Job, Note};
use super::{Method, Objective, Score, Trial};
use crate::analysis::invertible_block_order;
use crate::construct::{Randomness, assemble};
use crate::error::unsatisfied;
use crate::params::Plan;
use crate::progress::Monitor;
use crate::{Code, Error, Parity, Result, memory};
use alloc::vec::Vec;
use anneal::Annealer;
use regrow::Regrower;

/// The highest girth that a repair can reach.
pub(super) const MAX_GIRTH: u32 = 2 * goal::MAX_DEPTH as u32 + 2;
/// The random stream of a repair. Constructions count theirs from 0.
const STREAM: u64 = u64::MAX;

struct Repair<'a> {
    job: &'a Job,
    plan: &'a Plan,
    note: &'a mut Note<'a>,
    trial: Trial,
    randomness: Randomness,
    steps: u64,
    max_steps: u64,
    /// The girth to reach before the objective counts, while the code falls short of it.
    missing_girth: Option<u32>,
    /// The best code, its score, and the step that made it.
    code: Code,
    score: Score,
    step_of_best: u64,
    /// Its `(check, column)` pairs, the fixed ones first, before any columns were permuted.
    edges: Vec<(u32, u32)>,
    /// Edges that may be better, and the step that made them.
    proposal: Vec<(u32, u32)>,
    step_of_proposal: Option<u64>,
}

/// Repairs `code`, of which `steps` are already spent. A cancelled repair gives its best so far.
pub(super) fn run(
    job: &Job,
    code: Code,
    trial: Trial,
    steps: u64,
    note: &mut Note,
    monitor: &mut Monitor,
) -> Result<Found> {
    let (plan, edges) = (&job.plan, edges_of(&code, &job.plan)?);
    let girths =
        plan.target_girth.map(|_| Score::of_code(&code, Objective::LocalGirth, 0, monitor));
    let short = girths.transpose()?.filter(|girths| !reaches(girths, plan.target_girth));
    let mut repair = Repair {
        job,
        plan,
        note: &mut |code, score, trial| note(code, score, trial),
        trial,
        randomness: Randomness::new(trial.seed, STREAM),
        steps,
        max_steps: trial.steps,
        missing_girth: plan.target_girth.filter(|_| short.is_some()),
        score: short.map_or_else(|| job.score(&code, monitor), Ok)?,
        code,
        step_of_best: steps,
        proposal: memory::copied(&edges)?,
        edges,
        step_of_proposal: None,
    };
    if let Some(target) = repair.missing_girth {
        repair.improve(trial, monitor)?;
        if !reaches(&repair.score, Some(target)) {
            return Err(unsatisfied!(
                "target_girth: girth {target} was not reached in {} steps of {}; try a lower \
                 target, more steps or a longer code",
                repair.steps,
                trial.method.name()
            ));
        }
        (repair.score, repair.missing_girth) = (job.score(&repair.code, monitor)?, None);
    }
    repair.note_best()?;
    match repair.improve(trial, monitor) {
        Err(Error::Cancelled) => repair.consider_proposal(&mut Monitor::silent()).map(drop),
        outcome => outcome,
    }?;
    let trial = Trial { steps: repair.step_of_best, ..trial };
    Ok(Found { code: repair.code, score: repair.score, trial })
}

fn reaches(score: &Score, girth: Option<u32>) -> bool {
    score.terms().first().is_none_or(|term| Some(term.0) >= girth)
}

/// The code's circulants as `(check, column)` in the plan's columns, the fixed ones first.
fn edges_of(code: &Code, plan: &Plan) -> Result<Vec<(u32, u32)>> {
    let (size, mut fixed) = (plan.size, memory::copied(&plan.fixed)?);
    let mut edges = memory::with_capacity(code.edge_count() / size as usize)?;
    edges.extend_from_slice(&fixed);
    fixed.sort_unstable();
    let place = |column: u32| match code.column_permutation() {
        Some(places) => places[(column * size) as usize] / size,
        None => column,
    };
    let all = code.circulants().map(|at| (at.first_check(size), place(at.block_column)));
    edges.extend(all.filter(|edge| fixed.binary_search(edge).is_err()));
    Ok(edges)
}

impl Repair<'_> {
    fn improve(&mut self, trial: Trial, monitor: &mut Monitor) -> Result<()> {
        match trial.method {
            _ if self.edges.len() == self.plan.fixed.len() => Ok(()),
            Method::Construct => Ok(()),
            Method::Regrow => {
                let plan = self.job.plan_with(trial.edge_trials)?;
                rounds::run(self, &mut Regrower::new(plan, &self.edges)?, monitor)
            }
            Method::Anneal => {
                rounds::run(self, &mut Annealer::new(self.plan, &self.edges)?, monitor)
            }
            Method::OuterProduct => outer_product::run(self, monitor),
        }
    }

    fn note_best(&mut self) -> Result<()> {
        (self.note)(&self.code, &self.score, Trial { steps: self.step_of_best, ..self.trial })
    }

    fn is_over(&self) -> bool {
        self.steps >= self.max_steps
            || (self.missing_girth.is_some() && reaches(&self.score, self.missing_girth))
    }

    /// Remembers edges that keep every constraint but invertibility. Scoring them can wait.
    fn propose(&mut self, edges: &[(u32, u32)]) {
        self.proposal.copy_from_slice(edges);
        self.step_of_proposal = Some(self.steps);
    }

    /// Makes the last proposal the best code if it is better, and tells whether it was.
    fn consider_proposal(&mut self, monitor: &mut Monitor) -> Result<bool> {
        let Some(step) = self.step_of_proposal else { return Ok(false) };
        let better = self.better_code(monitor)?;
        self.step_of_proposal = None;
        let Some((code, score)) = better else { return Ok(false) };
        (self.code, self.score, self.step_of_best) = (code, score, step);
        self.edges.copy_from_slice(&self.proposal);
        if self.missing_girth.is_none() {
            self.note_best()?;
        }
        Ok(true)
    }

    fn better_code(&self, monitor: &mut Monitor) -> Result<Option<(Code, Score)>> {
        let movable = memory::copied(&self.proposal[self.plan.fixed.len()..])?;
        let mut code = assemble(self.plan, movable)?;
        let score = Score::of_code(&code, self.score.measure(), self.job.max_length, monitor)?;
        if score.compare_quality(&self.score).is_le() {
            return Ok(None);
        }
        // A given matrix keeps its whole parity part instead.
        if self.job.params.parity == Some(Parity::Invertible) && self.job.start.is_none() {
            let Some(order) = invertible_block_order(&code, monitor)? else { return Ok(None) };
            if !order.is_sorted() {
                code = code.with_block_order(&order)?;
            }
        }
        Ok(Some((code, score)))
    }
}
