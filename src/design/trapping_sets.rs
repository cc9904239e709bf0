//! Changes the shifts of a long code to remove its worst trapping sets.
//!
//! Its light words cannot be sampled, but its sets can be listed, as long as they are small and have
//! only light columns. A single orbit of those can be most of the floor.

use super::lift::Lifting;
use super::shifts::CycleCosts;
use super::word_sampler::{odd_check_weight, word_fers};
use crate::analysis::monitored;
use crate::analysis::sets::{Orbit, SetFinder, SetQuery, Shape};
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::progress::Monitor;
use crate::{Code, Result, memory, sort};
use alloc::vec::Vec;
use core::ops::{ControlFlow, RangeInclusive};

const MAX_ODD_CHECKS: u32 = 3;
/// The columns of the sets that each sweep seeks. A size has up to [`SWEEPS`], while sets are left.
const SIZES: RangeInclusive<u32> = 5..=30;
const SWEEPS: u32 = 2;
/// Columns with one more edge than the light ones take part in sets that are this much smaller.
const HEAVIER_MARGIN: u32 = 2;
/// The shifts that a column tries in one sweep, and the temperature at which they are drawn.
const TRIES: u32 = 6;
const SHIFT_TEMPERATURE: f32 = 0.05;

/// The light columns, and those with one more edge too, each with their girth.
type Parts = [(Code, u32); 2];

struct SetRemoval<'a> {
    finder: SetFinder,
    cycles: &'a mut CycleCosts,
    /// By the weight of a set, in which an odd check counts as several columns.
    fers: Vec<f64>,
    odd_check_weight: u32,
    /// Of each block column.
    degrees: Vec<u32>,
    light_degree: u32,
    /// That of this sweep.
    size: u32,
}

impl SetRemoval<'_> {
    fn parts(&self, lifting: &Lifting, monitor: &mut Monitor) -> Result<Parts> {
        let mut up_to = |most: u32| {
            let code = lifting.matrix(&|block| self.degrees[block as usize] <= most)?;
            monitor.tick(10 * code.edge_count())?;
            monitored::girth(&code, monitor).map(|girth| (code, girth.unwrap_or(u32::MAX)))
        };
        Ok([up_to(self.light_degree)?, up_to(self.light_degree + 1)?])
    }

    /// For each block column, the FER of the sets that meet it. Only that of a given `block` is whole.
    fn fers(
        &mut self,
        parts: &Parts,
        block: Option<u32>,
        monitor: &mut Monitor,
    ) -> Result<Vec<f64>> {
        let (mut by_block, odd) = (memory::filled(0.0, self.degrees.len())?, self.odd_check_weight);
        for ((code, girth), size) in parts.iter().zip([self.size, self.size - HEAVIER_MARGIN]) {
            let room = |count: u32| (self.fers.len() as u32).checked_sub(1 + count * odd);
            let sizes = (0..=MAX_ODD_CHECKS).map_while(room).map(|most| most.min(size));
            let query = SetQuery::new(Shape::LeaflessWithDegreeOne, &memory::collect(sizes)?)?;
            let (query, side) = (&SetQuery { girth: *girth, ..query }, code.circulant_size());
            let add = |set: &Orbit| {
                let fer = self.fers[(set.weight + odd * set.odd_checks.len() as u32) as usize];
                set.columns.iter().for_each(|column| by_block[(column / side) as usize] += fer);
                Ok(ControlFlow::Continue(()))
            };
            match block {
                Some(block) => {
                    self.finder.visit_through(code, block * side, query, monitor, add)?
                }
                None => self.finder.visit(code, query, monitor, add)?,
            };
        }
        Ok(by_block)
    }

    /// Improves each block column that has sets, the worst first. False if none has any.
    fn sweep(
        &mut self,
        lifting: &mut Lifting,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<bool> {
        let mut parts = self.parts(lifting, monitor)?;
        let fers = self.fers(&parts, None, monitor)?;
        let mut blocks =
            memory::collect((0..fers.len() as u32).filter(|&it| fers[it as usize] > 0.0))?;
        sort::indices_by_key(&mut blocks, |block| !fers[block as usize].to_bits());
        for &block in &blocks {
            let places = (0..lifting.free).filter(|&place| lifting.edges[place].column == block);
            let places = memory::collect(places)?;
            let mut fer = self.fers(&parts, Some(block), monitor)?[block as usize];
            for _ in 0..TRIES {
                if fer == 0.0 || places.is_empty() {
                    break;
                }
                let place = places[random.below(places.len())];
                let old = lifting.edges[place];
                let (offset, [old_cost, new_cost]) = self.cycles.draw_other(
                    &lifting.edges,
                    place,
                    SHIFT_TEMPERATURE,
                    random,
                    monitor,
                )?;
                // That rules out a new 4-cycle among the columns that are not searched.
                if new_cost > old_cost + 1.0 {
                    continue;
                }
                // The budget may end this at any step, so the lifting changes only for good.
                lifting.edges[place].offset = offset;
                let new_parts = self.parts(lifting, monitor);
                lifting.edges[place] = old;
                let new_parts = new_parts?;
                let new_fer = self.fers(&new_parts, Some(block), monitor)?[block as usize];
                if new_fer < fer {
                    (lifting.edges[place].offset, parts, fer) = (offset, new_parts, new_fer);
                }
            }
        }
        Ok(!blocks.is_empty())
    }
}

/// Works until the budget is over, or the sets no longer matter to the target at this equivalent `ebn0`.
pub(super) fn remove_trapping_sets(
    lifting: &mut Lifting,
    cycles: &mut CycleCosts,
    (ebn0, target_fer): (f64, f64),
    budget: &Budget,
    random: &mut Randomness,
    monitor: &mut Monitor,
) -> Result<()> {
    let (snr, blocks) = (lifting.limits.snr(ebn0), lifting.limits.columns());
    let mut degrees = memory::filled(0, blocks as usize)?;
    lifting.edges.iter().for_each(|edge| degrees[edge.column as usize] += 1);
    // A few odd columns do not make a code light.
    let count_up_to = |most: u32| degrees.iter().filter(|&&it| it <= most).count() as u32;
    let light_degree = (3..).find(|&most| 10 * count_up_to(most) >= blocks).unwrap_or(3);
    let (finder, odd_check_weight) = (SetFinder::default(), odd_check_weight(snr));
    let fers = word_fers(lifting, snr, target_fer)?;
    let weights = fers.len() as u32;
    let mut removal =
        SetRemoval { finder, cycles, fers, odd_check_weight, degrees, light_degree, size: 0 };
    let sweeps = monitor.within(budget, |monitor| {
        for size in SIZES.take_while(|&size| size < weights) {
            removal.size = size;
            for _ in 0..SWEEPS {
                if !removal.sweep(lifting, random, monitor)? {
                    break;
                }
            }
        }
        Ok(())
    });
    sweeps.map(drop)
}
