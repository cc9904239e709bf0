//! The options of a degree optimisation.

use super::channel::{MMPEG_CHANNEL_AWGN, chosen_channel, mmpeg_channel};
use crate::Result;
use crate::ensemble::DegreeOptions;
use crate::error::invalid;
use crate::ffi::boundary::{free_handle, new_handle};
use crate::ffi::error::store_option;
use crate::ffi::status::mmpeg_status;
use core::time::Duration;

/// What to optimise a degree distribution for. A setter's bad value is reported again by the call
/// that uses them. Any number of threads may read them, or one may change them.
pub struct mmpeg_degree_options {
    channel: mmpeg_channel,
    seconds: f64,
    rest: DegreeOptions,
}

impl Default for mmpeg_degree_options {
    fn default() -> Self {
        let rest = DegreeOptions::new(0.5, 8);
        let seconds = rest.time_limit.map_or(0.0, |limit| limit.as_secs_f64());
        Self { channel: MMPEG_CHANNEL_AWGN, seconds, rest }
    }
}

impl mmpeg_degree_options {
    pub(super) fn get(&self) -> Result<DegreeOptions> {
        let seconds = self.seconds;
        let limit = Duration::try_from_secs_f64(seconds).map_err(|_| {
            invalid!("time_limit", "{seconds} is not valid; give seconds above 0, or 0 for none")
        })?;
        let (channel, time_limit) =
            (chosen_channel(self.channel)?, (seconds > 0.0).then_some(limit));
        let options = DegreeOptions { channel, time_limit, ..self.rest };
        options.check().map(|()| options)
    }
}

/// Makes the default options: rate 1/2 and degrees up to 8, on AWGN. NULL means no memory.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_degree_options_new() -> *mut mmpeg_degree_options {
    new_handle(mmpeg_degree_options::default()).unwrap_or(core::ptr::null_mut())
}

/// Frees options. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_degree_options_free(options: *mut mmpeg_degree_options) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(options) }
}

/// Sets the rate, from 0.01 to 0.99.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_degree_options_set_rate(
    options: *mut mmpeg_degree_options,
    rate: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { store_option(options, |options| options.rest.rate = rate, mmpeg_degree_options::get) }
}

/// Sets the largest degree of a variable, from 3 to 200.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_degree_options_set_max_degree(
    options: *mut mmpeg_degree_options,
    max_degree: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        store_option(
            options,
            |options| options.rest.max_degree = max_degree,
            mmpeg_degree_options::get,
        )
    }
}

/// Sets the channel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_degree_options_set_channel(
    options: *mut mmpeg_degree_options,
    channel: mmpeg_channel,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { store_option(options, |options| options.channel = channel, mmpeg_degree_options::get) }
}

/// Sets the largest fraction of the variables that may have degree 2, by default 1. Above 1 - rate
/// they must form cycles, which are light codewords.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_degree_options_set_max_degree_two(
    options: *mut mmpeg_degree_options,
    fraction: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        store_option(
            options,
            |options| options.rest.max_degree_two = fraction,
            mmpeg_degree_options::get,
        )
    }
}

/// Sets when to stop with the best so far, by default after 60 seconds. 0 is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_degree_options_set_time_limit(
    options: *mut mmpeg_degree_options,
    seconds: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { store_option(options, |options| options.seconds = seconds, mmpeg_degree_options::get) }
}
