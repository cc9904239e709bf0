//! The form of a simulation's counts in a result file.

use super::record::{Curve, Entry, Run, SimulationRecord};
use crate::results::Shard;
use crate::results::envelope::{self, Origin};
use crate::results::json::{self, AsList, refused};
use crate::simulate::Point;
use crate::{Result, memory};
use alloc::{string::String, vec::Vec};
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

/// A point as JSON and CSV show it. What follows from the counts is written, and never read.
#[derive(Default, Serialize, Deserialize)]
pub(in crate::results) struct StoredPoint {
    /// The place in `codes`.
    code: usize,
    ebn0: f64,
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
            ebn0,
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

    pub fn restore(&self, n: u32) -> Result<Entry> {
        let Self {
            ebn0,
            frames,
            frame_errors,
            undetected_errors,
            bit_errors,
            squared_bit_errors,
            iterations,
            ..
        } = *self;
        let point = Point {
            ebn0,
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
        #[derive(Serialize)]
        struct Summary<'a> {
            name: &'a str,
            n: u32,
            k: u32,
            rate: f64,
        }
        #[derive(Serialize)]
        struct Body<Codes, Points> {
            codes: Codes,
            points: Points,
        }
        let codes = self.curves.iter().map(|&Curve { ref name, n, k, rate, .. }| Summary {
            name,
            n,
            k,
            rate,
        });
        let points = self.curves.iter().enumerate().flat_map(|(code, curve)| {
            curve.points.iter().map(move |entry| StoredPoint::of(code, entry))
        });
        let body = Body { codes: AsList(codes), points: AsList(points) };
        envelope::write(output, Self::KIND, &self.run, self.shard(), body)
    }

    pub(in crate::results) fn read(text: &str, shard: Option<Shard>) -> Result<Self> {
        #[derive(Deserialize)]
        struct Summary {
            #[serde(deserialize_with = "json::text")]
            name: String,
            n: u32,
            k: u32,
            rate: f64,
        }
        #[derive(Deserialize)]
        struct File {
            run: Run,
            #[serde(deserialize_with = "json::records")]
            codes: Vec<Summary>,
            #[serde(deserialize_with = "json::records")]
            points: Vec<StoredPoint>,
        }
        let File { run, codes, points } = json::parse(text)?;
        let expected =
            (0..run.codes.len()).flat_map(|code| run.ebn0.iter().map(move |&ebn0| (code, ebn0)));
        let found = points.iter().map(|point| (point.code, point.ebn0));
        if points.is_empty() || codes.len() != run.codes.len() || !found.eq(expected) {
            return Err(refused!("its codes and points are not those of its run"));
        }
        let curves = codes.into_iter().zip(&run.codes).zip(points.chunks(run.ebn0.len()));
        let curves = curves.map(|((Summary { name, n, k, rate }, identity), points)| {
            let points = memory::try_collect(points.iter().map(|point| point.restore(n)))?;
            Ok(Curve { name, hash: identity.hash.0, n, k, rate, points })
        });
        Ok(Self { origin: Origin::of(shard), curves: memory::try_collect(curves)?, run })
    }
}
