//! Writes a search's results, with the statistics of the paper's tables.

use super::floor::StoredFloor;
use super::record::{SearchRecord, StoredEnding};
use crate::results::envelope;
use crate::results::json::{AsList, AsObject, AsWords, ByName, Hash};
use crate::search::{Ensemble, Finalist, Method, Objective, Score, Trial};
use crate::simulate::Point;
use crate::{Circulant, Code};
use core::fmt::{self, Display};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use std::io::{self, Write};

impl SearchRecord {
    /// Writes the result file's JSON.
    pub fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Body<'a, Finalists> {
            ending: StoredEnding,
            winner: Option<Description<'a>>,
            ensemble: Statistics<'a>,
            finalists: Finalists,
        }
        let (finalists, ensemble) = (&self.result.finalists, &self.result.ensemble);
        let lengths = ensemble.lengths().map_err(|_| io::ErrorKind::OutOfMemory)?;
        let n = finalists.first().map_or(1, |winner| winner.code.n());
        let body = Body {
            ending: self.ending,
            winner: finalists.first().map(|winner| Description::of(winner, self)),
            ensemble: Statistics { ensemble, lengths: &lengths, n },
            finalists: AsList(
                finalists.iter().map(|one| with_matrix(Description::of(one, self), &one.code)),
            ),
        };
        envelope::write(output, Self::KIND, &self.run, self.origin.shard, body)
    }
}

/// A score as `mmpeg analyze --json` writes the same measure, up to a length.
struct Terms<'a>(&'a Score, u32);

impl Serialize for Terms<'_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let (score, lengths) = (self.0, (2..=self.1).step_by(2));
        match score.measure() {
            Objective::Ace => output.collect_seq(lengths.map(|length| score.term(length))),
            Objective::Cycles => {
                output.collect_map(lengths.skip(1).map(|at| (at, score.term(at).unwrap_or(0))))
            }
            _ => output.collect_map(score.terms().iter().copied()),
        }
    }
}

#[derive(Serialize)]
struct StoredTrial {
    seed: u64,
    edge_trials: u32,
    method: ByName<Method>,
    steps: u64,
}

impl StoredTrial {
    fn of(Trial { seed, edge_trials, method, steps }: Trial) -> Self {
        Self { seed, edge_trials, method: ByName(method), steps }
    }
}

#[derive(Serialize)]
struct StoredPoint {
    ebn0: f64,
    frames: u64,
    frame_errors: u64,
    fer: f64,
    fer_low: f64,
    fer_high: f64,
}

impl StoredPoint {
    fn of(point: Point) -> Self {
        let (Point { ebn0, frames, frame_errors, .. }, (fer_low, fer_high)) =
            (point, point.fer_interval());
        Self { ebn0, frames, frame_errors, fer: point.fer(), fer_low, fer_high }
    }
}

#[derive(Serialize)]
struct Description<'a> {
    #[serde(flatten)]
    trial: StoredTrial,
    command: &'a str,
    hash: Hash,
    score: Terms<'a>,
    simulation: Option<StoredPoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    floor: Option<StoredFloor>,
}

impl<'a> Description<'a> {
    fn of(finalist: &'a Finalist, record: &'a SearchRecord) -> Self {
        Self {
            trial: StoredTrial::of(finalist.trial),
            command: record.command(finalist),
            hash: Hash(finalist.code.hash()),
            score: Terms(&finalist.score, record.result.ensemble.max_length()),
            simulation: finalist.point.map(StoredPoint::of),
            floor: StoredFloor::of(&finalist.score, finalist.floor),
        }
    }
}

fn with_matrix<'a>(description: Description<'a>, code: &'a Code) -> impl Serialize + 'a {
    #[derive(Serialize)]
    struct StoredFinalist<'a, Columns, Circulants> {
        #[serde(flatten)]
        description: Description<'a>,
        recipe: &'a str,
        n: u32,
        m: u32,
        circulant_size: u32,
        punctured: Columns,
        circulants: Circulants,
    }
    struct Triple(Circulant);
    impl Display for Triple {
        fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            write!(formatter, "{}:{}:{}", self.0.block_row, self.0.block_column, self.0.shift)
        }
    }
    StoredFinalist {
        description,
        recipe: code.recipe().unwrap_or_default(),
        n: code.n(),
        m: code.m(),
        circulant_size: code.circulant_size(),
        punctured: AsWords(code.punctured().iter()),
        circulants: AsWords(code.circulants().map(Triple)),
    }
}

/// An ensemble of codes with `n` columns, and what follows from it at each of `lengths`.
struct Statistics<'a> {
    ensemble: &'a Ensemble,
    lengths: &'a [u32],
    n: u32,
}

impl Serialize for Statistics<'_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct StoredGroup<'a> {
            score: Terms<'a>,
            #[serde(skip_serializing_if = "Option::is_none")]
            floor: Option<StoredFloor>,
            count: u64,
            frequency: f64,
            #[serde(flatten)]
            first: StoredTrial,
        }
        let (ensemble, lengths) = (self.ensemble, self.lengths.iter().copied());
        let (measure, max_length) = (ensemble.measure(), ensemble.max_length());
        let frequency = |count: u64| count as f64 / ensemble.code_count() as f64;
        let means = lengths.clone().map(|length| (length, ensemble.mean(length)));
        let best = ensemble.groups().first();

        let mut keys = output.serialize_map(None)?;
        keys.serialize_entry("measure", &ByName(measure))?;
        keys.serialize_entry("max_length", &max_length)?;
        keys.serialize_entry("codes", &ensemble.code_count())?;
        keys.serialize_entry("failures", &ensemble.failure_count())?;
        if measure == Objective::Ace {
            let from_length_2 = [f64::INFINITY].into_iter().chain(means.clone().map(|mean| mean.1));
            keys.serialize_entry("mean", &AsList(from_length_2))?;
        } else {
            keys.serialize_entry("mean", &AsObject(means.clone()))?;
        }
        keys.serialize_entry("best", &best.map(|group| Terms(&group.score, max_length)))?;
        keys.serialize_entry("frequency", &best.map(|group| frequency(group.count)))?;
        keys.serialize_entry(
            "free",
            &AsObject(lengths.map(|at| (at, ensemble.share_free_of(at)))),
        )?;
        if measure == Objective::LocalGirth {
            let share = |(length, count): (u32, f64)| (length, count / f64::from(self.n));
            let terms = best.into_iter().flat_map(|group| group.score.terms());
            keys.serialize_entry("mean_shares", &AsObject(means.map(share)))?;
            keys.serialize_entry(
                "best_shares",
                &AsObject(terms.map(|at| share((at.0, at.1 as f64)))),
            )?;
        }
        let groups = ensemble.groups().iter().map(|group| StoredGroup {
            score: Terms(&group.score, max_length),
            floor: StoredFloor::of(&group.score, None),
            count: group.count,
            frequency: frequency(group.count),
            first: StoredTrial::of(group.first),
        });
        keys.serialize_entry("scores", &AsList(groups))?;
        keys.end()
    }
}
