//! The FER that each set causes, and the sets that count.

use crate::analysis::sets::{Orbit, SetFinder, SetQuery, Shape};
use crate::link::Snr;
use crate::normal::rough_normal_tail;
use crate::progress::Monitor;
use crate::{Code, Result, memory};
use core::ops::ControlFlow;

/// Sets with more odd checks are not counted.
const MAX_ODD_CHECKS: u32 = 4;
/// An odd check costs the search about as much as this many columns, and most decoders gain more.
const ODD_CHECK_WEIGHT: u32 = 3;
/// The most punctured columns in a set that is counted. A low `max_weight` allows one for each few
/// sent columns, or their search alone would take all the effort.
const MAX_PUNCTURED: u32 = 4;
const WEIGHT_PER_PUNCTURED: u32 = 4;
/// The least distance that an odd check adds, whatever the fit says.
const LEAST_GAIN: f64 = 0.5;
/// Columns up to this degree are always part of the search.
const LIGHT_DEGREE: u32 = 8;

/// The terms of the formula for what odd checks add to a distance.
pub(super) type Terms = [f64; 4];

/// What the distance of a set depends on.
#[derive(Clone, Copy)]
pub(super) struct SetFeatures {
    /// The columns that are sent.
    pub weight: u32,
    pub odd_checks: u32,
    /// The even checks beyond one for each column, over the columns. Errors grow faster in a set
    /// that has more.
    pub density: f64,
}

impl SetFeatures {
    pub fn of(code: &Code, orbit: &Orbit) -> Self {
        let edges: usize = orbit.columns.iter().map(|&column| code.checks_of(column).len()).sum();
        let even_checks = (edges - orbit.odd_checks.len()) / 2;
        Self {
            weight: orbit.weight,
            odd_checks: orbit.odd_checks.len() as u32,
            density: even_checks as f64 / orbit.columns.len() as f64 - 1.0,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::search) struct FloorModel {
    pub ebn0: f64,
    pub(super) snr: Snr,
    pub(super) coefficients: Terms,
    /// The density of a typical set.
    pub(super) density: f64,
    /// The heaviest codewords that are counted. See [`Self::query`].
    pub max_weight: u32,
    /// Whether whole blocks are punctured. Other puncturing is ignored, as it breaks the symmetry.
    pub(super) has_punctured_blocks: bool,
}

impl FloorModel {
    pub(super) fn terms(&self, features: SetFeatures) -> Terms {
        let odd = f64::from(features.odd_checks);
        let size = (f64::from(features.weight) - 10.0) / 10.0;
        [odd, odd * (odd - 1.0) / 2.0, odd * size, odd * (features.density - self.density) * 10.0]
    }

    pub(super) fn distance(&self, features: SetFeatures) -> f64 {
        let terms = self.terms(features);
        let gain: f64 = terms.iter().zip(self.coefficients).map(|(term, by)| term * by).sum();
        f64::from(features.weight) + gain.max(LEAST_GAIN * f64::from(features.odd_checks))
    }

    /// About the chance that a frame fails on one of the orbit's sets.
    pub fn of(&self, code: &Code, orbit: &Orbit) -> f64 {
        let square = self.distance(SetFeatures::of(code, orbit)) / self.snr.variance();
        f64::from(orbit.size) * rough_normal_tail(square)
    }

    /// The sets whose weight, plus [`ODD_CHECK_WEIGHT`] for each odd check, is within `max_weight`.
    pub fn query(&self, max_weight: u32) -> Result<SetQuery> {
        let extras = (0..=MAX_ODD_CHECKS).map(|odd_checks| odd_checks * ODD_CHECK_WEIGHT);
        let max_weights = memory::collect(extras.map_while(|extra| max_weight.checked_sub(extra)))?;
        let mut query = SetQuery::new(Shape::LeaflessWithDegreeOne, &max_weights)?;
        let punctured = (self.max_weight / WEIGHT_PER_PUNCTURED).min(MAX_PUNCTURED);
        query.max_punctured = self.has_punctured_blocks.then_some(punctured);
        Ok(query)
    }

    /// Whether the sets through a column are counted. A set with a column of high degree needs as
    /// many other columns, so few are light enough, and ruling them out would take most of the
    /// time.
    pub fn counts_column(&self, code: &Code, column: u32) -> bool {
        code.checks_of(column).len() as u32 <= LIGHT_DEGREE.max(self.max_weight / 2)
            || code.punctured().binary_search(&column).is_ok()
    }

    /// The code with no edges in the columns that are not counted.
    pub fn counted_part(&self, code: &Code) -> Result<Code> {
        code.with_only_blocks(&|column| self.counts_column(code, column))
    }

    /// The predicted floor of a code.
    pub fn total(&self, code: &Code, monitor: &mut Monitor) -> Result<f64> {
        let (code, mut total) = (self.counted_part(code)?, 0.0);
        SetFinder::default().visit(&code, &self.query(self.max_weight)?, monitor, |orbit| {
            total += self.of(&code, orbit);
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(total)
    }
}
