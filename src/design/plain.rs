//! The column weights of the paper's own codes, which always enter the race, and their variations.

use super::limits::BaseGraphLimits;
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::ensemble::{DegreeOptions, best_degrees};
use crate::progress::Monitor;
use crate::{Parity, Result, memory};
use alloc::vec::Vec;

/// The largest weight among optimised degrees.
const MAX_WEIGHT: u32 = 12;
/// The largest share of the columns that a variation makes lighter, or heavier.
const MAX_VARIED_SHARE: f64 = 0.4;
/// The weight of the heavy columns in an uneven code, and the largest share of its light ones.
const HEAVY_WEIGHT: u32 = 9;
const MAX_LIGHT_SHARE: f64 = 0.7;

#[derive(Debug, Clone, Copy)]
pub(super) enum PlainDegrees {
    Regular(u32),
    /// Those with the best threshold.
    Optimized,
}

/// Column weights, whose edges the construction places itself.
pub(super) struct Weights {
    /// They are still to be found from these.
    pub plain: Option<PlainDegrees>,
    /// As [`PlainDegrees::weights`] gives them.
    pub weights: Vec<u32>,
    /// The equivalent Eb/N0 that the shifts are annealed for. The paper's codes have none.
    pub ebn0: Option<f64>,
}

impl Weights {
    pub fn of(degrees: PlainDegrees) -> Self {
        Self { plain: Some(degrees), weights: Vec::new(), ebn0: None }
    }

    /// Light columns that pay for a few heavy ones. That gains most at a high rate, where a small
    /// base graph has too few rows to model it. More light ones raise the floor, so their number is drawn.
    pub fn uneven(limits: &BaseGraphLimits, ebn0: f64, random: &mut Randomness) -> Result<Self> {
        let is_free = limits.parity == Parity::Invertible;
        let count = if is_free { limits.sent } else { limits.information };
        let most = limits.max_column_weight.min(limits.rows());
        let (light, heavy) = (limits.min_column_weight.max(3).min(most), most.min(HEAVY_WEIGHT));
        let middle = most.min(light + 1);
        let lights = (MAX_LIGHT_SHARE * f64::from(count) * random.uniform()) as u32;
        let edges = limits.max_edges.saturating_sub(2 * (limits.sent - count));
        let spare = (edges + lights).saturating_sub(middle * count).min(lights);
        let heavies = spare.checked_div(heavy.saturating_sub(middle)).unwrap_or(0);
        let weights = (0..count).map(|place| match place {
            _ if place < lights => light,
            _ if place + heavies < count => middle,
            _ => heavy,
        });
        Ok(Self { plain: None, weights: memory::collect(weights)?, ebn0: Some(ebn0) })
    }

    /// With annealed shifts, and mostly with some columns lighter and some heavier.
    pub fn varied(
        &self,
        limits: &BaseGraphLimits,
        ebn0: f64,
        random: &mut Randomness,
    ) -> Result<Self> {
        let (mut weights, count) = (memory::copied(&self.weights)?, self.weights.len());
        let mut some = || (MAX_VARIED_SHARE * count as f64 * random.uniform().powi(2)) as usize;
        // More columns of weight 2 could close cycles, which are light codewords.
        let (least, most) =
            (limits.min_column_weight.max(3), limits.max_column_weight.min(limits.rows()));
        weights.iter_mut().filter(|weight| **weight > least).take(some()).for_each(|it| *it -= 1);
        weights
            .iter_mut()
            .rev()
            .filter(|weight| **weight < most)
            .take(some())
            .for_each(|it| *it += 1);
        weights.sort_unstable();
        Ok(Self { plain: None, weights, ebn0: Some(ebn0) })
    }
}

impl PlainDegrees {
    pub const ALL: [Self; 3] = [Self::Regular(3), Self::Regular(4), Self::Optimized];

    /// The weights of the block columns that the parity form leaves free, in rising order.
    pub fn weights(
        self,
        limits: &BaseGraphLimits,
        budget: &Budget,
        monitor: &mut Monitor,
    ) -> Result<Vec<u32>> {
        let most = limits.max_column_weight.min(limits.rows());
        let mut weights = match self {
            Self::Regular(weight) => memory::collect((0..limits.sent).map(|_| weight.min(most)))?,
            Self::Optimized => optimized(limits, most.min(MAX_WEIGHT), budget, monitor)?,
        };
        if limits.parity != Parity::Invertible {
            weights.drain(..limits.rows() as usize);
        }
        Ok(weights)
    }
}

fn optimized(
    limits: &BaseGraphLimits,
    most: u32,
    budget: &Budget,
    monitor: &mut Monitor,
) -> Result<Vec<u32>> {
    let options = DegreeOptions {
        // More would close cycles, which are light codewords.
        max_degree_two: f64::from(limits.rows() - 1) / f64::from(limits.sent),
        ..DegreeOptions::new(limits.rate().clamp(0.01, 0.99), most.max(3))
    };
    let fractions = best_degrees(&options, budget, monitor)?;
    let nodes = |&(degree, fraction): &(u32, f64)| fraction / f64::from(degree);
    let total: f64 = fractions.iter().map(nodes).sum();
    memory::collect((0..limits.sent).map(|column| {
        let mut left = total * (f64::from(column) + 0.5) / f64::from(limits.sent);
        let term = fractions.iter().find(|term| {
            left -= nodes(term);
            left <= 0.0
        });
        term.map_or(most, |term| term.0.min(most))
    }))
}
