//! A very light codeword, and its warning.

use crate::analysis::{self, LightWord};
use crate::ffi::boundary::{Output, copy_out, copy_text_out, free_handle, handle};
use crate::ffi::code::mmpeg_code;
use crate::ffi::error::{guard, guard_explained, mmpeg_error};
use crate::ffi::size_t;
use crate::ffi::status::{Outcome, mmpeg_status};
use crate::memory;
use alloc::{string::String, vec::Vec};
use core::ffi::c_char;

/// A codeword so light that it spoils the code. It never changes, so any number of threads may use
/// it at once.
pub struct mmpeg_light_word {
    weight: u32,
    columns: Vec<u32>,
    warning: String,
}

/// Hands a copy of the word to the caller, or NULL if there is none.
pub(super) fn write_word(
    found: Option<&LightWord>,
    output: Output<*mut mmpeg_light_word>,
) -> Outcome {
    let Some(word) = found else {
        output.write(core::ptr::null_mut());
        return Ok(());
    };
    output.write_handle(mmpeg_light_word {
        weight: word.weight,
        columns: memory::copied(&word.columns)?,
        warning: memory::text(format_args!("{word}"))?,
    })
}

/// Looks for a codeword whose weight is at most log2(`m`) - 2, or 2 if that is more, within work
/// that is linear in the edges. It sets `word` to NULL if it finds none, which proves nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_code_light_word(
    code: *const mmpeg_code,
    word: *mut *mut mmpeg_light_word,
    error: *mut *mut mmpeg_error,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    unsafe {
        guard_explained(error, || {
            let (code, output) = (handle(code, "code")?, Output::single(word, "word")?);
            write_word(analysis::light_word(&code.0)?.as_ref(), output)
        })
    }
}

/// Frees a light word. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_light_word_free(word: *mut mmpeg_light_word) {
    // SAFETY: the contract covers each pointer.
    unsafe { free_handle(word) }
}

/// The number of its columns that are not punctured. NULL gives 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_light_word_weight(word: *const mmpeg_light_word) -> u32 {
    // SAFETY: the contract covers each pointer.
    unsafe { word.as_ref() }.map_or(0, |word| word.weight)
}

/// The columns that `mmpeg_light_word_columns` writes. NULL gives 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_light_word_columns_size(word: *const mmpeg_light_word) -> size_t {
    // SAFETY: the contract covers each pointer.
    unsafe { word.as_ref() }.map_or(0, |word| word.columns.len())
}

/// Its columns in rising order, punctured ones included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_light_word_columns(
    word: *const mmpeg_light_word,
    columns: *mut u32,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe { copy_out(&handle(word, "word")?.columns, columns, capacity, "columns") })
}

/// The bytes that `mmpeg_light_word_warning` writes, its NUL included. NULL gives 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_light_word_warning_size(word: *const mmpeg_light_word) -> size_t {
    // SAFETY: the contract covers each pointer.
    unsafe { word.as_ref() }.map_or(0, |word| word.warning.len() + 1)
}

/// A warning that names the word and the cure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mmpeg_light_word_warning(
    word: *const mmpeg_light_word,
    text: *mut c_char,
    capacity: size_t,
) -> mmpeg_status {
    // SAFETY: the contract covers each pointer.
    guard(|| unsafe { copy_text_out(&handle(word, "word")?.warning, text, capacity, "text") })
}
