//! A simulation's settings and counts: resuming them, and adding up shards.

use crate::code::columns_text;
use crate::codec::DecoderOptions;
use crate::error::{invalid, too_large};
use crate::results::Shard;
use crate::results::decoder::StoredDecoder;
use crate::results::envelope::Origin;
use crate::results::json::{self, Hash, refused};
use crate::simulate::{Point, SimulationOptions, Simulator};
use crate::{Result, memory};
use alloc::{string::String, vec::Vec};
use serde::{Deserialize, Serialize};

/// The most values of Eb/N0 in a run.
const MAX_POINTS: usize = 10_000;

/// All that decides the counts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(in crate::results) struct Run {
    #[serde(deserialize_with = "json::records")]
    pub(super) codes: Vec<CodeIdentity>,
    #[serde(deserialize_with = "json::text")]
    channel: String,
    decoder: StoredDecoder,
    seed: u64,
    #[serde(deserialize_with = "json::list::<MAX_POINTS, _, _>")]
    pub(super) ebn0: Vec<f64>,
    frame_errors: Option<u64>,
    max_frames: Option<u64>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct CodeIdentity {
    pub hash: Hash,
    #[serde(deserialize_with = "json::text")]
    punctured: String,
}

impl Run {
    fn try_clone(&self) -> Result<Self> {
        let codes = self.codes.iter().map(|code| {
            Ok(CodeIdentity { hash: code.hash, punctured: json::copy_of(&code.punctured)? })
        });
        Ok(Self {
            codes: memory::try_collect(codes)?,
            channel: json::copy_of(&self.channel)?,
            ebn0: memory::copied(&self.ebn0)?,
            ..*self
        })
    }
}

/// A point, and whether it has reached a limit of its run.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The counts.
    pub point: Point,
    /// False if the point was interrupted, ran out of time or lacks a shard.
    pub is_complete: bool,
}

impl Entry {
    fn new(point: Point, simulator: &Simulator) -> Self {
        Self { point, is_complete: simulator.is_complete(&point) }
    }
}

/// One code's points.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// What tables and plots call the code, usually the name of its file.
    pub name: String,
    /// Its [`Code::hash`](crate::Code::hash).
    pub hash: u64,
    /// Its columns.
    pub n: u32,
    /// Its information bits.
    pub k: u32,
    /// `k` over the columns that are sent.
    pub rate: f64,
    /// In the order of the run's Eb/N0.
    pub points: Vec<Entry>,
}

impl Curve {
    fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            name: json::copy_of(&self.name)?,
            points: memory::copied(&self.points)?,
            ..*self
        })
    }
}

/// The error counts of one or more codes, with all that decides them.
#[derive(Debug, Clone)]
pub struct SimulationRecord {
    pub(in crate::results) origin: Origin,
    pub(in crate::results) run: Run,
    pub(super) curves: Vec<Curve>,
}

impl SimulationRecord {
    pub(in crate::results) const KIND: &str = "simulation";

    /// A record with nothing counted yet, of named codes at 1 to 10,000 values of Eb/N0. The
    /// simulators must have the same options.
    pub fn new(codes: &[(&str, &Simulator)], ebn0s: &[f64]) -> Result<Self> {
        let options = codes.first().map(|code| code.1.options());
        let options = options.filter(|&first| codes.iter().all(|code| code.1.options() == first));
        let options = options
            .ok_or_else(|| invalid!("codes", "give at least one, all with the same options"))?;
        match ebn0s.len() {
            0 => return Err(invalid!("ebn0", "give at least one value")),
            1..=MAX_POINTS => {}
            count => {
                return Err(too_large!(
                    "ebn0",
                    "{count} points are above the limit of {MAX_POINTS}"
                ));
            }
        }
        let identities = memory::try_collect(codes.iter().map(|(_, simulator)| {
            let code = simulator.code();
            let punctured = memory::text(format_args!("{}", columns_text(code.punctured())))?;
            Ok(CodeIdentity { hash: Hash(code.hash()), punctured })
        }))?;
        let curves = codes.iter().zip(&identities).map(|(&(name, simulator), identity)| {
            let n = simulator.code().n();
            let points = ebn0s.iter().map(|&ebn0| Entry::new(Point::new(ebn0, n), simulator));
            Ok(Curve {
                name: json::copy_of(name)?,
                hash: identity.hash.0,
                n,
                k: simulator.dimension(),
                rate: simulator.rate(),
                points: memory::collect(points)?,
            })
        });
        let curves = memory::try_collect(curves)?;
        let SimulationOptions {
            decoder,
            frame_errors,
            max_frames,
            seed,
            threads: _,
            shard_index,
            shard_count,
        } = *options;
        let run = Run {
            codes: identities,
            channel: json::copy_of("bpsk-awgn")?,
            decoder: StoredDecoder::of(&decoder)?,
            seed,
            ebn0: memory::copied(ebn0s)?,
            frame_errors,
            max_frames,
        };
        Ok(Self { origin: Origin::of(Some(Shard::new(shard_index, shard_count)?)), run, curves })
    }

    /// One for each code.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The decoder, with its defaults filled in.
    pub fn decoder(&self) -> DecoderOptions {
        self.run.decoder.options()
    }

    /// The seed of the noise.
    pub fn seed(&self) -> u64 {
        self.run.seed
    }

    /// As [`Results::shard`](crate::results::Results::shard).
    pub fn shard(&self) -> Option<Shard> {
        self.origin.shard
    }

    /// Stores the counts that a code's simulator has reached at one place of its curve.
    ///
    /// # Panics
    /// If the record has no such code or place.
    pub fn update(&mut self, code: usize, place: usize, point: Point, simulator: &Simulator) {
        self.curves[code].points[place] = Entry::new(point, simulator);
    }

    /// Takes the counts of an earlier run, which may have had other limits and fewer points.
    /// `simulators` are those of [`Self::new`]. Counts that would be lost are refused.
    pub fn resume(&mut self, earlier: &Self, simulators: &[&Simulator]) -> Result<()> {
        let name = earlier.origin.name();
        match earlier.shard() {
            None => {
                return Err(refused!(
                    "cannot resume from {name}: it pools several shards; resume each, and merge again"
                ));
            }
            Some(shard) if earlier.shard() != self.shard() => {
                return Err(refused!("cannot resume from {name}: it holds shard {shard}"));
            }
            Some(_) => {}
        }
        let Run { frame_errors, max_frames, .. } = self.run;
        let ebn0 = memory::copied(&self.run.ebn0)?;
        let extended = Run { ebn0, frame_errors, max_frames, ..earlier.run.try_clone()? };
        if let Some(what) = json::difference(&extended, &self.run)? {
            return Err(refused!("cannot resume from {name}: its {what}"));
        }
        let is_lost = |point: &Point| point.frames > 0 && !self.run.ebn0.contains(&point.ebn0);
        if let Some(lost) = earlier.entries().find(|entry| is_lost(&entry.point)) {
            return Err(refused!(
                "cannot resume from {name}: its counts at {} dB would be lost; add that to `ebn0`",
                lost.point.ebn0
            ));
        }
        for ((curve, earlier), simulator) in
            self.curves.iter_mut().zip(&earlier.curves).zip(simulators)
        {
            for entry in &mut curve.points {
                let stored = earlier.points.iter().find(|old| old.point.ebn0 == entry.point.ebn0);
                *entry = stored.map_or(*entry, |old| Entry::new(old.point, simulator));
            }
        }
        Ok(())
    }

    /// Adds up distinct shards of one run, which are in order.
    pub(in crate::results) fn merge(shards: &[&Self], has_all: bool) -> Result<Self> {
        // Shards take turns, so these are the first frames of a single run if none is ahead of
        // the one before it, and the first is at most one ahead of the last.
        let is_ahead = |one: &Self, other: &Self, lead: u64| {
            let mut pairs = one.entries().zip(other.entries());
            pairs.any(|(one, other)| one.point.frames.saturating_sub(other.point.frames) > lead)
        };
        let first = shards[0];
        let is_single_run = has_all
            && !shards.windows(2).any(|pair| is_ahead(pair[1], pair[0], 0))
            && !is_ahead(first, shards[shards.len() - 1], 1);
        let shard = first.shard().and(is_single_run.then_some(Shard::WHOLE));
        let mut merged = Self {
            origin: Origin { shard, ..first.origin.try_clone()? },
            run: first.run.try_clone()?,
            curves: memory::try_collect(first.curves.iter().map(Curve::try_clone))?,
        };
        merged.entries_mut().for_each(|total| total.is_complete &= has_all);
        for shard in &shards[1..] {
            for (total, part) in merged.entries_mut().zip(shard.entries()) {
                total.point.merge(&part.point)?;
                total.is_complete &= part.is_complete;
            }
        }
        Ok(merged)
    }

    fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.curves.iter().flat_map(|curve| &curve.points)
    }

    fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        self.curves.iter_mut().flat_map(|curve| &mut curve.points)
    }
}
