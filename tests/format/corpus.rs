//! The public files of `MMPEG_CORPUS`.

use crate::{edge_digest, matrix, saved, sized, support};
use mmpeg::{Perspective, Protograph, format};
use std::collections::HashMap;

#[test]
fn public_files_give_their_expected_edges() {
    let Some(folder) = support::corpus() else {
        return eprintln!("skipped: MMPEG_CORPUS is unset");
    };
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut lines = table.lines().map(|line| line.split('\t'));
    let names = lines.next().unwrap();
    for line in lines {
        let facts: HashMap<_, _> = names.clone().zip(line).collect();
        let (path, dialect) = (folder.join(facts["file"]), facts["dialect"]);
        let options = sized(facts["lifting_size"].parse().ok());
        let outcome = format::read_file(&path, &options);
        if facts["edges_sha256"] == "-" {
            let message = outcome.expect_err(facts["file"]).to_string();
            let causes = [
                ("truncated", "truncated"),
                ("non-binary", "GF("),
                ("GF(", "GF("),
                (".deg", "degree distribution"),
                ("protograph", "protograph"),
            ];
            let cause =
                causes.iter().find(|cause| dialect.contains(cause.0)).map_or("", |cause| cause.1);
            assert!(message.contains(cause) && message.contains(": line "), "{message}");
            if dialect.contains(".deg") {
                format::read_degrees_file(&path, Perspective::Node).unwrap();
            } else if facts["file"].starts_with("ar4ja_n_0") {
                let ar4ja = Protograph::new(5, 3, &[0, 0, 1, 0, 2, 1, 1, 0, 1, 3, 1, 2, 0, 2, 1]);
                assert_eq!(
                    format::read_protograph_file(&path),
                    ar4ja.unwrap().with_punctured(&[4])
                );
            }
            continue;
        }
        let code = outcome.unwrap().code;
        let found = [code.n().to_string(), code.m().to_string(), edge_digest(&code)];
        assert_eq!(found, ["n", "m", "edges_sha256"].map(|name| facts[name]), "{path:?}");
        let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        for (name, bytes) in saved::variants(&text) {
            let again = format::read(&bytes, &options)
                .unwrap_or_else(|error| panic!("{path:?}, {name}: {error}"));
            assert!(
                matrix(&again.code) == matrix(&code) && again.code.punctured() == code.punctured(),
                "{path:?}, {name}"
            );
        }
    }
}
