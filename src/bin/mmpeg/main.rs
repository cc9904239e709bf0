//! The `mmpeg` command line: argument parsing and presentation, with no algorithms.

mod analyze;
mod construct;
mod convert;
mod decoder;
mod files;
mod matrix_output;
mod merge;
mod outputs;
mod request;
mod search;
mod shard;
mod signals;
mod simulate;
mod spelling;
mod summary;
mod terminal;
mod values;

use clap::{CommandFactory, Parser};
use std::process::ExitCode;

/// Designs, analyses and simulates binary LDPC codes.
#[derive(Parser)]
#[command(name = "mmpeg", version)]
#[allow(clippy::large_enum_variant, reason = "there is one")]
enum Command {
    /// Build one code with the multi-edge PEG or QC-PEG algorithm
    Construct(construct::Arguments),
    /// Build many codes and keep the best
    Search(search::Arguments),
    /// Report a code's rank, degrees and cycle structure
    Analyze(analyze::Arguments),
    /// Write a matrix file in another format
    Convert(convert::Arguments),
    /// Measure error rates for BPSK over AWGN
    Simulate(simulate::Arguments),
    /// Join the result files of a sharded search or simulation
    Merge(merge::Arguments),
}

fn main() -> ExitCode {
    let command = Command::parse();
    spelling::learn(Command::command);
    signals::install();
    let outcome = match command {
        Command::Construct(arguments) => construct::run(&arguments),
        Command::Search(arguments) => search::run(&arguments),
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::note(format_args!("error: {}", spelling::describe(&*error)));
            ExitCode::FAILURE
        }
    }
}
