//! `mmpeg simulate`.

mod plot;
mod report;
mod table;

use crate::decoder::DecoderSettings;
use crate::files::InputOptions;
use crate::outputs::Planner;
use crate::shard::ShardOption;
use crate::signals;
use crate::terminal::{Bar, Outcome};
use crate::values::{Columns, Ebn0s, count, seconds};
use mmpeg::results::{CHECKPOINT_INTERVAL, Results, SimulationRecord};
use mmpeg::simulate::{SimulationOptions, Simulator};
use report::Report;
pub use report::ReportOptions;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The first save comes early, to show at once that saving works.
const FIRST_CHECKPOINT: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix files
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Eb/N0 in dB: values and FIRST:STEP:LAST ranges, such as 1.5,2.0 or 1:0.25:3
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    ebn0: Ebn0s,
    /// The frame errors that end a point; 0 for no limit
    #[arg(long, value_name = "E", default_value = "100", value_parser = count)]
    frame_errors: u64,
    /// The frames that end a point, such as 5000 or 1e8 [default: no limit]
    #[arg(long, value_name = "F", value_parser = count)]
    max_frames: Option<u64>,
    /// Leave a point unfinished after this long, and go on to the next
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_per_point: Option<Duration>,
    /// Selects the noise
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The counts do not depend on it [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<u32>,
    /// Columns that are not sent, counted from 0, such as 0-767,800 [default: as the file says]
    #[arg(long, value_name = "LIST")]
    punctured: Option<Columns>,
    /// Go on from the counts in the output file, if it exists
    #[arg(long, requires = "output")]
    resume: bool,
    #[command(flatten)]
    shard: ShardOption,
    #[command(flatten, next_help_heading = "Decoder")]
    decoder: DecoderSettings,
    #[command(flatten, next_help_heading = "Output")]
    report: ReportOptions,
    #[command(flatten, next_help_heading = "Input")]
    input: InputOptions,
}

impl Arguments {
    fn options(&self) -> SimulationOptions {
        let mut options = SimulationOptions::default();
        options.decoder = self.decoder.options();
        options.frame_errors = Some(self.frame_errors).filter(|&errors| errors > 0);
        options.max_frames = self.max_frames;
        options.seed = self.seed;
        options.threads = self.threads.unwrap_or(0);
        (options.shard_index, options.shard_count) =
            (self.shard.get().index, self.shard.get().count);
        options
    }

    fn simulator(&self, path: &Path) -> Outcome<Simulator> {
        let mut code = self.input.load(path)?;
        if let Some(columns) = &self.punctured {
            code = code.with_punctured(&Vec::from_iter(columns.iter()))?;
        }
        let bar = Bar::new("rank");
        match Simulator::new_with_progress(&code, &self.options(), |progress| bar.report(progress))
        {
            Err(
                mmpeg::Error::InvalidParameter { parameter: "code", reason, .. }
                | mmpeg::Error::TooLarge { parameter: "code", reason, .. },
            ) => Err(format!("{}: {reason}", path.display()).into()),
            outcome => Ok(outcome?),
        }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let report = arguments
        .report
        .plan(&mut Planner::new(&arguments.files).for_shard(&arguments.shard), 1)?;
    // Every code is loaded before any is simulated.
    let simulators = arguments.files.iter().map(|path| arguments.simulator(path));
    let simulators = simulators.collect::<Outcome<Vec<Simulator>>>()?;
    let names = Vec::from_iter(arguments.files.iter().map(|path| path.to_string_lossy()));
    let codes = Vec::from_iter(names.iter().map(|name| &**name).zip(&simulators));
    let mut record = SimulationRecord::new(&codes, &arguments.ebn0.0)?;
    if arguments.resume {
        let file = report.result_file().ok_or("--resume needs a JSON result file as -o")?;
        if let Some(path) = file.path().filter(|path| path.exists()) {
            match Results::read_file(path)? {
                Results::Simulation(earlier) => {
                    record.resume(&earlier, &Vec::from_iter(&simulators))?
                }
                other => {
                    return Err(format!(
                        "{} holds a {}, not a simulation",
                        path.display(),
                        other.kind()
                    )
                    .into());
                }
            }
        }
        file.extends_old_content();
    }
    let outcome = simulate(&mut record, &simulators, &report, arguments.time_per_point);
    let mut entries = record.curves().iter().flat_map(|curve| &curve.points);
    if outcome.is_ok() || entries.any(|entry| entry.point.frames > 0) {
        report.save(&[&record], &[])?;
    }
    outcome
}

/// Runs every point, showing each as it goes and saving the counts from time to time.
fn simulate(
    record: &mut SimulationRecord,
    simulators: &[Simulator],
    report: &Report,
    time_per_point: Option<Duration>,
) -> Outcome {
    let mut next_checkpoint = Instant::now() + FIRST_CHECKPOINT;
    for (code, simulator) in simulators.iter().enumerate() {
        report.show(&table::heading(record, code))?;
        for place in 0..record.curves()[code].points.len() {
            let row = |record: &SimulationRecord| table::row(&record.curves()[code].points[place]);
            let mut points = [record.curves()[code].points[place].point];
            let (bar, start) = (table::live_bar(), Instant::now());
            let outcome = simulator.run_with_progress(&mut points, |progress, point| {
                record.update(code, place, *point, simulator);
                bar.0.set_message(row(record));
                if Instant::now() >= next_checkpoint {
                    next_checkpoint = Instant::now() + CHECKPOINT_INTERVAL;
                    bar.warn_of(bar.0.suspend(|| report.checkpoint(record)));
                }
                bar.report(progress)?;
                let is_late = time_per_point.is_some_and(|limit| start.elapsed() >= limit);
                if is_late { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            drop(bar);
            record.update(code, place, points[0], simulator);
            report.show(&row(record))?;
            match (outcome, report.result_file().and_then(|file| file.path())) {
                (Err(mmpeg::Error::Cancelled), file) if signals::is_interrupted() => {
                    return Err(match file {
                        Some(path) => {
                            format!("interrupted; --resume goes on from {}", path.display()).into()
                        }
                        None => "interrupted; a run with -o FILE.json can be resumed".into(),
                    });
                }
                (Ok(()) | Err(mmpeg::Error::Cancelled), _) => {}
                (Err(error), _) => return Err(error.into()),
            }
        }
    }
    Ok(())
}

/// The end of `mmpeg merge` for simulations. `files` names a file of each record.
pub fn show_merged(
    records: &[&SimulationRecord],
    files: &[&Path],
    report: &ReportOptions,
    planner: &mut Planner,
) -> Outcome {
    let report = report.plan(planner, records.len())?;
    report.save(records, files)?;
    for record in records {
        for (code, curve) in record.curves().iter().enumerate() {
            report.show(&table::heading(record, code))?;
            curve.points.iter().try_for_each(|entry| report.show(&table::row(entry)))?;
        }
    }
    Ok(())
}
