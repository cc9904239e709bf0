//! A broken file gets its line and its cause.

use crate::{MATRIX_FIXTURES, assert_refused, fixture, matrix, sized, small};
use mmpeg::Error;
use mmpeg::format::{self, Format};

/// A fixture with one line, counted from 1, replaced.
fn edited(file: &str, line: usize, new: &str) -> String {
    let text = fixture(file);
    let mut lines: Vec<_> = text.lines().collect();
    lines.resize(lines.len().max(line), "");
    lines[line - 1] = new;
    lines.join("\n")
}

#[test]
fn a_spoilt_line_is_blamed() {
    for (file, line, new, cause) in [
        ("small.alist", 1, "12 6 64", "GF(64)"),
        ("small.alist", 1, "12 0", "outside the limits"),
        ("small.alist", 3, "2 2 2 1 1 1 1 1 1 2 2", "11 column weights"),
        ("small.alist", 3, "2 2 2 1 1 1 1 1 1 2 2 2 2", "13 column weights"),
        ("small.alist", 3, "7 2 2 1 1 1 1 1 1 2 2 2", "weight 7 of column 1 is out of range"),
        ("small.alist", 5, "1 7", "column 1 lists row 7, which is out of range"),
        ("small.alist", 5, "1 -5", "column 1 lists row -5, which is out of range"),
        ("small.alist", 5, "1 1", "column 1 lists row 1 twice"),
        ("small.alist", 5, "1 0", "column 1 lists 1 rows, which disagrees with its weight of 2"),
        ("small.alist", 5, "1 5 6", "column 1 lists 3 rows"),
        ("small.alist", 5, "1 5.5", "5.5 is not a whole number"),
        ("small.alist", 5, "1 five", "'five' is not a number"),
        ("small.alist", 5, "1 5&2", "a sum"),
        ("small.alist", 5, "1 4294967301", "too large"),
        ("small.alist", 17, "1 8 13", "row 1 lists column 13, which is out of range"),
        (
            "small.alist",
            17,
            "1 8 11",
            "disagree: row 1 lists column 11, but column 11 does not list row 1",
        ),
        ("small.alist", 22, "2 4 1x", "'1x' is not a number"),
        ("small.alist", 23, "4 5", "more numbers follow"),
        ("rows-first.alist", 5, "1 8 13", "row 1 lists column 13, which is out of range"),
        ("small.qc", 1, "4 2 0", "the circulant size is 0"),
        ("small.qc", 2, "0 -1 1", "3 numbers, but 4"),
        ("small.qc", 2, "0 -2 1 2", "shift -2 is out of range"),
        ("small.qc", 2, "0 1&4 1 2", "shift 1 twice"),
        ("small.qc", 2, "0 1& 1 2", "'1&' is not a number"),
        ("small.qc", 4, "1 2 1 1", "announces 2 rows, but more follow"),
        ("small.qc", 4, "0 0 0 0", "sends no block column"),
        ("small.qc", 4, "1 1 O 1", "'O' is not a number"),
        ("small.qc", 4, "1 1 0", "truncated"),
        ("small.exp", 1, "NaN,-1,1,2", "'NaN' is not a number"),
        ("small.exp", 1, "#DIV/0!,-1,1,2", "'#DIV/0!' is not a number"),
        ("small.exp", 1, "0,(1),1,2", "'(1)' is not a number"),
        ("small.exp", 1, "0 -1 1 2 is the first row of the table", "'is' is not a number"),
        ("small.exp", 2, "2 1 -1 O", "'O' is not a number"),
        ("small.exp", 3, "G = [1 2 0 1];", "second matrix"),
        ("small.mtx", 1, "%%MatrixMarket matrix coordinate complex general", "not binary"),
        ("small.mtx", 1, "%%MatrixMarket matrix sparse integer general", "'sparse' is not valid"),
        ("small.mtx", 2, "6 12", "needs 3 numbers"),
        ("small.mtx", 3, "7 1 1", "row 7 is out of range"),
        ("small.mtx", 3, "1 0 1", "column 0 is out of range"),
        ("small.mtx", 3, "1 1 -1", "entry -1 is not binary"),
        ("small.mtx", 3, "1 1 0.5", "entry 0.5 is not binary"),
        ("small.mtx", 9, "1 1 1", "row 1 and column 1 is given twice"),
        ("small.mtx", 21, "1 2 1", "more follow"),
        ("small.dense", 1, "1 0 0 0 0", "5 numbers, but 12"),
        ("small.dense", 3, "1 0 0 0 0", "5 numbers, but 12"),
        ("small.dense", 3, "0 0 2 0 0 0 1 0 0 0 1 0", "2 is not 0 or 1"),
        ("small.dense", 3, "...", "'...' is not a number"),
        ("small.peg", 4, "1 8 13", "out of range"),
        ("small.peg", 4, "1 8 8", "twice"),
        ("small.peg", 5, "2 9", "2 numbers, but 3"),
    ] {
        let text = edited(file, line, new);
        println!("{file}: {new}");
        let size = (file == "small.exp").then_some(3);
        assert_refused(format::read(text.as_bytes(), &sized(size)), line, cause);
    }
}

#[test]
fn other_faults_are_named() {
    for (text, line, cause) in [
        (edited("small.alist", 4, "3 3 3 3 3 2").as_str(), 17 + 5, "disagrees with its weight"),
        (&edited("small.alist", 5, "1 4"), 20, "halves disagree"),
        (&edited("small.alist", 1, "12 6x"), 3, "'6x' is not a number"),
        ("4 2\n1 2\n1 1 1 1\n2 2\n1 3\n1 2\n2 3\n2 2\n1 3 2 2\n3 3 4 2\n", 5, "GF(q)"),
        ("4 2 16\n1 1 1 1\n2 2\n1 3 2 9\n3 3 4 2\n", 1, "GF(16)"),
        (
            "%%MatrixMarket matrix coordinate integer general\n% Field: GF(3)\n1 2 1\n1 1 1",
            2,
            "GF(3)",
        ),
        ("1,,1,0\n,1,1,1\n", 1, "a cell is empty"),
        ("1\t\t1\t0\n\t1\t1\t1\n", 1, "a cell is empty"),
        ("H = [1 0 1\n0 1 1\n", 2, "never closed"),
        ("H = [1 0 1\n0 1 1]';\n", 2, "is not a number"),
        ("1 0 1\n/* 0 1 1\n", 2, "never closed"),
        ("Dear reader,\nthis is no matrix.\n", 1, "unknown format"),
        ("5\n1 2 3\n4 4\n", 1, "unknown format"),
        (&fixture("small.deg"), 1, "degree distribution"),
        (&fixture("small.protograph"), 2, "protograph"),
    ] {
        println!("{text}");
        assert_refused(format::read(text.as_bytes(), &sized(None)), line, cause);
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    let noise: Vec<u8> = (0..2000u32).map(|index| (index * index / 7) as u8).collect();
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\xef\xbb\xbf# only a comment\n\n", "empty"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"\n\n<!DOCTYPE html>\n<p>\n404\n</p>", "web page"),
        (fixture("small.h").as_bytes(), "C header"),
        (b"MATLAB 5.0 MAT-file, Platform", "MAT-file is truncated"),
        (&[0; 2000], "binary"),
        (&noise, "binary"),
    ] {
        let error = format::read(bytes, &sized(None)).unwrap_err();
        assert!(
            matches!(error, Error::Format { .. }) && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_file_with_a_header_is_never_read_short() {
    for (file, format, size) in MATRIX_FIXTURES {
        if matches!(format, Format::Dense | Format::Exponents) {
            continue;
        }
        let text = fixture(file);
        for end in text.find('\n').unwrap()..text.len() {
            let cut = &text[..end];
            match format::read(cut.as_bytes(), &sized(size)) {
                Ok(loaded) => assert_eq!(matrix(&loaded.code), matrix(&small()), "{cut}"),
                Err(error) if cut.ends_with('\n') && cut.lines().count() > 1 => {
                    assert_refused::<()>(Err(error), cut.lines().count(), "truncated");
                }
                Err(error) => assert!(matches!(error, Error::Format { .. }), "{error}"),
            }
        }
    }
}
