//! The settings of the params handle that constrain the matrix.

use super::boundary::{choice, handle, input, input_text};
use super::code::{input_circulants, mmpeg_code};
use super::params::{Setting, input_terms, mmpeg_params, perspective_of, set};
use super::status::mmpeg_status;
use crate::error::invalid;
use crate::ffi::size_t;
use crate::params::check_target_girth;
use crate::{CheckDegrees, Degrees, Params, Parity, Protograph, Result};
use core::ffi::c_char;

/// The last m columns are like any others. This is the default.
pub const MMPEG_PARITY_ANY: i32 = 0;
/// The last m columns are invertible. See `mmpeg_code_column_permutation`.
pub const MMPEG_PARITY_INVERTIBLE: i32 = 1;
/// The last m columns are upper triangular, with ones on the diagonal. The first few of them get a
/// lower degree than asked.
pub const MMPEG_PARITY_TRIANGULAR: i32 = 2;
/// The last m columns are the staircase of DVB-S2, or with circulants the block form of 802.11n.
pub const MMPEG_PARITY_DUAL_DIAGONAL: i32 = 3;
/// The whole form of DVB-S2, in groups of Z columns, where Z is the circulant size. Column j of a group
/// has the rows (x + j m / Z) mod m, and a staircase follows. The finished code has circulant size 1.
pub const MMPEG_PARITY_DVB: i32 = 4;

/// Replaces the request's protograph by a changed copy.
fn change_protograph(
    params: &mut Params,
    name: &'static str,
    change: impl FnOnce(Protograph) -> Result<Protograph>,
) -> Result<()> {
    let protograph =
        params.protograph.as_ref().ok_or_else(|| invalid!(name, "set the protograph first"))?;
    params.protograph = Some(change(protograph.try_clone()?)?);
    Ok(())
}

/// Keeps a copy of `code` as the first columns, and grows the rest. n counts all the columns, and
/// the degrees describe the new ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_extend(
    params: *mut mmpeg_params,
    code: *const mmpeg_code,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Extend, |params| {
            params.initial = Some(handle(code, "code")?.0.try_clone()?);
            Ok(())
        })
    }
}

/// Makes the row weights equal, or one apart where the edges do not divide evenly. Each of the
/// check-degree setters replaces the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_check_degrees_concentrated(
    params: *mut mmpeg_params,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::CheckDegrees, |params| {
            params.check_degrees = Some(CheckDegrees::Concentrated);
            Ok(())
        })
    }
}

/// Gives `counts[i]` checks the degree `degrees[i]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_check_degree_counts(
    params: *mut mmpeg_params,
    degrees: *const u32,
    counts: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::CheckDegrees, |params| {
            let degrees = Degrees::counts(&input_terms(degrees, counts, count, "counts")?);
            params.check_degrees = Some(CheckDegrees::exact(degrees)?);
            Ok(())
        })
    }
}

/// Gives the check degrees as text, in any form of `mmpeg_params_set_degree_text`, or as
/// "concentrated". Only a sequence says which row gets which degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_check_degree_text(
    params: *mut mmpeg_params,
    text: *const c_char,
    perspective: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::CheckDegrees, |params| {
            params.check_degrees =
                Some(CheckDegrees::parse(input_text(text, "text")?, perspective_of(perspective)?)?);
            Ok(())
        })
    }
}

/// Lifts a base graph by the circulant size. `multiplicities` holds `count` = `rows` * `columns`
/// edge counts, row after row. n, m and all degrees follow from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_protograph(
    params: *mut mmpeg_params,
    columns: u32,
    rows: u32,
    multiplicities: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Protograph, |params| {
            let multiplicities = input(multiplicities, count, "multiplicities")?;
            params.protograph = Some(Protograph::new(columns, rows, multiplicities)?);
            Ok(())
        })
    }
}

/// Lifts the base graph of a quasi-cyclic code anew, keeping its punctured block columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_protograph_of(
    params: *mut mmpeg_params,
    code: *const mmpeg_code,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Protograph, |params| {
            params.protograph = Some(Protograph::from_code(&handle(code, "code")?.0)?);
            Ok(())
        })
    }
}

/// Marks exactly these columns of the protograph, which must be set first, as punctured.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_protograph_punctured(
    params: *mut mmpeg_params,
    columns: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Punctured, |params| {
            let columns = input(columns, count, "columns")?;
            change_protograph(params, "punctured", |protograph| {
                protograph.with_punctured(columns)
            })?;
            Ok(())
        })
    }
}

/// Fixes the shifts of exactly these edges of the protograph, which must be set first. They are
/// given as `mmpeg_code_circulants` returns them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_pinned_shifts(
    params: *mut mmpeg_params,
    block_rows: *const u32,
    block_columns: *const u32,
    shifts: *const u32,
    count: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::PinnedShifts, |params| {
            let pins = input_circulants(block_rows, block_columns, shifts, count)?;
            change_protograph(params, "pinned_shifts", |protograph| protograph.with_pinned(&pins))?;
            Ok(())
        })
    }
}

/// Treats all checks that keep this girth as equal, so that time grows near-linearly. If it cannot
/// be kept, construction fails with MMPEG_ERROR_UNSATISFIED. 0, the default, sets no target.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_target_girth(
    params: *mut mmpeg_params,
    girth: u32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::TargetGirth, |params| {
            params.target_girth = (girth != 0).then(|| check_target_girth(girth)).transpose()?;
            Ok(())
        })
    }
}

/// Sets an `MMPEG_PARITY_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_parity(
    params: *mut mmpeg_params,
    parity: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::Parity, |params| {
            let choices = [
                None,
                Some(Parity::Invertible),
                Some(Parity::Triangular),
                Some(Parity::DualDiagonal),
                Some(Parity::Dvb),
            ];
            params.parity = choice(parity, &choices, "parity", "MMPEG_PARITY")?;
            Ok(())
        })
    }
}

/// Nonzero forbids cycles made only of columns of degree 2, each of which is a light codeword. There
/// must be fewer such block columns than block rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_params_set_acyclic_degree_two(
    params: *mut mmpeg_params,
    acyclic_degree_two: i32,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        set(params, Setting::AcyclicDegreeTwo, |params| {
            params.acyclic_degree_two = acyclic_degree_two != 0;
            Ok(())
        })
    }
}
