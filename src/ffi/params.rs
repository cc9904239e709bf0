//! The params handle, and the settings of the paper's algorithms.

use super::boundary::{choice, free_handle, handle, handle_mut, input, input_text, new_handle};
use super::error::catch;
use super::status::{Failure, MMPEG_OK, Outcome, mmpeg_status};
use crate::code::check_node_count;
use crate::ffi::size_t;
use crate::params::{check_edge_trials, check_rate};
use crate::{Algorithm, Degrees, Metric, Params, Perspective, Result, memory};
use core::ffi::c_char;

/// Paths and cycles are compared by length, and then by ACE. This is the default.
pub const MMPEG_METRIC_ACE: i32 = 0;
/// Paths and cycles are compared by length alone.
pub const MMPEG_METRIC_DISTANCE: i32 = 1;

/// The paper's MM-PEGA, or MM-QC-PEGA with circulants. This is the default.
pub const MMPEG_ALGORITHM_MULTI_EDGE: i32 = 0;
/// The baseline QC-PEGA, which misses cycles through several edges of a new circulant.
pub const MMPEG_ALGORITHM_QC_PEG: i32 = 1;
/// The baseline CP-PEGA: QC-PEGA with circulants of weight 1.
pub const MMPEG_ALGORITHM_CP_PEG: i32 = 2;

/// Fractions count nodes, as in the paper. In a polynomial x^d stands for degree d.
pub const MMPEG_PERSPECTIVE_NODE: i32 = 0;
/// Fractions count edges. In a polynomial x^(d-1) stands for degree d.
pub const MMPEG_PERSPECTIVE_EDGE: i32 = 1;

/// A request for a code. Threads may read it at once, but a setter needs it to itself.
///
/// A setter's status may be ignored: a bad value is reported again, with its reason, by the call
/// that uses the handle, until the same setting gets a good value.
pub struct mmpeg_params {
    params: Params,
    faults: [Option<Failure>; Setting::Rate as usize + 1],
}

/// What a setter sets. Each has its own place for a fault.
#[derive(Clone, Copy)]
pub(super) enum Setting {
    Degrees,
    CirculantSize,
    Algorithm,
    Metric,
    EdgeTrials,
    Seed,
    WeightOne,
    MemoryBudget,
    Extend,
    CheckDegrees,
    Protograph,
    Punctured,
    PinnedShifts,
    TargetGirth,
    Parity,
    AcyclicDegreeTwo,
    Dimension,
    Rate,
}

/// The body of a setter. A failure is kept until the same setting succeeds.
pub(super) unsafe fn set(
    params: *mut mmpeg_params,
    setting: Setting,
    change: impl FnOnce(&mut Params) -> Outcome,
) -> mmpeg_status {
    // SAFETY: NULL or a live handle, by the contract.
    let handle = match unsafe { handle_mut(params, "params") } {
        Ok(handle) => handle,
        Err(failure) => return failure.status(),
    };
    let fault = &mut handle.faults[setting as usize];
    *fault = catch(|| change(&mut handle.params)).err();
    fault.as_ref().map_or(MMPEG_OK, Failure::status)
}

/// The request in a handle, unless a setter left a fault there.
pub(super) unsafe fn request<'a>(params: *const mmpeg_params) -> Outcome<&'a Params> {
    // SAFETY: NULL or a live handle, by the contract.
    let handle = unsafe { handle(params, "params") }?;
    match handle.faults.iter().flatten().next() {
        Some(fault) => Err(fault.repeated()),
        None => Ok(&handle.params),
    }
}

pub(super) fn perspective_of(value: i32) -> Result<Perspective> {
    choice(value, &[Perspective::Node, Perspective::Edge], "perspective", "MMPEG_PERSPECTIVE")
}

/// Reads degrees and their amounts from two parallel arrays.
pub(super) unsafe fn input_terms<T: Copy>(
    degrees: *const u32,
    amounts: *const T,
    count: size_t,
    name: &'static str,
) -> Outcome<alloc::vec::Vec<(u32, T)>> {
    check_node_count("count", (count as u64).max(1))?;
    // SAFETY: the contract covers each pointer.
    let (degrees, amounts) =
        unsafe { (input(degrees, count, "degrees")?, input(amounts, count, name)?) };
    Ok(memory::collect(degrees.iter().copied().zip(amounts.iter().copied()))?)
}

/// Starts a request for `n` columns and `m` rows. With a protograph both may be 0, and with a
/// dimension or a rate `m` may be. It returns NULL only if memory has run out; the other calls then
/// report MMPEG_ERROR_NULL_POINTER.
#[unsafe(no_mangle)]
pub extern "C" fn mmpeg_params_new(n: u32, m: u32) -> *mut mmpeg_params {
    let params = mmpeg_params { params: Params::new(n, m), faults: Default::default() };
    new_handle(params).unwrap_or(core::ptr::null_mut())
}

/// Frees a request. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_free(params: *mut mmpeg_params) {
    // SAFETY: NULL or a live handle, by the contract.
    unsafe { free_handle(params) }
}

/// Gives every variable this degree. Each of the degree setters replaces the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_degree(
    params: *mut mmpeg_params,
    degree: u32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Degrees, |params| {
            params.degrees = Some(Degrees::regular(degree)?);
            Ok(())
        })
    }
}

/// Gives `counts[i]` variables the degree `degrees[i]`. Columns grow in order of rising degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_degree_counts(
    params: *mut mmpeg_params,
    degrees: *const u32,
    counts: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Degrees, |params| {
            params.degrees =
                Some(Degrees::counts(&input_terms(degrees, counts, count, "counts")?)?);
            Ok(())
        })
    }
}

/// Gives the fraction `fractions[i]` of the variables the degree `degrees[i]`. The fractions must
/// sum to 1 within 0.01. They are rounded by largest remainder, in whole blocks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_degree_distribution(
    params: *mut mmpeg_params,
    degrees: *const u32,
    fractions: *const f64,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Degrees, |params| {
            let terms = input_terms(degrees, fractions, count, "fractions")?;
            params.degrees = Some(Degrees::distribution(&terms, Perspective::Node)?);
            Ok(())
        })
    }
}

/// As `mmpeg_params_set_degree_distribution`, with fractions of the edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_edge_degree_distribution(
    params: *mut mmpeg_params,
    degrees: *const u32,
    fractions: *const f64,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Degrees, |params| {
            let terms = input_terms(degrees, fractions, count, "fractions")?;
            params.degrees = Some(Degrees::distribution(&terms, Perspective::Edge)?);
            Ok(())
        })
    }
}

/// Gives each variable's degree. Columns grow in this order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_degree_sequence(
    params: *mut mmpeg_params,
    degrees: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Degrees, |params| {
            check_node_count("count", count as u64)?;
            params.degrees = Some(Degrees::sequence(input(degrees, count, "degrees")?)?);
            Ok(())
        })
    }
}

/// Gives the degrees as text: "3", "2:479,3:282", "2:0.5,3:0.5", "0.5x^2 + 0.5x^3",
/// "[0 0.5 0.5]" or "3,3,2". `perspective` is an `MMPEG_PERSPECTIVE_*`, and applies to fractions. A
/// polynomial named lambda or rho that has a term in x counts edges in any case. See
/// `mmpeg_params_notes` and `mmpeg_params_warnings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_degree_text(
    params: *mut mmpeg_params,
    text: *const c_char,
    perspective: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Degrees, |params| {
            params.degrees =
                Some(Degrees::parse(input_text(text, "text")?, perspective_of(perspective)?)?);
            Ok(())
        })
    }
}

/// Sets the side of each circulant, which must divide n and m. The default is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_circulant_size(
    params: *mut mmpeg_params,
    circulant_size: u32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::CirculantSize, |params| {
            params.circulant_size = check_node_count("circulant_size", circulant_size.into())?;
            Ok(())
        })
    }
}

/// Sets an `MMPEG_ALGORITHM_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_algorithm(
    params: *mut mmpeg_params,
    algorithm: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Algorithm, |params| {
            let choices = [Algorithm::MultiEdge, Algorithm::QcPeg, Algorithm::CpPeg];
            params.algorithm = choice(algorithm, &choices, "algorithm", "MMPEG_ALGORITHM")?;
            Ok(())
        })
    }
}

/// Sets an `MMPEG_METRIC_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_metric(
    params: *mut mmpeg_params,
    metric: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Metric, |params| {
            params.metric =
                choice(metric, &[Metric::Ace, Metric::Distance], "metric", "MMPEG_METRIC")?;
            Ok(())
        })
    }
}

/// Sets how many of a variable's edges each selection considers. The default is 1: plain PEG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_edge_trials(
    params: *mut mmpeg_params,
    edge_trials: u32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::EdgeTrials, |params| {
            params.edge_trials = Some(check_edge_trials(edge_trials)?);
            Ok(())
        })
    }
}

/// Sets the seed that decides ties. The same parameters and seed give the same matrix on every
/// platform and in every release. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_seed(
    params: *mut mmpeg_params,
    seed: u64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Seed, |params| {
            params.seed = seed;
            Ok(())
        })
    }
}

/// Nonzero keeps every new circulant at weight 1, as most hardware and file formats need.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_weight_one(
    params: *mut mmpeg_params,
    weight_one: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::WeightOne, |params| {
            params.weight_one = weight_one != 0;
            Ok(())
        })
    }
}

/// Sets the most bytes to spend on distance tables; the default is 1 GiB. A smaller budget may
/// choose a slower engine, and never changes the matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_memory_budget(
    params: *mut mmpeg_params,
    bytes: u64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::MemoryBudget, |params| {
            params.memory_budget = bytes;
            Ok(())
        })
    }
}

/// Gives m as n less this many information bits (k). 0, the default, sets none. An m above 0 must agree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_dimension(
    params: *mut mmpeg_params,
    dimension: u32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Dimension, |params| {
            params.dimension = (dimension != 0).then_some(dimension);
            Ok(())
        })
    }
}

/// Gives m by the rate: n - m over the columns that are not punctured. n - m is rounded to the nearest
/// whole block, with a warning if that changes the rate. 0, the default, sets none. An m above 0 must agree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_rate(
    params: *mut mmpeg_params,
    rate: f64,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Rate, |params| {
            params.rate = (rate != 0.0).then(|| check_rate(rate)).transpose()?;
            Ok(())
        })
    }
}
