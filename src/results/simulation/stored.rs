//! The form of a simulation's counts in a result file.

use super::record::{Run, SimulationRecord};
use crate::Result;
use crate::results::Shard;
use crate::results::curve::{Body, Curve, Entry, File};
use crate::results::envelope::{self, Origin};
use crate::results::json::{self, AsList};
use crate::simulate::Point;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

/// A point as JSON and CSV show it. What follows from the counts is written, and never read.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct StoredPoint {
    /// The place in `codes`.
    code: usize,
    /// Each level of noise is left out, or is an empty cell of a table, or has its value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ebn0: Option<Option<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub esn0: Option<Option<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<Option<f64>>,
    frames: u64,
    frame_errors: u64,
    #[serde(skip_deserializing)]
    fer: Option<f64>,
    #[serde(skip_deserializing)]
    fer_low: f64,
    #[serde(skip_deserializing)]
    fer_high: f64,
    #[serde(skip_deserializing)]
    ber: Option<f64>,
    #[serde(skip_deserializing)]
    ber_low: f64,
    #[serde(skip_deserializing)]
    ber_high: f64,
    #[serde(skip_deserializing)]
    mean_iterations: Option<f64>,
    undetected_errors: u64,
    bit_errors: u64,
    squared_bit_errors: u64,
    iterations: u64,
    complete: bool,
}

impl StoredPoint {
    pub fn of(code: usize, &Entry { point, is_complete }: &Entry) -> Self {
        let Point {
            ebn0,
            esn0,
            probability,
            n: _,
            frames,
            frame_errors,
            undetected_errors,
            bit_errors,
            squared_bit_errors,
            iterations,
        } = point;
        let ((fer_low, fer_high), (ber_low, ber_high)) =
            (point.fer_interval(), point.ber_interval());
        let measured = |rate: f64| (frames > 0).then_some(rate);
        Self {
            code,
            ebn0: probability.is_none().then_some(Some(ebn0)),
            esn0: esn0.map(Some),
            probability: probability.map(Some),
            frames,
            frame_errors,
            fer: measured(point.fer()),
            fer_low,
            fer_high,
            ber: measured(point.ber()),
            ber_low,
            ber_high,
            mean_iterations: measured(point.mean_iterations()),
            undetected_errors,
            bit_errors,
            squared_bit_errors,
            iterations,
            complete: is_complete,
        }
    }

    /// The value of the run's list of this name, if the point has just the levels that go with it.
    fn value(&self, name: &str) -> Option<f64> {
        match (name, self.ebn0.flatten(), self.esn0.flatten(), self.probability.flatten()) {
            ("ebn0", value, None, None)
            | ("esn0", Some(_), value, None)
            | ("probability", None, None, value) => value,
            _ => None,
        }
    }

    fn restore(&self, n: u32) -> Result<Entry> {
        let Self {
            frames,
            frame_errors,
            undetected_errors,
            bit_errors,
            squared_bit_errors,
            iterations,
            ..
        } = *self;
        let point = Point {
            ebn0: self.ebn0.flatten().unwrap_or(f64::NAN),
            esn0: self.esn0.flatten(),
            probability: self.probability.flatten(),
            n,
            frames,
            frame_errors,
            undetected_errors,
            bit_errors,
            squared_bit_errors,
            iterations,
        };
        point.check().map(|()| Entry { point, is_complete: self.complete })
    }
}

impl SimulationRecord {
    /// Writes the result file's JSON.
    pub fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        let codes = self.curves.iter().map(Curve::summary);
        let points = self.curves.iter().enumerate().flat_map(|(code, curve)| {
            curve.points.iter().map(move |entry| StoredPoint::of(code, entry))
        });
        let body = Body { codes: AsList(codes), points: AsList(points) };
        envelope::write(output, Self::KIND, &self.run, self.shard(), body)
    }

    pub(in crate::results) fn read(text: &str, shard: Option<Shard>) -> Result<Self> {
        let file: File<Run, StoredPoint> = json::parse(text)?;
        let (name, values) = file.run.values()?;
        let place = |point: &StoredPoint| (point.code, point.value(name));
        let curves = file.curves((&file.run.codes, values), place, StoredPoint::restore)?;
        Ok(Self { origin: Origin::of(shard), curves, run: file.run })
    }
}
