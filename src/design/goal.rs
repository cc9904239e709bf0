//! What annealing asks of a base graph, so that its liftings decode well at their length.
//!
//! A graph's cost is the Eb/N0 at which it reaches a bit error rate within some iterations, plus a loss
//! for its cycles. The graphs with the best unlimited threshold converge slowly, and dense ones have
//! many short cycles, so both decode short frames poorly. The constants are fitted to simulations of
//! 480 to 4,224 bits. Each candidate varies them, and simulation chooses.

use super::base_graph::BaseGraph;
use super::options::DesignOptions;
use super::per_length::PerLength;
use crate::Result;
use crate::codec::{DecoderOptions, Schedule};
use crate::construct::Randomness;

/// A code's size is the fewer of its information bits and its checks. The next constants are for this one.
const USUAL_SIZE: f64 = 480.0;
/// The layered iterations that count, if the decoder has them.
const USUAL_ITERATIONS: f64 = 15.0;
/// A variation counts at most this share of them. More give a shallower waterfall, which a short
/// simulation does not show.
const MAX_ITERATION_SHARE: f64 = 1.1;
/// The wrong bits that a frame may have on average, for a target of 1e-4. A longer message may have fewer,
/// since its steep waterfall leaves less margin for the last bits.
const WRONG_BITS: f64 = 0.25;
/// The cost of branching. It rises from 0 over this range of layered iterations, as cycles
/// take time to matter.
const BRANCHING_COST: f64 = 0.12;
const BRANCHING_ITERATIONS: (f64, f64) = (5.0, 13.0);
/// The share of that cost on a link with bit levels, whose weak bits gain more from an edge.
const LEVEL_SHARE: f64 = 0.6;
/// Without an offset, min-sum overrates weak messages, and dense graphs of low rate have many. At
/// rate 0 that adds this much.
const WEAK_MESSAGE_COST: f64 = 0.35;
/// The SNR that a saturated message is worth, for each unit of its LLR.
const SATURATED_SNR_PER_LLR: f64 = 0.6;
/// What a cautious goal keeps of the iterations and of the bit error rate.
const CAUTIOUS_SHARES: (f64, f64) = (0.7, 0.08);
/// A family's shortest code counts for more, since the others build on it.
const FIRST_WEIGHT: f64 = 1.3;

#[derive(Debug, Clone, Copy)]
pub(super) struct ConvergenceGoal {
    pub iterations: u32,
    /// The most that a variation may have.
    max_iterations: u32,
    pub is_layered: bool,
    pub bit_error_rate: f64,
    /// Where a check's message saturates.
    pub max_snr: f64,
    /// In dB, for each unit of the logarithm of [`BaseGraph::branching`].
    pub branching_cost: f64,
    /// How much a family's shortest code counts, where each other one counts 1.
    pub first_weight: f64,
}

/// A layered iteration does about the work of two flooding ones.
fn passes(decoder: &DecoderOptions) -> f64 {
    if decoder.schedule() == Schedule::Layered { 1.0 } else { 2.0 }
}

/// The layered iterations that do the work of the decoder's.
pub(super) fn layered_iterations(decoder: &DecoderOptions) -> f64 {
    f64::from(decoder.max_iterations) / passes(decoder)
}

impl ConvergenceGoal {
    pub fn new(options: &DesignOptions) -> Result<Self> {
        let decoder = &options.decoder.resolved()?;
        let DecoderOptions { max_iterations, scale, bits, llr_step, .. } = *decoder;
        let length = f64::from(options.lengths().sum::<u32>()) / options.lengths().count() as f64;
        let dimension = f64::from(options.dimension);
        let size = dimension.min(length - dimension) / USUAL_SIZE;
        let iterations = USUAL_ITERATIONS * size.powf(0.25) * passes(decoder);
        let depth = (options.target_fer / 1e-4).powf(0.7).min(2.0);
        let wrong_bits = WRONG_BITS * depth * (USUAL_SIZE / dimension).powf(1.2).min(1.0);
        let (least, most) = BRANCHING_ITERATIONS;
        let lateness = ((layered_iterations(decoder) - least) / (most - least)).clamp(0.0, 1.0);
        let shortness = size.powf(-0.6).min(1.3);
        let level_share = if options.link.modulation.bits() > 2 { LEVEL_SHARE } else { 1.0 };
        let weak_share = scale.map_or(0.0, |_| (1.0 - dimension / length).powf(1.5));
        let largest_llr =
            bits.zip(llr_step).map(|(bits, step)| f64::from((1 << (bits - 1)) - 1) * step);
        Ok(Self {
            iterations: (iterations.ceil() as u32).min(max_iterations),
            max_iterations: ((MAX_ITERATION_SHARE * iterations).ceil() as u32).min(max_iterations),
            is_layered: decoder.schedule() == Schedule::Layered,
            bit_error_rate: (wrong_bits / dimension).clamp(1e-10, 0.01),
            max_snr: largest_llr.map_or(f64::INFINITY, |llr| SATURATED_SNR_PER_LLR * llr),
            branching_cost: BRANCHING_COST * lateness * shortness * level_share
                + WEAK_MESSAGE_COST * weak_share,
            first_weight: FIRST_WEIGHT,
        })
    }

    /// A goal that gives up some waterfall for a lower floor.
    pub fn cautious(self) -> Self {
        let iterations = (CAUTIOUS_SHARES.0 * f64::from(self.iterations)).ceil() as u32;
        Self { iterations, bit_error_rate: CAUTIOUS_SHARES.1 * self.bit_error_rate, ..self }
    }

    /// Changes the iterations by up to `factor`, and the rest by up to a power of that.
    pub fn varied(self, factor: f64, random: &mut Randomness) -> Self {
        let mut change = |power: f64| factor.powf(power * (2.0 * random.uniform() - 1.0));
        let iterations = (f64::from(self.iterations) * change(1.0)).round() as u32;
        Self {
            iterations: iterations.clamp(1, self.max_iterations),
            bit_error_rate: (self.bit_error_rate * change(6.0)).min(0.05),
            max_snr: self.max_snr * change(2.0),
            branching_cost: self.branching_cost * change(2.0),
            first_weight: self.first_weight * change(2.0),
            ..self
        }
    }

    pub fn weight(&self, member: usize) -> f64 {
        if member == 0 { self.first_weight } else { 1.0 }
    }

    /// Over the codes of a family.
    pub fn mean(&self, values: &[f64]) -> f64 {
        let sum: f64 = values.iter().enumerate().map(|(at, value)| self.weight(at) * value).sum();
        sum / (self.first_weight + (values.len() - 1) as f64)
    }

    /// In dB.
    pub fn cycle_loss(&self, graph: &BaseGraph) -> f64 {
        let members = graph.limits.members().map(|member| graph.branching(member.rows()).ln());
        self.branching_cost * self.mean(&members.collect::<PerLength<f64>>())
    }
}
