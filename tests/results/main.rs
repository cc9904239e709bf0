//! Result files, and that no command loses a file or a result.
#![cfg(feature = "cli")]

#[cfg(target_os = "linux")]
mod endings;
mod files;
mod outputs;
#[path = "../support/mod.rs"]
mod support;

use std::process::Command;

const CODE: &str = "-n 96 -m 48 --degrees 3";

/// A scratch folder that holds `a.alist`.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.run("construct CODE -o a.alist");
        folder
    }

    /// A shell line in the folder, where `mmpeg` is on the path and `CODE` is a small request.
    fn shell(&self, line: &str) -> Command {
        let programs = std::path::Path::new(env!("CARGO_BIN_EXE_mmpeg")).parent().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", &line.replace("CODE", CODE)]).current_dir(&self.0);
        command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
        command
    }

    fn command(&self, line: &str) -> Command {
        let mut command =
            support::mmpeg(&Vec::from_iter(line.replace("CODE", CODE).split_whitespace()));
        command.current_dir(&self.0);
        command
    }

    /// Runs `mmpeg`, which must succeed, and returns its standard error.
    fn run(&self, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{line}: {stderr}");
        stderr
    }

    fn refusal(&self, line: &str) -> String {
        support::fail(&mut self.command(line))
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.0).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|at| at.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }
}

#[test]
fn c_callers_store_merge_and_resume() {
    assert_eq!(support::run_c_program("results"), "ok\n");
}
