//! `mmpeg search`: builds many codes and keeps the best.

mod text;

use crate::decoder::DecoderSettings;
use crate::matrix_output::{NewCodeOptions, OutputOptions};
use crate::outputs::Planner;
use crate::request::Request;
use crate::shard::ShardOption;
use crate::simulate::ReportOptions;
use crate::summary;
use crate::terminal::{self, Bar, Outcome};
use crate::values::{choice, count, seconds};
use crate::winner::WinnerOutputs;
use mmpeg::results::{CHECKPOINT_INTERVAL, SearchRecord};
use mmpeg::search::{self, Method, Objective, Score, SearchOptions, SearchResult};
use std::path::PathBuf;
use std::time::Duration;

const FER: &str = "With --objective fer or floor";

#[derive(clap::Args)]
pub struct Arguments {
    /// What makes one code better than another
    #[arg(long, default_value = "ace", value_parser = choice(Objective::ALL, Objective::name))]
    objective: Objective,
    /// How many seeds to try, from --seed upwards; the result then does not depend on the threads
    #[arg(long, value_name = "K", value_parser = count)]
    seeds: Option<u64>,
    /// When to stop with the best so far, as Ctrl-C does [default: 60 without --seeds]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<u32>,
    /// The longest cycles in an ACE spectrum or a count [default: by the size and degrees]
    #[arg(long, value_name = "L")]
    max_cycle: Option<u32>,
    /// How a seed becomes a code [default: construct with --edge-trials, else the search chooses]
    #[arg(long, value_parser = choice(Method::ALL, Method::name))]
    method: Option<Method>,
    /// The most steps of the method for each seed [default: 4096 with --seeds, else by the time]
    #[arg(long, value_name = "COUNT", value_parser = count)]
    steps: Option<u64>,
    /// Allow no leafless trapping set of up to A columns and up to B odd checks; may be repeated
    #[arg(long, value_name = "A,B", value_parser = bounds)]
    forbid_sets: Vec<(u32, u32)>,
    /// Start from this matrix, and keep the weight of each row and column
    #[arg(long, value_name = "FILE")]
    repair: Option<PathBuf>,
    #[command(flatten)]
    shard: ShardOption,
    #[command(flatten)]
    request: Box<Request>,
    #[command(flatten)]
    winner: NewCodeOptions,
    /// Write the result file, which `mmpeg merge` reads; so does -o FILE.json
    #[arg(long, value_name = "FILE.json", help_heading = "Output")]
    result_file: Option<PathBuf>,
    /// Print the result file's JSON in place of the matrix
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// How many of the structurally best codes to decode [default: 8]
    #[arg(long, value_name = "COUNT", help_heading = FER)]
    finalists: Option<u32>,
    /// Eb/N0 in dB [default: where a plain code's FER falls below 1%; 1.25 more for floor]
    #[arg(long, value_name = "DB", allow_hyphen_values = true, help_heading = FER)]
    ebn0: Option<f64>,
    /// The frame errors that end a finalist's simulation under fer; 0 for no limit [default: 100]
    #[arg(long, value_name = "E", value_parser = count, help_heading = FER)]
    frame_errors: Option<u64>,
    /// The frames that end it [default: 1e6; under floor with --seeds, at most 20,000]
    #[arg(long, value_name = "F", value_parser = count, help_heading = FER)]
    max_frames: Option<u64>,
    #[command(flatten, next_help_heading = FER)]
    decoder: DecoderSettings,
}

/// Reads the `A,B` of a class of trapping sets.
fn bounds(text: &str) -> Result<(u32, u32), &'static str> {
    let number = |text: &str| text.trim().parse().ok();
    let pair = text.split_once(',').and_then(|(a, b)| number(a).zip(number(b)));
    pair.ok_or("give the most columns and the most odd checks, such as 8,2")
}

impl Arguments {
    fn options(&self) -> Outcome<SearchOptions> {
        let mut options = SearchOptions::default();
        let plain = options;
        options.finalists = self.finalists.unwrap_or(options.finalists);
        options.ebn0 = self.ebn0;
        options.simulation.decoder = self.decoder.options();
        options.simulation.max_frames = self.max_frames;
        if let Some(errors) = self.frame_errors {
            options.simulation.frame_errors = Some(errors).filter(|&errors| errors > 0);
        }
        match self.objective {
            Objective::Fer => {}
            Objective::Floor if self.frame_errors.is_some() => {
                return Err("--frame-errors needs --objective fer".into());
            }
            Objective::Floor => {}
            _ if options != plain => {
                return Err("the options of the simulation need --objective fer or floor".into());
            }
            _ => {}
        }
        self.forbid_sets.iter().try_for_each(|&(a, b)| options.forbid_sets.add(a, b))?;
        options.objective = self.objective;
        (options.seeds, options.time_limit) = (self.seeds, self.time_limit);
        options.threads = self.threads.unwrap_or(0);
        options.max_cycle_length = self.max_cycle;
        (options.method, options.steps) = (self.method, self.steps);
        (options.shard_index, options.shard_count) =
            (self.shard.get().index, self.shard.get().count);
        Ok(options)
    }
}

fn winner_of(record: &SearchRecord) -> Option<&mmpeg::Code> {
    record.result().finalists.first().map(|winner| &winner.code)
}

pub fn run(arguments: &Arguments) -> Outcome {
    let options = arguments.options()?;
    let inputs = arguments.request.files().chain(arguments.repair.as_deref());
    let planner = &mut Planner::new(inputs).for_shard(&arguments.shard);
    let outputs = WinnerOutputs::plan(
        planner,
        &arguments.winner,
        arguments.result_file.as_deref(),
        arguments.json,
    )?;
    let start =
        arguments.repair.as_deref().map(|path| arguments.request.load_matrix(path)).transpose()?;
    let params = arguments.request.params(start.as_ref())?;
    let (n, m, circulant_size) = params.shape();
    outputs.code.check_shape(n, m, circulant_size)?;

    let bar = Bar::new("searching");
    let report = |progress, best: Option<&Score>| {
        bar.0.set_message(best.map(text::brief).unwrap_or_default());
        bar.report(progress)
    };
    let record_of = |result: &SearchResult| SearchRecord::new(&params, &options, result);
    let checkpoint = |result: &SearchResult| {
        let save = || {
            let record = record_of(result)?;
            outputs.checkpoint(winner_of(&record), |out| record.write_json(out))
        };
        bar.warn_of(bar.0.suspend(save));
    };
    let result = search::search_with_checkpoints(
        start.as_ref(),
        &params,
        &options,
        CHECKPOINT_INTERVAL,
        report,
        checkpoint,
    )?;
    drop(bar);
    let record = record_of(&result)?;
    drop(result);

    let saved = outputs.save(winner_of(&record), |out| record.write_json(out));
    if let Some(winner) = record.result().finalists.first() {
        summary::print(&winner.code, &arguments.request)?;
    }
    terminal::note(text::report(&record)?);
    saved
}

/// The end of `mmpeg merge` for a search.
pub fn show_merged(
    record: &SearchRecord,
    report: &ReportOptions,
    planner: &mut Planner,
) -> Outcome {
    if report.csv || report.plot.is_some() {
        return Err("--csv and --plot are for simulations, and these files hold a search".into());
    }
    let outputs = WinnerOutputs::plan(
        planner,
        &OutputOptions::to(report.output.as_deref()).into(),
        None,
        report.json,
    )?;
    terminal::note(text::report(record)?);
    if record.result().finalists.is_empty() {
        return Err("no shard found a code".into());
    }
    outputs.save(winner_of(record), |out| record.write_json(out))
}
