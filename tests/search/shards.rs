//! `--shard` and `mmpeg merge`.

use crate::command_line::{command, parse, read};
use crate::support::{fail, has_tool, succeed};
use std::process::Command;

const RUN: &str = "search CODE --edge-trials 1 --seeds 20";
const STORED: &str = include_str!("../fixtures/search/results_v1.json");

#[test]
fn merged_shards_are_the_single_run_byte_for_byte() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| succeed(&mut command(&folder, line));
    for line in [
        RUN,
        "search CODE --seeds 4 --objective cycles",
        "search CODE --edge-trials 2 --seeds 2 --objective local-girth",
        "search CODE --edge-trials 1 --seeds 14 --objective fer --finalists 3 --frame-errors 9",
        "search -n 180 -m 90 --degrees 3 --edge-trials 1 --target-girth 8 --seeds 30",
    ] {
        for index in 0..3 {
            run(&format!("{line} --shard {index}/3 -o {{shard}}.json"));
        }
        let merged = run("merge 2.json 0.json 1.json --json -o merged.mtx");
        assert_eq!(merged, run(&format!("{line} --json -o single.mtx")));
        assert_eq!(read(&folder, "merged.mtx"), read(&folder, "single.mtx"));
    }
    let partial = parse(&run("merge 0.json 2.json --allow-missing --json -o partial.json"));
    assert!(partial["ending"] == "shards-missing" && partial["shard"].is_null());
    assert!(fail(&mut command(&folder, "merge 1.json partial.json")).contains("already merged"));
}

#[test]
fn merge_refuses_what_does_not_belong() {
    let folder = tempfile::tempdir().unwrap();
    succeed(&mut command(&folder, &format!("{RUN} --shard 0/2 -o first.json")));
    let refusal = |rest: &str| fail(&mut command(&folder, &format!("merge first.json {rest}")));
    assert!(refusal("").contains("missing 1 of 2 shards"));
    assert!(refusal("--allow-missing --plot a.svg").contains("for simulations"));
    for (flags, words) in [
        ("--shard 0/2", "duplicate shard"),
        ("--shard 1/2 --seed 5", "run.seed is 5, not 0"),
        ("--shard 1/2 --weight-one", "run.request"),
        ("--shard 1/2 --objective cycles", "run.objective"),
    ] {
        succeed(&mut command(&folder, &format!("{RUN} {flags} -o second.json")));
        assert!(refusal("second.json").contains(words), "{flags}");
    }
    let good = succeed(&mut command(&folder, &format!("{RUN} --shard 1/2 --json")));
    for (from, to, words) in [
        ("\"codes\": 10", "\"codes\": 11", "contradict"),
        ("\"circulants\": \"", "\"circulants\": \"14:0:1 ", "damaged"),
        ("\"circulants\": \"", "\"circulants\": \"x ", "damaged"),
        ("\"max_length\": 10", "\"max_length\": 8", "no search gives"),
        ("\"max_length\": 10", "\"max_length\": 12", "not those of its run"),
        ("\"construct\"", "\"other\"", "later mmpeg"),
    ] {
        std::fs::write(folder.path().join("second.json"), good.replace(from, to)).unwrap();
        let message = refusal("second.json");
        assert!(message.contains("second.json") && message.contains(words), "{to}: {message}");
    }
}

#[test]
fn shards_of_different_input_files_do_not_merge() {
    let folder = tempfile::tempdir().unwrap();
    for index in 0..2 {
        succeed(&mut command(&folder, &format!("construct CODE --seed {index} -o in.qc")));
        let line =
            format!("search --repair in.qc --seeds 2 --steps 9 --shard {index}/2 -o {index}.json");
        succeed(&mut command(&folder, &line));
    }
    assert!(fail(&mut command(&folder, "merge 0.json 1.json")).contains("run.input_hash"));
}

#[test]
fn a_version_1_file_opens_and_its_command_still_rebuilds_the_winner() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("old.json"), STORED).unwrap();
    let stored = parse(STORED);
    assert_eq!(
        parse(&succeed(&mut command(&folder, "merge old.json --json -o old.alist"))),
        stored
    );
    let line = &stored["winner"]["command"].as_str().unwrap()["mmpeg ".len()..];
    assert_eq!(succeed(&mut command(&folder, line)), read(&folder, "old.alist"));
}

#[cfg(unix)]
#[test]
fn open_mpi_runs_the_shards() {
    if !has_tool("mpirun.openmpi") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let shard = command(&folder, &format!("{RUN} --threads 1 --shard mpi -o part-{{shard}}.json"));
    let mut mpirun = Command::new("mpirun.openmpi");
    let is_root = succeed(Command::new("id").arg("-u")).trim() == "0";
    mpirun.args(is_root.then_some("--allow-run-as-root")).args(["--oversubscribe", "-n", "2"]);
    succeed(mpirun.arg(shard.get_program()).args(shard.get_args()).current_dir(&folder));
    let merged = succeed(&mut command(&folder, "merge part-0.json part-1.json --json"));
    assert_eq!(merged, succeed(&mut command(&folder, &format!("{RUN} --json"))));
}
