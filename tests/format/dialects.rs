//! The forms that each format takes, and the options that settle an ambiguous file.

use crate::{MATRIX_FIXTURES, assert_refused, fixture, fixture_path, matrix, read, sized, small};
use mmpeg::format::{self, Format, Orientation};
use mmpeg::{Circulant, Code};

#[track_caller]
fn assert_small(text: impl AsRef<[u8]>, format: Format) -> Vec<String> {
    let loaded = read(text, None);
    assert_eq!((loaded.format, matrix(&loaded.code)), (format, matrix(&small())));
    loaded.warnings
}

fn transposed(code: &Code) -> Code {
    let edges: Vec<_> = code.edges().map(|(row, column)| (column, row)).collect();
    Code::from_edges(code.m(), code.n(), &edges).unwrap()
}

#[test]
fn fixtures_are_detected_and_may_be_named() {
    for (file, format, size) in MATRIX_FIXTURES {
        for named in [None, Some(format)] {
            let mut options = sized(size);
            options.format = named;
            let loaded = format::read_file(fixture_path(file), &options).unwrap();
            assert_eq!((loaded.format, matrix(&loaded.code)), (format, matrix(&small())), "{file}");
        }
    }
}

#[test]
fn alist_layouts() {
    let (padded, unpadded) = (fixture("small.alist"), fixture("unpadded.alist"));
    let lines: Vec<_> = unpadded.lines().collect();
    let map_lists = |change: &dyn Fn(Vec<u32>) -> Vec<String>| {
        let lists = lines[4..].iter().map(|line| {
            change(line.split(' ').map(|index| index.parse().unwrap()).collect()).join(" ")
        });
        lines[..4].join("\n") + "\n" + &lists.collect::<Vec<_>>().join("\n")
    };
    let filled = padded
        .lines()
        .map(|line| line.to_string() + &" 0".repeat(12 - line.split(' ').count()) + "\n");
    for text in [
        padded.replace('\n', " "),
        padded.replace(' ', "\n"),
        padded.replacen("12 6", "12 6 2", 1),
        padded.replacen("12 6", "6 12", 1),
        padded.replacen("2 3", "9 1", 1),
        filled.collect(),
        map_lists(&|list| list.iter().rev().map(u32::to_string).collect()),
        map_lists(&|list| list.iter().map(|index| format!("{index} 1")).collect())
            .replacen("12 6", "12 6 2", 1),
    ] {
        assert_eq!(assert_small(text, Format::Alist), [""; 0]);
    }
    let from_zero = map_lists(&|list| list.iter().map(|index| (index - 1).to_string()).collect());
    assert!(assert_small(from_zero, Format::Alist)[0].contains("start at 0"));
    let with_positions = padded + "# Positions of the information bits\n6\n0 1 2 3 4 5\n";
    assert!(assert_small(with_positions, Format::Alist)[0].contains("information bits"));
}

#[test]
fn alist_orientation_is_reported_and_can_be_set() {
    let oriented = |text: &str, orientation| {
        let mut options = sized(None);
        options.orientation = Some(orientation);
        let loaded = format::read(text.as_bytes(), &options).unwrap();
        assert!(loaded.warnings.is_empty());
        matrix(&loaded.code)
    };
    let rows_first = fixture("rows-first.alist");
    assert!(assert_small(&rows_first, Format::Alist)[0].contains("`columns_first`"));
    assert_eq!(oriented(&rows_first, Orientation::RowsFirst), matrix(&small()));
    assert_eq!(oriented(&rows_first, Orientation::ColumnsFirst), matrix(&transposed(&small())));
    let square = "2 2\n2 2\n1 2\n2 1\n1 0\n1 2\n1 2\n2 0\n";
    let loaded = read(square, None);
    assert_eq!(matrix(&loaded.code).2, [(0, 0), (0, 1), (1, 1)]);
    assert!(loaded.warnings[0].contains("`rows_first`"));
    assert_eq!(oriented(square, Orientation::RowsFirst), matrix(&transposed(&loaded.code)));
}

#[test]
fn qc_keeps_structure_and_puncturing() {
    for header in ["4 2 3", "2 4 3"] {
        let code = read(format!("{header}\n0 -1 1 2\n2 1 -1 0\n\n1 0 1 1\n"), None).code;
        assert_eq!((matrix(&code), code.circulant_size()), (matrix(&small()), 3));
        assert_eq!(code.punctured(), [3, 4, 5]);
    }
    let warnings = assert_small("4 2 3\n0 -1 1 2\n302 4 -1 0\n", Format::Qc);
    assert!(warnings[0].contains("line 3") && warnings[0].contains("302 becomes 2 (2 in all)"));
    let mut circulants: Vec<_> = read("2 1 5\n4&0&2 1+3\n", None).code.circulants().collect();
    circulants.sort();
    let expected = [(0, 0), (0, 2), (0, 4), (1, 1), (1, 3)];
    assert_eq!(circulants, expected.map(|(column, shift)| Circulant::new(0, column, shift)));
    let lost_row = read("8 2 9\n0 1 2 3 4 5 6 7\n1 1 1 1 1 1 0 0\n", None);
    assert!(lost_row.warnings[0].contains("puncturing line"));
}

#[test]
fn lookalikes_are_told_apart() {
    for (text, size, format, n, m) in [
        // An array code has as many block columns as its circulant size, like PEG's row weight.
        ("5 2 5\n0 0 0 0 0\n0 1 2 3 4\n", None, Format::Qc, 25, 10),
        ("3 2 7\n0 1 2\n0 2 4\n", None, Format::Qc, 21, 14),
        ("3 2 7\n0 1 2\n0 2 4\n", Some(7), Format::Qc, 21, 14),
        ("3 2 7\n0 1 2\n0 2 4\n", Some(11), Format::Exponents, 33, 33),
        ("6 2 3\n1 2 3\n4 5 6\n", None, Format::Peg, 6, 2),
        ("6 2 3\n1 2 3\n4 5 6\n", Some(7), Format::Exponents, 21, 21),
        ("2 1 4\n0 3\n", None, Format::Qc, 8, 4),
        ("1 0 1\n0 1 1\n", Some(1), Format::Dense, 3, 2),
        ("10\n11\n", None, Format::Dense, 2, 2),
        ("10\n11\n", Some(12), Format::Exponents, 12, 24),
    ] {
        let loaded = read(text, size);
        assert_eq!((loaded.format, loaded.code.n(), loaded.code.m()), (format, n, m), "{text}");
    }
}

#[test]
fn a_circulant_size_makes_a_table_exponents_unless_it_is_named_dense() {
    let loaded = read(fixture("small.dense"), Some(3));
    assert_eq!((loaded.format, loaded.code.n()), (Format::Exponents, 36));
    assert!(loaded.warnings[0].contains("`input_format` dense"));
    let mut options = sized(Some(3));
    options.format = Some(Format::Dense);
    let code = format::read(fixture("small.dense").as_bytes(), &options).unwrap().code;
    assert_eq!((matrix(&code), code.circulant_size()), (matrix(&small()), 3));
    assert_refused(
        format::read(fixture("small.exp").as_bytes(), &sized(None)),
        1,
        "`circulant_size`",
    );
    assert_refused(format::read(fixture("small.qc").as_bytes(), &sized(Some(6))), 1, "is 3, but 6");
}

#[test]
fn structure_is_recovered_from_a_plain_matrix() {
    for file in ["small.alist", "small.mtx", "small.peg"] {
        assert_eq!(
            crate::text_of(&read(fixture(file), Some(3)).code, Format::Qc),
            fixture("small.qc")
        );
        let error = format::read(fixture(file).as_bytes(), &sized(Some(2))).unwrap_err();
        assert!(error.to_string().contains("not quasi-cyclic"), "{error}");
    }
}

#[test]
fn matrix_market_kinds() {
    let integer = fixture("small.mtx");
    assert_small(integer.replace("integer", "pattern").replace(" 1\n", "\n"), Format::MatrixMarket);
    assert_small(
        integer.replace("integer", "REAL").replace(" 1\n", " 1.0e0\n"),
        Format::MatrixMarket,
    );
    assert_small(
        integer.replace("6 12 18\n", "% Field: GF(2)\n\n6 12 19\n1 2 0\n"),
        Format::MatrixMarket,
    );
    let expected = (3, 3, vec![(0, 0), (2, 0), (2, 1), (0, 2), (1, 2)]);
    for body in [
        "coordinate pattern symmetric\n3 3 3\n1 1\n3 1\n3 2\n",
        "array integer symmetric\n3 3\n1\n0\n1\n0\n1\n0\n",
        "array real general\n3 3\n1\n0\n1\n0\n0\n1\n1\n1\n0\n",
    ] {
        assert_eq!(matrix(&read(format!("%%MatrixMarket matrix {body}"), None).code), expected);
    }
}

#[test]
fn dense_and_peg_layouts() {
    let dense = fixture("small.dense");
    assert_small(dense.replace(' ', ""), Format::Dense);
    assert_small(format!("12 6\n{dense}"), Format::Dense);
    assert_small(format!("6 12\n{dense}"), Format::Dense);
    let rows = fixture("small.peg").replacen("12\n6\n3\n", "", 1);
    assert_small(format!("12 6 3\n{rows}"), Format::Peg);
    assert_small(format!("12 6 5 0 0\n{}", rows.replace('\n', " 0 0\n")), Format::Peg);
    let generator = "1 2 3 4 5 6 1 2 3 4 5 6\n";
    assert_small(format!("12\n6\n6\n1\n3\n{generator}{rows}7 8 9 10 11 12\n"), Format::Peg);
}
