//! The matrix files whose error rates are wanted.

use crate::files::InputOptions;
use crate::terminal::{Bar, Outcome};
use crate::values::Columns;
use mmpeg::Code;
use std::path::PathBuf;

/// Loads each file, punctures it, and has `prepare` find its rank. Every code is loaded before any
/// is decoded. Each result comes with its file's name.
pub fn prepare_codes<T>(
    files: &[PathBuf],
    (input, punctured): (&InputOptions, Option<&Columns>),
    prepare: impl Fn(&Code, &Bar) -> mmpeg::Result<T>,
) -> Outcome<Vec<(String, T)>> {
    let prepared = files.iter().map(|path| {
        let mut code = input.load(path)?;
        if let Some(columns) = punctured {
            code = code.with_punctured(&Vec::from_iter(columns.iter()))?;
        }
        match prepare(&code, &Bar::new("rank")) {
            Err(
                mmpeg::Error::InvalidParameter { parameter: "code", reason, .. }
                | mmpeg::Error::TooLarge { parameter: "code", reason, .. },
            ) => Err(format!("{}: {reason}", path.display()).into()),
            outcome => Ok((path.to_string_lossy().into_owned(), outcome?)),
        }
    });
    prepared.collect()
}
