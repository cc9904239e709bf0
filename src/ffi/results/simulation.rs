//! The curves of a stored simulation, and resuming from them.

use super::mmpeg_results;
use crate::error::invalid;
use crate::ffi::boundary::{Output, copy_text_out, handle, handle_mut, item, write_if_wanted};
use crate::ffi::error::{guard, guard_explained, mmpeg_error};
use crate::ffi::simulation::{
    count_of, mmpeg_count, mmpeg_simulation, mmpeg_statistic, statistic_of,
};
use crate::ffi::status::{Outcome, mmpeg_status};
use crate::results::{Curve, Entry, Results, SimulationRecord};
use libc::{c_char, size_t};

unsafe fn record<'a>(results: *const mmpeg_results) -> Outcome<&'a SimulationRecord> {
    // SAFETY: NULL or a live handle, by the contract.
    match &unsafe { handle(results, "results") }?.results {
        Results::Simulation(record) => Ok(record),
        other => Err(invalid!("results", "they hold a {}, not a simulation", other.kind()).into()),
    }
}

unsafe fn curve_at<'a>(results: *const mmpeg_results, curve: size_t) -> Outcome<&'a Curve> {
    // SAFETY: the same contract.
    item(unsafe { record(results) }?.curves(), curve, "curve")
}

/// Fills a buffer with one figure for each point of a curve.
unsafe fn copy_figures_out<T>(
    results: *const mmpeg_results,
    curve: size_t,
    figure: impl Fn(&Entry) -> T,
    values: *mut T,
    capacity: size_t,
) -> Outcome {
    // SAFETY: the contract covers each pointer.
    unsafe {
        let points = &curve_at(results, curve)?.points;
        Output::array(values, capacity, points.len(), "values")?
            .write_all(points.iter().map(figure));
    }
    Ok(())
}

/// The number of curves in a stored simulation, one for each code. It is 0 for other kinds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_curve_count(results: *const mmpeg_results) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { record(results) }.map_or(0, |record| record.curves().len())
}

/// The number of points in each curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_point_count(results: *const mmpeg_results) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { curve_at(results, 0) }.map_or(0, |curve| curve.points.len())
}

/// A curve's code: its `mmpeg_code_hash`, columns, information bits and rate. Any of the outputs may
/// be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_curve_code(
    results: *const mmpeg_results,
    curve: size_t,
    hash: *mut u64,
    n: *mut u32,
    k: *mut u32,
    rate: *mut f64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe {
        let curve = curve_at(results, curve)?;
        write_if_wanted(hash, curve.hash);
        write_if_wanted(n, curve.n);
        write_if_wanted(k, curve.k);
        write_if_wanted(rate, curve.rate);
        Ok(())
    })
}

/// The bytes of a curve's name with its final NUL, or 0 if there is no such curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_curve_name_size(
    results: *const mmpeg_results,
    curve: size_t,
) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { curve_at(results, curve) }.map_or(0, |curve| curve.name.len() + 1)
}

/// Copies a curve's name, in UTF-8 with a final NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_curve_name(
    results: *const mmpeg_results,
    curve: size_t,
    name: *mut c_char,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe { copy_text_out(&curve_at(results, curve)?.name, name, capacity, "name") })
}

/// As `mmpeg_simulation_counts`, for a stored curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_counts(
    results: *const mmpeg_results,
    curve: size_t,
    count: mmpeg_count,
    values: *mut u64,
    capacity: size_t,
) -> mmpeg_status {
    guard(|| {
        let count = count_of(count)?;
        // SAFETY: the contract covers each pointer.
        unsafe { copy_figures_out(results, curve, |entry| count(&entry.point), values, capacity) }
    })
}

/// As `mmpeg_simulation_statistics`, for a stored curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_statistics(
    results: *const mmpeg_results,
    curve: size_t,
    statistic: mmpeg_statistic,
    values: *mut f64,
    capacity: size_t,
) -> mmpeg_status {
    guard(|| {
        let statistic = statistic_of(statistic)?;
        // SAFETY: the contract covers each pointer.
        unsafe {
            copy_figures_out(results, curve, |entry| statistic(&entry.point), values, capacity)
        }
    })
}

/// Fills `values` with 1 for each point of a curve that reached a limit of its run, and 0 for each
/// that was interrupted, ran out of time or lacks a shard.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_completeness(
    results: *const mmpeg_results,
    curve: size_t,
    values: *mut u8,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe {
        copy_figures_out(results, curve, |entry| entry.is_complete.into(), values, capacity)
    })
}

/// Gives a simulation the counts of a stored run of the same code, decoder, seed and shard, in place
/// of its own at those points. That run may have had other limits and fewer points. Any other run is
/// refused, and so is one with counts at an Eb/N0 that `simulation` lacks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_simulation_resume(
    simulation: *mut mmpeg_simulation,
    results: *const mmpeg_results,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            Ok(handle_mut(simulation, "simulation")?.resume(record(results)?)?)
        })
    }
}
