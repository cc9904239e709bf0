//! MAT-files of version 5 to 7, after MathWorks' "MAT-File Format": a header of 128 bytes, then a
//! tagged element for each variable, which may be compressed.

mod element;
mod read;
mod write;

pub use read::{has_header, read};
pub use write::write;
