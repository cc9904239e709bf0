//! The status codes, and the failures that they stand for.

use crate::{Error, memory};

/// The outcome of a call: `MMPEG_OK` or an `MMPEG_ERROR_*`. Later versions may add errors.
pub type mmpeg_status = i32;
/// The call succeeded.
pub const MMPEG_OK: mmpeg_status = 0;
/// A pointer that is required was NULL.
pub const MMPEG_ERROR_NULL_POINTER: mmpeg_status = 1;
/// An argument is out of range, or conflicts with another.
pub const MMPEG_ERROR_INVALID_PARAMETER: mmpeg_status = 2;
/// An output buffer is too small. Nothing was written.
pub const MMPEG_ERROR_BUFFER_TOO_SMALL: mmpeg_status = 3;
/// A size passes a stated limit or the memory budget.
pub const MMPEG_ERROR_TOO_LARGE: mmpeg_status = 4;
/// The allocator refused a request.
pub const MMPEG_ERROR_OUT_OF_MEMORY: mmpeg_status = 5;
/// The progress callback asked to stop.
pub const MMPEG_ERROR_CANCELLED: mmpeg_status = 6;
/// The request is valid, but no result that meets it was found.
pub const MMPEG_ERROR_UNSATISFIED: mmpeg_status = 7;
/// The content of a file is broken, ambiguous or unsupported.
pub const MMPEG_ERROR_FORMAT: mmpeg_status = 8;
/// The operating system refused to read or write a file, or to start a thread.
pub const MMPEG_ERROR_SYSTEM: mmpeg_status = 9;
/// A fault in mmpeg itself was caught. Please report it.
pub const MMPEG_ERROR_INTERNAL: mmpeg_status = 10;

/// A library error, or one that only a C caller can cause.
#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error(transparent)]
    Library(#[from] Error),
    #[error("{0}: NULL is not valid")]
    Null(&'static str),
    #[error("{name}: room for {capacity} is too little; {needed} are needed")]
    ShortBuffer { name: &'static str, capacity: usize, needed: usize },
    #[error("{message}")]
    Kept { status: mmpeg_status, message: alloc::string::String },
    #[cfg(feature = "std")]
    #[error("internal error in mmpeg")]
    Panic,
}

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub(super) fn status(&self) -> mmpeg_status {
        match self {
            Self::Library(Error::InvalidParameter { .. }) => MMPEG_ERROR_INVALID_PARAMETER,
            Self::Library(Error::TooLarge { .. }) => MMPEG_ERROR_TOO_LARGE,
            Self::Library(Error::OutOfMemory { .. }) => MMPEG_ERROR_OUT_OF_MEMORY,
            Self::Library(Error::Cancelled) => MMPEG_ERROR_CANCELLED,
            Self::Library(Error::Unsatisfied { .. }) => MMPEG_ERROR_UNSATISFIED,
            Self::Library(Error::Format { .. }) => MMPEG_ERROR_FORMAT,
            Self::Library(Error::System { .. }) => MMPEG_ERROR_SYSTEM,
            Self::Kept { status, .. } => *status,
            Self::Null(_) => MMPEG_ERROR_NULL_POINTER,
            Self::ShortBuffer { .. } => MMPEG_ERROR_BUFFER_TOO_SMALL,
            #[cfg(feature = "std")]
            Self::Panic => MMPEG_ERROR_INTERNAL,
        }
    }

    /// The same status and message, for a fault that a setter kept.
    pub(super) fn repeated(&self) -> Self {
        Self::Kept { status: self.status(), message: memory::message(format_args!("{self}")) }
    }
}
