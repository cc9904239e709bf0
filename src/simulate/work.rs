//! What decoding costs in a budget of counted work, whose steps take about a nanosecond.

use crate::Code;
use crate::codec::{DecoderAlgorithm, DecoderOptions};

/// For drawing and loading a frame's noise, and each of its columns.
const FRAME_STEPS: f64 = 700.0;
const COLUMN_STEPS: f64 = 2.2;

/// The steps of one iteration of one frame.
pub(super) fn iteration_steps(code: &Code, decoder: &DecoderOptions) -> f64 {
    let edge_steps = match (decoder.algorithm, decoder.bits) {
        _ if decoder.is_min_star => 0.3,
        (DecoderAlgorithm::SumProduct, _) => 1.0,
        (DecoderAlgorithm::NormalizedMinSum | DecoderAlgorithm::OffsetMinSum, None) => 0.4,
        (_, Some(..=6)) => 0.12,
        (_, Some(_)) => 0.22,
    };
    edge_steps * code.edge_count() as f64
}

/// The steps of a frame, without its iterations.
pub(super) fn frame_steps(code: &Code) -> f64 {
    FRAME_STEPS + COLUMN_STEPS * f64::from(code.n())
}
