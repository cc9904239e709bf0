//! A code's cycle structure, in the one form that all objectives share.

use super::Objective;
use crate::analysis::{Better, compare_terms, monitored};
use crate::error::invalid;
use crate::progress::Monitor;
use crate::{Code, MAX_NODES, Result, memory};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// An ACE spectrum, a local-girth distribution or a list of cycle counts. Under
/// [`Objective::Floor`] it also has a predicted floor, which then decides which is better.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Score {
    measure: Objective,
    terms: Vec<(u32, u64)>,
    /// The bits of an Eb/N0, and of the floor predicted there.
    prediction: Option<(u64, u64)>,
}

impl Score {
    /// Restores a score from what [`Self::measure`] and [`Self::terms`] gave.
    pub fn new(measure: Objective, terms: &[(u32, u64)]) -> Result<Self> {
        let is_valid = |&(length, value): &(u32, u64)| {
            (4..=2 * MAX_NODES).contains(&length)
                && length.is_multiple_of(2)
                && (value > 0 || measure == Objective::Ace)
        };
        let rises = terms.is_sorted_by(|one, next| one.0 < next.0);
        if measure.decodes() || !rises || !terms.iter().all(is_valid) {
            return Err(invalid!("score", "no code has these terms"));
        }
        Ok(Self { measure, terms: memory::copied(terms)?, prediction: None })
    }

    pub(super) fn of_code(
        code: &Code,
        measure: Objective,
        max_length: u32,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let terms = match measure {
            Objective::LocalGirth => {
                let girths = monitored::local_girths(code, monitor)?;
                memory::collect(girths.distribution().iter().map(|term| (term.0, term.1.into())))
            }
            Objective::Cycles => {
                let counts = monitored::cycle_counts(code, max_length, monitor)?;
                memory::collect(counts.iter().filter(|term| term.1 > 0))
            }
            Objective::Ace | Objective::Fer | Objective::Floor => {
                let spectrum = monitored::ace_spectrum(code, max_length, monitor)?;
                let terms = spectrum.iter().filter_map(|at| Some((at.length, at.ace?.into())));
                memory::collect(terms)
            }
        };
        Ok(Self { measure, terms: terms?, prediction: None })
    }

    /// What the terms are. It is never [`Objective::Fer`] or [`Objective::Floor`].
    pub fn measure(&self) -> Objective {
        self.measure
    }

    /// For each length that occurs, shortest first: the least ACE of its cycles, the number of
    /// variables with that local girth, or the number of cycles.
    pub fn terms(&self) -> &[(u32, u64)] {
        &self.terms
    }

    /// Under [`Objective::Floor`], an Eb/N0 in dB and the frame error rate that the code's trapping
    /// sets are predicted to cause there. It ranks the codes of one search, and is no measurement.
    pub fn predicted_floor(&self) -> Option<(f64, f64)> {
        self.prediction.map(|(ebn0, floor)| (f64::from_bits(ebn0), f64::from_bits(floor)))
    }

    /// Keeps six digits of `floor`, so that the order in which it was summed does not matter.
    pub(crate) fn with_predicted_floor(self, ebn0: f64, floor: f64) -> Self {
        Self { prediction: Some((ebn0.to_bits(), floor.abs().to_bits() >> 32 << 32)), ..self }
    }

    /// The term of one length, if that occurs.
    pub fn term(&self, length: u32) -> Option<u64> {
        let place = self.terms.binary_search_by_key(&length, |term| term.0).ok()?;
        Some(self.terms[place].1)
    }

    /// The paper's comparison of two scores of one measure, after that of any predicted floors.
    /// `Greater` means that `self` is better.
    pub fn compare_quality(&self, other: &Self) -> Ordering {
        let better = if self.measure == Objective::Ace { Better::Larger } else { Better::Smaller };
        // Positive numbers are in the order of their bits.
        let floor = |score: &Self| score.prediction.map(|prediction| prediction.1);
        floor(other).cmp(&floor(self)).then_with(|| {
            compare_terms(better, self.terms.iter().copied(), other.terms.iter().copied())
        })
    }

    /// As `clone`, but reports a failed allocation.
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { terms: memory::copied(&self.terms)?, ..*self })
    }
}
