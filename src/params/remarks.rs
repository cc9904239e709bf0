//! What a user should hear about the way in which a request was understood.

use super::reading::{Name, Notation, Reading};
use super::sizes::{sent_columns, sizes};
use super::{CheckDegrees, Degrees, Params};
use crate::{Result, memory};
use alloc::{string::String, vec::Vec};
use core::fmt::Arguments;

/// A rate that is met more closely than this draws no warning.
const RATE_TOLERANCE: f64 = 1e-9;

impl Params {
    /// Says what was inferred: a perspective, the start of a vector, or `m`. Each line reads
    /// `parameter: text`.
    pub fn notes(&self) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        for (parameter, _, reading) in self.readings() {
            if reading.is_inferred {
                let name = if reading.name == Name::Rho { "rho" } else { "lambda" };
                let rule = match reading.notation {
                    Notation::Polynomial => ", so x^(d-1) stands for degree d",
                    _ => "",
                };
                let text = format_args!("{name} is read in edge perspective{rule}");
                add(&mut notes, parameter, text)?;
            }
            if reading.notation == Notation::Vector {
                let text = format_args!("the vector's entries are read as degrees 1, 2, 3, ...");
                add(&mut notes, parameter, text)?;
            }
        }
        let given = self.dimension.map(|_| "dimension").or(self.rate.map(|_| "rate"));
        if let (Some(parameter), Ok((n, m))) = (given, sizes(self)) {
            let (k, sent) = (n.saturating_sub(m), sent_columns(self, n));
            let text = format_args!("{m} rows leave {k} information bits for {sent} that are sent");
            add(&mut notes, parameter, text)?;
        }
        Ok(notes)
    }

    /// Says what may have been misunderstood: degrees that have another reading, or a rate that was
    /// rounded. Each line reads `parameter: text`.
    pub fn warnings(&self) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        for (parameter, degrees, reading) in self.readings() {
            let misplaced = match (parameter, reading.name) {
                ("degrees", Name::Rho) => Some("rho usually describes the rows, not the columns"),
                ("check_degrees", Name::Lambda) => {
                    Some("lambda usually describes the columns, not the rows")
                }
                _ => None,
            };
            for text in misplaced.into_iter().chain(doubt(degrees, reading)) {
                add(&mut warnings, parameter, format_args!("{text}"))?;
            }
        }
        if let (Some(rate), Ok((n, m))) = (self.rate, sizes(self)) {
            let met = f64::from(n.saturating_sub(m)) / f64::from(sent_columns(self, n));
            if (met - rate).abs() > RATE_TOLERANCE {
                let unit = if self.circulant_size > 1 { "block rows" } else { "rows" };
                let text = format_args!(
                    "{rate:.6} needs no whole number of {unit}; the nearest is `m` = {m}, for rate \
                     {met:.6}"
                );
                add(&mut warnings, "rate", text)?;
            }
        }
        Ok(warnings)
    }

    fn readings(&self) -> impl Iterator<Item = (&'static str, &Degrees, Reading)> {
        let of_checks = match &self.check_degrees {
            Some(CheckDegrees::Exact(degrees)) => Some(degrees.for_checks()),
            _ => None,
        };
        [("degrees", self.degrees.as_ref()), ("check_degrees", of_checks)]
            .into_iter()
            .filter_map(|(parameter, degrees)| Some((parameter, degrees?, degrees?.reading?)))
    }
}

/// Why the text may mean other degrees than these.
fn doubt(degrees: &Degrees, reading: Reading) -> Option<&'static str> {
    let has_weight_one = degrees.has_degree(1);
    match (reading.notation, reading.name, reading.is_by_edges) {
        (Notation::Vector, ..) if has_weight_one => Some(
            "the vector's first entry is read as the fraction of degree 1; if it starts at degree 2, \
             put a 0 first, and if at the highest power, reverse it",
        ),
        (Notation::Polynomial, Name::Lambda | Name::Rho, false) => Some(
            "the polynomial has no term in x, so x^d is read as nodes of degree d, although lambda \
             and rho usually count edges; if this one does, give `edge_perspective`",
        ),
        (Notation::Polynomial, Name::Other, false) if has_weight_one => Some(
            "the term in x is read as nodes of degree 1; if the polynomial counts edges, as lambda \
             and rho do, give `edge_perspective`",
        ),
        (_, Name::OfColumns | Name::OfRows, true) => Some(
            "the fractions are read as edges, although their name usually stands for nodes; if so, \
             leave out `edge_perspective`",
        ),
        _ => None,
    }
}

fn add(lines: &mut Vec<String>, parameter: &str, text: Arguments) -> Result<()> {
    memory::push(lines, memory::text(format_args!("{parameter}: {text}"))?)
}
