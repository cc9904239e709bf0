//! What the writers write, what they warn of, and how a file is replaced.

use crate::{as_format, fixture, lifted, matrix, read, small, text_of};
use mmpeg::format::{self, Format, WriteOptions};
use mmpeg::{Code, Error};
use std::fs;

#[test]
fn the_extension_chooses_the_format_and_the_bytes_are_stable() {
    let (folder, code) = (tempfile::tempdir().unwrap(), small().with_circulant_size(3).unwrap());
    let written = |name: &str, code: &Code, options: &WriteOptions| {
        format::write_file(code, folder.path().join(name), options).unwrap();
        fs::read_to_string(folder.path().join(name)).unwrap()
    };
    let mut options = WriteOptions::default();
    for name in ["small.alist", "small.qc", "small.exp", "small.mtx", "small.dense", "small.h"] {
        assert_eq!(written(name, &code, &options), fixture(name));
    }
    assert_eq!(written("H.CSV", &code, &options), fixture("small.dense").replace(' ', ","));
    assert_eq!(
        written("plain.h", &small().with_punctured(&[0, 1, 5]).unwrap(), &options),
        fixture("plain.h")
    );
    options.unpadded = true;
    assert_eq!(written("small.alist", &code, &options), fixture("unpadded.alist"));
    assert_eq!(written("named.alist", &code, &as_format(Format::Qc)), fixture("small.qc"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 9);
}

#[test]
fn only_a_tall_alist_is_marked() {
    let tall = Code::from_edges(2, 3, &[(0, 0), (2, 1)]).unwrap();
    let text = text_of(&tall, Format::Alist);
    assert_eq!(text, "+2 3\n1 1\n1 1\n1 0 1\n1\n3\n1\n0\n2\n");
    let loaded = read(text, None);
    assert_eq!((matrix(&loaded.code), loaded.warnings), (matrix(&tall), vec![]));
    assert!(
        text_of(&Code::from_edges(2, 2, &[(0, 1)]).unwrap(), Format::Alist).starts_with("2 2\n")
    );
}

#[test]
fn what_a_format_loses_is_a_warning() {
    let circulant = small().with_circulant_size(3).unwrap();
    let punctured = |columns: &[u32]| circulant.clone().with_punctured(columns).unwrap();
    for (code, format, expected) in [
        (&small(), Format::Alist, &[][..]),
        (&punctured(&[0, 1, 2]), Format::Qc, &[]),
        (&punctured(&[0]), Format::CHeader, &[]),
        (&small(), Format::Qc, &["no known circulant structure"]),
        (&circulant, Format::Exponents, &["`circulant_size` 3"]),
        (&circulant, Format::Dense, &["`circulant_size` 3 and `input_format` dense"]),
        (&punctured(&[0, 1, 2]), Format::Alist, &["`circulant_size` 3", "3 punctured columns"]),
        (&punctured(&[0, 1, 2, 4]), Format::Qc, &["so 1 punctured"]),
        (&lifted(5), Format::Qc, &["`weight_one`"]),
    ] {
        let warnings = format::write(code, &as_format(format)).unwrap().warnings;
        assert_eq!(warnings.len(), expected.len(), "{warnings:?}");
        assert!(
            warnings.iter().zip(expected).all(|(warning, words)| warning.contains(words)),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_refused_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let huge = Code::from_edges(1 << 17, 1 << 16, &[]).unwrap();
    for (name, code, cause) in [
        ("old.dense", &huge, "above the limit"),
        ("old.qc", &huge, "above the limit"),
        ("old.xyz", &small(), "names no format"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, "old").unwrap();
        let error = format::write_file(code, &path, &WriteOptions::default()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(fs::read_to_string(path).unwrap(), "old");
    }
    for (path, cause) in [
        (folder.path().join("missing/new"), "folder does not exist"),
        (folder.path().into(), "is a folder"),
    ] {
        let error = format::write_file(&small(), path, &as_format(Format::Alist)).unwrap_err();
        assert!(
            matches!(error, Error::System { .. }) && error.to_string().contains(cause),
            "{error}"
        );
    }
    assert!(format::write(&small(), &as_format(Format::Peg)).is_err());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn links_permissions_and_pipes_are_respected() {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [target, link, dangling, pipe, circle] =
        ["target", "link", "dangling", "pipe", "circle"].map(|name| folder.path().join(name));
    let write = |path| format::write_file(&small(), path, &as_format(Format::Alist));
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    let open_before = fs::File::open(&target).unwrap();
    for (path, destination) in [(&link, "target"), (&dangling, "new")] {
        symlink(destination, path).unwrap();
        write(path).unwrap();
        assert!(path.is_symlink());
        assert_eq!(
            fs::read_to_string(folder.path().join(destination)).unwrap(),
            fixture("small.alist")
        );
    }
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(std::io::read_to_string(open_before).unwrap(), "old");
    symlink("circle", &circle).unwrap();
    assert!(write(&circle).unwrap_err().to_string().contains("symbolic links"));
    crate::support::succeed(std::process::Command::new("mkfifo").arg(&pipe));
    std::thread::scope(|scope| {
        let reader = scope.spawn(|| format::read_file(&pipe, &Default::default()));
        format::write_file(&small(), &pipe, &WriteOptions::default()).unwrap();
        assert_eq!(matrix(&reader.join().unwrap().unwrap().code), matrix(&small()));
    });
    assert!(pipe.metadata().unwrap().file_type().is_fifo());
}
