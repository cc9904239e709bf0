//! The calls that search for the best code.

mod options;
pub(super) mod result;

use super::boundary::{Output, handle};
use super::code::mmpeg_code;
use super::error::{Outcome, guard_explained, mmpeg_error, mmpeg_status};
use super::params::{mmpeg_params, request};
use super::progress::{adapt, mmpeg_progress_callback};
use crate::format::atomic;
use crate::results::{CHECKPOINT_INTERVAL, SearchRecord};
use crate::search::{
    SearchResult, repair_with_progress, search_with_checkpoints, search_with_progress,
};
use crate::{Code, Params, Progress};
use core::ops::ControlFlow;
use libc::c_void;
use options::mmpeg_search_options;
use result::mmpeg_search_result;

/// What makes one code better than another: an `MMPEG_OBJECTIVE_*`.
pub type mmpeg_objective = i32;
/// The larger ACE at the shortest length where the spectra differ.
pub const MMPEG_OBJECTIVE_ACE: mmpeg_objective = 0;
/// Fewer variables at the shortest local girth where the distributions differ.
pub const MMPEG_OBJECTIVE_LOCAL_GIRTH: mmpeg_objective = 1;
/// Fewer cycles at the shortest length where the counts differ.
pub const MMPEG_OBJECTIVE_CYCLES: mmpeg_objective = 2;
/// The lowest simulated frame error rate among the finalists. Those are the best by ACE, or by
/// cycles if all columns have one degree.
pub const MMPEG_OBJECTIVE_FER: mmpeg_objective = 3;

/// How a seed becomes a code: an `MMPEG_METHOD_*`.
pub type mmpeg_method = i32;
/// MMPEG_METHOD_CONSTRUCT if the edge-trials are set and the steps are not, and otherwise the
/// search's own choice.
pub const MMPEG_METHOD_AUTOMATIC: mmpeg_method = 0;
/// `mmpeg_construct` alone, as in the paper.
pub const MMPEG_METHOD_CONSTRUCT: mmpeg_method = 1;
/// Then each step regrows columns on the worst cycles with the multi-edge strategy.
pub const MMPEG_METHOD_REGROW: mmpeg_method = 2;
/// Then each step moves an edge or circulant to where it closes few of the worst cycles.
pub const MMPEG_METHOD_ANNEAL: mmpeg_method = 3;
/// Then, for a full array of circulants, each step tries a shift table that is the product of a
/// column and a row.
pub const MMPEG_METHOD_OUTER_PRODUCT: mmpeg_method = 4;

/// The body of a search, or of a repair of `start`.
unsafe fn run(
    start: Option<&Code>,
    params: &Params,
    options: *const mmpeg_search_options,
    mut report: impl FnMut(Progress) -> ControlFlow<()>,
) -> Outcome<mmpeg_search_result> {
    // SAFETY: NULL or a live handle, by the contract.
    let (options, file) = unsafe {
        (mmpeg_search_options::read(options)?, mmpeg_search_options::result_file(options)?)
    };
    let report = |progress, _: Option<&_>| report(progress);
    let record_of = |result: &SearchResult| SearchRecord::new(params, &options, result);
    let result = match (file, start) {
        (None, None) => search_with_progress(params, &options, report)?,
        (None, Some(code)) => repair_with_progress(code, params, &options, report)?,
        (Some(path), _) => {
            atomic::check(path)?;
            // A write that fails must not cost the result in memory.
            let save = |result: &SearchResult| {
                let write =
                    |record: SearchRecord| atomic::write(path, |file| record.write_json(file));
                let _ = record_of(result).and_then(write);
            };
            search_with_checkpoints(start, params, &options, CHECKPOINT_INTERVAL, report, save)
                .inspect(save)?
        }
    };
    Ok(mmpeg_search_result(record_of(&result)?))
}

/// Builds many codes that `params` describe, and keeps the best. With the edge-trials set this is
/// the paper's method, one construction for each seed. Without them it chooses its own effort, and
/// repairs what it builds. NULL `options` are the defaults.
///
/// A search that its callback cancels still succeeds, with the best code so far and
/// MMPEG_ENDING_CANCELLED. With no code it gives MMPEG_ERROR_CANCELLED or MMPEG_ERROR_UNSATISFIED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search(
    params: *const mmpeg_params,
    options: *const mmpeg_search_options,
    callback: mmpeg_progress_callback,
    user: *mut c_void,
    result: *mut *mut mmpeg_search_result,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (params, output) = (request(params)?, Output::single(result, "result")?);
            output.write_handle(run(None, params, options, adapt(callback, user))?)
        })
    }
}

/// As `mmpeg_search`, but starts from `code`, and never returns a worse one. The weight of every
/// row and column, the circulant size and the punctured columns stay as they are, and no block gets
/// more circulants than the heaviest has.
///
/// `params` may be NULL. They give the first seed, and may name a protograph with its pins, a
/// parity form or columns to keep, which `code` must already have. Their `n` and `m` may be 0, and
/// they give no degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_repair(
    code: *const mmpeg_code,
    params: *const mmpeg_params,
    options: *const mmpeg_search_options,
    callback: mmpeg_progress_callback,
    user: *mut c_void,
    result: *mut *mut mmpeg_search_result,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (code, output) = (&handle(code, "code")?.0, Output::single(result, "result")?);
            let unconstrained = Params::new(0, 0);
            let params = if params.is_null() { &unconstrained } else { request(params)? };
            output.write_handle(run(Some(code), params, options, adapt(callback, user))?)
        })
    }
}
