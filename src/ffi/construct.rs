//! The calls that turn a request into a code.

use super::boundary::Output;
use super::code::mmpeg_code;
use super::error::{guard, guard_explained, mmpeg_error};
use super::params::{mmpeg_params, request};
use super::progress::{adapt, mmpeg_progress_callback};
use super::status::mmpeg_status;
use crate::ffi::size_t;
use crate::{Params, Result};
use alloc::{string::String, vec::Vec};
use core::ffi::{c_char, c_void};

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

/// The body of a query that gives lines of text about a request.
unsafe fn copy_lines_out(
    params: *const mmpeg_params,
    lines_of: fn(&Params) -> Result<Vec<String>>,
    text: *mut c_char,
    capacity: size_t,
    size: *mut size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe {
        let (lines, size) = (lines_of(request(params)?)?, Output::single(size, "size")?);
        let bytes = lines.iter().flat_map(|line| line.bytes().chain([b'\n'])).chain([0]);
        let needed = bytes.clone().count();
        if !text.is_null() || capacity > 0 {
            Output::array(text.cast::<u8>(), capacity, needed, "text")?.write_all(bytes);
        }
        size.write(needed);
        Ok(())
    })
}

/// Writes what was inferred from a request: a perspective, the start of a vector, or m. Each note is a
/// line "parameter: text" that ends in a newline. `size` gets the bytes, the final NUL included, so it
/// is 1 if there are no notes. NULL with capacity 0 asks for the size alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_notes(
    params: *const mmpeg_params,
    text: *mut c_char,
    capacity: size_t,
    size: *mut size_t,
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { copy_lines_out(params, Params::notes, text, capacity, size) }
}

/// As `mmpeg_params_notes`, for what may have been misunderstood: degrees that have another reading,
/// or a rate that was rounded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_warnings(
    params: *const mmpeg_params,
    text: *mut c_char,
    capacity: size_t,
    size: *mut size_t,
) -> mmpeg_status {
    // SAFETY: the same contract.
    unsafe { copy_lines_out(params, Params::warnings, text, capacity, size) }
}
