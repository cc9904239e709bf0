//! What the curves of stored simulations and floor estimates have in common.

use super::mmpeg_results;
use crate::error::invalid;
use crate::ffi::boundary::{Output, copy_text_out, handle, item, write_if_wanted};
use crate::ffi::error::guard;
use crate::ffi::status::{Outcome, mmpeg_status};
use crate::results::{Curve, Results};
use libc::{c_char, size_t};

/// A curve of either kind, without its points.
struct Heading<'a> {
    name: &'a str,
    hash: u64,
    n: u32,
    k: u32,
    rate: f64,
    point_count: usize,
}

fn heading<P>(curves: &[Curve<P>], curve: size_t) -> Outcome<Heading<'_>> {
    let &Curve { ref name, hash, n, k, rate, ref points } = item(curves, curve, "curve")?;
    Ok(Heading { name, hash, n, k, rate, point_count: points.len() })
}

fn completeness<P>(curve: &Curve<P>) -> impl Iterator<Item = u8> {
    curve.points.iter().map(|entry| entry.is_complete.into())
}

unsafe fn curve_at<'a>(results: *const mmpeg_results, curve: size_t) -> Outcome<Heading<'a>> {
    // SAFETY: NULL or a live handle, by the contract.
    match &unsafe { handle(results, "results") }?.results {
        Results::Simulation(record) => heading(record.curves(), curve),
        Results::Floor(record) => heading(record.curves(), curve),
        other => Err(invalid!("results", "they hold a {}, not a simulation", other.kind()).into()),
    }
}

/// The number of curves in a stored simulation or floor estimate, one for each code. It is 0 for
/// other kinds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_curve_count(results: *const mmpeg_results) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { results.as_ref() }.map_or(0, |handle| match &handle.results {
        Results::Simulation(record) => record.curves().len(),
        Results::Floor(record) => record.curves().len(),
        Results::Search(_) => 0,
    })
}

/// The number of points in each curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_point_count(results: *const mmpeg_results) -> size_t {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { curve_at(results, 0) }.map_or(0, |curve| curve.point_count)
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
    guard(|| unsafe { copy_text_out(curve_at(results, curve)?.name, name, capacity, "name") })
}

/// Fills `values` with 1 for each point of a curve that reached a limit of its run, and 0 for each
/// that was interrupted or lacks a shard, or where a simulation ran out of time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_results_completeness(
    results: *const mmpeg_results,
    curve: size_t,
    values: *mut u8,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe {
        let output =
            Output::array(values, capacity, curve_at(results, curve)?.point_count, "values")?;
        match &handle(results, "results")?.results {
            Results::Simulation(record) => output.write_all(completeness(&record.curves()[curve])),
            Results::Floor(record) => output.write_all(completeness(&record.curves()[curve])),
            Results::Search(_) => {}
        }
        Ok(())
    })
}
