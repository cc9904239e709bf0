//! A result file of any kind: reading it, and writing it.

use super::envelope::{self, Origin};
use super::json::{self, refused};
use super::{FloorRecord, SearchRecord, Shard, SimulationRecord, write_csv, write_floor_csv};
use crate::error::{invalid, too_large};
use crate::format::{atomic, decode_exactly, parse_file_with};
use crate::{Result, memory};
use alloc::string::String;
use std::io::{self, Write};
use std::path::Path;

/// How often long work saves what it has.
pub const CHECKPOINT_INTERVAL: core::time::Duration = core::time::Duration::from_secs(10);
/// The most bytes that a result file may have.
const MAX_FILE_SIZE: u64 = 1 << 30;

/// The content of a result file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Results {
    /// The error counts of one or more codes.
    Simulation(SimulationRecord),
    /// The best codes of a search, and its ensemble.
    Search(SearchRecord),
    /// The floor estimates of one or more codes.
    Floor(FloorRecord),
}

fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_SIZE {
        return Err(too_large!("file", "it is above the limit of {MAX_FILE_SIZE} bytes"));
    }
    Ok(())
}

impl Results {
    /// Reads the bytes of a file from this or an earlier release, in UTF-8 or UTF-16.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        check_size(bytes.len() as u64)?;
        let text = decode_exactly(bytes)?;
        let (kind, shard) = envelope::read(&text)?;
        match kind.as_str() {
            SimulationRecord::KIND => SimulationRecord::read(&text, shard).map(Self::Simulation),
            SearchRecord::KIND => SearchRecord::read(&text, shard).map(Self::Search),
            FloorRecord::KIND => FloorRecord::read(&text, shard).map(Self::Floor),
            _ => Err(refused!("results of kind '{kind:.40}' need a later mmpeg")),
        }
    }

    /// As [`Self::read`], from a file of at most 1 GiB. Later messages name the file.
    pub fn read_file(path: impl AsRef<Path>) -> Result<Self> {
        let check_start = |start: &[u8], size| {
            check_size(size).and_then(|()| envelope::check_start(&decode_exactly(start)?))
        };
        let mut results = parse_file_with(path.as_ref(), MAX_FILE_SIZE, check_start, Self::read)?;
        results.origin_mut().file = memory::text(format_args!("{}", path.as_ref().display()))?;
        Ok(results)
    }

    /// Writes the file's JSON.
    pub fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Simulation(record) => record.write_json(output),
            Self::Search(record) => record.write_json(output),
            Self::Floor(record) => record.write_json(output),
        }
    }

    /// Replaces a file whole or not at all: with a table of points if its name ends in `.csv`,
    /// and otherwise with JSON.
    pub fn write_file(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
            let table = self.table()?;
            return atomic::write(path, |file| table(file));
        }
        atomic::write(path, |file| self.write_json(file))
    }

    /// What writes the results as CSV, if they can be.
    pub(crate) fn table(&self) -> Result<impl Fn(&mut dyn Write) -> io::Result<()>> {
        if let Self::Search(_) = self {
            return Err(invalid!(
                "format",
                "CSV is for simulations and floors, and this is a search"
            ));
        }
        Ok(move |output: &mut dyn Write| match self {
            Self::Simulation(record) => write_csv(&[record], output),
            Self::Floor(record) => write_floor_csv(&[record], output),
            Self::Search(_) => Err(io::ErrorKind::InvalidInput.into()),
        })
    }

    /// Its part of the run. `None` stands for merged shards that no single run would have given,
    /// which can be neither resumed nor merged further.
    pub fn shard(&self) -> Option<Shard> {
        self.origin().shard
    }

    /// Whether the two are different shards of one run.
    pub fn complements(&self, other: &Self) -> bool {
        let shards = self.shard().zip(other.shard());
        shards.is_some_and(|(ours, theirs)| ours.count == theirs.count && ours != theirs)
            && self.difference(other) == Ok(None)
    }

    /// The first way in which its run is not that of `expected`.
    pub(super) fn difference(&self, expected: &Self) -> Result<Option<String>> {
        match (self, expected) {
            (Self::Simulation(ours), Self::Simulation(theirs)) => {
                json::difference(&ours.run, &theirs.run)
            }
            (Self::Search(ours), Self::Search(theirs)) => json::difference(&ours.run, &theirs.run),
            (Self::Floor(ours), Self::Floor(theirs)) => json::difference(&ours.run, &theirs.run),
            _ => {
                memory::text(format_args!("it holds a {}, not a {}", self.kind(), expected.kind()))
                    .map(Some)
            }
        }
    }

    /// The value of the file's `kind` key.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Simulation(_) => SimulationRecord::KIND,
            Self::Search(_) => SearchRecord::KIND,
            Self::Floor(_) => FloorRecord::KIND,
        }
    }

    pub(super) fn origin(&self) -> &Origin {
        match self {
            Self::Simulation(record) => &record.origin,
            Self::Search(record) => &record.origin,
            Self::Floor(record) => &record.origin,
        }
    }

    fn origin_mut(&mut self) -> &mut Origin {
        match self {
            Self::Simulation(record) => &mut record.origin,
            Self::Search(record) => &mut record.origin,
            Self::Floor(record) => &mut record.origin,
        }
    }
}
