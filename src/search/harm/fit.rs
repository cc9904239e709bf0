//! Fits the harm of sets to a decoder, and chooses the reach that can be afforded.
//!
//! All limits are counted in work, so the fit depends on neither the machine nor the clock.

use super::model::{Harm, Terms, Traits};
use super::probe::{self, Probe};
use crate::analysis::sets::{Outcome, SetFinder};
use crate::codec::DecoderOptions;
use crate::progress::Monitor;
use crate::simulate::{SimulationOptions, Simulator};
use crate::{Code, Result, memory};
use alloc::vec::Vec;
use core::ops::ControlFlow;

/// The coefficients where nothing is measured: each odd check adds 3 to a distance.
const PRIOR: Terms = [3.0, 0.0, 0.0, 0.0];
/// The prior counts for as much as this many measurements.
const PRIOR_WEIGHT: f64 = 2.0;
const FITTING_SWEEPS: usize = 200;
const LEAST_REACH: u32 = 4;
const MAX_REACH: u32 = 100;

/// What a fit, and then each prediction, may cost.
#[derive(Clone, Copy)]
pub(in crate::search) struct Effort {
    /// The steps of a prediction, for each block column.
    steps_per_block: u64,
    /// The orbits that are enough, for each block column.
    orbits_per_block: usize,
    /// The most sets to measure.
    measurements: usize,
}

impl Effort {
    /// Enough to steer a repair.
    pub const FULL: Self =
        Self { steps_per_block: 4_000_000, orbits_per_block: 40, measurements: 96 };
    /// Enough to tell a bad floor from a good one.
    pub const LIGHT: Self =
        Self { steps_per_block: 500_000, orbits_per_block: 10, measurements: 24 };

    /// A code with more block columns gets no more effort.
    const MAX_BLOCKS: u32 = 128;
    /// The edges that the decoder may visit for each measurement that is allowed.
    const EDGES_PER_MEASUREMENT: usize = 1 << 20;
}

struct Sample {
    columns: Vec<u32>,
    traits: Traits,
}

/// The harm of sets in codes like `code`, for this decoder at this Eb/N0.
pub(in crate::search) fn fit(
    code: &Code,
    (decoder, ebn0): (&DecoderOptions, f64),
    effort: Effort,
    monitor: &mut Monitor,
) -> Result<Harm> {
    let (size, punctured) = (code.circulant_size() as usize, code.punctured());
    let simulation = SimulationOptions { decoder: *decoder, ..SimulationOptions::default() };
    let rate = Simulator::new_monitored(code, &simulation, monitor)?.rate();
    let mut blocks = punctured.chunk_by(|one, next| *one as usize / size == *next as usize / size);
    let mut harm = Harm {
        ebn0,
        variance: 1.0 / (2.0 * rate * 10f64.powf(ebn0 / 10.0)),
        coefficients: PRIOR,
        density: 0.0,
        reach: LEAST_REACH,
        has_punctured_blocks: !punctured.is_empty() && blocks.all(|block| block.len() == size),
    };
    let mut samples = extend_reach(&mut harm, code, effort, monitor)?;
    samples.retain(|sample| sample.traits.odd_checks > 0);
    if samples.is_empty() {
        return Ok(harm);
    }
    let densities = samples.iter().map(|sample| sample.traits.density);
    harm.density = densities.sum::<f64>() / samples.len() as f64;

    let affordable = effort.measurements * Effort::EDGES_PER_MEASUREMENT / probe::cost(code);
    let count = affordable.min(effort.measurements);
    if count > 0 {
        let mut probe = Probe::new(code, decoder, harm.variance, monitor)?;
        let mut measured = Vec::new();
        for Sample { columns, traits } in spread_over_classes(&mut samples, count)? {
            if let Some(distance) = probe.distance(columns, traits.odd_checks, monitor)? {
                let gain = distance - f64::from(traits.weight);
                memory::push(&mut measured, (harm.terms(*traits), gain))?;
            }
        }
        harm.coefficients = least_squares(&measured);
    }
    Ok(harm)
}

/// Sets the reach to the largest that the effort allows, and returns the sets within it.
fn extend_reach(
    harm: &mut Harm,
    code: &Code,
    effort: Effort,
    monitor: &mut Monitor,
) -> Result<Vec<Sample>> {
    let blocks = (code.n() / code.circulant_size()).min(Effort::MAX_BLOCKS);
    let (mut finder, mut samples) = (SetFinder::default(), Vec::new());
    let enough = effort.orbits_per_block * blocks as usize;
    for reach in LEAST_REACH..=MAX_REACH {
        let wider = Harm { reach, ..*harm };
        let (counted, mut query) = (wider.counted_part(code)?, wider.query(reach)?);
        query.work_limit = effort.steps_per_block * u64::from(blocks);
        let mut found = Vec::new();
        let outcome = finder.visit(&counted, &query, monitor, |orbit| {
            let (columns, traits) = (memory::copied(orbit.columns)?, Traits::of(&counted, orbit));
            memory::push(&mut found, Sample { columns, traits })?;
            Ok(if found.len() > 8 * enough {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        if outcome != Outcome::Whole {
            break;
        }
        (harm.reach, samples) = (reach, found);
        // The next reach would take about twice the steps.
        if samples.len() >= enough || finder.steps() > query.work_limit / 2 {
            break;
        }
    }
    Ok(samples)
}

/// Up to `count` samples, taken from each class in turn, so that the rare small sets are among them.
fn spread_over_classes(samples: &mut [Sample], count: usize) -> Result<Vec<&Sample>> {
    let class = |sample: &Sample| (sample.traits.weight, sample.traits.odd_checks);
    // Within a class, the order must not follow the degrees of the columns.
    let scrambled = |sample: &Sample| {
        sample.columns.iter().fold(0u32, |sum, &column| (sum ^ column).wrapping_mul(0x9e37_79b1))
    };
    samples.sort_unstable_by_key(|sample| (class(sample), scrambled(sample)));
    let classes = samples.chunk_by(move |one, other| class(one) == class(other));
    let turns =
        (0..count).flat_map(|turn| classes.clone().filter_map(move |class| class.get(turn)));
    memory::collect(turns.take(count))
}

/// The coefficients that best give each gain from its terms, drawn a little towards [`PRIOR`].
fn least_squares(measured: &[(Terms, f64)]) -> Terms {
    let mut coefficients = PRIOR;
    for place in (0..PRIOR.len()).cycle().take(FITTING_SWEEPS * PRIOR.len()) {
        let (mut slope, mut curvature) =
            (PRIOR_WEIGHT * (PRIOR[place] - coefficients[place]), PRIOR_WEIGHT);
        for (terms, gain) in measured {
            let fitted: f64 = terms.iter().zip(coefficients).map(|(term, by)| term * by).sum();
            slope += terms[place] * (gain - fitted);
            curvature += terms[place] * terms[place];
        }
        coefficients[place] += slope / curvature;
    }
    coefficients
}
