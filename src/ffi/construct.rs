//! The calls that turn a request into a code.

use super::boundary::Output;
use super::code::mmpeg_code;
use super::error::{guard_explained, mmpeg_error};
use super::params::{mmpeg_params, request};
use super::progress::{adapt, mmpeg_progress_callback};
use super::status::mmpeg_status;
use core::ffi::c_void;

/// Builds the code that `params` describe.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_construct(
    params: *const mmpeg_params,
    code: *mut *mut mmpeg_code,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { mmpeg_construct_with_progress(params, None, core::ptr::null_mut(), code, error) }
}

/// As `mmpeg_construct`, reporting the selections made to a callback that can cancel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_construct_with_progress(
    params: *const mmpeg_params,
    callback: mmpeg_progress_callback,
    user: *mut c_void,
    code: *mut *mut mmpeg_code,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (params, output) = (request(params)?, Output::single(code, "code")?);
            output.write_handle(mmpeg_code(crate::construct_with_progress(
                params,
                adapt(callback, user),
            )?))
        })
    }
}

/// Checks a request, and writes an upper bound on the bytes that `mmpeg_construct` would hold at
/// once, the finished code included. The allocator's own overhead is not counted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_peak_memory(
    params: *const mmpeg_params,
    bytes: *mut u64,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (params, output) = (request(params)?, Output::single(bytes, "bytes")?);
            output.write(crate::peak_memory(params)?);
            Ok(())
        })
    }
}
