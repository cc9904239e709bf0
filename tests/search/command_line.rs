//! `mmpeg search`: its outputs, the commands that it reports, and bad input.

use crate::support::{fail, mmpeg, succeed};
use serde_json::{Value, json};
use std::path::Path;
use std::process::Command;

pub const CODE: &str = "-n 120 -m 60 --degrees 2:60,3:36,6:24 --circulant-size 4";

/// `mmpeg` in a folder. `CODE` stands for a small request.
pub fn command(folder: impl AsRef<Path>, line: &str) -> Command {
    let mut command = mmpeg(&Vec::from_iter(line.replace("CODE", CODE).split_whitespace()));
    command.current_dir(folder);
    command
}

pub fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

pub fn read(folder: impl AsRef<Path>, name: &str) -> String {
    std::fs::read_to_string(folder.as_ref().join(name)).unwrap()
}

#[test]
fn the_json_gives_the_ensemble_and_agrees_with_analyze() {
    let folder = tempfile::tempdir().unwrap();
    for (objective, key) in
        [("ace", "ace_spectrum"), ("local-girth", "local_girths"), ("cycles", "cycles")]
    {
        let line =
            format!("search CODE --edge-trials 1 --seeds 25 --objective {objective} --max-cycle 8");
        let printed = succeed(&mut command(
            &folder,
            &format!("{line} --json -o best.alist --result-file r.json"),
        ));
        assert_eq!(printed, read(&folder, "r.json"));
        assert_eq!(succeed(&mut command(&folder, &line)), read(&folder, "best.alist"));
        let analysis =
            parse(&succeed(&mut command(&folder, "analyze best.alist --max-cycle 8 --json")));
        let result = parse(&printed);
        let ensemble = &result["ensemble"];
        assert_eq!([&result["winner"]["score"], &ensemble["best"]], [&analysis[key]; 2]);
        let groups = ensemble["scores"].as_array().unwrap();
        let counts = groups.iter().map(|group| group["count"].as_f64().unwrap());
        assert_eq!((counts.clone().sum::<f64>(), &ensemble["codes"]), (25.0, &json!(25)));
        assert_eq!(ensemble["frequency"], counts.clone().next().unwrap() / 25.0);
        let at_6 = |score: &Value| {
            score.get(2).or(score.get("6")).map_or(0.0, |term| term.as_f64().unwrap())
        };
        let sum: f64 =
            groups.iter().zip(counts).map(|(group, count)| at_6(&group["score"]) * count).sum();
        assert_eq!((at_6(&ensemble["mean"]), &ensemble["free"]["6"]), (sum / 25.0, &json!(0.0)));
        if objective == "local-girth" {
            assert_eq!(at_6(&ensemble["mean_shares"]), sum / 25.0 / 120.0);
        }
    }
}

#[cfg(unix)]
#[test]
fn the_reported_command_rebuilds_the_winner() {
    let folder = tempfile::tempdir().unwrap();
    succeed(&mut command(&folder, "construct CODE --parity dual-diagonal -o it's.qc"));
    succeed(&mut command(&folder, "construct CODE -o plain.alist"));
    for flags in [
        "CODE --edge-trials 2 --seeds 5 --seed 18446744073709551614",
        "CODE --time-limit 0.7 --parity invertible --weight-one",
        "CODE --seeds 2 --objective fer --frame-errors 3 --check-degrees concentrated",
        "-n 150 -m 75 --degrees 3 --circulant-size 25 --seeds 2 --method outer-product --objective cycles",
        "--protograph it's.qc --circulant-size 9 --puncture 0 --pin 0:15:2 --seeds 2",
        "--extend it's.qc -n 140 --degrees 3 --seeds 2 --method regrow --steps 30 --objective cycles",
        "--repair it's.qc --time-limit 0.5 --objective local-girth --parity dual-diagonal",
        "--repair plain.alist --seeds 1 --objective cycles",
        "--repair it's.qc --protograph it's.qc --pin-columns 15-29 --seeds 1",
    ] {
        let line = format!("search {flags} --json -o best.mtx --trace best.trace");
        let result = parse(&succeed(&mut command(&folder, &line)));
        let reported = result["winner"]["command"].as_str().unwrap();
        let line =
            format!("\"$0\" {} -o again.mtx --trace again.trace", &reported["mmpeg ".len()..]);
        succeed(
            Command::new("sh")
                .args(["-c", &line, env!("CARGO_BIN_EXE_mmpeg")])
                .current_dir(&folder),
        );
        for kind in ["mtx", "trace"] {
            let [best, again] =
                ["best", "again"].map(|name| read(&folder, &format!("{name}.{kind}")));
            assert!(best == again, "{flags}: {reported}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_saves_the_best_so_far() {
    let folder = tempfile::tempdir().unwrap();
    let search = command(&folder, "search CODE --edge-trials 1 --time-limit 1000 -o r.json");
    let child = crate::support::interruptible(&search)
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let user_ticks = || {
        let status = read("/proc", &format!("{}/stat", child.id()));
        status.split(' ').nth(13).unwrap().parse::<u64>().unwrap()
    };
    while user_ticks() < 20 {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    succeed(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]));
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stderr).contains("interrupted")
    );
    let result = parse(&read(&folder, "r.json"));
    assert!(
        result["ending"] == "interrupted"
            && result["winner"]["score"] == result["ensemble"]["best"]
    );
    assert!(succeed(&mut command(&folder, "merge r.json")).starts_with("120 60"));
}

#[test]
fn bad_input_is_refused_before_the_search_and_costs_no_file() {
    let folder = tempfile::tempdir().unwrap();
    succeed(&mut command(&folder, "construct CODE -o kept.alist"));
    let kept = read(&folder, "kept.alist");
    for (flags, words) in [
        ("CODE --seeds 0", "seeds: 0 is not valid"),
        ("CODE --time-limit 0", "above 0"),
        ("CODE --objective girth", "local-girth"),
        ("CODE --ebn0 2", "need --objective fer"),
        ("CODE --objective fer --scale 0.5", "scale"),
        ("CODE --method outer-product", "one circulant in each"),
        ("CODE --result-file absent/r.json", "absent"),
        ("CODE --result-file kept.alist", "the same file"),
        ("CODE --json --result-file -", "cannot share"),
        ("CODE --edge-trials 1 --target-girth 12 --seeds 4", "none of 4 seeds"),
        ("--repair kept.alist --degrees 3", "degrees: conflicts"),
        ("--repair kept.alist --method construct", "repairs nothing"),
        ("--repair absent.alist", "absent.alist"),
        ("--degrees 3", "-n and -m"),
    ] {
        let message = fail(&mut command(&folder, &format!("search {flags} -o kept.alist")));
        assert!(message.contains(words), "{flags}: {message}");
    }
    assert_eq!(read(&folder, "kept.alist"), kept);
}
