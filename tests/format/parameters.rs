//! Degree and protograph files.

use crate::{assert_refused, case, fixture, fixture_path, flags, read};
use mmpeg::{Degrees, Perspective, Protograph, format};

#[test]
fn degree_files_follow_the_perspective() {
    for perspective in [Perspective::Node, Perspective::Edge] {
        let expected =
            Degrees::distribution(&[(2, 0.5), (3, 0.25), (8, 0.25)], perspective).unwrap();
        assert_eq!(format::read_degrees_file(fixture_path("small.deg"), perspective), Ok(expected));
    }
    let regular = Degrees::distribution(&[(10, 1.0)], Perspective::Node).unwrap();
    assert_eq!(format::read_degrees(b"1\n10\n1\n", Perspective::Node), Ok(regular));
}

#[test]
fn broken_degree_files_are_refused() {
    for (text, line, cause) in [
        ("3\n2 3 8\n0.5 0.5\n", 3, "truncated"),
        ("3\n2 3\n0.5 0.5\n", 3, "0.5 is not a whole number"),
        ("2\n2 3\n0.5 0.25\n0.25\n", 4, "more numbers follow"),
        ("2\n0 3\n0.5 0.5\n", 2, "a degree is 0"),
        ("2\n2 3\n0.5 0.25\n", 3, "sum to 0.75"),
    ] {
        assert_refused(format::read_degrees(text.as_bytes(), Perspective::Node), line, cause);
    }
}

#[test]
fn every_form_gives_the_same_protograph() {
    let whole = Protograph::new(4, 2, &[1, 2, 0, 1, 0, 3, 1, 1]).unwrap();
    let punctured = whole.clone().with_punctured(&[1]).unwrap();
    let triples = "2 2 3\n1 1 1\n1 2 2\n1 4 1\n2 3 1\n2 4 1\n";
    let shifts = "5 0&3 -1 0\n-1 1&2&4 6 0\n";
    for (text, expected) in [
        (fixture("small.protograph"), &punctured),
        (format!("2 4\ntransmitted_bits 4 1 3\nsparse\n{triples}"), &punctured),
        (format!("2 4\nsparse\n{triples}"), &whole),
        ("1 2 0 1\n0 3 1 1\n".into(), &whole),
        ("B = [1 2 0 1; 0 3 1 1];".into(), &whole),
        ("2 4\n1 2 0 1\n0 3 1 1\n".into(), &whole),
        (format!("4 2 7\n{shifts}1 0 1 1\n"), &punctured),
        (shifts.into(), &whole),
    ] {
        assert_eq!(format::read_protograph(text.as_bytes()).as_ref(), Ok(expected), "{text}");
    }
    // These would also pass for a .qc file and an alist's header.
    assert_eq!(
        format::read_protograph(b"3 1 2\n1 1 1"),
        Protograph::new(3, 2, &[3, 1, 2, 1, 1, 1])
    );
    assert_eq!(format::read_protograph(b"3 3"), Protograph::new(2, 1, &[3, 3]));
    let alist = fixture("small.alist");
    assert_eq!(
        format::read_protograph(alist.as_bytes()),
        Protograph::from_code(&read(&alist, None).code)
    );
}

#[test]
fn shifts_without_a_zero_block_are_no_multiplicities() {
    let (full, shifts) = (Protograph::new(5, 3, &[1; 15]).unwrap(), case("protograph-full.exp"));
    let with = |bytes: &[u8], words| format::read_protograph_with(bytes, &flags(words)).unwrap();
    let named =
        format::read_protograph_file_with(fixture_path("cases/protograph-full.exp"), &flags(""))
            .unwrap();
    assert!(named.protograph == full && named.warnings[0].contains("taken for shifts"));
    assert_refused(format::read_protograph(&shifts), 1, "look like the shifts");
    assert_eq!(with(&shifts, "--input-format exponents").protograph, full);
    let heavy = Protograph::new(5, 3, &[3, 5, 1, 2, 4, 6, 2, 4, 1, 3, 1, 4, 2, 6, 5]).unwrap();
    assert_eq!(with(&shifts, "--input-format dense").protograph, heavy);
    assert!(with(b"4 0 3 1\n2 3 4 1\n", "").warnings[0].contains("are high for that"));
    assert!(with(b"0,1,2,3\n1,1,0,1\n0,2,1,1\n", "").warnings[0].contains("counts upwards"));
    assert_eq!(with(b"0 0 1 0 2\n1 1 0 1 3\n1 2 0 2 1\n", "").warnings, [""; 0]);
}

#[test]
fn any_quasi_cyclic_file_gives_its_base_graph() {
    let base = Protograph::from_code(&read(case("csc.qccsc.json"), None).code);
    for name in [
        "csc.qccsc.json",
        "3gpp-csv.csv",
        "flat-c.h",
        "sentinel.h",
        "z-first.txt",
        "spaced-minus.txt",
    ] {
        assert_eq!(format::read_protograph(&case(name)), base, "{name}");
    }
    let picked = format::read_protograph_with(&case("plain.mat"), &flags("--matrix B")).unwrap();
    assert_eq!(Ok(picked.protograph), Protograph::new(4, 2, &[1, 2, 0, 1, 0, 3, 1, 1]));
}

#[test]
fn broken_protographs_are_refused() {
    for (text, line, cause) in [
        ("2 2\ntransmitted_bits 1 3\ndense\n1 1\n1 1\n", 2, "bit 3 is out of range"),
        ("2 2\ntransmitted_bits\ndense\n1 1\n1 1\n", 2, "every column is punctured"),
        ("2 2\ntransmitted_bits 1\n1 1\n1 1\n", 2, "dense and sparse"),
        ("2 2\ndense\n1 1\n", 3, "truncated"),
        ("2 2\ndense\n1 1\n1 -2\n", 4, "multiplicity -2"),
        ("1 1\nsparse\n1 1 99999999\n", 1, "every lifting passes the limit"),
        ("2 2\nsparse\n1 1 1\n3 1 1\n", 4, "check 3 is out of range"),
        ("2 2\nsparse\n1 1 1\n1 1 2\n", 4, "given twice"),
        ("1 2 0 1\n0 3 1\n1 1 1 1\n", 2, "3 numbers, but 4"),
        ("1 2 0 1\n0 3 1.5 1\n", 2, "not a whole number"),
    ] {
        assert_refused(format::read_protograph(text.as_bytes()), line, cause);
    }
}
