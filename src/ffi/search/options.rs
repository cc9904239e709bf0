//! The options of a search.

use super::choices::{mmpeg_method, mmpeg_objective};
use crate::Result;
use crate::error::invalid;
use crate::ffi::boundary::{choice, free_handle, handle_mut, input, new_handle};
use crate::ffi::error::{guard, store_option};
use crate::ffi::result_file::ResultFile;
use crate::ffi::simulation::options::mmpeg_simulation_options;
use crate::ffi::status::{Outcome, mmpeg_status};
use crate::search::{ForbiddenSets, Method, Objective, SearchOptions};
use core::time::Duration;
use libc::{c_char, size_t};
use std::path::Path;

/// What to search for, how, and for how long. A setter's bad value is reported again by the call
/// that uses them. Any number of threads may read them, or one may change them.
#[derive(Default)]
pub struct mmpeg_search_options {
    objective: mmpeg_objective,
    method: mmpeg_method,
    seconds: f64,
    simulation: mmpeg_simulation_options,
    /// The first bad bounds of forbidden sets, to be reported again.
    bad_bounds: Option<(u32, u32)>,
    rest: SearchOptions,
    result_file: ResultFile,
}

impl mmpeg_search_options {
    /// The options at a pointer, or the defaults for NULL.
    pub(super) unsafe fn read(options: *const Self) -> Result<SearchOptions> {
        // SAFETY: NULL or a live handle, by the contract.
        unsafe { options.as_ref() }.unwrap_or(&Self::default()).get()
    }

    /// The result file of the options at a pointer, if they have one.
    pub(super) unsafe fn result_file<'a>(options: *const Self) -> Outcome<Option<&'a Path>> {
        // SAFETY: NULL or a live handle, by the contract.
        unsafe { options.as_ref() }.map_or(Ok(None), |options| options.result_file.get())
    }

    fn get(&self) -> Result<SearchOptions> {
        self.bad_bounds.map_or(Ok(()), |(a, b)| ForbiddenSets::default().add(a, b))?;
        let seconds = self.seconds;
        let time_limit = Duration::try_from_secs_f64(seconds).map_err(|_| {
            invalid!("time_limit", "{seconds} is not valid; give seconds above 0, or 0 for none")
        })?;
        let method = match self.method {
            super::choices::MMPEG_METHOD_AUTOMATIC => None,
            method @ 1.. if method as usize <= Method::ALL.len() => {
                Some(Method::ALL[method as usize - 1])
            }
            method => {
                return Err(invalid!(
                    "method",
                    "{method} is not valid; give one of MMPEG_METHOD_*"
                ));
            }
        };
        let options = SearchOptions {
            objective: choice(self.objective, Objective::ALL, "objective", "MMPEG_OBJECTIVE")?,
            method,
            time_limit: (seconds > 0.0).then_some(time_limit),
            simulation: self.simulation.get()?,
            ..self.rest
        };
        options.resolved().map(|_| options)
    }
}

/// Stores a value, good or bad, and tells whether it is good on its own.
unsafe fn set(
    options: *mut mmpeg_search_options,
    store: impl Fn(&mut mmpeg_search_options),
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { store_option(options, store, mmpeg_search_options::get) }
}

/// Makes the default options: the best ACE spectrum in 60 seconds on all cores. NULL means no
/// memory.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_search_options_new() -> *mut mmpeg_search_options {
    new_handle(mmpeg_search_options::default()).unwrap_or(core::ptr::null_mut())
}

/// Frees options. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_free(options: *mut mmpeg_search_options) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(options) }
}

/// Sets what makes one code better than another, by default MMPEG_OBJECTIVE_ACE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_objective(
    options: *mut mmpeg_search_options,
    objective: mmpeg_objective,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.objective = objective) }
}

/// Sets how many seeds to try, from the request's own upwards. They all get the same effort, so
/// unless the search is stopped early its result depends on neither the threads nor the clock. The
/// default, 0, is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_seeds(
    options: *mut mmpeg_search_options,
    seeds: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.seeds = (seeds > 0).then_some(seeds)) }
}

/// Sets when to stop. The default, 0, is no limit if the seeds have one, and otherwise 60 seconds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_time_limit(
    options: *mut mmpeg_search_options,
    seconds: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.seconds = seconds) }
}

/// Sets the number of threads, at most 4096. The default, 0, is one for each core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_threads(
    options: *mut mmpeg_search_options,
    threads: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.threads = threads) }
}

/// Sets the longest cycles that an ACE spectrum or a count covers. With the default, 0, it follows
/// from the size and degrees, and is 10 for the paper's ACE spectra.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_max_cycle_length(
    options: *mut mmpeg_search_options,
    length: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| options.rest.max_cycle_length = (length > 0).then_some(length))
    }
}

/// Sets how a seed becomes a code, by default MMPEG_METHOD_AUTOMATIC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_method(
    options: *mut mmpeg_search_options,
    method: mmpeg_method,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.method = method) }
}

/// Sets the most steps of the method for each seed. The default, 0, is 4096 for a number of seeds,
/// and otherwise as many as the time allows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_steps(
    options: *mut mmpeg_search_options,
    steps: u64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.steps = (steps > 0).then_some(steps)) }
}

/// Tries only every `count`th seed, after skipping `index`. A shard that finds no code succeeds
/// with no finalists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_shard(
    options: *mut mmpeg_search_options,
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

/// Sets how many codes MMPEG_OBJECTIVE_FER and MMPEG_OBJECTIVE_FLOOR decode, from 1 to 10,000. The
/// default is 8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_finalists(
    options: *mut mmpeg_search_options,
    finalists: u32,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.finalists = finalists) }
}

/// Sets where the finalists are simulated, in dB. The default is the lowest multiple of 0.25 dB at
/// which a plain code of the same kind loses under 1% of its frames, and 1.25 dB more for
/// MMPEG_OBJECTIVE_FLOOR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_ebn0(
    options: *mut mmpeg_search_options,
    ebn0: f64,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { set(options, |options| options.rest.ebn0 = Some(ebn0)) }
}

/// Copies how the finalists are simulated; NULL `simulation` restores the defaults. Its threads and
/// shard are not used, and with no frame limit a finalist gets at most a million.
/// MMPEG_OBJECTIVE_FLOOR does not use its frame errors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_simulation(
    options: *mut mmpeg_search_options,
    simulation: *const mmpeg_simulation_options,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe {
        set(options, |options| options.simulation = mmpeg_simulation_options::read(simulation))
    }
}

/// Forbids, for each `i` below `count`, the leafless elementary trapping sets with up to
/// `max_sizes[i]` columns (2 to 64) and up to `max_odd_checks[i]` odd checks (0 to 15). A seed whose
/// code keeps one counts as a failure. It replaces earlier bounds; the default, a `count` of 0, has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_forbid_sets(
    options: *mut mmpeg_search_options,
    max_sizes: *const u32,
    max_odd_checks: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe {
        let options = handle_mut(options, "options")?;
        // Until the arrays are read, the options hold bounds that no search takes.
        (options.bad_bounds, options.rest.forbid_sets) = (Some((0, 0)), ForbiddenSets::default());
        let sizes = input(max_sizes, count, "max_sizes")?;
        for (&a, &b) in sizes.iter().zip(input(max_odd_checks, count, "max_odd_checks")?) {
            options.bad_bounds = Some((a, b));
            options.rest.forbid_sets.add(a, b)?;
        }
        options.bad_bounds = None;
        Ok(())
    })
}

/// Makes a search write its result file to `path`: with the best so far every 10 seconds, and at the
/// end. A path that cannot be written is refused before the search starts. If a later write fails,
/// the search still succeeds; `mmpeg_results_write_file` can then save its result and report why.
/// `path` is copied, and is UTF-8 on Windows. NULL, the default, writes no file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_options_set_result_file(
    options: *mut mmpeg_search_options,
    path: *const c_char,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe { handle_mut(options, "options")?.result_file.set(path) })
}
