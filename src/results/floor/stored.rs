//! The form of a floor estimate in a result file, and in CSV.

use super::record::{FloorRecord, Run};
use crate::ensemble::Channel;
use crate::results::Shard;
use crate::results::csv_table::CsvTable;
use crate::results::curve::{Body, Curve, Entry, File};
use crate::results::envelope::{self, Origin};
use crate::results::json::{self, AsList, AsWords, refused};
use crate::simulate::floor::{Cause, Doubt, FloorPoint, MAX_CAUSES};
use crate::{Result, memory};
use alloc::vec::Vec;
use core::fmt::{self, Display};
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

/// A point as JSON and CSV show it.
#[derive(Serialize)]
struct ShownPoint<Doubts, Causes> {
    /// The place in `codes`.
    code: usize,
    ebn0: f64,
    fer: Option<f64>,
    fer_low: f64,
    fer_high: f64,
    codeword_fer: f64,
    waterfall_share: f64,
    effective_failures: f64,
    doubts: Doubts,
    frames: u64,
    failures: u64,
    weight_sum: f64,
    squared_weight_sum: f64,
    waterfall_weight_sum: f64,
    seconds: f64,
    complete: bool,
    causes: Causes,
}

impl<Doubts, Causes> ShownPoint<Doubts, Causes> {
    fn of(code: usize, entry: &Entry<FloorPoint>, doubts: Doubts, causes: Causes) -> Self {
        let (point, (fer_low, fer_high)) = (&entry.point, entry.point.fer_interval());
        let FloorPoint {
            ebn0,
            frames,
            failures,
            weight_sum,
            squared_weight_sum,
            waterfall_weight_sum,
            codeword_fer,
            seconds,
            causes: _,
        } = *point;
        Self {
            code,
            ebn0,
            fer: (frames > 0).then(|| point.fer()),
            fer_low,
            fer_high,
            codeword_fer,
            waterfall_share: point.waterfall_share(),
            effective_failures: point.effective_failures(),
            doubts,
            frames,
            failures,
            weight_sum,
            squared_weight_sum,
            waterfall_weight_sum,
            seconds,
            complete: entry.is_complete,
            causes,
        }
    }
}

#[derive(Serialize)]
struct ShownCause<'a> {
    a: u32,
    b: u32,
    elementary: bool,
    share: f64,
    fer: f64,
    failures: u64,
    weight_sum: f64,
    columns: &'a [u32],
}

impl<'a> ShownCause<'a> {
    fn of(point: &FloorPoint, cause: &'a Cause) -> Self {
        let Cause { a, b, is_elementary, failures, weight_sum, ref columns } = *cause;
        let share = point.share(cause);
        Self {
            a,
            b,
            elementary: is_elementary,
            share,
            fer: share * point.fer(),
            failures,
            weight_sum,
            columns,
        }
    }
}

/// As a word in CSV, such as `(8,2):0.61`. A star marks a set that is not elementary.
impl Display for ShownCause<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let star = if self.elementary { "" } else { "*" };
        write!(formatter, "({},{}){star}:{:.3}", self.a, self.b, self.share)
    }
}

/// What is read of a point. The other keys follow from these.
#[derive(Deserialize)]
struct StoredPoint {
    code: usize,
    ebn0: f64,
    codeword_fer: f64,
    frames: u64,
    failures: u64,
    weight_sum: f64,
    squared_weight_sum: f64,
    waterfall_weight_sum: f64,
    seconds: f64,
    complete: bool,
    #[serde(deserialize_with = "json::list::<MAX_CAUSES, _, _>")]
    causes: Vec<StoredCause>,
}

#[derive(Deserialize)]
struct StoredCause {
    a: u32,
    b: u32,
    elementary: bool,
    failures: u64,
    weight_sum: f64,
    #[serde(deserialize_with = "json::records")]
    columns: Vec<u32>,
}

impl StoredPoint {
    fn restore(&self, n: u32) -> Result<Entry<FloorPoint>> {
        let causes = self.causes.iter().map(|cause| {
            let StoredCause { a, b, elementary, failures, weight_sum, ref columns } = *cause;
            if let Some(column) = columns.iter().find(|&&column| column >= n) {
                return Err(refused!("a cause has column {column}, but its code has {n} columns"));
            }
            let columns = memory::copied(columns)?;
            Ok(Cause { a, b, is_elementary: elementary, failures, weight_sum, columns })
        });
        let Self {
            ebn0,
            codeword_fer,
            frames,
            failures,
            weight_sum,
            squared_weight_sum,
            waterfall_weight_sum,
            seconds,
            ..
        } = *self;
        let point = FloorPoint {
            ebn0,
            frames,
            failures,
            weight_sum,
            squared_weight_sum,
            waterfall_weight_sum,
            codeword_fer,
            seconds,
            causes: memory::try_collect(causes)?,
        };
        point.check().map(|()| Entry { point, is_complete: self.complete })
    }
}

fn doubts(point: &FloorPoint) -> impl Iterator<Item = &'static str> + Clone + use<> {
    point.doubts().map(Doubt::name)
}

fn causes(point: &FloorPoint) -> impl Iterator<Item = ShownCause<'_>> + Clone {
    point.causes.iter().map(|cause| ShownCause::of(point, cause))
}

impl FloorRecord {
    /// Writes the result file's JSON.
    pub fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        let points = self.curves.iter().enumerate().flat_map(|(code, curve)| {
            curve.points.iter().map(move |entry| {
                ShownPoint::of(
                    code,
                    entry,
                    AsList(doubts(&entry.point)),
                    AsList(causes(&entry.point)),
                )
            })
        });
        let body =
            Body { codes: AsList(self.curves.iter().map(Curve::summary)), points: AsList(points) };
        envelope::write(output, Self::KIND, &self.run, self.shard(), body)
    }

    pub(in crate::results) fn read(text: &str, shard: Option<Shard>) -> Result<Self> {
        let file: File<Run, StoredPoint> = json::parse(text)?;
        if file.run.channel.0 != Channel::Awgn {
            return Err(refused!(
                "a floor on the {} needs a later mmpeg",
                file.run.channel.0.name()
            ));
        }
        let place = |point: &StoredPoint| (point.code, Some(point.ebn0));
        let curves = file.curves((&file.run.codes, &file.run.ebn0), place, StoredPoint::restore)?;
        Ok(Self { origin: Origin::of(shard), curves, run: file.run })
    }
}

/// As [`write_csv`](crate::results::write_csv), for floor estimates. The doubts and the causes of
/// a point each fill one cell, with spaces between them.
pub fn write_floor_csv(records: &[&FloorRecord], output: &mut dyn Write) -> io::Result<()> {
    let mut table = CsvTable::new(output)?;
    records.iter().try_for_each(|record| {
        table.add(record.curves(), record.decoder(), |code, entry| {
            ShownPoint::of(
                code,
                entry,
                AsWords(doubts(&entry.point)),
                AsWords(causes(&entry.point)),
            )
        })
    })
}
