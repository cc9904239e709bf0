//! The analysis, against brute force and published values.

mod codes;
#[cfg(feature = "cli")]
mod command_line;
mod cycles;
mod distance;
mod light_word;
mod rank;
mod report;
#[path = "../support/mod.rs"]
mod support;

#[test]
fn c_api() {
    assert_eq!(support::run_c_program("analysis"), "girth 8, 465 cycles, dimension 64\n");
}
