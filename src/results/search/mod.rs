//! The results of a search.

mod read;
mod record;
mod write;

pub use record::SearchRecord;
