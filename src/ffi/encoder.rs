//! The encoder handle.

use super::boundary::{Output, copy_out, free_handle, handle, input};
use super::code::mmpeg_code;
use super::error::{guard, guard_explained, mmpeg_error};
use super::progress::{adapt, mmpeg_progress_callback};
use super::status::mmpeg_status;
use crate::codec::Encoder;
use libc::{c_void, size_t};

/// A systematic encoder. It never changes, so any number of threads may use it at once.
pub struct mmpeg_encoder(Encoder);

/// Prepares an encoder for a matrix of any shape and rank. It keeps its own copy of the code. It
/// gives MMPEG_ERROR_TOO_LARGE if peeling leaves a dense core of more than 2^32 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_encoder_new(
    code: *const mmpeg_code,
    callback: mmpeg_progress_callback,
    user: *mut c_void,
    encoder: *mut *mut mmpeg_encoder,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (code, output) = (handle(code, "code")?, Output::single(encoder, "encoder")?);
            let encoder = Encoder::new_with_progress(&code.0, adapt(callback, user))?;
            output.write_handle(mmpeg_encoder(encoder))
        })
    }
}

/// Frees an encoder. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_encoder_free(encoder: *mut mmpeg_encoder) {
    // SAFETY: the contract covers each pointer.
    unsafe { free_handle(encoder) }
}

/// The bits of a codeword, punctured ones included. NULL gives 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_encoder_n(encoder: *const mmpeg_encoder) -> u32 {
    // SAFETY: the contract covers each pointer.
    unsafe { encoder.as_ref() }.map_or(0, |encoder| encoder.0.n())
}

/// The information bits of a codeword (k): `n` less the rank. NULL gives 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_encoder_dimension(encoder: *const mmpeg_encoder) -> u32 {
    // SAFETY: the contract covers each pointer.
    unsafe { encoder.as_ref() }.map_or(0, |encoder| encoder.0.dimension())
}

/// The k columns that carry the information, in rising order. They are the first `n - m` whenever
/// the last `m` are invertible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_encoder_information_positions(
    encoder: *const mmpeg_encoder,
    positions: *mut u32,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe {
        let encoder = &handle(encoder, "encoder")?.0;
        copy_out(encoder.information_positions(), positions, capacity, "positions")
    })
}

/// Writes the `n` bits of the codeword that holds `information` at the information positions.
/// `count` must be k. Both arrays hold one bit, 0 or 1, in each byte, and they may overlap. It takes
/// time linear in the edges when the parity part is triangular or dual-diagonal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_encoder_encode(
    encoder: *const mmpeg_encoder,
    information: *const u8,
    count: size_t,
    codeword: *mut u8,
    capacity: size_t,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer. The input's borrow ends before the output is written.
    unsafe {
        guard_explained(error, || {
            let encoder = &handle(encoder, "encoder")?.0;
            let output = Output::array(codeword, capacity, encoder.n() as usize, "codeword")?;
            let bits = encoder.codeword_of(input(information, count, "information")?)?;
            output.write_all(bits);
            Ok(())
        })
    }
}
