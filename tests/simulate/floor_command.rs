//! `mmpeg floor`: its outputs, shards, resuming and plots.

use crate::command_line::{command, json, read};
use crate::support::{fail, succeed};

const STORED: &str = include_str!("../fixtures/simulate/floor_v1.json");
const QUICK: &str = "floor CODE --ebn0 6,8 --max-iterations 20";

#[test]
fn a_stored_floor_is_read_tabulated_and_resumed() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| succeed(&mut command(&folder, line));
    std::fs::write(folder.path().join("run.json"), STORED).unwrap();
    let (old, again) = (json(STORED), json(&run("merge run.json --json")));
    for key in ["ebn0", "fer", "causes", "doubts", "frames", "complete"] {
        assert_eq!(again["points"][0][key], old["points"][0][key]);
    }
    let worst = &old["points"][0]["causes"][0];
    let class = format!("({},{})", worst["a"], worst["b"]);
    assert!(run("merge run.json").contains(&class));
    let csv = run("merge run.json --csv");
    assert!(csv.starts_with("code,ebn0,fer,fer_low,fer_high,") && csv.contains(&class), "{csv}");

    let resume = "floor CODE --seed 7 -o run.json --resume --json";
    let same = json(&run(&format!("{resume} --ebn0 10 --max-frames 2000")));
    assert_eq!(same["points"], again["points"]);
    let longer = json(&run(&format!("{resume} --ebn0 10,11 --max-frames 3000")));
    let sum = |file: &serde_json::Value| file["points"][0]["weight_sum"].as_f64().unwrap();
    assert!(longer["points"][0]["frames"] == 3000 && longer["points"][1]["complete"] == true);
    assert!((1.1..2.5).contains(&(sum(&longer) / sum(&old))));
    for (line, words) in [
        (format!("{resume} --ebn0 11"), "sums at 10 dB would be lost"),
        (format!("{resume} --ebn0 10,11 --max-iterations 9"), "run.decoder.max_iterations"),
        ("simulate CODE --ebn0 1 -o run.json --resume".into(), "holds a floor, not a simulation"),
    ] {
        assert!(fail(&mut command(&folder, &line)).contains(words), "{line}");
    }
    for (old, new, words) in [
        ("\"frames\": 2000", "\"frames\": 1", "contradict"),
        ("\"n\": 96", "\"n\": 3", "has 3 columns"),
        ("bpsk-awgn", "bsc", "later mmpeg"),
    ] {
        std::fs::write(folder.path().join("bad.json"), STORED.replace(old, new)).unwrap();
        assert!(fail(&mut command(&folder, "merge bad.json")).contains(words), "{new}");
    }
}

#[test]
fn shards_have_their_own_noise_and_are_pooled() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| json(&succeed(&mut command(&folder, line)))["points"][1].clone();
    let parts = [0, 1].map(|index| {
        run(&format!("{QUICK} --max-frames 4000 --shard {index}/2 -o part-{{shard}}.json --json"))
    });
    let whole = run("merge part-1.json part-0.json --json");
    let sum = |point: &serde_json::Value| point["weight_sum"].as_f64().unwrap();
    assert!(
        whole["frames"] == 4000 && whole["complete"] == true && sum(&parts[0]) != sum(&parts[1])
    );
    assert_eq!(sum(&whole), sum(&parts[0]) + sum(&parts[1]));
    assert_eq!(run("merge part-1.json --allow-missing --json")["complete"], false);
}

#[test]
fn an_estimate_is_dashed_in_the_colour_of_its_simulation() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| succeed(&mut command(&folder, line));
    run("simulate CODE --ebn0 1,2 --max-iterations 5 -o other.json");
    run("simulate CODE --ebn0 1,2 --max-iterations 20 -o own.json");
    run(&format!("{QUICK} --max-frames 2000 -o floor.json --plot alone.svg"));
    run("merge --compare other.json floor.json own.json --plot all.svg");
    let is_dashed_in = |name: &str, colour: &str| {
        let svg = read(&folder, name);
        let mut dashed = svg.lines().filter(|line| line.contains("stroke-dasharray")).peekable();
        dashed.peek().is_some() && dashed.all(|line| line.contains(colour))
    };
    assert!(is_dashed_in("alone.svg", "#0072B2") && is_dashed_in("all.svg", "#D55E00"));
    let mixed = fail(&mut command(&folder, "merge --compare own.json floor.json --csv"));
    assert!(mixed.contains("different columns"));
}

#[test]
fn doubts_are_warned_of_and_bad_limits_refused() {
    let output = command(".", "floor CODE --ebn0 60,70 --max-frames 100").output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("at 60, 70 dB: no set"));
    assert!(fail(&mut command(".", "floor CODE --ebn0 5 --max-frames 0")).contains("--max-frames"));
    assert!(fail(&mut command(".", "floor CODE --ebn0 5 --time-per-point 0")).contains("above 0"));
}
