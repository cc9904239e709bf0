//! Errors. A message never spells a flag: it names a parameter in backticks, and each front end
//! respells that.

mod cause;
mod macros;

pub use cause::{Error, Result};
pub(crate) use macros::{invalid, too_large, unsatisfied};
