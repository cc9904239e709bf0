//! The options of a decoder.

use crate::Result;
use crate::codec::{DecoderAlgorithm, DecoderOptions};
use crate::ffi::boundary::{choice, free_handle, new_handle};
use crate::ffi::error::store_option;
use crate::ffi::status::mmpeg_status;

/// The rule at the checks and its schedule: an `MMPEG_DECODER_*`.
pub type mmpeg_decoder_algorithm = i32;
/// Belief propagation with the flooding schedule, as in the paper.
pub const MMPEG_DECODER_SUM_PRODUCT: mmpeg_decoder_algorithm = 0;
/// Layered min-sum, row by row, with each magnitude multiplied by a scale.
pub const MMPEG_DECODER_NORMALIZED_MIN_SUM: mmpeg_decoder_algorithm = 1;
/// Layered min-sum, row by row, with an offset taken from each magnitude.
pub const MMPEG_DECODER_OFFSET_MIN_SUM: mmpeg_decoder_algorithm = 2;

/// A decoder's settings. A setter's bad value is reported again by the call that uses them, as is
/// a setting that does not apply to the algorithm. Any number of threads may read them, or one may
/// change them.
#[derive(Clone, Copy, Default)]
pub struct mmpeg_decoder_options {
    algorithm: mmpeg_decoder_algorithm,
    rest: DecoderOptions,
}

impl mmpeg_decoder_options {
    /// The options at a pointer, or the defaults for NULL.
    pub(in crate::ffi) unsafe fn read(options: *const Self) -> Self {
        // SAFETY: NULL or a live handle, by the contract.
        unsafe { options.as_ref() }.copied().unwrap_or_default()
    }

    pub(in crate::ffi) fn get(&self) -> Result<DecoderOptions> {
        use DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum, SumProduct};
        let algorithms = [SumProduct, NormalizedMinSum, OffsetMinSum];
        let algorithm = choice(self.algorithm, &algorithms, "algorithm", "MMPEG_DECODER")?;
        self.rest.check_ranges()?;
        Ok(DecoderOptions { algorithm, ..self.rest })
    }
}

/// Stores a value, good or bad, and tells whether it is good on its own.
unsafe fn set(
    options: *mut mmpeg_decoder_options,
    store: impl Fn(&mut mmpeg_decoder_options),
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { store_option(options, store, mmpeg_decoder_options::get) }
}

/// Makes options for sum-product with at most 100 iterations. NULL means no memory.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_decoder_options_new() -> *mut mmpeg_decoder_options {
    new_handle(mmpeg_decoder_options::default()).unwrap_or(core::ptr::null_mut())
}

/// Frees options. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_free(options: *mut mmpeg_decoder_options) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(options) }
}

/// Chooses the decoder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_algorithm(
    options: *mut mmpeg_decoder_options,
    algorithm: mmpeg_decoder_algorithm,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.algorithm = algorithm) }
}

/// Sets the most iterations: 1 to 1,000,000. Decoding ends sooner once every check holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_max_iterations(
    options: *mut mmpeg_decoder_options,
    max_iterations: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.max_iterations = max_iterations) }
}

/// Sets normalised min-sum's factor: 1/256 to 1, by default 0.75. Fixed point rounds it to 256ths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_scale(
    options: *mut mmpeg_decoder_options,
    scale: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.scale = Some(scale)) }
}

/// Sets offset min-sum's offset, as an LLR: 0 to 1,000,000, by default 0.5. Fixed point rounds it
/// to whole units.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_offset(
    options: *mut mmpeg_decoder_options,
    offset: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.offset = Some(offset)) }
}

/// Runs min-sum in fixed point, with channel values and messages of 2 to 16 bits, sign included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_bits(
    options: *mut mmpeg_decoder_options,
    bits: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.bits = Some(bits)) }
}

/// Sets the width of fixed-point sums: `bits` to 16, by default `bits + 2` as far as that fits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_posterior_bits(
    options: *mut mmpeg_decoder_options,
    posterior_bits: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.posterior_bits = Some(posterior_bits)) }
}

/// Sets the LLR of one fixed-point unit: 1e-6 to 1e6, by default 1 for 3 or 4 bits and half as
/// much for each two more. With 1, LLRs that are already quantised pass unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_decoder_options_set_llr_step(
    options: *mut mmpeg_decoder_options,
    llr_step: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.llr_step = Some(llr_step)) }
}
