//! The measures as steps of a longer call. The monitor can cancel them; its progress stays as it is.

use super::{AceSpectrum, CycleCounts, LocalGirths, work::Work};
use crate::{Code, Result, progress::Monitor};

pub(crate) fn girth(code: &Code, monitor: &mut Monitor) -> Result<Option<u32>> {
    super::girth::of_code(code, &mut Work::unlimited(monitor))
}

pub(crate) fn local_girths(code: &Code, monitor: &mut Monitor) -> Result<LocalGirths> {
    super::local_girth::of_code(code, &mut Work::unlimited(monitor))
}

pub(crate) fn ace_spectrum(
    code: &Code,
    max_length: u32,
    monitor: &mut Monitor,
) -> Result<AceSpectrum> {
    super::ace::of_code(code, max_length, &mut Work::unlimited(monitor))
}

pub(crate) fn cycle_counts(
    code: &Code,
    max_length: u32,
    monitor: &mut Monitor,
) -> Result<CycleCounts> {
    super::cycles::of_code(code, max_length, &mut Work::unlimited(monitor))
}

pub(crate) fn rank(code: &Code, monitor: &mut Monitor) -> Result<u32> {
    super::rank::of_code(code, &mut Work::unlimited(monitor))
}
