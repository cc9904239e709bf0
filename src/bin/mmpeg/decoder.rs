//! The flags that choose a decoder.

use mmpeg::codec::{DecoderAlgorithm, DecoderOptions};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Algorithm {
    /// Flooding belief propagation, as in the paper
    SumProduct,
    /// Layered min-sum, with --scale
    #[value(alias = "normalised-min-sum")]
    NormalizedMinSum,
    /// Layered min-sum, with --offset
    OffsetMinSum,
}

#[derive(Clone, Copy, PartialEq, clap::Args)]
pub struct DecoderSettings {
    /// The rule at the checks, and its schedule
    #[arg(long = "decoder", value_name = "NAME", default_value = "sum-product")]
    algorithm: Algorithm,
    /// Decoding ends sooner once every check holds
    #[arg(long, value_name = "I", default_value_t = 100)]
    max_iterations: u32,
    /// Normalised min-sum's factor [default: 0.75]
    #[arg(long, value_name = "FACTOR")]
    scale: Option<f64>,
    /// Offset min-sum's offset [default: 0.5]
    #[arg(long, value_name = "LLR")]
    offset: Option<f64>,
    /// Run min-sum in fixed point, with channel values and messages of 2 to 16 bits
    #[arg(long, value_name = "W")]
    bits: Option<u32>,
    /// The width of fixed-point sums [default: W + 2, at most 16]
    #[arg(long, value_name = "BITS")]
    posterior_bits: Option<u32>,
    /// The LLR of one fixed-point unit [default: 1 for 3 or 4 bits, 0.5 for 5 or 6, and so on]
    #[arg(long, value_name = "LLR")]
    llr_step: Option<f64>,
}

impl DecoderSettings {
    pub fn options(&self) -> DecoderOptions {
        let mut options = DecoderOptions::default();
        options.algorithm = match self.algorithm {
            Algorithm::SumProduct => DecoderAlgorithm::SumProduct,
            Algorithm::NormalizedMinSum => DecoderAlgorithm::NormalizedMinSum,
            Algorithm::OffsetMinSum => DecoderAlgorithm::OffsetMinSum,
        };
        options.max_iterations = self.max_iterations;
        (options.scale, options.offset) = (self.scale, self.offset);
        (options.bits, options.posterior_bits, options.llr_step) =
            (self.bits, self.posterior_bits, self.llr_step);
        options
    }
}
