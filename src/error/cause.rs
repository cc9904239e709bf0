//! The one error type.

use alloc::string::String;

/// The result of a fallible call.
pub type Result<T> = core::result::Result<T, Error>;

/// Why a call failed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument is out of range, or conflicts with another.
    #[error("{parameter}: {reason}")]
    #[non_exhaustive]
    InvalidParameter {
        /// The argument at fault.
        parameter: &'static str,
        /// What is wrong, and what would be valid.
        reason: String,
    },
    /// A size passes a stated limit or the memory budget.
    #[error("{parameter}: {reason}")]
    #[non_exhaustive]
    TooLarge {
        /// The argument at fault.
        parameter: &'static str,
        /// The size needed, and the limit.
        reason: String,
    },
    /// The allocator refused a request.
    #[error("out of memory: {bytes} bytes could not be allocated")]
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the refused request.
        bytes: usize,
    },
    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// The request is valid, but no result that meets it was found.
    #[error("{reason}")]
    #[non_exhaustive]
    Unsatisfied {
        /// What could not be met, and what may help.
        reason: String,
    },
    /// The content of a file is broken, ambiguous or unsupported.
    #[error("{reason}")]
    #[non_exhaustive]
    Format {
        /// The line at fault, counted from 1, if there is one.
        line: Option<usize>,
        /// The whole message, line number included.
        reason: String,
    },
    /// The operating system refused to read or write a file, or to start a thread.
    #[error("{reason}")]
    #[non_exhaustive]
    System {
        /// What was attempted, and the system's answer.
        reason: String,
    },
}
