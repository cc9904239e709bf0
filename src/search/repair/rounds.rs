//! Pursues each goal in rounds of doubling length, and starts anew from every gain.

use super::cycles::{SCALE, WeighedGraph};
use super::goal::{CYCLE, Goal};
use super::state::Repair;
use crate::construct::Randomness;
use crate::progress::Monitor;
use crate::{Result, memory};
use alloc::vec::Vec;

/// Rounds grow no longer after this many.
const MAX_DOUBLINGS: u32 = 20;

/// Where a step falls in its round.
#[derive(Clone, Copy)]
pub(super) struct Round {
    /// The earlier rounds for the same goal.
    pub number: u32,
    pub step: u64,
    pub length: u64,
}

/// A way to change a graph.
pub(super) trait Mover {
    /// The steps of a first round, when this many edges may move.
    fn first_round(&self, movable: u64) -> u64;

    fn begin_round(&mut self, _graph: &WeighedGraph) -> Result<()> {
        Ok(())
    }

    /// Whether the rows have weights that the request allows.
    fn keeps_row_weights(&self) -> bool {
        true
    }

    /// Tells whether the graph changed.
    fn step(
        &mut self,
        graph: &mut WeighedGraph,
        round: Round,
        randomness: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<bool>;
}

/// The work so far on one goal.
struct Pursuit {
    goal: Goal,
    rounds: u32,
    /// The least total that a round reached.
    nearest: i64,
    /// Where the last round ended, or the best code.
    edges: Vec<(u32, u32)>,
}

impl Pursuit {
    /// The pursuit with the least value runs next. So one that was left with half as many cycles
    /// gets twice the steps.
    fn priority(&self) -> u128 {
        let cycles = (self.nearest / (SCALE * i64::from(CYCLE))) as u128;
        if self.rounds == 0 { 0 } else { (cycles + 1) << self.rounds.min(60) }
    }
}

enum RoundEnd {
    Reached,
    Missed,
    Hopeless,
}

pub(super) fn run(repair: &mut Repair, mover: &mut dyn Mover, monitor: &mut Monitor) -> Result<()> {
    // The terms of an ACE spectrum take turns, since raising one makes the others harder to raise.
    let mut turn = 0;
    while !repair.is_over() {
        let goals = Goal::all_beyond(&repair.best.score, repair.plan)?;
        let mut pursuits = memory::with_capacity(goals.len())?;
        for place in (0..goals.len()).map(|place| (turn + place) % goals.len()) {
            let edges = memory::copied(&repair.edges)?;
            pursuits
                .push((place, Pursuit { goal: goals[place], rounds: 0, nearest: i64::MAX, edges }));
        }
        while !repair.is_over() {
            let next = (0..pursuits.len()).min_by_key(|&index| pursuits[index].1.priority());
            let Some(index) = next else { return Ok(()) };
            match run_round(repair, &mut pursuits[index].1, mover, monitor)? {
                RoundEnd::Reached => {
                    turn = pursuits[index].0 + 1;
                    break;
                }
                RoundEnd::Missed => {}
                RoundEnd::Hopeless => drop(pursuits.remove(index)),
            }
        }
    }
    Ok(())
}

fn run_round(
    repair: &mut Repair,
    pursuit: &mut Pursuit,
    mover: &mut dyn Mover,
    monitor: &mut Monitor,
) -> Result<RoundEnd> {
    let (goal, fixed) = (pursuit.goal, repair.plan.fixed.len());
    let mut graph = WeighedGraph::new(repair.plan, &pursuit.edges, goal)?;
    // The weight of the cycles that have only fixed edges.
    let mut floor = 0;
    for (edge, &(check, _)) in pursuit.edges.iter().enumerate() {
        graph.insert(edge, check);
        floor = if edge < fixed { graph.total() } else { floor };
        monitor.tick(graph.take_work())?;
        if graph.is_too_costly() || (floor > 0 && !goal.rewards_fewer) {
            return Ok(RoundEnd::Hopeless);
        }
    }
    mover.begin_round(&graph)?;
    if floor > 0 && graph.total() == floor && mover.keeps_row_weights() {
        return Ok(RoundEnd::Hopeless);
    }
    if pursuit.rounds == 0 {
        pursuit.nearest = graph.total();
    }

    let (number, movable) = (pursuit.rounds, (pursuit.edges.len() - fixed) as u64);
    let length = mover.first_round(movable) << number.min(MAX_DOUBLINGS);
    for step in 0..2 * length {
        if repair.is_over() || (step >= length && mover.keeps_row_weights()) {
            break;
        }
        repair.steps += 1;
        let round = Round { number, step, length };
        let has_changed = mover.step(&mut graph, round, &mut repair.randomness, monitor)?;
        // Besides its walks, a step may pass over all the edges.
        monitor.tick(graph.take_work() + pursuit.edges.len())?;
        repair.preview_if_due(monitor)?;
        if graph.is_too_costly() {
            return repair.consider_proposal(monitor).map(|_| RoundEnd::Hopeless);
        }
        if !has_changed || !mover.keeps_row_weights() {
            continue;
        }
        let total = graph.total();
        if total == 0 || (goal.rewards_fewer && total < pursuit.nearest) {
            repair.propose(graph.edges());
        }
        pursuit.nearest = pursuit.nearest.min(total);
        if total == 0 && repair.consider_proposal(monitor)? {
            return Ok(RoundEnd::Reached);
        }
    }
    repair.consider_proposal(monitor)?;
    pursuit.rounds = pursuit.rounds.saturating_add(1);
    pursuit.edges.copy_from_slice(graph.edges());
    Ok(RoundEnd::Missed)
}
