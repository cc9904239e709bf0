//! `mmpeg convert`.

use crate::files::InputOptions;
use crate::matrix_output::OutputOptions;
use crate::outputs::Planner;
use crate::terminal::Outcome;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix to read, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let output = arguments.output.plan(&mut Planner::new([&arguments.file]))?;
    output.write(&arguments.input.load(&arguments.file)?)
}
