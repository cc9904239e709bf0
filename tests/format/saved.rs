//! A file as people save it gives the same result as a clean one.

use crate::{CASES, MATRIX_FIXTURES, case, edge_digest, fixture, matrix, read, read_with, small};
use mmpeg::{Perspective, format};

/// The same file as editors, spreadsheets and MATLAB save it.
pub fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let is_data = |line: &str| {
        line.trim_start().starts_with(|first: char| first.is_ascii_digit() || first == '-')
    };
    let each_row = |change: &dyn Fn(Vec<&str>) -> String| -> String {
        let row = |line: &str| {
            if is_data(line) { change(line.split_whitespace().collect()) } else { line.into() }
        };
        text.lines().map(|line| row(line) + "\n").collect()
    };
    let each_number = |separator: &str, spell: &dyn Fn(f64) -> String| {
        each_row(&|cells| {
            let cells = cells.iter().map(|cell| cell.parse().map_or(cell.to_string(), spell));
            cells.collect::<Vec<_>>().join(separator)
        })
    };
    let joined = |separator| each_row(&|cells| cells.join(separator));
    let texts = [
        ("byte-order mark", format!("\u{feff}{text}")),
        ("CRLF", text.replace('\n', "\r\n")),
        ("CR", text.replace('\n', "\r")),
        ("CRLF converted twice", text.replace('\n', "\r\r\n")),
        ("no final newline", text.trim_end().into()),
        ("DOS end of file", format!("{text}\x1a")),
        ("blank rows", text.replace('\n', "\n \n\n")),
        ("rows of bare separators", joined(",").replace('\n', ",,\n,,,\n")),
        ("tabs", joined("\t")),
        ("commas", joined(",")),
        ("commas and spaces", joined(", ")),
        ("semicolons", joined(";")),
        ("no-break spaces", joined("\u{a0}")),
        ("quotes", each_row(&|cells| format!("\"{}\"", cells.join("\",\"")))),
        ("Markdown table", each_row(&|cells| format!("| {} |\n|---|", cells.join(" | ")))),
        ("title", format!("Rate 1/2 LDPC code (n = 576), 802.16e\n\n{text}")),
        ("title that ends in sizes", format!("WiMAX code 576 288\n{text}")),
        ("separator hint", format!("sep=;\n{}", joined(";"))),
        ("code fence", format!("```text\n{}\n```\n", text.trim_end())),
        ("footer", format!("{text}\nExported from the design tool\nPage 1\n")),
        ("comments", each_row(&|cells| format!("# 1 2\n{} % 3 [4\n// 5", cells.join(" ")))),
        ("block comments", each_row(&|cells| format!("/* 1\n2 */ {} /* 3 */", cells.join(" ")))),
        ("colour codes", format!("\x1b[1;32m{text}\x1b[0m")),
        ("MATLAB", format!("H = [ ...\n{}];\n", each_row(&|cells| cells.join(" ") + ";"))),
        ("brackets and semicolons", format!("[\n{}]\n", joined(";"))),
        ("brackets a row", each_row(&|cells| format!("[{}]", cells.join(", ")))),
        (
            "exponents",
            each_number("   ", &|value| {
                format!("{value:.9e}").replace('e', "e+0").replace("+0-", "-0")
            }),
        ),
        ("points", each_number(" ", &|value| format!("{value:?}"))),
        ("typographic minus", joined(" ").replace("-1", "\u{2212}1")),
    ];
    let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect()
    };
    let encodings = [
        ("UTF-16", utf16("\u{feff}", u16::to_le_bytes)),
        ("UTF-16, big-endian", utf16("\u{feff}", u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16("", u16::to_le_bytes)),
        (
            "UTF-32",
            format!("\u{feff}{text}")
                .chars()
                .flat_map(|letter| u32::from(letter).to_le_bytes())
                .collect(),
        ),
        ("code page", [b"# G\xf6teborg\nMatrice de parit\xe9\n", text.as_bytes()].concat()),
    ];
    texts.into_iter().map(|(name, text)| (name, text.into_bytes())).chain(encodings).collect()
}

#[test]
fn every_matrix_format_survives() {
    for (file, format, size) in MATRIX_FIXTURES {
        let clean = read(fixture(file), size);
        for (name, bytes) in variants(&fixture(file)) {
            let loaded = read(bytes, size);
            assert_eq!(
                (loaded.format, matrix(&loaded.code)),
                (format, matrix(&small())),
                "{file}, {name}"
            );
            assert_eq!(loaded.warnings, clean.warnings, "{file}, {name}");
        }
    }
}

#[test]
fn lists_and_the_standards_tables_survive() {
    let names = [
        "3gpp-list.txt",
        "coordinates.txt",
        "dvb-table.txt",
        "qc-triples.txt",
        "row-lists.txt",
        "z-first.txt",
    ];
    for (file, words, digest) in CASES.into_iter().filter(|case| names.contains(&case.0)) {
        for (name, bytes) in variants(str::from_utf8(&case(file)).unwrap()) {
            assert_eq!(edge_digest(&read_with(bytes, words).code), digest, "{file}, {name}");
        }
    }
}

#[test]
fn degree_and_protograph_files_survive() {
    let degrees = |bytes: &[u8]| format::read_degrees(bytes, Perspective::Node);
    let clean = degrees(fixture("small.deg").as_bytes()).unwrap();
    for (name, bytes) in variants(&fixture("small.deg")) {
        assert_eq!(degrees(&bytes).as_ref(), Ok(&clean), "{name}");
    }
    assert_eq!(degrees(b"3\n2;3;8\n0,5;0,25;0,25\n"), Ok(clean));
    let clean = format::read_protograph(fixture("small.protograph").as_bytes()).unwrap();
    for (name, bytes) in variants(&fixture("small.protograph")) {
        assert_eq!(format::read_protograph(&bytes).as_ref(), Ok(&clean), "{name}");
    }
}

#[test]
fn tables_pasted_from_programs_and_papers_are_read() {
    for text in [
        "P = [0 -1 1 2; 2 1 -1 0];",
        "P=[0,-1,1,2;2,1,-1,0]",
        "0 -1 1 2; 2 1 -1 0",
        "H = ldpcQuasiCyclicMatrix(3, [0 -1 1 2; 2 1 -1 0]);",
        "Z = 3;\nP = [0 -1 ...\n 1 2\n 2 1 ... % rest\n -1 0];\ndisp(P)",
        "P =\n\n     0    -1     1     2\n     2     1    -1     0\n",
        "P = [0\t-1\t1\t2\n\t2\t1\t-1\t0];",
        "0\t\t-1\t1\t2\n2\t1\t-1\t0",
        "[[ 0 -1\n   1  2]\n [ 2  1\n  -1  0]]",
        "P = np.array([[0., -1., 1., 2.],\n   [2., 1., -1., 0.]], dtype=float32)",
        "static const int8_t base[2][4] = {\n {0, -1, 1, 2}, /* one */\n {2, 1, -1, 0},\n};",
        "2×4 Matrix{Int64}:\n 0  -1   1  2\n 2   1  -1  0",
        "c1,c2,c3,c4\n0,-1,1,2\n2,1,-1,0",
        "0 - 1 2\n2 1 – 0",
        "０ －１ １ ２\n２ １ －１ ０",
        "0,0;-1,0;1,0;2,0\n2,0;1,0;-1,0;0,0",
        "2 4\n0 -1 1 2\n2 1 -1 0",
    ] {
        assert_eq!(matrix(&read(text, Some(3)).code), matrix(&small()), "{text}");
    }
}
