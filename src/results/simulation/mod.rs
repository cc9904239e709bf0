//! The results of a simulation.

mod record;
mod stored;
mod table;

pub use record::SimulationRecord;
pub use table::write_csv;
