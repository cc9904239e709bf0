//! Simulations as CSV.

use super::record::SimulationRecord;
use super::stored::StoredPoint;
use crate::memory;
use crate::results::json;
use serde::Serialize;
use std::io::{self, ErrorKind, Write};

/// A spreadsheet runs a cell that starts with one of these as a formula, even in quotes.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

#[derive(Serialize)]
struct Labels<'a> {
    name: &'a str,
    decoder: &'a str,
}

/// Writes a header, and a line for each point of each record. The columns are the keys of a point
/// in JSON, the code's name and the decoder. A name that a spreadsheet would take for a formula
/// gets a leading apostrophe.
pub fn write_csv(records: &[&SimulationRecord], output: &mut dyn Write) -> io::Result<()> {
    let no_memory = |_| io::Error::from(ErrorKind::OutOfMemory);
    json::check_headroom(0).map_err(no_memory)?;
    let mut table = csv::Writer::from_writer(output);
    for record in records {
        let decoder = memory::text(format_args!("{}", record.decoder())).map_err(no_memory)?;
        for (code, curve) in record.curves().iter().enumerate() {
            let is_formula = curve.name.trim_start_matches(' ').starts_with(FORMULA_STARTS);
            let guard = if is_formula { "'" } else { "" };
            let name = memory::text(format_args!("{guard}{}", curve.name)).map_err(no_memory)?;
            for entry in &curve.points {
                let labels = Labels { name: &name, decoder: &decoder };
                table.serialize((StoredPoint::of(code, entry), labels)).map_err(
                    |error| match error.into_kind() {
                        csv::ErrorKind::Io(cause) => cause,
                        _ => ErrorKind::InvalidData.into(),
                    },
                )?;
            }
        }
    }
    table.flush()
}
