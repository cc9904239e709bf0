//! The handle of a result file: making, reading, writing and merging it.

mod curves;
mod floor;
mod simulation;

use super::boundary::{
    Output, choice, copy_out, free_handle, handle, input, input_path, input_text,
};
use super::error::{guard_explained, mmpeg_error};
use super::search::result::mmpeg_search_result;
use super::simulation::mmpeg_simulation;
use super::status::mmpeg_status;
use crate::error::invalid;
use crate::results::{Merged, Results, merge};
use crate::{format, memory};
use alloc::string::String;
use libc::{c_char, c_void, size_t};

/// What a result file holds: an `MMPEG_RESULTS_*`. Later versions may add kinds.
pub type mmpeg_run_kind = i32;
/// The error counts of one or more codes.
pub const MMPEG_RESULTS_SIMULATION: mmpeg_run_kind = 1;
/// The best codes of a search, and its ensemble.
pub const MMPEG_RESULTS_SEARCH: mmpeg_run_kind = 2;
/// The floor estimates of one or more codes.
pub const MMPEG_RESULTS_FLOOR: mmpeg_run_kind = 3;

/// How results are written to memory: an `MMPEG_TEXT_*`.
pub type mmpeg_text_form = i32;
/// The result file, which can be read, resumed and merged.
pub const MMPEG_TEXT_JSON: mmpeg_text_form = 0;
/// The points of a simulation or a floor estimate as a table, which mmpeg does not read back.
pub const MMPEG_TEXT_CSV: mmpeg_text_form = 1;

/// The content of a result file, as `mmpeg search`, `simulate`, `floor` and `merge` write it. It
/// never changes, so any number of threads may read it. A count of NULL is 0.
pub struct mmpeg_results {
    pub(super) results: Results,
    /// Ends in NUL.
    warning: Option<String>,
}

/// The body of a call that makes results with no warning.
unsafe fn make(
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
    body: impl FnOnce() -> super::status::Outcome<Results>,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let output = Output::single(results, "results")?;
            output.write_handle(mmpeg_results { results: body()?, warning: None })
        })
    }
}

/// Reads a result file of at most 1 GiB, from this or an earlier release. `path` is UTF-8 on Windows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_read_file(
    path: *const c_char,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe { make(results, error, || Ok(Results::read_file(input_path(path)?)?)) }
}

/// As `mmpeg_results_read_file`, for the `size` bytes of a file in memory. They need no final NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_read_memory(
    bytes: *const c_void,
    size: size_t,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        make(results, error, || Ok(Results::read(input(bytes.cast::<u8>(), size, "bytes")?)?))
    }
}

/// Copies the result of a search or a repair, with the settings that gave it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_from_search(
    result: *const mmpeg_search_result,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        make(results, error, || Ok(Results::Search(handle(result, "result")?.0.try_clone()?)))
    }
}

/// Copies a simulation's counts so far, with its settings. `name` is what tables call the code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_from_simulation(
    simulation: *const mmpeg_simulation,
    name: *const c_char,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        make(results, error, || {
            let record = handle(simulation, "simulation")?.record(input_text(name, "name")?)?;
            Ok(Results::Simulation(record))
        })
    }
}

/// Joins `count` distinct shards of one run, given in any order. Missing shards are an error unless
/// `allow_missing` is not 0; `mmpeg_results_warning` then names them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_merge(
    parts: *const *const mmpeg_results,
    count: size_t,
    allow_missing: i32,
    results: *mut *mut mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let output = Output::single(results, "results")?;
            let mut shards = memory::with_capacity(input(parts, count, "parts")?.len())?;
            for &part in input(parts, count, "parts")? {
                shards.push(&handle(part, "parts")?.results);
            }
            let Merged { results, warning } = merge(&shards, allow_missing != 0)?;
            let warning = warning.map(|text| memory::text(format_args!("{text}\0"))).transpose()?;
            output.write_handle(mmpeg_results { results, warning })
        })
    }
}

/// Frees results. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_free(results: *mut mmpeg_results) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(results) }
}

/// Replaces a file whole or not at all: with a table of points if `path` ends in `.csv`, and
/// otherwise with JSON. `path` is UTF-8 on Windows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_write_file(
    results: *const mmpeg_results,
    path: *const c_char,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            Ok(handle(results, "results")?.results.write_file(input_path(path)?)?)
        })
    }
}

/// Writes results into a buffer of `capacity` bytes. `size` receives the number of bytes, and no NUL
/// follows them. To learn the size alone, pass NULL and 0 for the buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_write_memory(
    results: *const mmpeg_results,
    form: mmpeg_text_form,
    bytes: *mut c_void,
    capacity: size_t,
    size: *mut size_t,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (results, size) =
                (&handle(results, "results")?.results, Output::single(size, "size")?);
            let text = if choice(form, &[false, true], "form", "MMPEG_TEXT")? {
                let table = results.table()?;
                format::collect_bytes(|output| table(output))?
            } else {
                format::collect_bytes(|output| results.write_json(output))?
            };
            if !bytes.is_null() || capacity > 0 {
                copy_out(&text, bytes.cast(), capacity, "bytes")?;
            }
            size.write(text.len());
            Ok(())
        })
    }
}

/// What the results are, or 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_kind(results: *const mmpeg_results) -> mmpeg_run_kind {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { results.as_ref() }.map_or(0, |handle| match handle.results {
        Results::Simulation(_) => MMPEG_RESULTS_SIMULATION,
        Results::Search(_) => MMPEG_RESULTS_SEARCH,
        Results::Floor(_) => MMPEG_RESULTS_FLOOR,
    })
}

/// Which shard of their run the results are, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_shard_index(results: *const mmpeg_results) -> u32 {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { results.as_ref() }
        .and_then(|handle| handle.results.shard())
        .map_or(0, |shard| shard.index)
}

/// The number of shards in their run: 1 for a whole run, and 0 for merged shards that no single run
/// would have given, which can be neither resumed nor merged further.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_shard_count(results: *const mmpeg_results) -> u32 {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { results.as_ref() }
        .and_then(|handle| handle.results.shard())
        .map_or(0, |shard| shard.count)
}

/// The warning of the merge that made `results`, which lives as long as they do, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_warning(results: *const mmpeg_results) -> *const c_char {
    // SAFETY: NULL or a live handle, by the contract.
    let warning = unsafe { results.as_ref() }.and_then(|handle| handle.warning.as_ref());
    warning.map_or(core::ptr::null(), |warning| warning.as_ptr().cast())
}

/// Copies a stored search, for the `mmpeg_search_result_*` functions. The caller frees it. Merged
/// shards that lack one end as MMPEG_ENDING_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_search(
    results: *const mmpeg_results,
    result: *mut *mut mmpeg_search_result,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let output = Output::single(result, "result")?;
            match &handle(results, "results")?.results {
                Results::Search(record) => {
                    output.write_handle(mmpeg_search_result(record.try_clone()?))
                }
                other => {
                    Err(invalid!("results", "they hold a {}, not a search", other.kind()).into())
                }
            }
        })
    }
}
