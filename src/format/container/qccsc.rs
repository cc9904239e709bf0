//! LDPCStorage.jl's `.qccsc.json`: the shifts as a matrix that is compressed by columns. They run
//! from 1 to Z, and Z is the identity. Its `.bincsc.json` is the same without shifts.

use super::array::{as_damage, for_each_compressed};
use super::stored::{Body, PUNCTURED, Stored};
use crate::code::check_node_count;
use crate::format::fault::{broken, refused};
use crate::format::sink::{Printable, Sink};
use crate::format::{Format, packed};
use crate::{Circulant, Code, Error, Result, memory};
use alloc::vec::Vec;
use core::fmt::{self, Formatter};
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use std::io::{self, Write};

const VERSION: &str = "0.3.3";
/// Carries a failed allocation through serde's errors.
const NO_MEMORY: &str = "out of memory";

#[derive(serde::Deserialize)]
struct File {
    n_rows: u32,
    n_columns: u32,
    n_stored_entries: Option<u32>,
    qc_expansion_factor: Option<u32>,
    colptr: List,
    rowval: List,
    nzval: Option<List>,
    /// Our own addition: the punctured columns of the expanded matrix, from 0.
    punctured: Option<List>,
}

/// An array whose allocation can fail.
struct List(Vec<u32>);

impl<'a> Deserialize<'a> for List {
    fn deserialize<D: Deserializer<'a>>(input: D) -> core::result::Result<Self, D::Error> {
        input.deserialize_seq(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for List {
    type Value = Self;

    fn expecting(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str("an array of whole numbers")
    }

    fn visit_seq<S: SeqAccess<'a>>(mut self, mut items: S) -> core::result::Result<Self, S::Error> {
        while let Some(item) = items.next_element()? {
            memory::push(&mut self.0, item).map_err(|_| de::Error::custom(NO_MEMORY))?;
        }
        Ok(self)
    }
}

pub fn is_json(text: &str) -> bool {
    let first_key = text.trim_ascii_start().strip_prefix('{').map(str::trim_ascii_start);
    let rest = first_key.and_then(|key| key.strip_prefix('"')?.split_once('"'));
    rest.is_some_and(|(_, rest)| rest.trim_ascii_start().starts_with(':'))
}

fn parse(text: &str) -> Result<File> {
    if !["\"colptr\"", "\"CSCJSON_FORMAT_VERSION\""].iter().any(|key| text.contains(key)) {
        return Err(refused!(
            "unknown format: the file is JSON, but no qccsc.json with a 'colptr'"
        ));
    }
    // The parser copies a string, quotes it with escapes in an error, and keeps a byte for each open
    // bracket. None of that may fail, so it comes out of room that is known to be free.
    let longest_string = text.split('"').skip(1).step_by(2).map(str::len).max().unwrap_or(0);
    let longest_string = if text.contains("\\\"") { text.len() } else { longest_string };
    packed::check_headroom(
        longest_string.saturating_mul(16).saturating_add(2 * text.matches(['[', '{']).count()),
    )?;
    serde_json::from_str(text).map_err(|error| {
        let message = memory::message(format_args!("{error}"));
        let cause = message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0);
        if cause == NO_MEMORY {
            return Error::OutOfMemory { bytes: text.len() };
        }
        let fault = if error.is_eof() { "truncated" } else { "not valid" };
        let cause = Printable::shortened(cause).0.replace('`', "'");
        broken!(error.line().max(1) as u32, "the qccsc.json file is {fault}: {}", Printable(&cause))
    })
}

pub fn read(text: &str) -> Result<Stored> {
    let file = parse(text)?;
    let (rows, count) = (&file.rowval.0, file.rowval.0.len());
    let shifts = file.nzval.as_ref().map(|shifts| &shifts.0);
    let counts = [
        file.n_stored_entries,
        file.colptr.0.last().copied(),
        shifts.map(|shifts| shifts.len() as u32),
    ];
    if counts.iter().flatten().any(|&other| other as usize != count) {
        return Err(refused!(
            "'colptr', 'rowval', 'nzval' and 'n_stored_entries' disagree on the number of entries"
        ));
    }
    let size = match (file.qc_expansion_factor, shifts) {
        (Some(size @ 1..), Some(_)) => size,
        (None | Some(1), _) if shifts.is_none_or(|shifts| shifts.iter().all(|&one| one == 1)) => 1,
        _ => {
            return Err(refused!(
                "shifts need both 'nzval' and a 'qc_expansion_factor' of 1 or more"
            ));
        }
    };
    if let Some(shift) =
        shifts.and_then(|shifts| shifts.iter().find(|shift| !(1..=size).contains(shift)))
    {
        return Err(refused!("the shift {shift} is out of range; 'nzval' runs from 1 to {size}"));
    }
    let extent = |blocks: u32| {
        check_node_count("file", u64::from(blocks) * u64::from(size)).map_err(as_damage)
    };
    let (n, m) = (extent(file.n_columns)?, extent(file.n_rows)?);
    let mut circulants = memory::with_capacity(count)?;
    let offsets = file.colptr.0.iter().map(|&offset| offset.into());
    for_each_compressed(file.n_columns, offsets, 0..count, |column, entry| {
        let shift = shifts.map_or(0, |shifts| shifts[entry] % size);
        memory::push(&mut circulants, Circulant::new(rows[entry], column, shift))
    })?;
    Ok(Stored {
        format: Format::Qccsc,
        body: Body::Code(Code::from_circulants(n, m, size, &circulants).map_err(as_damage)?),
        circulant_size: Some(size),
        punctured: file.punctured.map_or_else(Vec::new, |columns| columns.0),
    })
}

pub fn write(code: &Code, sink: &mut Sink) -> io::Result<()> {
    let size = code.circulant_size();
    write!(
        sink,
        "{{\n\"CSCJSON_FORMAT_VERSION\": \"{VERSION}\",\n\"format\": \"COMPRESSED_SPARSE_COLUMN\",\n\"comments\": "
    )?;
    serde_json::to_writer(&mut *sink, code.recipe().unwrap_or_default())?;
    for (key, value) in [
        ("n_rows", code.m() / size),
        ("n_columns", code.n() / size),
        ("n_stored_entries", code.edge_count() as u32 / size),
        ("qc_expansion_factor", size),
    ] {
        write!(sink, ",\n\"{key}\": {value}")?;
    }
    write_list(
        sink,
        "colptr",
        code.csc().0.iter().step_by(size as usize).map(|offset| offset / size),
    )?;
    write_list(sink, "rowval", code.circulants().map(|at| at.block_row))?;
    write_list(
        sink,
        "nzval",
        code.circulants().map(|at| if at.shift == 0 { size } else { at.shift }),
    )?;
    if !code.punctured().is_empty() {
        write_list(sink, PUNCTURED, code.punctured().iter().copied())?;
    }
    sink.text("\n}\n")
}

fn write_list(sink: &mut Sink, key: &str, values: impl Iterator<Item = u32>) -> io::Result<()> {
    write!(sink, ",\n\"{key}\": [")?;
    for (place, value) in values.enumerate() {
        sink.text(if place == 0 { "" } else { "," })?;
        sink.number(value)?;
    }
    sink.text("]")
}
