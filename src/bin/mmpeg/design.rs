//! `mmpeg design`: finds a code for a length, a dimension and a decoder.

mod text;

use crate::decoder::DecoderSettings;
use crate::matrix_output::{NewCodeOptions, OutputOptions};
use crate::outputs::Planner;
use crate::shard::ShardOption;
use crate::simulate::ReportOptions;
use crate::terminal::{self, Bar, Outcome};
use crate::values::{count, seconds};
use crate::winner::WinnerOutputs;
use mmpeg::design::{self, Design, DesignOptions};
use mmpeg::format::Format;
use mmpeg::results::{CHECKPOINT_INTERVAL, DesignRecord};
use std::path::PathBuf;
use std::time::Duration;

const LIMITS: &str = "Limits";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Parity {
    /// Invertible over GF(2)
    Invertible,
    /// Upper triangular
    Triangular,
    /// The block form of 802.11n
    DualDiagonal,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The bits that are sent; punctured columns come on top
    #[arg(long, value_name = "SENT")]
    length: u32,
    /// The information bits
    #[arg(long, value_name = "K")]
    dimension: u32,
    /// The frame error rate at which the code should need the least Eb/N0
    #[arg(long, value_name = "F", default_value = "1e-5")]
    target_fer: f64,
    /// Ctrl-C stops sooner, with the best code so far
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = seconds)]
    time_limit: Duration,
    /// Selects the base graphs and the noise; it does not fix the code, so keep the output
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<u32>,
    #[command(flatten)]
    shard: ShardOption,

    /// The side of each circulant, which divides the length and the dimension [default: chosen]
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    circulant_size: Option<u32>,
    /// The most ones in H [default: 4 for each sent bit]
    #[arg(long, value_name = "E", value_parser = count, help_heading = LIMITS)]
    max_edges: Option<u64>,
    /// The most block columns that are not sent [default: 2, or 0 if the output cannot mark them]
    #[arg(long, value_name = "BLOCKS", help_heading = LIMITS)]
    max_punctured: Option<u32>,
    /// The most ones in a column
    #[arg(long, value_name = "W", help_heading = LIMITS)]
    max_column_weight: Option<u32>,
    /// The most ones in a row
    #[arg(long, value_name = "W", help_heading = LIMITS)]
    max_row_weight: Option<u32>,
    /// The form of the last m columns
    #[arg(long, value_enum, value_name = "FORM", default_value = "invertible", help_heading = LIMITS)]
    parity: Parity,

    #[command(flatten, next_help_heading = "Decoder")]
    decoder: DecoderSettings,
    #[command(flatten, next_help_heading = "Output (.qc on standard output by default)")]
    matrix: OutputOptions,
    /// Write the result file, which `mmpeg merge` reads; so does -o FILE.json
    #[arg(long, value_name = "FILE.json")]
    result_file: Option<PathBuf>,
    /// Print the result file's JSON in place of the matrix
    #[arg(long)]
    json: bool,
}

impl Arguments {
    fn options(&self) -> DesignOptions {
        let mut options = DesignOptions::new(self.length, self.dimension);
        (options.circulant_size, options.max_edges) = (self.circulant_size, self.max_edges);
        options.max_punctured = self.max_punctured.unwrap_or(options.max_punctured);
        (options.max_column_weight, options.max_row_weight) =
            (self.max_column_weight, self.max_row_weight);
        options.parity = match self.parity {
            Parity::Invertible => mmpeg::Parity::Invertible,
            Parity::Triangular => mmpeg::Parity::Triangular,
            Parity::DualDiagonal => mmpeg::Parity::DualDiagonal,
        };
        (options.target_fer, options.decoder) = (self.target_fer, self.decoder.options());
        (options.time_limit, options.seed) = (self.time_limit, self.seed);
        options.threads = self.threads.unwrap_or(0);
        (options.shard_index, options.shard_count) =
            (self.shard.get().index, self.shard.get().count);
        options
    }
}

/// Standard output gets `.qc`, which keeps the circulants and the puncturing. A large matrix without
/// circulants has no puncturing, and gets the far smaller alist.
fn winner_options(matrix: &OutputOptions, block_columns: u32) -> NewCodeOptions {
    let format = if block_columns <= 4096 { Format::Qc } else { Format::Alist };
    NewCodeOptions::from(matrix.clone().printed_as(format))
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut options = arguments.options().resolved()?;
    let size = options.circulant_size.unwrap_or(1);
    let planner = &mut Planner::default().for_shard(&arguments.shard);
    let winner = winner_options(&arguments.matrix, options.length / size);
    let outputs =
        WinnerOutputs::plan(planner, &winner, arguments.result_file.as_deref(), arguments.json)?;
    outputs.code.check_shape(options.length, options.length - options.dimension, size)?;
    if arguments.max_punctured.is_none()
        && options.max_punctured > 0
        && outputs.code.loses_puncturing()
    {
        options.max_punctured = 0;
        terminal::warn(
            "the output's format cannot mark punctured columns, so the code will have none; .qc allows a better code",
        );
    }

    let bar = Bar::new("designing");
    let checkpoint = |design: &Design| {
        bar.0.set_message(text::brief(design, options.target_fer));
        let save = || {
            let record = DesignRecord::new(&options, design)?;
            outputs.checkpoint(Some(&design.code), |out| record.write_json(out))
        };
        bar.warn_of(bar.0.suspend(save));
    };
    let design = design::design_with_checkpoints(
        &options,
        CHECKPOINT_INTERVAL,
        |progress| bar.report(progress),
        checkpoint,
    )?;
    drop(bar);
    finish(&DesignRecord::new(&options, &design)?, &outputs)
}

fn finish(record: &DesignRecord, outputs: &WinnerOutputs) -> Outcome {
    let saved = outputs.save(Some(&record.design().code), |out| record.write_json(out));
    text::print(record);
    saved
}

/// The end of `mmpeg merge` for a design.
pub fn show_merged(
    record: &DesignRecord,
    report: &ReportOptions,
    planner: &mut Planner,
) -> Outcome {
    if report.csv || report.plot.is_some() {
        return Err("--csv and --plot are for simulations, and these files hold a design".into());
    }
    let (code, matrix) = (&record.design().code, OutputOptions::to(report.output.as_deref()));
    let winner = winner_options(&matrix, code.n() / code.circulant_size());
    finish(record, &WinnerOutputs::plan(planner, &winner, None, report.json)?)
}
