//! Lowers the floor of one code by changing its shifts, for callers within the crate.
#![allow(dead_code, reason = "it serves `design`")]

use super::state::edges_of;
use super::walk::{Cost, SetWalk, code_of};
use crate::codec::DecoderOptions;
use crate::construct::Randomness;
use crate::params::Plan;
use crate::progress::Monitor;
use crate::search::ForbiddenSets;
use crate::search::harm::{Effort, fit};
use crate::{Code, Error, Params, Result, memory};

/// What [`lower_floor`] works for, and for how long.
pub(crate) struct FloorRepair<'a> {
    pub decoder: DecoderOptions,
    /// Where the floor matters, in dB.
    pub ebn0: f64,
    /// The block columns whose shifts stay as they are.
    pub fixed_columns: &'a [u32],
    pub seed: u64,
    /// The most moves to try. Each takes some milliseconds.
    pub steps: u64,
}

/// The best code of a [`lower_floor`]. The predictions serve to compare these two codes only.
pub(crate) struct Lowered {
    pub code: Code,
    pub predicted_before: f64,
    pub predicted_after: f64,
    /// The moves that were tried.
    pub steps: u64,
}

/// Changes shifts of `code` to remove the trapping sets and light codewords that harm the decoder
/// most. The base graph, the puncturing and a girth of up to 8 are kept; the rank may change.
///
/// It first fits the harm of sets to the decoder, in under a second. If the monitor cancels after
/// that, the best code so far is returned.
pub(crate) fn lower_floor(
    code: &Code,
    repair: &FloorRepair,
    monitor: &mut Monitor,
) -> Result<Lowered> {
    let size = code.circulant_size();
    let mut plan = Plan::of_matrix(code, &Params::new(code.n(), code.m()).circulant_size(size))?;
    let fixed = code.circulants().filter(|at| repair.fixed_columns.contains(&at.block_column));
    plan.fixed = memory::collect(fixed.map(|at| (at.first_check(size), at.block_column)))?;
    let mut plain = code.try_clone()?;
    plain.provenance = Default::default();
    let mut best = edges_of(&plain, &plan)?;

    let harm = fit(code, (&repair.decoder, repair.ebn0), Effort::FULL, monitor)?;
    let cost = Cost::Floor(harm, ForbiddenSets::default());
    let mut walk = SetWalk::new(&plan, &best, (cost, false), monitor)?;
    let (mut randomness, before) = (Randomness::new(repair.seed, u64::MAX), walk.total());
    let (mut lowest, mut steps) = (before, 0);
    while steps < repair.steps && walk.can_move() && lowest > 0.0 {
        match walk.step(&mut randomness, monitor) {
            Err(Error::Cancelled) => break,
            outcome => outcome?,
        };
        steps += 1;
        if walk.total() < lowest {
            lowest = walk.total();
            best.copy_from_slice(walk.edges());
        }
    }
    let code = code_of(&plan, best.iter())?;
    Ok(Lowered { code, predicted_before: before, predicted_after: lowest, steps })
}
