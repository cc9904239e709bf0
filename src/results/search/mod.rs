//! The results of a search.

mod floor;
mod read;
mod record;
mod write;

pub use record::SearchRecord;
