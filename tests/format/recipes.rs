//! A recipe names its input files, and runs as printed.

use crate::support::succeed;
use crate::{fixture_path, flags};
use mmpeg::format::{self, Format, Orientation, ReadOptions, WriteOptions};
use mmpeg::search::{Method, SearchOptions, SearchResult, repair, search};
use mmpeg::{Circulant, Code, Degrees, Params, construct};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Command;

fn small(size: u32) -> Code {
    let params = Params::new(48, 24).degrees(Degrees::regular(3).unwrap());
    construct(&params.circulant_size(size).weight_one(true)).unwrap()
}

fn options(format: Option<Format>, circulant_size: Option<u32>) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.format, options.circulant_size) = (format, circulant_size);
    options
}

fn saved_and_read(code: &Code, path: &Path, format: Format, options: &ReadOptions) -> Code {
    let mut write = WriteOptions::default();
    write.format = Some(format);
    format::write_file(code, path, &write).unwrap();
    format::read_file(path, options).unwrap().code
}

fn extended(code: Code) -> Params {
    let size = code.circulant_size();
    Params::new(64, 24).degrees(Degrees::regular(2).unwrap()).circulant_size(size).extend(code)
}

fn annealing() -> SearchOptions {
    let mut options = SearchOptions::default();
    (options.seeds, options.method, options.steps) = (Some(1), Some(Method::Anneal), Some(50));
    options
}

fn repaired(code: &Code, params: &Params) -> SearchResult {
    repair(code, params, &annealing()).unwrap()
}

fn assert_runs(code: &Code) {
    let recipe = code.recipe().unwrap();
    let script = format!(r#"mmpeg() {{ "$MMPEG" "$@"; }}; {recipe} --format qc"#);
    let mut shell = Command::new("sh");
    let text = succeed(shell.args(["-c", &script]).env("MMPEG", env!("CARGO_BIN_EXE_mmpeg")));
    let again = format::read(text.as_bytes(), &options(Some(Format::Qc), None)).unwrap().code;
    let facts = |code: &Code| (code.hash(), code.circulant_size(), code.punctured().to_vec());
    assert_eq!(facts(&again), facts(code), "{recipe}");
}

#[test]
fn any_file_name_survives_the_shell() {
    let folder = tempfile::tempdir().unwrap();
    let names: [&[u8]; 4] = [b"a b.qc", b"it's \"$x\";*.qc", b"line\nbreak'", b"latin\xe9.qc"];
    for name in names {
        let path = folder.path().join(OsStr::from_bytes(name));
        let code = saved_and_read(&small(4), &path, Format::Qc, &options(None, None));
        assert_runs(&construct(&extended(code)).unwrap());
    }
}

#[test]
fn every_way_to_read_a_matrix_is_repeated() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("matrix");
    let mut transposed = options(None, None);
    transposed.orientation = Some(Orientation::RowsFirst);
    let tall = Vec::from_iter(small(1).edges().map(|(check, variable)| (variable, check)));
    let tall = Code::from_edges(24, 48, &tall).unwrap();
    let punctured = small(4).with_punctured(&[0, 1, 2, 3]).unwrap();
    // The code, how it is saved and read, and the circulant size that the caller then declares.
    let cases = [
        (&punctured, Format::Qc, options(None, None), 4),
        (&small(4), Format::Qc, options(None, None), 1),
        (&small(4), Format::Alist, options(None, None), 4),
        (&small(4), Format::Exponents, options(None, Some(4)), 4),
        (&small(4), Format::Dense, options(None, None), 4),
        (&small(4), Format::Dense, options(Some(Format::Dense), Some(4)), 4),
        (&small(1), Format::Dense, options(None, None), 1),
        (&tall, Format::Alist, transposed, 1),
    ];
    for (code, format, options, size) in cases {
        let code = saved_and_read(code, &path, format, &options).with_circulant_size(size).unwrap();
        assert_runs(&repaired(&code, &Params::new(0, 0)).finalists[0].code);
        assert_runs(&construct(&extended(code)).unwrap());
    }
}

#[test]
fn a_recipe_repeats_the_choice_of_matrix_and_the_containers_size() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("matrix");
    let punctured = small(4).with_punctured(&[0, 1, 2, 3]).unwrap();
    for format in [Format::Mat, Format::Npz, Format::Qccsc] {
        let code = saved_and_read(&punctured, &path, format, &options(None, None));
        assert_runs(&construct(&extended(code)).unwrap());
    }
    for (name, words) in
        [("stacked.txt", "--matrix H"), ("row-lists.txt", "--input-format row-lists --columns 8")]
    {
        let code = format::read_file(fixture_path("cases").join(name), &flags(words)).unwrap().code;
        let code =
            construct(&Params::new(10, 4).degrees(Degrees::regular(2).unwrap()).extend(code))
                .unwrap();
        assert!(code.recipe().unwrap().contains(&format!("{name} {words} | ")));
        assert_runs(&code);
    }
    let base =
        format::read_protograph_file_with(fixture_path("cases/plain.mat"), &flags("--matrix B"));
    assert_runs(
        &construct(&Params::new(0, 0).protograph(base.unwrap().protograph).circulant_size(13))
            .unwrap(),
    );
}

#[test]
fn a_lifting_names_its_protograph_and_the_request_does_not() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("base graph");
    std::fs::write(&path, "1 1 1 0\n0 1 1 1\n").unwrap();
    let protograph = format::read_protograph_file(&path).unwrap();
    assert_eq!(protograph, format::read_protograph(b"1 1 1 0\n0 1 1 1\n").unwrap());
    assert_runs(&construct(&Params::new(0, 0).protograph(protograph.clone())).unwrap());

    let pinned = protograph.with_punctured(&[1]).unwrap().with_pinned(&[Circulant::new(0, 0, 2)]);
    let params = Params::new(0, 0).protograph(pinned.unwrap()).circulant_size(5);
    let found = search(&params, &annealing()).unwrap();
    let request =
        "-n 20 -m 10 --protograph FILE --puncture 1 --pin 0:0:2 --circulant-size 5 --metric ace";
    assert_eq!(found.request, request);
    assert_runs(&found.finalists[0].code);

    let lifting = folder.path().join("lifting");
    let plain = options(None, None);
    let code = saved_and_read(&found.finalists[0].code, &lifting, Format::Alist, &plain);
    let found = repaired(&code, &params);
    assert_eq!(found.request, format!("--repair FILE {request}"));
    assert_runs(&found.finalists[0].code);
}

#[test]
fn puncturing_that_the_file_lacks_is_in_the_recipe_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("matrix");
    let code = saved_and_read(&small(1), &path, Format::Alist, &options(None, None));
    let found = repaired(&code.with_punctured(&[0, 1, 2, 9]).unwrap(), &Params::new(0, 0));
    assert!(found.finalists[0].code.recipe().unwrap().contains(" --puncture 0-2,9 "));
    assert_eq!(found.request, "--repair FILE -n 48 -m 24 --metric ace");
}

#[test]
fn an_input_from_memory_is_called_file() {
    assert!(construct(&extended(small(4))).unwrap().recipe().unwrap().contains(" --extend FILE "));
}
