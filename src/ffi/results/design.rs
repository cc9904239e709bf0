//! A stored design.

use super::{make, mmpeg_results};
use crate::error::invalid;
use crate::ffi::boundary::{Output, handle};
use crate::ffi::design::mmpeg_design_result;
use crate::ffi::error::{guard_explained, mmpeg_error};
use crate::ffi::status::mmpeg_status;
use crate::results::Results;

/// Copies the result of a design, with the settings that gave it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_from_design(
    result: *const mmpeg_design_result,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        make(results, error, || Ok(Results::Design(handle(result, "result")?.0.try_clone()?)))
    }
}

/// Copies a stored design, for the `mmpeg_design_result_*` functions. The caller frees it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_design(
    results: *const mmpeg_results,
    result: *mut *mut mmpeg_design_result,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let output = Output::single(result, "result")?;
            match &handle(results, "results")?.results {
                Results::Design(record) => {
                    output.write_handle(mmpeg_design_result(record.try_clone()?))
                }
                other => {
                    Err(invalid!("results", "they hold a {}, not a design", other.kind()).into())
                }
            }
        })
    }
}
