//! Stored floor estimates: making them, reading their curves, and resuming from them.

use super::{make, mmpeg_results};
use crate::error::invalid;
use crate::ffi::boundary::{Output, handle, handle_mut, input_text, item};
use crate::ffi::error::{guard_explained, mmpeg_error};
use crate::ffi::floor::estimate::mmpeg_floor;
use crate::ffi::status::{Outcome, mmpeg_status};
use crate::results::{FloorRecord, Results};
use libc::{c_char, size_t};

unsafe fn record<'a>(results: *const mmpeg_results) -> Outcome<&'a FloorRecord> {
    // SAFETY: NULL or a live handle, by the contract.
    match &unsafe { handle(results, "results") }?.results {
        Results::Floor(record) => Ok(record),
        other => Err(invalid!("results", "they hold a {}, not a floor", other.kind()).into()),
    }
}

/// Copies a floor estimate's sums so far, with its settings. `name` is what tables call the code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_from_floor(
    floor: *const mmpeg_floor,
    name: *const c_char,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        make(results, error, || {
            Ok(Results::Floor(handle(floor, "floor")?.record(input_text(name, "name")?)?))
        })
    }
}

/// Copies one curve of a stored floor estimate, for the `mmpeg_floor_*` functions that read. It
/// cannot be run, resumed or stored. The caller frees it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_floor(
    results: *const mmpeg_results,
    curve: size_t,
    floor: *mut *mut mmpeg_floor,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let floor = Output::single(floor, "floor")?;
            floor.write_handle(mmpeg_floor::of(item(record(results)?.curves(), curve, "curve")?)?)
        })
    }
}

/// As `mmpeg_simulation_resume`, for a floor estimate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_floor_resume(
    floor: *mut mmpeg_floor,
    results: *const mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe { guard_explained(error, || Ok(handle_mut(floor, "floor")?.resume(record(results)?)?)) }
}
