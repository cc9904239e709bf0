//! Reading and writing files.

mod broken;
#[cfg(feature = "cli")]
mod command;
mod corpus;
mod dialects;
mod memory;
mod other_tools;
mod parameters;
mod properties;
#[cfg(all(feature = "cli", unix))]
mod recipes;
mod saved;
#[path = "../support/mod.rs"]
mod support;
mod writing;

use mmpeg::format::{self, Format, Loaded, ReadOptions, WriteOptions};
use mmpeg::{Circulant, Code, Error};
use std::path::{Path, PathBuf};

/// The fixtures that hold [`small`], each with the circulant size that it needs.
const MATRIX_FIXTURES: [(&str, Format, Option<u32>); 8] = [
    ("small.alist", Format::Alist, None),
    ("unpadded.alist", Format::Alist, None),
    ("rows-first.alist", Format::Alist, None),
    ("small.qc", Format::Qc, None),
    ("small.exp", Format::Exponents, Some(3)),
    ("small.mtx", Format::MatrixMarket, None),
    ("small.dense", Format::Dense, None),
    ("small.peg", Format::Peg, None),
];

fn fixture_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format").join(name)
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(fixture_path(name)).unwrap().replace("\r\n", "\n")
}

/// MATLAB's `ldpcQuasiCyclicMatrix(3, [0 -1 1 2; 2 1 -1 0])`, from its ones.
fn small() -> Code {
    let rows = [[0, 7, 11], [1, 8, 9], [2, 6, 10], [2, 4, 9], [0, 5, 10], [1, 3, 11]];
    let edges: Vec<_> =
        (0..).zip(rows).flat_map(|(row, ones)| ones.map(|one| (row, one))).collect();
    Code::from_edges(12, 6, &edges).unwrap()
}

/// An irregular quasi-cyclic code with a sum of circulants.
fn lifted(size: u32) -> Code {
    let cells = (0..4).flat_map(|row| (0..8).map(move |column| (row, column)));
    let circulants: Vec<_> = cells
        .filter(|(row, column)| (row * 3 + column * column) % 5 > 0)
        .map(|(row, column)| {
            Circulant::new(row, column, (7 * row * column + 13 * column + row) % size)
        })
        .chain([Circulant::new(1, 0, size - 1)])
        .collect();
    Code::from_circulants(8 * size, 4 * size, size, &circulants).unwrap()
}

fn matrix(code: &Code) -> (u32, u32, Vec<(u32, u32)>) {
    (code.n(), code.m(), code.edges().collect())
}

fn sized(circulant_size: Option<u32>) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.circulant_size = circulant_size;
    options
}

#[track_caller]
fn read(text: impl AsRef<[u8]>, circulant_size: Option<u32>) -> Loaded {
    format::read(text.as_ref(), &sized(circulant_size))
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(text.as_ref())))
}

fn as_format(format: Format) -> WriteOptions {
    let mut options = WriteOptions::default();
    options.format = Some(format);
    options
}

fn text_of(code: &Code, format: Format) -> String {
    String::from_utf8(format::write(code, &as_format(format)).unwrap().bytes).unwrap()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(
    outcome: mmpeg::Result<T>,
    expected_line: usize,
    words: &str,
) {
    match outcome {
        Err(Error::Format { line, reason, .. }) => {
            assert!(line == Some(expected_line) && reason.contains(words), "{reason}");
            assert!(reason.contains(&format!("line {expected_line}: ")), "{reason}");
        }
        other => panic!("expected '{words}', got {other:?}"),
    }
}

#[test]
fn c_callers_read_and_write() {
    assert_eq!(support::run_c_program("format"), "done\n");
}
