//! The options of a simulation.

use crate::ffi::boundary::{free_handle, new_handle};
use crate::ffi::decoder::options::mmpeg_decoder_options;
use crate::ffi::ensemble::channel::{chosen_channel, mmpeg_channel};
use crate::ffi::error::store_option;
use crate::ffi::status::mmpeg_status;
use crate::simulate::SimulationOptions;
use crate::{Result, parallel};

/// What to simulate, and when a point ends: at whichever limit comes first. A setter's bad value is
/// reported again by the call that uses them. Any number of threads may read them, or one may
/// change them.
#[derive(Clone, Copy, Default)]
pub struct mmpeg_simulation_options {
    decoder: mmpeg_decoder_options,
    channel: mmpeg_channel,
    rest: SimulationOptions,
}

impl mmpeg_simulation_options {
    /// The options at a pointer, or the defaults for NULL.
    pub(in crate::ffi) unsafe fn read(options: *const Self) -> Self {
        // SAFETY: NULL or a live handle, by the contract.
        unsafe { options.as_ref() }.copied().unwrap_or_default()
    }

    pub(in crate::ffi) fn get(&self) -> Result<SimulationOptions> {
        parallel::thread_count(self.rest.threads)?;
        parallel::check_shard(self.rest.shard_index, self.rest.shard_count)?;
        let (decoder, channel) = (self.decoder.get()?.resolved()?, chosen_channel(self.channel)?);
        Ok(SimulationOptions { decoder, channel, ..self.rest })
    }
}

/// Stores a value, good or bad, and tells whether it is good on its own.
unsafe fn set(
    options: *mut mmpeg_simulation_options,
    store: impl Fn(&mut mmpeg_simulation_options),
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { store_option(options, store, mmpeg_simulation_options::get) }
}

/// Makes the paper's options: sum-product, 100 iterations and 100 frame errors a point. NULL means
/// no memory.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_simulation_options_new() -> *mut mmpeg_simulation_options {
    new_handle(mmpeg_simulation_options::default()).unwrap_or(core::ptr::null_mut())
}

/// Frees options. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_free(options: *mut mmpeg_simulation_options) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(options) }
}

/// Copies a decoder's options. NULL `decoder` restores the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_decoder(
    options: *mut mmpeg_simulation_options,
    decoder: *const mmpeg_decoder_options,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.decoder = mmpeg_decoder_options::read(decoder)) }
}

/// Sets the channel, by default MMPEG_CHANNEL_AWGN. The values of a simulation are then
/// probabilities: 0 to 0.5 on the BSC, and 0 to 1 on the BEC, where a bit that stays erased is wrong.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_channel(
    options: *mut mmpeg_simulation_options,
    channel: mmpeg_channel,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.channel = channel) }
}

/// If `esn0` is not 0, the values of a simulation on AWGN are Es/N0 in dB, where Es is the energy of
/// a bit that is sent. By default they are Eb/N0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_esn0(
    options: *mut mmpeg_simulation_options,
    esn0: i32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.esn0 = esn0 != 0) }
}

/// Sets the frame errors that end a point, by default 100. 0 is no limit, and needs a frame limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_frame_errors(
    options: *mut mmpeg_simulation_options,
    frame_errors: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| {
            options.rest.frame_errors = (frame_errors > 0).then_some(frame_errors)
        })
    }
}

/// Sets the frames that end a point. The default, 0, is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_max_frames(
    options: *mut mmpeg_simulation_options,
    max_frames: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| options.rest.max_frames = (max_frames > 0).then_some(max_frames))
    }
}

/// Selects the noise; by default 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_seed(
    options: *mut mmpeg_simulation_options,
    seed: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.seed = seed) }
}

/// Sets the number of threads, at most 4096. The default, 0, is one for each core. The counts do not
/// depend on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_threads(
    options: *mut mmpeg_simulation_options,
    threads: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.threads = threads) }
}

/// Decodes only the frames whose number is `index` modulo `count`. The shards divide the frame
/// limit among them, and their counts add up to those of a single run that ends at that limit.
/// They divide the frame errors only if frames have no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_options_set_shard(
    options: *mut mmpeg_simulation_options,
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
