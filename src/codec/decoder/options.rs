//! Which decoder to run, and in what arithmetic.

use crate::Result;
use crate::error::invalid;
use core::fmt::{self, Display};
use core::ops::RangeInclusive;

/// The rule at the check nodes, and its schedule.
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

/// A decoder's settings. `None` takes the default; a value that does not apply is refused.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct DecoderOptions {
    /// By default sum-product.
    pub algorithm: DecoderAlgorithm,
    /// 1 to 1,000,000, by default 100. Decoding ends sooner once every check holds.
    pub max_iterations: u32,
    /// Normalised min-sum's factor: 1/256 to 1, by default 0.75.
    pub scale: Option<f64>,
    /// Offset min-sum's offset, as an LLR: 0 to 1,000,000, by default 0.5.
    pub offset: Option<f64>,
    /// Runs min-sum in fixed point, with channel values and messages of 2 to 16 bits, sign
    /// included. By default it runs in floating point.
    pub bits: Option<u32>,
    /// The width of fixed-point sums: `bits` to 16, by default `bits + 2` as far as that fits.
    pub posterior_bits: Option<u32>,
    /// The LLR of one fixed-point unit: 1e-6 to 1e6, by default 1 for 3 or 4 bits and half as
    /// much for each two more.
    pub llr_step: Option<f64>,
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self {
            algorithm: DecoderAlgorithm::SumProduct,
            max_iterations: 100,
            scale: None,
            offset: None,
            bits: None,
            posterior_bits: None,
            llr_step: None,
        }
    }
}

/// A few words, such as `offset min-sum 0.5, 6/8 bits, step 0.5, 100 iterations`.
impl Display for DecoderOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { algorithm, max_iterations, scale, offset, bits, posterior_bits, llr_step } =
            self.resolved().unwrap_or(*self);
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

impl DecoderOptions {
    /// Checks each value on its own.
    pub(crate) fn check_ranges(&self) -> Result<()> {
        check_range("max_iterations", Some(self.max_iterations), 1..=1_000_000)?;
        check_range("scale", self.scale, 1.0 / 256.0..=1.0)?;
        check_range("offset", self.offset, 0.0..=1e6)?;
        check_range("bits", self.bits, 2..=16)?;
        check_range("posterior_bits", self.posterior_bits, 2..=16)?;
        check_range("llr_step", self.llr_step, 1e-6..=1e6)
    }

    /// Checks the options, and returns the values that the decoder uses: defaults are filled in,
    /// and in fixed point the scale is rounded to 256ths and the offset to whole units.
    pub fn resolved(&self) -> Result<Self> {
        use DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum, SumProduct};
        self.check_ranges()?;
        let Self { algorithm, bits, .. } = *self;
        if algorithm == SumProduct && bits.is_some() {
            return Err(invalid!(
                "bits",
                "sum-product has no fixed-point form; choose a min-sum decoder"
            ));
        }
        let scale = (algorithm == NormalizedMinSum).then_some(0.75);
        let mut scale = setting("scale", self.scale, scale, "normalised min-sum")?;
        let offset = (algorithm == OffsetMinSum).then_some(0.5);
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
        Ok(Self { scale, offset, posterior_bits, llr_step, ..*self })
    }
}
