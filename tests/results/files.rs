//! Reading, comparing and tabulating result files.

use crate::Folder;
use crate::support::succeed;
use mmpeg::results::{Results, merge};
use proptest::prelude::*;

const STORED: [&str; 2] = [
    include_str!("../fixtures/simulate/results_v1.json"),
    include_str!("../fixtures/search/results_v1.json"),
];

fn json_of(results: &Results) -> String {
    let mut bytes = Vec::new();
    results.write_json(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn version_1_files_are_written_back_byte_for_byte() {
    for stored in STORED {
        assert_eq!(json_of(&Results::read(stored.as_bytes()).unwrap()), stored);
    }
}

#[test]
fn a_name_keeps_its_typography() {
    let stored = STORED[0].replace("regular_96", "\u{201c}n\u{e4}me\u{201d} \u{2013} \\\\ \\\"");
    let utf16 = Vec::from_iter(stored.encode_utf16().flat_map(u16::to_be_bytes));
    assert_eq!(json_of(&Results::read(&utf16).unwrap()), stored);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_file_with_another_value_is_refused_or_survives_a_round_trip(
        kind in 0..2usize,
        line: prop::sample::Index,
        value in prop::sample::select(vec!["0", "1", "4294967295", "18446744073709551615", "1e308", "null", "[]", "{}", "\"\""]),
    ) {
        let mut lines = Vec::from_iter(STORED[kind].lines().map(String::from));
        let line = line.get_mut(&mut lines);
        let key = line.find(": ").map_or("", |end| &line[..end + 2]);
        *line = format!("{key}{value}{}", if line.ends_with(',') { "," } else { "" });
        if let Ok(results) = Results::read(lines.concat().as_bytes()) {
            let text = json_of(&results);
            prop_assert_eq!(&json_of(&Results::read(text.as_bytes()).unwrap()), &text);
            prop_assert_eq!(merge(&[&results], true).unwrap().results.kind(), results.kind());
        }
    }
}

#[test]
fn a_name_is_never_a_formula_in_csv() {
    let folder = Folder::new();
    for name in ["=x.alist", "+x.alist", "@x.alist", "-x.alist"] {
        std::fs::copy(folder.path("a.alist"), folder.path(name)).unwrap();
        let csv = succeed(&mut folder.command(&format!("simulate --ebn0 -1 --csv -- {name}")));
        assert!(csv.contains(&format!(",'{name},")) && csv.contains("\n0,-1.0,"), "{csv}");
    }
}

#[test]
fn two_runs_of_one_matrix_are_compared() {
    let folder = Folder::new();
    for name in ["one", "two"] {
        folder.run(&format!("simulate a.alist --ebn0 2 -o {name}.json"));
    }
    assert!(folder.refusal("merge one.json two.json").contains("duplicate shard"));
    let csv = succeed(&mut folder.command("merge one.json two.json --compare --csv --plot p.svg"));
    assert_eq!(csv.lines().count(), 3);
    assert!(folder.read("p.svg").contains("a.alist (96, 48), from two.json"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_large_stranger_is_refused_under_a_memory_cap() {
    let folder = Folder::new();
    let zeros = format!("[{}0]", "0,".repeat(10_000_000));
    for (text, words) in [
        (zeros.clone(), "not a result file"),
        (format!("{{\"a\": {zeros}}}"), "not a result file"),
        (
            STORED[0].replacen("\"ebn0\": [", &format!("\"ebn0\": {zeros}, \"a\": ["), 1),
            "at most 10000",
        ),
        (
            STORED[1].replacen(
                "\"scores\": [",
                &format!("\"scores\": [{{\"score\": {zeros}}},"),
                1,
            ),
            "invalid length",
        ),
    ] {
        std::fs::write(folder.path("big.json"), text).unwrap();
        let message =
            crate::support::fail(&mut folder.shell("ulimit -v 150000; exec mmpeg merge big.json"));
        assert!(message.contains(words), "{message}");
    }
}
