//! The results of a floor estimate.

mod record;
mod stored;

pub use record::FloorRecord;
pub use stored::write_floor_csv;
