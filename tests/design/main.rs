//! `design`: what every code must keep, refusals, and the command line.
#![cfg(feature = "cli")]

mod families;
mod links;
mod start;
#[path = "../support/mod.rs"]
mod support;

use mmpeg::analysis::{parity_invertible, rank};
use mmpeg::codec::DecoderAlgorithm;
use mmpeg::design::{DesignOptions, EvidenceKind, Verdict, design, design_with_progress};
use mmpeg::link::{Count, Positions};
use mmpeg::results::Results;
use mmpeg::search::Ending;
use mmpeg::simulate::{MessageCounts, SimulationOptions, simulate};
use mmpeg::{Code, Degrees, Params, Parity, construct};
use serde_json::Value;
use std::ops::ControlFlow;
use std::process::Command;
use std::time::Duration;
use support::{fail, mmpeg, succeed};

const STORED: &str = include_str!("../fixtures/design/results_v1.json");

fn request(length: u32, dimension: u32, change: impl FnOnce(&mut DesignOptions)) -> DesignOptions {
    let mut options = DesignOptions::new(length, dimension);
    (options.time_limit, options.threads) = (Duration::from_millis(600), 1);
    change(&mut options);
    options
}

fn assert_keeps(code: &Code, options: &DesignOptions) {
    let (size, punctured) = (code.circulant_size(), code.punctured().len() as u32);
    assert_eq!(code.n() - punctured, options.length, "{options:?}");
    assert_eq!(code.n() - rank(code).unwrap(), options.dimension, "{options:?}");
    assert!(parity_invertible(code).unwrap(), "{options:?}");
    let blocks = Vec::from_iter(code.circulants().map(|at| (at.block_column, at.block_row)));
    assert!(blocks.is_sorted_by(|one, next| one < next), "{options:?}");
    assert!(options.circulant_size.is_none_or(|wanted| wanted == size));
    assert!(punctured.is_multiple_of(size) && punctured / size <= options.max_punctured);
    let usual = options.min_column_weight.map_or(4, |weight| (weight + 1).max(4)) * options.length;
    assert!(code.edge_count() as u64 <= options.max_edges.unwrap_or(usual.into()));
    let column = (0..code.n()).map(|variable| code.checks_of(variable).len() as u32).max();
    let row = (0..code.m()).map(|check| code.variables_of(check).len() as u32).max();
    assert!(
        column <= options.max_column_weight.or(column) && row <= options.max_row_weight.or(row)
    );

    let lightest = (0..code.n()).map(|variable| code.checks_of(variable).len() as u32).min();
    assert!(lightest >= options.min_column_weight, "{options:?}");

    let first = options.dimension;
    if options.parity == Parity::Triangular {
        assert!((0..code.m()).all(|check| code.checks_of(first + check).last() == Some(&check)));
    } else if options.parity == Parity::DualDiagonal {
        assert_eq!(code.checks_of(first).len(), 3);
        assert!(
            (size..code.m()).all(|check| code.checks_of(first + check) == [check - size, check])
        );
    }
}

#[test]
fn every_size_and_rate_gives_exactly_the_code_asked_for() {
    for (length, dimension) in
        [(2, 1), (64, 13), (64, 61), (128, 64), (1000, 501), (1000, 950), (1500, 300), (8448, 7680)]
    {
        let options = request(length, dimension, |_| ());
        let designed = design(&options).unwrap();
        assert_keeps(&designed.code, &options);
        assert_eq!(designed.ending, Ending::Complete);
        assert!(designed.simulation.unwrap().frames > 0);
        assert!(
            designed.distance_upper.is_none() || designed.distance_lower <= designed.distance_upper
        );
    }
}

/// With four block rows, annealing likes to leave one column of odd weight.
#[test]
fn the_parity_never_needs_the_shortened_block() {
    for (length, dimension, size) in [(167, 111, 14), (152, 100, 13)] {
        let mut options = request(length, dimension, |options| options.shorten = true);
        (options.circulant_size, options.decoder.max_iterations) = (Some(size), 20);
        let code = design(&options).unwrap().code;
        assert_eq!((code.length(), code.shortened().len() as u32), (length, 8 * size - dimension));
    }
}

#[test]
fn every_limit_is_kept_in_small_and_large_base_graphs() {
    let changes: [fn(&mut DesignOptions); 7] = [
        |options| options.min_column_weight = Some(3),
        |options| (options.min_column_weight, options.max_column_weight) = (Some(4), Some(5)),
        |options| options.parity = Parity::DualDiagonal,
        |options| options.parity = Parity::Triangular,
        |options| (options.max_edges, options.max_punctured) = (Some(1000), 0),
        |options| (options.max_column_weight, options.max_row_weight) = (Some(3), Some(6)),
        |options| options.max_edges = Some(2 * 384 + 16),
    ];
    for (change, size) in changes.into_iter().flat_map(|change| [(change, 16), (change, 2)]) {
        let mut options = request(384, 192, change);
        options.circulant_size = Some(size);
        assert_keeps(&design(&options).unwrap().code, &options);
    }
}

#[test]
fn a_fixed_point_decoder_keeps_its_target_far_above_the_waterfall() {
    let options = request(1024, 256, |options| {
        options.decoder.algorithm = DecoderAlgorithm::NormalizedMinSum;
        (options.decoder.bits, options.target_fer) = (Some(6), 1e-6);
        (options.link.count, options.effort) = (Count::Codeword, Some(2.0));
    });
    let code = design(&options).unwrap().code;
    // Each column of weight 1 is wrong in up to 1.7e-8 of the frames.
    let weight = |&column: &u32| code.checks_of(column).len();
    let leaves = Vec::from_iter((0..code.n()).filter(|column| weight(column) == 1));
    assert!(leaves.len() < 60, "{leaves:?}");
    // Beside a column of weight 2 it is wrong ten times as often.
    let mut beside = leaves.iter().flat_map(|&leaf| code.variables_of(code.checks_of(leaf)[0]));
    assert!(beside.all(|column| weight(column) != 2));
}

/// A request with counted work, for fixed-point offset min-sum.
fn counted(
    length: u32,
    dimension: u32,
    (bits, iterations): (u32, u32),
    target: f64,
) -> DesignOptions {
    request(length, dimension, |options| {
        options.decoder.algorithm = DecoderAlgorithm::OffsetMinSum;
        (options.decoder.bits, options.decoder.max_iterations) = (Some(bits), iterations);
        (options.target_fer, options.effort, options.threads) = (target, Some(2.0), 0);
    })
}

fn messages(code: &Code, asked: &DesignOptions, ebn0: f64, frames: u64) -> MessageCounts {
    let mut options = SimulationOptions::default();
    (options.decoder, options.link, options.seed) = (asked.decoder, asked.link, 77);
    options.max_frames = Some(frames);
    simulate(code, &[ebn0], &options).unwrap()[0].messages().unwrap()
}

#[test]
fn a_design_beats_a_plain_code_and_its_claim_holds_and_is_tight() {
    for (length, dimension, decoder) in [(385, 192, (3, 10)), (512, 128, (4, 5))] {
        let mut options = counted(length, dimension, decoder, 1e-3);
        options.shorten = true;
        let designed = design(&options).unwrap();
        assert_eq!(designed.verdict, Verdict::Met, "{designed:?}");
        let (code, claim) = (&designed.code, designed.expected_ebn0.unwrap());
        for margin in [0.0, 1.0, 3.0, 6.0] {
            let counts = messages(code, &options, claim + margin, 30_000);
            assert!(counts.fer_interval().0 < 1e-3, "{counts:?} at {claim} + {margin} dB");
        }
        assert!(messages(code, &options, claim - 0.5, 30_000).fer() > 1e-3, "{claim}");

        let params = Params::new(length, length - dimension).degrees(Degrees::regular(3).unwrap());
        let [ours, plain] = [code, &construct(&params).unwrap()]
            .map(|code| messages(code, &options, claim - 0.2, 200_000).fer_interval());
        assert!(ours.1 < plain.0, "{ours:?} {plain:?}");

        let range = Vec::from_iter(designed.evidence.iter().filter(|point| point.ebn0 >= claim));
        assert!(
            range.len() >= 6 && range[0].ebn0 == claim && range[0].kind == EvidenceKind::Measured
        );
        assert!(
            range
                .iter()
                .all(|point| point.fer_interval.1 <= 1e-3
                    || point.kind == EvidenceKind::Extrapolated)
        );
    }
}

/// Many iterations are where 5G is hardest to beat.
#[test]
fn a_short_design_beats_5g_at_twenty_iterations() {
    let folder = &tempfile::tempdir().unwrap();
    for (size, rule, ebn0) in [
        ("--length 477 --dimension 159", "normalized-min-sum --bits 4", 2.25),
        ("--length 2800 --dimension 700", "offset-min-sum --bits 5", 0.75),
    ] {
        let decoder = format!("--decoder {rule} --max-iterations 20");
        let design = format!("design {size} {decoder} --target-fer 1e-3 --effort 3");
        let [ours, theirs] = [design, format!("standard 5g {size}")].map(|maker| {
            succeed(&mut command(folder, &format!("{maker} -o code.mmpeg")));
            let line = format!("simulate code.mmpeg {decoder} --count message --ebn0 {ebn0}");
            succeed(&mut command(folder, &format!("{line} --frame-errors 300 -o rate.json")));
            let point = parse(&read(folder, "rate.json"))["points"][0].clone();
            std::fs::remove_file(folder.path().join("rate.json")).unwrap();
            point
        });
        let (high, low) = (ours["message_fer_high"].as_f64(), theirs["message_fer_low"].as_f64());
        assert!(high.unwrap() < low.unwrap(), "{size}: {ours} {theirs}");
    }
}

#[test]
fn an_effort_gives_the_same_design_on_any_threads_and_another_seed_does_not() {
    for target in [1e-3, 1e-5, 1e-8] {
        let [one, three, other] = [(1, 0), (3, 0), (2, 1)].map(|(threads, seed)| {
            let mut options = counted(160, 80, (5, 10), target);
            (options.effort, options.threads, options.seed) = (Some(0.7), threads, seed);
            design(&options).unwrap()
        });
        assert_eq!((one.code.hash(), &one.evidence), (three.code.hash(), &three.evidence));
        assert_eq!((one.candidates, one.floor), (three.candidates, three.floor));
        assert!(one.candidates > 3 && one.code.hash() != other.code.hash());
    }
}

#[test]
fn shortening_gives_circulants_to_any_length_and_dimension() {
    let changes: [fn(&mut DesignOptions); 4] = [
        |_| (),
        |options| options.circulant_size = Some(32),
        |options| options.parity = Parity::DualDiagonal,
        |options| (options.max_punctured, options.parity) = (0, Parity::Triangular),
    ];
    for change in changes {
        let mut options = request(1009, 337, change);
        (options.shorten, options.effort) = (true, Some(0.3));
        let code = design(&options).unwrap().code;
        let Positions { sent, message, .. } = Positions::new(&code, &Default::default()).unwrap();
        assert_eq!((sent.len(), message.len()), (1009, 337));
        assert!(code.circulant_size() >= 16 && code.edge_count() <= 4 * 1009);
        assert!(parity_invertible(&code).unwrap());
        assert!(options.max_punctured > 0 || code.punctured().is_empty());
    }
}

#[test]
fn an_impossible_request_is_refused_with_the_nearest_possible_one() {
    type Change = fn(&mut DesignOptions);
    let cases: [(Change, &str, Change); 6] = [
        (
            |it| (it.min_column_weight, it.max_column_weight) = (Some(4), Some(4)),
            "nearest possible is 5",
            |it| (it.min_column_weight, it.max_column_weight) = (Some(4), Some(5)),
        ),
        (|it| it.dimension = 648, "nearest possible is 647", |it| it.dimension = 647),
        (
            |it| it.circulant_size = Some(32),
            "is 36, or keep 32 with `length` 640 and `dimension` 320",
            |it| it.circulant_size = Some(36),
        ),
        (
            |it| it.max_edges = Some(1000),
            "nearest possible is 1332",
            |it| it.max_edges = Some(1332),
        ),
        (
            |it| it.max_row_weight = Some(4),
            "nearest possible is 5",
            |it| it.max_row_weight = Some(5),
        ),
        (
            |it| it.max_column_weight = Some(2),
            "nearest possible is 3",
            |it| it.max_column_weight = Some(3),
        ),
    ];
    for (impossible, words, nearest) in cases {
        let message = design(&request(648, 324, impossible)).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
        let options = request(648, 324, nearest);
        assert_keeps(&design(&options).unwrap().code, &options);
    }
    for options in [request(1 << 30, 5, |_| ()), request(64, 32, |it| it.target_fer = f64::NAN)] {
        assert!(design(&options).is_err());
    }
}

#[test]
fn the_default_circulant_size_gives_way_to_a_tight_limit_on_the_edges() {
    for (edges, size) in [(1332, 36), (1323, 27)] {
        let options = request(648, 324, |options| options.max_edges = Some(edges));
        let code = design(&options).unwrap().code;
        assert_keeps(&code, &options);
        assert_eq!(code.circulant_size(), size);
    }
}

#[test]
fn a_design_that_is_cancelled_at_once_has_no_code() {
    let outcome = design_with_progress(&request(64, 32, |_| ()), |_| ControlFlow::Break(()));
    assert_eq!(outcome.unwrap_err(), mmpeg::Error::Cancelled);
}

fn command(folder: &tempfile::TempDir, line: &str) -> Command {
    let line = line.replace("DESIGN", "design --length 128 --dimension 64 --threads 1");
    let mut command = mmpeg(&Vec::from_iter(line.split_whitespace()));
    command.current_dir(folder);
    command
}

fn read(folder: &tempfile::TempDir, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_output_feeds_other_commands_with_its_puncturing() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("old.json"), STORED).unwrap();
    let printed = succeed(&mut command(&folder, "merge old.json"));
    std::fs::write(folder.path().join("code"), printed).unwrap();
    let simulated = parse(&succeed(&mut command(&folder, "simulate code --ebn0 2 --json")));
    assert!(
        simulated["codes"][0]["n"].as_u64() > Some(128) && simulated["codes"][0]["rate"] == 0.5
    );
    assert_eq!(simulated["run"]["codes"][0]["hash"], parse(STORED)["hash"]);

    let output = command(&folder, "DESIGN --effort 0.6 -o a.alist --json").output().unwrap();
    let (result, summary) =
        (parse(str::from_utf8(&output.stdout).unwrap()), String::from_utf8(output.stderr).unwrap());
    assert!(result["run"]["max_punctured"] == 0 && read(&folder, "a.alist").starts_with("128 64"));
    for words in
        ["cannot mark punctured", "threshold", "(proved)", "measured on fresh noise", "floor"]
    {
        assert!(summary.contains(words), "{summary}");
    }
    assert!(
        fail(&mut command(&folder, "DESIGN --circulant-size 5"))
            .contains("--length 130 and --dimension 65")
    );
}

#[test]
fn a_target_that_is_not_shown_is_not_claimed_and_the_code_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        // No code of this rate can correct a bit.
        (
            "--length 31 --dimension 30 --count codeword --decoder offset-min-sum --bits 2 --llr-step 1000 --target-fer 1e-2 --effort 0.3",
            "not-met",
            "so one wrong bit may not be corrected",
        ),
        (
            "--length 2048 --dimension 1024 --target-fer 1e-9 --effort 0.01",
            "unknown",
            "raise --effort to about",
        ),
    ];
    for (request, verdict, words) in cases {
        let line =
            format!("design {request} --require-target -o {verdict}.qc --result-file r.json");
        let summary = fail(&mut command(&folder, &line));
        assert!(
            summary.contains(&format!("the verdict is {verdict}")) && summary.contains(words),
            "{summary}"
        );
        let result = parse(&read(&folder, "r.json"));
        assert!(result["verdict"] == verdict && result["expected_ebn0"].is_null());
        assert_eq!(result["needed_seconds"].is_null(), verdict == "not-met");
        assert!(!read(&folder, &format!("{verdict}.qc")).is_empty());
        assert_eq!(parse(&succeed(&mut command(&folder, "merge r.json --json"))), result);
    }
    succeed(&mut command(&folder, "DESIGN --target-fer 1e-2 --effort 0.3 --require-target"));
    assert!(fail(&mut command(&folder, "DESIGN --effort 1 --time-limit 1")).contains("--effort"));
}

#[test]
fn only_a_code_file_of_our_own_gets_a_shortened_code_unasked() {
    let folder = tempfile::tempdir().unwrap();
    for (name, is_shortened) in [("a.mmpeg", true), ("a.qc", false)] {
        let line = format!("design --length 211 --dimension 101 --effort 0.05 -o {name} --json");
        let output = command(&folder, &line).output().unwrap();
        let matrix = &parse(str::from_utf8(&output.stdout).unwrap())["matrix"];
        assert_eq!(matrix["circulant_size"] != 1, is_shortened);
        assert_eq!(String::from_utf8(output.stderr).unwrap().contains("FILE.mmpeg"), !is_shortened);
    }
}

#[test]
fn a_version_1_file_is_written_back_byte_for_byte() {
    let mut bytes = Vec::new();
    Results::read(STORED.as_bytes()).unwrap().write_json(&mut bytes).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), STORED);
    assert!(
        Results::read(STORED.replace("\"circulants\": \"", "\"circulants\": \"0:9:1 ").as_bytes())
            .is_err()
    );
}

#[test]
fn a_code_file_keeps_what_it_was_designed_for_and_what_it_sends() {
    let folder = tempfile::tempdir().unwrap();
    let line =
        "DESIGN --time-limit 0.1 --decoder offset-min-sum --target-fer 1e-4 -o a.mmpeg --json";
    let mut result = parse(&succeed(&mut command(&folder, line)));
    let purpose = &parse(&read(&folder, "a.mmpeg"))["designed_for"];
    let texts =
        ["length", "decoder", "offset", "target_fer", "seed"].map(|name| purpose[name].as_str());
    assert_eq!(texts, [Some("128"), Some("offset-min-sum"), Some("0.5"), Some("1e-4"), None]);

    let sending = serde_json::json!({"shortened": "70 71", "order": "", "lengths": "100 120"});
    result["matrix"]["sending"] = sending.clone();
    std::fs::write(folder.path().join("a.json"), result.to_string()).unwrap();
    let again = parse(&succeed(&mut command(&folder, "merge a.json -o b.mmpeg --json")));
    let file = parse(&read(&folder, "b.mmpeg"));
    assert_eq!((&file["designed_for"], &again["matrix"]["sending"]), (purpose, &sending));
    assert_eq!(format!("{} {}", file["shortened"], file["lengths"]), "[[70,71]] [100,120]");
    assert!(fail(&mut command(&folder, "search --repair b.mmpeg")).contains("cannot keep"));
}

#[test]
fn merged_shards_give_the_code_that_is_expected_to_do_best() {
    let folder = tempfile::tempdir().unwrap();
    for (index, ebn0, candidates) in [(0, 4.5, 3), (1, 4.25, 4), (2, 4.75, 5)] {
        let line = format!("DESIGN --time-limit 0.1 --shard {index}/3 --json");
        let mut shard = parse(&succeed(&mut command(&folder, &line)));
        (shard["expected_ebn0"], shard["candidates"]) = (ebn0.into(), candidates.into());
        std::fs::write(folder.path().join(format!("{index}.json")), shard.to_string()).unwrap();
    }
    let merged = parse(&succeed(&mut command(&folder, "merge 2.json 0.json 1.json --json")));
    let [first, best] = ["0.json", "1.json"].map(|name| parse(&read(&folder, name)));
    assert!(merged["matrix"] == best["matrix"] && merged["matrix"] != first["matrix"]);
    assert!(merged["simulation"] == best["simulation"] && merged["candidates"] == 12);
    assert!(fail(&mut command(&folder, "merge 0.json 1.json")).contains("missing 1 of 3"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_checkpoint_and_ctrl_c_both_leave_a_code() {
    let folder = tempfile::tempdir().unwrap();
    let endless = command(&folder, "DESIGN --time-limit 1e5 -o best.qc --result-file r.json");
    let mut child = support::interruptible(&endless).spawn().unwrap();
    while !folder.path().join("r.json").exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    let load = || {
        mmpeg::format::read_file(folder.path().join("best.qc"), &Default::default()).unwrap().code
    };
    assert_keeps(&load(), &DesignOptions::new(128, 64));
    succeed(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]));
    assert!(child.wait().unwrap().success());
    let result = parse(&read(&folder, "r.json"));
    assert!(
        result["ending"] == "interrupted" && result["hash"] == format!("{:016x}", load().hash())
    );
}

#[test]
fn c_callers_design() {
    assert_eq!(support::run_c_program("design"), "ok\n");
}
