//! The path to which a long call saves its results, as an options handle keeps it.

use super::boundary::input_path;
use super::status::{Failure, Outcome};
use crate::Error;
use libc::c_char;
use std::path::{Path, PathBuf};

/// A path, or the fault of the call that set it.
#[derive(Default)]
pub(super) struct ResultFile(Option<Outcome<PathBuf>>);

impl ResultFile {
    /// Copies `path`, where NULL is none.
    pub unsafe fn set(&mut self, path: *const c_char) -> Outcome {
        let copy = || {
            // SAFETY: not NULL, so NUL-terminated by the contract.
            let (path, mut copy) = (unsafe { input_path(path) }?.as_os_str(), PathBuf::new());
            copy.try_reserve_exact(path.len())
                .map_err(|_| Error::OutOfMemory { bytes: path.len() })?;
            copy.as_mut_os_string().push(path);
            Ok(copy)
        };
        self.0 = (!path.is_null()).then(copy);
        self.get().map(drop)
    }

    pub fn get(&self) -> Outcome<Option<&Path>> {
        self.0.as_ref().map(|path| path.as_deref().map_err(Failure::repeated)).transpose()
    }
}
