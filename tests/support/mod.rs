//! What the integration tests share.
#![allow(dead_code, reason = "each test binary uses its own part")]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The folder of public matrix files, if `MMPEG_CORPUS` names one. Otherwise `tests/run` counts
/// the calling test as skipped.
pub fn corpus() -> Option<PathBuf> {
    let Some(folder) = std::env::var_os("MMPEG_CORPUS").filter(|name| !name.is_empty()) else {
        eprintln!("skipped: needs MMPEG_CORPUS");
        return None;
    };
    let folder = PathBuf::from(folder);
    assert!(folder.join("expected.tsv").is_file(), "MMPEG_CORPUS holds no expected.tsv");
    Some(folder)
}

/// Whether a tool runs. Otherwise the calling test counts as skipped, or fails under `CI=true`.
pub fn has_tool(name: &str) -> bool {
    let found = Command::new(name).arg("--version").output().is_ok();
    if !found {
        assert!(std::env::var("CI").as_deref() != Ok("true"), "{name} is missing");
        eprintln!("skipped: {name} is missing");
    }
    found
}

/// Runs a command that must succeed, and returns its standard output.
pub fn succeed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&stdout), String::from_utf8_lossy(&stderr));
    assert!(status.success(), "{command:?} ended with {status}\n{stdout}\n{stderr}");
    stdout.into_owned()
}

/// Runs a command that must fail without crashing, and returns its standard error.
pub fn fail(command: &mut Command) -> String {
    let Output { status, stderr, .. } = command.output().unwrap();
    let stderr = String::from_utf8_lossy(&stderr).into_owned();
    assert!(matches!(status.code(), Some(1 | 2)), "{command:?} ended with {status}\n{stderr}");
    stderr
}

/// The command line, with these arguments.
#[cfg(feature = "cli")]
pub fn mmpeg(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mmpeg"));
    command.args(arguments);
    command
}

/// The same command, with Ctrl-C in effect even if the tests run where it is ignored.
pub fn interruptible(command: &Command) -> Command {
    let mut wrapped = Command::new("env");
    wrapped.args(cfg!(target_os = "linux").then_some("--default-signal=INT"));
    wrapped.arg(command.get_program()).args(command.get_args());
    wrapped.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    wrapped
}

/// Builds `tests/c/NAME.c` against the shared library, runs it under valgrind in a scratch folder,
/// and returns what it printed. The library itself must print nothing.
pub fn run_c_program(name: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let libraries = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let scratch = tempfile::tempdir().unwrap();
    let program = scratch.path().join(name);
    succeed(
        Command::new("cc")
            .args(["-std=c99", "-g", "-Wall", "-Wextra", "-Werror", "-pedantic", "-pthread", "-I"])
            .args([root.join("include"), root.join(format!("tests/c/{name}.c"))])
            .args([format!("-L{}", libraries.display()), "-lmmpeg".into(), "-lm".into()])
            .arg("-o")
            .arg(&program),
    );
    let mut command = Command::new(&program);
    if has_tool("valgrind") {
        command = Command::new("valgrind");
        command.args(["-q", "--error-exitcode=99", "--leak-check=full"]);
        // Rust's scoped threads leave a few bytes "possibly lost".
        command.args([
            "--show-leak-kinds=definite,indirect",
            "--errors-for-leak-kinds=definite,indirect",
        ]);
        command.arg(&program);
    }
    let output = command.env("LD_LIBRARY_PATH", libraries).current_dir(&scratch).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && stderr.is_empty(), "{name}: {}\n{stderr}", output.status);
    String::from_utf8(output.stdout).unwrap()
}
