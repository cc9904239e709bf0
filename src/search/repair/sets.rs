//! The two repairs that work on trapping sets: clearing the forbidden ones, and lowering the floor.

use super::state::Repair;
use super::walk::{Cost, SetWalk};
use crate::Result;
use crate::progress::Monitor;

/// Walks until no forbidden set is left, or no step.
pub(super) fn clear_forbidden(repair: &mut Repair, monitor: &mut Monitor) -> Result<()> {
    let forbidden = repair.job.options.forbid_sets;
    if forbidden.find_in(&repair.best.code, None, monitor)?.is_none() {
        repair.has_forbidden_sets = false;
        return Ok(());
    }
    let cost = (Cost::Forbidden(forbidden), true);
    let mut walk = SetWalk::new(repair.plan, &repair.edges, cost, monitor)?;
    while repair.has_forbidden_sets && !repair.is_over() && walk.can_move() {
        repair.steps += 1;
        let kept = walk.step(&mut repair.randomness, monitor)?;
        if repair.steps % 2000 == 0 && crate::search::harm::knob("DBG", 0.0) > 0.0 {
            std::eprintln!("{} {}", repair.steps, walk.set_count());
        }
        if kept && walk.set_count() == 0 {
            repair.adopt_cleared(walk.edges(), monitor)?;
        }
    }
    Ok(())
}

/// Walks while steps are left, and proposes each graph with a lower predicted floor.
pub(super) fn lower_floor(repair: &mut Repair, monitor: &mut Monitor) -> Result<()> {
    let cost = Cost::Floor(repair.job.harm(monitor)?, repair.job.options.forbid_sets);
    let mut walk = SetWalk::new(repair.plan, &repair.edges, (cost, true), monitor)?;
    let mut lowest = walk.total();
    while !repair.is_over() && walk.can_move() && lowest > 0.0 {
        repair.steps += 1;
        if walk.step(&mut repair.randomness, monitor)? && walk.total() < lowest {
            repair.propose_floor(walk.edges(), walk.total());
            // A later proposal that is not invertible must not take the place of this one.
            if !repair.needs_invertible() || repair.consider_proposal(monitor)? {
                lowest = walk.total();
            }
        }
        if repair.steps.is_power_of_two() && crate::search::harm::knob("DBG", 0.0) > 0.0 {
            std::eprintln!(
                "{} {} {:.2e} {lowest:.2e}",
                repair.steps,
                walk.set_count(),
                walk.total()
            );
        }
        repair.preview_if_due(monitor)?;
    }
    repair.consider_proposal(monitor).map(|_| ())
}
