//! Which decoder to run, and in what arithmetic.

use crate::Result;
use crate::error::invalid;
use crate::options::{Choice, DECODER, Options, Row, Table, choices, options};
use core::fmt::{self, Display};
use core::ops::RangeInclusive;

/// The rule at the check nodes, with its usual schedule.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum DecoderAlgorithm {
    /// Belief propagation with the flooding schedule, as in the paper.
    #[default]
    SumProduct,
    /// Layered min-sum, row by row, with each magnitude multiplied by a scale.
    NormalizedMinSum,
    /// Layered min-sum, row by row, with an offset taken from each magnitude.
    OffsetMinSum,
}

choices!(DecoderAlgorithm {
    SumProduct => "sum-product",
    NormalizedMinSum => "normalized-min-sum",
    OffsetMinSum => "offset-min-sum",
});

/// The order in which a decoder updates its nodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schedule {
    /// Every check, and then every variable.
    Flooding,
    /// Row by row: each check reads the sums that those before it left.
    Layered,
}

choices!(Schedule {
    Flooding => "flooding",
    Layered => "layered",
});

options! {
    /// A decoder's settings. `None` takes the default; a value that does not apply is refused.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[non_exhaustive]
    pub struct DecoderOptions {
        /// The rule at the checks: belief propagation, as in the paper, or min-sum with `scale` or
        /// `offset`.
        pub algorithm: DecoderAlgorithm = DecoderAlgorithm::SumProduct => Row::value("NAME")
            .named("decoder")
            .alias("normalised-min-sum", "normalized-min-sum")
            .group(DECODER),
        /// From 1 to 1,000,000. Decoding ends sooner once every check holds.
        pub max_iterations: u32 = 100 => Row::value("I").group(DECODER),
        /// Normalised min-sum's factor: 1/256 to 1, by default 0.75. Fixed point rounds it to 256ths.
        pub scale: Option<f64> = None => Row::value("FACTOR").group(DECODER),
        /// Offset min-sum's offset, as an LLR: 0 to 1,000,000, by default 0.5. Fixed point rounds it to
        /// whole units.
        pub offset: Option<f64> = None => Row::value("LLR").group(DECODER),
        /// Run min-sum in fixed point, with channel values and messages of 2 to 16 bits, sign included.
        pub bits: Option<u32> = None => Row::value("W").group(DECODER),
        /// The width of fixed-point sums: `bits` to 16, by default 2 more than `bits` as far as that
        /// fits.
        pub posterior_bits: Option<u32> = None => Row::value("BITS").group(DECODER),
        /// The LLR of one fixed-point unit: 1e-6 to 1e6, by default 1 for 3 or 4 bits and half as much
        /// for each two more. With 1, LLRs that are already quantised pass unchanged.
        pub llr_step: Option<f64> = None => Row::value("LLR").group(DECODER),
        /// The width of fixed-point channel values: 2 to `posterior_bits`, by default `bits`.
        pub channel_bits: Option<u32> = None => Row::value("BITS").group(DECODER),
        /// In fixed point, take back each whole message, as hardware that stores two minima does. By
        /// default a check takes back only what a saturated sum took of it.
        pub whole_messages: bool = false => Row::switch().group(DECODER),
        /// The order of the updates. By default sum-product floods, and min-sum is layered.
        pub schedule: Option<Schedule> = None => Row::value("NAME").group(DECODER),
        /// Make min-sum self-corrected: a check takes an input as 0 if its sign has just changed.
        pub self_corrected: bool = false => Row::switch().group(DECODER),
        /// Approximate sum-product by min*. Only the ranking of a design's candidates does.
        pub(crate) is_min_star: bool = false,
    }
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// A few words, such as `offset min-sum 0.5, 6/8 bits, step 0.5, 100 iterations`.
impl Display for DecoderOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            algorithm, max_iterations, scale, offset, bits, posterior_bits, llr_step, ..
        } = self.resolved().unwrap_or(*self);
        if self.self_corrected {
            formatter.write_str("self-corrected ")?;
        }
        if self.schedule() != algorithm.usual_schedule() {
            write!(formatter, "{} ", self.schedule().choice_name())?;
        }
        formatter.write_str(match algorithm {
            DecoderAlgorithm::SumProduct => "sum-product",
            DecoderAlgorithm::NormalizedMinSum => "normalised min-sum",
            DecoderAlgorithm::OffsetMinSum => "offset min-sum",
        })?;
        if let Some(correction) = scale.or(offset) {
            write!(formatter, " {correction}")?;
        }
        if let (Some(bits), Some(posterior_bits), Some(step)) = (bits, posterior_bits, llr_step) {
            write!(formatter, ", {bits}/{posterior_bits} bits, step {step}")?;
        }
        if let Some(channel_bits) = self.channel_bits.filter(|&width| Some(width) != bits) {
            write!(formatter, ", {channel_bits}-bit channel")?;
        }
        if self.whole_messages {
            formatter.write_str(", whole messages")?;
        }
        write!(formatter, ", {max_iterations} iterations")
    }
}

fn check_range<T: PartialOrd + Display>(
    parameter: &'static str,
    value: Option<T>,
    range: RangeInclusive<T>,
) -> Result<()> {
    match value.filter(|value| !range.contains(value)) {
        Some(value) => Err(invalid!(
            parameter,
            "{value} is not valid; give {} to {}",
            range.start(),
            range.end()
        )),
        None => Ok(()),
    }
}

/// The value or its default where a setting applies. Elsewhere a value is refused.
fn setting<T>(
    parameter: &'static str,
    value: Option<T>,
    default: Option<T>,
    scope: &str,
) -> Result<Option<T>> {
    match (value, default) {
        (Some(_), None) => Err(invalid!(parameter, "it applies only to {scope}")),
        (value, default) => Ok(value.or(default)),
    }
}

#[doc(hidden)]
impl Options for DecoderOptions {
    fn check_values(&self) -> Result<()> {
        check_range("max_iterations", Some(self.max_iterations), 1..=1_000_000)?;
        check_range("scale", self.scale, 1.0 / 256.0..=1.0)?;
        check_range("offset", self.offset, 0.0..=1e6)?;
        check_range("bits", self.bits, 2..=16)?;
        check_range("posterior_bits", self.posterior_bits, 2..=16)?;
        check_range("channel_bits", self.channel_bits, 2..=16)?;
        check_range("llr_step", self.llr_step, 1e-6..=1e6)
    }
}

impl DecoderAlgorithm {
    fn usual_schedule(self) -> Schedule {
        match self {
            Self::SumProduct => Schedule::Flooding,
            Self::NormalizedMinSum | Self::OffsetMinSum => Schedule::Layered,
        }
    }
}

impl DecoderOptions {
    /// The one that is given, or else the algorithm's.
    pub(crate) fn schedule(&self) -> Schedule {
        self.schedule.unwrap_or(self.algorithm.usual_schedule())
    }

    /// Checks the options, and returns the values that the decoder uses: defaults are filled in,
    /// and in fixed point the scale is rounded to 256ths and the offset to whole units. Only
    /// `channel_bits` and `schedule` are `None` at their defaults, even if those were given.
    pub fn resolved(&self) -> Result<Self> {
        self.check_values()?;
        let Self { algorithm, bits, .. } = *self;
        let (scale, offset) = match algorithm {
            DecoderAlgorithm::SumProduct if bits.is_some() => {
                let reason = "sum-product has no fixed-point form; choose a min-sum decoder";
                return Err(invalid!("bits", "{reason}"));
            }
            DecoderAlgorithm::SumProduct => (None, None),
            DecoderAlgorithm::NormalizedMinSum => (Some(0.75), None),
            DecoderAlgorithm::OffsetMinSum => (None, Some(0.5)),
        };
        let mut scale = setting("scale", self.scale, scale, "normalised min-sum")?;
        let mut offset = setting("offset", self.offset, offset, "offset min-sum")?;
        let fixed_point = "fixed point, which `bits` selects";
        let posterior_bits = bits.map(|bits| (bits + 2).min(16));
        let posterior_bits =
            setting("posterior_bits", self.posterior_bits, posterior_bits, fixed_point)?;
        check_range("posterior_bits", posterior_bits, bits.unwrap_or(2)..=16)?;
        let llr_step = bits.map(|bits| 4.0 / f64::from(1 << bits.div_ceil(2)));
        let llr_step = setting("llr_step", self.llr_step, llr_step, fixed_point)?;
        if let Some(step) = llr_step {
            scale = scale.map(|scale| (scale * 256.0).round() / 256.0);
            offset = offset.map(|offset| (offset / step).round() * step);
        }
        let channel_bits = setting("channel_bits", self.channel_bits, bits, fixed_point)?;
        check_range("channel_bits", channel_bits, 2..=posterior_bits.unwrap_or(16))?;
        if self.whole_messages && bits.is_none() {
            return Err(invalid!("whole_messages", "it applies only to {fixed_point}"));
        }
        if self.self_corrected && algorithm == DecoderAlgorithm::SumProduct {
            return Err(invalid!("self_corrected", "it applies only to min-sum"));
        }
        let channel_bits = channel_bits.filter(|&width| Some(width) != bits);
        let schedule = self.schedule.filter(|&schedule| schedule != algorithm.usual_schedule());
        Ok(Self { scale, offset, posterior_bits, llr_step, channel_bits, schedule, ..*self })
    }
}
