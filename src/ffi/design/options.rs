//! The options of a design.

use crate::design::DesignOptions;
use crate::error::invalid;
use crate::ffi::boundary::{choice, free_handle, handle_mut, new_handle};
use crate::ffi::constraints::MMPEG_PARITY_INVERTIBLE;
use crate::ffi::decoder::options::mmpeg_decoder_options;
use crate::ffi::error::{guard, store_option};
use crate::ffi::result_file::ResultFile;
use crate::ffi::status::mmpeg_status;
use crate::{Parity, Result};
use core::time::Duration;
use libc::c_char;

/// The limits of a design, its decoder and its time. A setter's bad value is reported again by
/// `mmpeg_design`. Any number of threads may read them, or one may change them.
pub struct mmpeg_design_options {
    parity: i32,
    seconds: f64,
    decoder: mmpeg_decoder_options,
    rest: DesignOptions,
    pub(super) result_file: ResultFile,
}

impl Default for mmpeg_design_options {
    fn default() -> Self {
        let rest = DesignOptions::new(0, 0);
        let (decoder, result_file) = Default::default();
        Self {
            parity: MMPEG_PARITY_INVERTIBLE,
            seconds: rest.time_limit.as_secs_f64(),
            decoder,
            rest,
            result_file,
        }
    }
}

impl mmpeg_design_options {
    /// The options, with a length and a dimension of 0.
    pub(super) fn get(&self) -> Result<DesignOptions> {
        let seconds = self.seconds;
        let time_limit = Duration::try_from_secs_f64(seconds)
            .map_err(|_| invalid!("time_limit", "{seconds} is not valid; give seconds above 0"))?;
        let forms =
            [Parity::Invertible, Parity::Invertible, Parity::Triangular, Parity::DualDiagonal];
        let parity = choice(self.parity, &forms, "parity", "MMPEG_PARITY")?;
        let options =
            DesignOptions { parity, time_limit, decoder: self.decoder.get()?, ..self.rest };
        options.check_settings().map(|()| options)
    }
}

/// Stores a value, good or bad, and tells whether it is good on its own.
unsafe fn set(
    options: *mut mmpeg_design_options,
    store: impl Fn(&mut mmpeg_design_options),
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { store_option(options, store, mmpeg_design_options::get) }
}

/// Makes the default options. NULL means no memory.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_design_options_new() -> *mut mmpeg_design_options {
    new_handle(mmpeg_design_options::default()).unwrap_or(core::ptr::null_mut())
}

/// Frees options. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_free(options: *mut mmpeg_design_options) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(options) }
}

/// Sets the side of each circulant, which must divide the length and the dimension. With the default,
/// 0, the design chooses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_circulant_size(
    options: *mut mmpeg_design_options,
    circulant_size: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| {
            options.rest.circulant_size = (circulant_size > 0).then_some(circulant_size)
        })
    }
}

/// Limits the ones in H. The default, 0, is four for each bit that is sent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_max_edges(
    options: *mut mmpeg_design_options,
    max_edges: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.max_edges = (max_edges > 0).then_some(max_edges)) }
}

/// Limits the block columns that are not sent; by default 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_max_punctured(
    options: *mut mmpeg_design_options,
    blocks: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.max_punctured = blocks) }
}

/// Limits the ones in a column, to at least 3. The default, 0, is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_max_column_weight(
    options: *mut mmpeg_design_options,
    max_column_weight: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| {
            options.rest.max_column_weight = (max_column_weight > 0).then_some(max_column_weight)
        })
    }
}

/// Limits the ones in a row. The default, 0, is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_max_row_weight(
    options: *mut mmpeg_design_options,
    max_row_weight: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| {
            options.rest.max_row_weight = (max_row_weight > 0).then_some(max_row_weight)
        })
    }
}

/// Sets an `MMPEG_PARITY_*`. The last columns are always invertible, also with MMPEG_PARITY_ANY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_parity(
    options: *mut mmpeg_design_options,
    parity: i32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.parity = parity) }
}

/// Sets the frame error rate at which the code should need the least Eb/N0: 1e-15 to 0.1, by default
/// 1e-5.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_target_fer(
    options: *mut mmpeg_design_options,
    target_fer: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.target_fer = target_fer) }
}

/// Copies the options of the decoder that judges the codes. NULL `decoder` restores the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_decoder(
    options: *mut mmpeg_design_options,
    decoder: *const mmpeg_decoder_options,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.decoder = mmpeg_decoder_options::read(decoder)) }
}

/// Sets the time, by default 120 seconds. The first code is finished even if that takes longer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_time_limit(
    options: *mut mmpeg_design_options,
    seconds: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.seconds = seconds) }
}

/// Selects the base graphs and the noise; by default 0. The clock steers too, so a seed does not fix
/// the code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_seed(
    options: *mut mmpeg_design_options,
    seed: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.seed = seed) }
}

/// Sets the number of threads, at most 4096. The default, 0, is one for each core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_threads(
    options: *mut mmpeg_design_options,
    threads: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.threads = threads) }
}

/// Makes this shard `index` of `count`. Shards try different base graphs, and `mmpeg_results_merge`
/// takes the best code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_shard(
    options: *mut mmpeg_design_options,
    index: u32,
    count: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| {
            (options.rest.shard_index, options.rest.shard_count) = (index, count)
        })
    }
}

/// As `mmpeg_search_options_set_result_file`, for a design.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_design_options_set_result_file(
    options: *mut mmpeg_design_options,
    path: *const c_char,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe { handle_mut(options, "options")?.result_file.set(path) })
}
