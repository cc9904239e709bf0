//! Error rates of either kind, as tables, files and plots take them.

use mmpeg::results::{FloorRecord, Results, SimulationRecord, write_csv, write_floor_csv};
use std::io::{self, Write};

#[derive(Clone, Copy)]
pub enum Rates<'a> {
    Simulated(&'a SimulationRecord),
    Estimated(&'a FloorRecord),
}

impl<'a> Rates<'a> {
    pub fn of(results: &'a Results) -> Option<Self> {
        match results {
            Results::Simulation(record) => Some(Self::Simulated(record)),
            Results::Floor(record) => Some(Self::Estimated(record)),
            _ => None,
        }
    }

    pub fn write_json(self, output: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Simulated(record) => record.write_json(output),
            Self::Estimated(record) => record.write_json(output),
        }
    }

    /// The records of each kind.
    pub fn split(all: &[Self]) -> (Vec<&'a SimulationRecord>, Vec<&'a FloorRecord>) {
        let (mut simulated, mut estimated) = (Vec::new(), Vec::new());
        for rates in all {
            match *rates {
                Self::Simulated(record) => simulated.push(record),
                Self::Estimated(record) => estimated.push(record),
            }
        }
        (simulated, estimated)
    }

    /// Writes records that are all of one kind.
    pub fn write_csv(all: &[Self], output: &mut dyn Write) -> io::Result<()> {
        let (simulated, estimated) = Self::split(all);
        write_csv(&simulated, output).and_then(|()| write_floor_csv(&estimated, output))
    }
}
