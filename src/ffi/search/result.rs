//! The result of a search: its finalists and its ensemble.

use super::choices::{mmpeg_method, mmpeg_objective};
use crate::ffi::analysis::MMPEG_INFINITE;
use crate::ffi::boundary::{Output, free_handle, handle, item, write_if_wanted};
use crate::ffi::code::mmpeg_code;
use crate::ffi::error::{guard, guard_explained, mmpeg_error};
use crate::ffi::status::{Outcome, mmpeg_status};
use crate::results::SearchRecord;
use crate::search::{Ensemble, Objective, Score, SearchResult, Trial};
use libc::size_t;

/// Why a search stopped: an `MMPEG_ENDING_*`.
pub type mmpeg_ending = i32;
/// Every seed was tried or nothing was left to gain, and every finalist was simulated in full.
pub const MMPEG_ENDING_COMPLETE: mmpeg_ending = 0;
/// The time ran out.
pub const MMPEG_ENDING_TIME_LIMIT: mmpeg_ending = 1;
/// The callback asked to stop.
pub const MMPEG_ENDING_CANCELLED: mmpeg_ending = 2;

/// The best codes of a search, and the ensemble that they came from. It never changes, so any
/// number of threads may read it. A count of NULL is 0.
///
/// Finalist 0 is the winner; only MMPEG_OBJECTIVE_FER and MMPEG_OBJECTIVE_FLOOR have more. A group
/// is all the codes that share one score, and group 0 has the best.
/// A score has one term for each length 2, 4, and so on: the
/// least ACE (MMPEG_INFINITE with no cycle), the number of variables with that local girth, or the
/// number of cycles.
pub struct mmpeg_search_result(pub(in crate::ffi) SearchRecord);

unsafe fn count<T: Default>(
    result: *const mmpeg_search_result,
    read: impl FnOnce(&SearchResult) -> T,
) -> T {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { result.as_ref() }.map(|result| read(result.0.result())).unwrap_or_default()
}

unsafe fn query(
    result: *const mmpeg_search_result,
    fill: impl FnOnce(&SearchResult) -> Outcome,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    guard(|| fill(unsafe { handle(result, "result") }?.0.result()))
}

/// Writes one value for each length.
unsafe fn copy_terms_out<T>(
    ensemble: &Ensemble,
    term: impl Fn(u32) -> T,
    values: *mut T,
    capacity: size_t,
) -> Outcome {
    let count = ensemble.max_length() / 2;
    // SAFETY: the contract covers the pointer.
    unsafe { Output::array(values, capacity, count as usize, "terms") }?
        .write_all((1..=count).map(|depth| term(2 * depth)));
    Ok(())
}

fn term_of(score: &Score, length: u32) -> u64 {
    let absent = if score.measure() == Objective::Ace { MMPEG_INFINITE } else { 0 };
    score.term(length).unwrap_or(absent.into())
}

unsafe fn write_trial(
    trial: Trial,
    seed: *mut u64,
    edge_trials: *mut u32,
    method: *mut mmpeg_method,
    steps: *mut u64,
) -> Outcome {
    // SAFETY: the contract covers each pointer.
    unsafe {
        write_if_wanted(seed, trial.seed);
        write_if_wanted(edge_trials, trial.edge_trials);
        write_if_wanted(method, trial.method as mmpeg_method + 1);
        write_if_wanted(steps, trial.steps);
    }
    Ok(())
}

/// Frees a result. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_free(result: *mut mmpeg_search_result) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(result) }
}

/// Copies a finalist's code, which the caller frees. Its `mmpeg_code_recipe` rebuilds it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_code(
    result: *const mmpeg_search_result,
    finalist: size_t,
    code: *mut *mut mmpeg_code,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (result, output) =
                (handle(result, "result")?.0.result(), Output::single(code, "code")?);
            let finalist = item(&result.finalists, finalist, "finalist")?;
            output.write_handle(mmpeg_code(finalist.code.try_clone()?))
        })
    }
}

/// Why the search stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_ending(
    result: *const mmpeg_search_result,
) -> mmpeg_ending {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.ending as mmpeg_ending) }
}

/// What the scores are. It is never MMPEG_OBJECTIVE_FER or MMPEG_OBJECTIVE_FLOOR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_measure(
    result: *const mmpeg_search_result,
) -> mmpeg_objective {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.ensemble.measure() as mmpeg_objective) }
}

/// The number of finalists. It is 0 only for a shard that found no code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_finalist_count(
    result: *const mmpeg_search_result,
) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.finalists.len()) }
}

/// The number of codes that were built.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_code_count(result: *const mmpeg_search_result) -> u64 {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.ensemble.code_count()) }
}

/// The number of seeds that gave no code, because they missed the target girth or another
/// constraint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_failure_count(
    result: *const mmpeg_search_result,
) -> u64 {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.ensemble.failure_count()) }
}

/// The number of distinct scores.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_group_count(
    result: *const mmpeg_search_result,
) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.ensemble.groups().len()) }
}

/// The number of terms in a score: half the longest length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_term_count(
    result: *const mmpeg_search_result,
) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { count(result, |result| result.ensemble.max_length() as size_t / 2) }
}

/// What made a finalist. A search of one seed with these four, and the same request, measure and
/// longest cycle length, rebuilds it. Any of the outputs may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_trial(
    result: *const mmpeg_search_result,
    finalist: size_t,
    seed: *mut u64,
    edge_trials: *mut u32,
    method: *mut mmpeg_method,
    steps: *mut u64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let trial = item(&result.finalists, finalist, "finalist")?.trial;
            write_trial(trial, seed, edge_trials, method, steps)
        })
    }
}

/// A finalist's score.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_score(
    result: *const mmpeg_search_result,
    finalist: size_t,
    terms: *mut u64,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let score = &item(&result.finalists, finalist, "finalist")?.score;
            copy_terms_out(&result.ensemble, |length| term_of(score, length), terms, capacity)
        })
    }
}

/// A finalist's simulation, with the 95% confidence interval of its FER. One that was not simulated
/// has no frames, and an Eb/N0 of NaN. Any of the outputs may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_fer(
    result: *const mmpeg_search_result,
    finalist: size_t,
    ebn0: *mut f64,
    frames: *mut u64,
    frame_errors: *mut u64,
    fer_low: *mut f64,
    fer_high: *mut f64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let point = item(&result.finalists, finalist, "finalist")?.point;
            let (low, high) = point.map_or((0.0, 1.0), |point| point.fer_interval());
            write_if_wanted(ebn0, point.map_or(f64::NAN, |point| point.ebn0));
            write_if_wanted(frames, point.map_or(0, |point| point.frames));
            write_if_wanted(frame_errors, point.map_or(0, |point| point.frame_errors));
            write_if_wanted(fer_low, low);
            write_if_wanted(fer_high, high);
            Ok(())
        })
    }
}

/// A finalist's error floor under MMPEG_OBJECTIVE_FLOOR, at `ebn0` dB. `predicted` comes from its
/// trapping sets, and only ranks the codes of one search. `fer` is estimated with the decoder, and
/// has a 95% interval. What is not known is NaN. Any of the outputs may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_floor(
    result: *const mmpeg_search_result,
    finalist: size_t,
    ebn0: *mut f64,
    predicted: *mut f64,
    fer: *mut f64,
    fer_low: *mut f64,
    fer_high: *mut f64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let finalist = item(&result.finalists, finalist, "finalist")?;
            let prediction = finalist.score.predicted_floor().unwrap_or((f64::NAN, f64::NAN));
            write_if_wanted(ebn0, prediction.0);
            write_if_wanted(predicted, prediction.1);
            write_if_wanted(fer, finalist.floor.map_or(f64::NAN, |floor| floor.fer));
            write_if_wanted(fer_low, finalist.floor.map_or(f64::NAN, |floor| floor.fer_low));
            write_if_wanted(fer_high, finalist.floor.map_or(f64::NAN, |floor| floor.fer_high));
            Ok(())
        })
    }
}

/// The number of codes in each group. A score's frequency is its share of all the codes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_group_counts(
    result: *const mmpeg_search_result,
    counts: *mut u64,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let groups = result.ensemble.groups();
            Output::array(counts, capacity, groups.len(), "counts")?
                .write_all(groups.iter().map(|group| group.count));
            Ok(())
        })
    }
}

/// A group's score.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_group_score(
    result: *const mmpeg_search_result,
    group: size_t,
    terms: *mut u64,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let score = &item(result.ensemble.groups(), group, "group")?.score;
            copy_terms_out(&result.ensemble, |length| term_of(score, length), terms, capacity)
        })
    }
}

/// As `mmpeg_search_result_trial`, for the code of a group that has the lowest seed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_group_trial(
    result: *const mmpeg_search_result,
    group: size_t,
    seed: *mut u64,
    edge_trials: *mut u32,
    method: *mut mmpeg_method,
    steps: *mut u64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let trial = item(result.ensemble.groups(), group, "group")?.first;
            write_trial(trial, seed, edge_trials, method, steps)
        })
    }
}

/// The mean of each term. For ACE it is over the codes that have such a cycle, and infinite if none
/// has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_means(
    result: *const mmpeg_search_result,
    terms: *mut f64,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let ensemble = &result.ensemble;
            copy_terms_out(ensemble, |length| ensemble.mean(length), terms, capacity)
        })
    }
}

/// For each length, the share of codes with no such cycle. For local girths it is the share with
/// none of that length or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_search_result_free_shares(
    result: *const mmpeg_search_result,
    terms: *mut f64,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        query(result, |result| {
            let ensemble = &result.ensemble;
            copy_terms_out(ensemble, |length| ensemble.share_free_of(length), terms, capacity)
        })
    }
}
