//! The report as JSON. Its keys are public, and stay.

use mmpeg::Code;
use mmpeg::analysis::{LocalGirths, Measure, Report};
use serde_json::{Value, json};

/// An object from a length or a degree to a count.
fn counts<T: Into<Value>>(terms: impl IntoIterator<Item = (u32, T)>) -> Value {
    terms.into_iter().map(|(key, count)| (key.to_string(), count)).collect()
}

/// The key that holds a measure.
fn key_of(measure: Measure) -> &'static str {
    match measure {
        Measure::Rank => "rank",
        Measure::ParityInvertible => "parity_invertible",
        Measure::Girth => "girth",
        Measure::LocalGirths => "local_girths",
        Measure::CycleCounts => "cycles",
        Measure::AceSpectrum => "ace_spectrum",
        _ => "other",
    }
}

pub fn document(code: &Code, report: &Report, warnings: &[String]) -> Value {
    let local_girths = report.local_girths.as_ref();
    let left_out = report.left_out.iter().map(|item| {
        json!({"key": key_of(item.measure), "from_length": item.from_length, "message": item.to_string()})
    });
    let light_word = report
        .light_word
        .as_ref()
        .map(|word| json!({"weight": word.weight, "columns": word.columns}));
    json!({
        "n": code.n(),
        "m": code.m(),
        "edges": code.edge_count(),
        "circulant_size": code.circulant_size(),
        "punctured": code.punctured().len(),
        "hash": format!("{:016x}", code.hash()),
        "rank": report.rank,
        "dimension": report.dimension,
        "rate": report.rate,
        "transmitted_rate": report.transmitted_rate,
        "parity_invertible": report.parity_invertible,
        "variable_degrees": counts(report.variable_degrees.iter().copied()),
        "check_degrees": counts(report.check_degrees.iter().copied()),
        // Null would claim that there is no cycle.
        "girth": report.girth.map_or(json!("unknown"), Value::from),
        "local_girths": local_girths.map(|found| counts(found.distribution().iter().copied())),
        "acyclic_variables": local_girths.map(LocalGirths::acyclic_count),
        "cycles": counts(report.cycle_counts.iter()),
        "ace_spectrum": Value::from_iter(report.ace_spectrum.iter().map(|term| term.ace)),
        "ace_multiplicities": Value::from_iter(report.ace_spectrum.iter().map(|term| term.cycles)),
        "empty_rows": report.empty_rows,
        "weight_one_rows": report.weight_one_rows,
        "empty_columns": report.empty_columns,
        "repeated_columns": report.repeated_columns,
        "light_word": light_word,
        "even_column_weights": report.even_column_weights,
        "warnings": warnings,
        "left_out": Value::from_iter(left_out),
    })
}
