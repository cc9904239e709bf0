//! The options of a floor estimate.

use crate::Result;
use crate::error::invalid;
use crate::ffi::boundary::{free_handle, new_handle};
use crate::ffi::decoder::options::mmpeg_decoder_options;
use crate::ffi::error::store_option;
use crate::ffi::status::mmpeg_status;
use crate::simulate::floor::FloorOptions;
use core::time::Duration;

/// The decoder of a floor estimate, and when a point ends: at whichever limit comes first. A
/// setter's bad value is reported again by the call that uses them. Any number of threads may read
/// them, or one may change them.
#[derive(Clone, Copy, Default)]
pub struct mmpeg_floor_options {
    decoder: mmpeg_decoder_options,
    seconds: f64,
    rest: FloorOptions,
}

impl mmpeg_floor_options {
    pub(super) fn get(&self) -> Result<FloorOptions> {
        let seconds = self.seconds;
        let time = Duration::try_from_secs_f64(seconds)
            .map_err(|_| invalid!("time_per_point", "{seconds} is not a number of seconds"))?;
        let time_per_point = (seconds > 0.0).then_some(time);
        let options = FloorOptions { decoder: self.decoder.get()?, time_per_point, ..self.rest };
        options.check().map(|()| options)
    }
}

/// Stores a value, good or bad, and tells whether it is good on its own.
unsafe fn set(
    options: *mut mmpeg_floor_options,
    store: impl Fn(&mut mmpeg_floor_options),
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { store_option(options, store, mmpeg_floor_options::get) }
}

/// Makes the defaults: sum-product, 100 iterations and 10 seconds a point. NULL means no memory.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_floor_options_new() -> *mut mmpeg_floor_options {
    new_handle(mmpeg_floor_options::default()).unwrap_or(core::ptr::null_mut())
}

/// Frees options. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_free(options: *mut mmpeg_floor_options) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(options) }
}

/// Copies a decoder's options. NULL `decoder` restores the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_set_decoder(
    options: *mut mmpeg_floor_options,
    decoder: *const mmpeg_decoder_options,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.decoder = mmpeg_decoder_options::read(decoder)) }
}

/// Sets the time for each point. The default, 0, is no limit if the frames have one, and otherwise
/// 10 seconds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_set_time_per_point(
    options: *mut mmpeg_floor_options,
    seconds: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.seconds = seconds) }
}

/// Sets the frames that count towards each point; half as many again go into fitting the noise. The
/// default, 0, is no limit. With no time limit, the result depends neither on the threads nor on
/// their speed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_set_max_frames(
    options: *mut mmpeg_floor_options,
    max_frames: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| options.rest.max_frames = (max_frames > 0).then_some(max_frames))
    }
}

/// Selects the noise; by default 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_set_seed(
    options: *mut mmpeg_floor_options,
    seed: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.seed = seed) }
}

/// Sets the number of threads, at most 4096. The default, 0, is one for each core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_set_threads(
    options: *mut mmpeg_floor_options,
    threads: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.threads = threads) }
}

/// Runs part `index` of `count`, with noise of its own, its share of the frames, and the whole time.
/// `mmpeg_results_merge` pools the parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_options_set_shard(
    options: *mut mmpeg_floor_options,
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
