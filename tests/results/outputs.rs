//! The output planner, through every command.

use crate::Folder;
use crate::support::fail;

const SIMULATE: &str = "simulate a.alist --ebn0 2 --max-frames 50";

#[test]
fn outputs_that_collide_are_refused_before_any_work() {
    let folder = Folder::new();
    std::fs::write(folder.path("d.deg"), "1\n3\n1.0\n").unwrap();
    folder.run(&format!("{SIMULATE} -o r.json"));
    let (names, matrix) = (folder.names(), folder.read("a.alist"));
    for (line, words) in [
        ("search --repair a.alist --trace a.alist -o c.alist", "is an input"),
        ("search --repair a.alist --result-file ./a.alist -o c.alist", "is an input"),
        ("search CODE -o x.alist --trace x.alist", "the same file"),
        ("search CODE -o x.json --permutation ./x.json", "the same file"),
        ("search CODE --json --trace -", "cannot share"),
        ("construct CODE -o x.alist --trace x.alist", "the same file"),
        ("construct CODE --trace t --permutation t", "the same file"),
        ("construct --extend a.alist -n 100 --degrees 3 --permutation a.alist", "is an input"),
        ("construct -n 96 -m 48 --degrees d.deg --trace d.deg", "is an input"),
        ("simulate a.alist --ebn0 2 -o x.svg --plot ./x.svg", "the same file"),
        ("merge r.json -o r.json", "is an input"),
        ("search -n 64800 -m 32400 --degrees 3 --target-girth 8 -o best.qc", "above the limit"),
        (
            "construct -n 64800 -m 64000 --degrees 3 --edge-trials 3 -o best.dense",
            "above the limit",
        ),
    ] {
        let message = folder.refusal(line);
        assert!(message.contains(words), "{line}: {message}");
        assert_eq!((&folder.names(), &folder.read("a.alist")), (&names, &matrix), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn links_do_not_hide_a_collision() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("a.alist", folder.path("link")).unwrap();
    std::os::unix::fs::symlink("new.alist", folder.path("dangling")).unwrap();
    assert!(folder.refusal("search --repair link --trace a.alist").contains("is an input"));
    assert!(
        folder.refusal("construct CODE -o new.alist --trace dangling").contains("the same file")
    );
    folder.run("construct CODE --trace /dev/null --permutation /dev/null");
}

#[test]
fn replaced_results_and_inputs_are_kept_beside() {
    let folder = Folder::new();
    folder.run(&format!("{SIMULATE} --seed 9 -o other.json"));
    for (first, second, name) in [
        (format!("{SIMULATE} -o"), format!("{SIMULATE} --seed 1 -o"), "long.json"),
        (format!("{SIMULATE} -o"), "merge other.json -o".into(), "long.csv"),
        ("search CODE --seeds 1 -o".into(), "search CODE --seeds 2 --result-file".into(), "s.json"),
        (
            "convert a.alist -o".into(),
            "search --repair b.alist --seeds 1 --objective cycles -o".into(),
            "b.alist",
        ),
    ] {
        folder.run(&format!("{first} {name}"));
        let (old, names) = (folder.read(name), folder.names());
        assert!(!folder.run(&format!("{first} {name}")).contains("warning"), "{name}");
        assert_eq!(folder.names(), names, "the same content needs no copy");
        let warning = folder.run(&format!("{second} {name}"));
        assert!(warning.contains(&format!("kept beside it as {name}.old1")), "{warning}");
        assert!(folder.read(&format!("{name}.old1")) == old && folder.read(name) != old);
    }
    folder.run(&format!("{SIMULATE} --seed 2 -o long.json"));
    assert!(folder.read("long.json.old2").contains("\"seed\": 1"));
    folder.run(&format!("{SIMULATE}0 --seed 2 -o long.json --resume"));
    assert!(!folder.path("long.json.old3").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_result_whose_write_fails_is_saved_another_way() {
    let folder = Folder::new();
    for (line, reader) in [
        ("construct CODE -o /dev/full", "analyze"),
        ("search CODE --circulant-size 4 --seeds 1 -o /dev/full", "analyze"),
        ("search CODE --seeds 1 -o b.alist --result-file /dev/full", "merge"),
        (&format!("{SIMULATE} -o /dev/full"), "merge"),
    ] {
        let message = folder.refusal(line);
        let (_, rescued) = message.split_once("the result is saved as ").expect(&message);
        folder.run(&format!("{reader} {rescued}"));
    }
}

#[cfg(unix)]
#[test]
fn a_job_array_that_repeats_shards_cannot_take_other_shards_files() {
    let folder = Folder::new();
    folder.run(&format!("{SIMULATE} --shard 0/4 -o part-0.json"));
    let stored = folder.read("part-0.json");
    for (id, first, last) in [(2, 2, 2), (1, 1, 1), (0, 0, 0), (2, 2, 3)] {
        let array = format!("A_ID={id} A_MIN={first} A_MAX={last} A_COUNT={}", last - first + 1);
        let array = array.replace("A_", "SLURM_ARRAY_TASK_");
        let line = format!("{array} mmpeg {SIMULATE} --shard slurm -o 'part-{{shard}}.json'");
        assert!(fail(&mut folder.shell(&line)).contains("$SLURM_ARRAY_TASK_ID/K"), "{array}");
        assert_eq!(folder.read("part-0.json"), stored);
    }
}

#[test]
fn messages_spell_parameters_as_flags() {
    let folder = Folder::new();
    for (line, words) in [
        ("construct CODE --edge-trials 0", "error: --edge-trials: "),
        ("construct -n 0 -m 4 --degrees 3", "error: -n: "),
        ("construct CODE --target-girth 12", "error: --target-girth: "),
        ("simulate a.alist --ebn0 1 --decoder offset-min-sum --llr-step 1", "which --bits selects"),
    ] {
        let message = folder.refusal(line);
        assert!(message.contains(words) && !message.contains('`'), "{line}: {message}");
    }
    assert!(folder.run("convert a.alist -o a.qc").contains("give --circulant-size"));
}
