//! `mmpeg floor`.

use crate::decoder::DecoderSettings;
use crate::files::InputOptions;
use crate::outputs::Planner;
use crate::shard::ShardOption;
use crate::signals;
use crate::simulate::codes::prepare_codes;
use crate::simulate::floor_table::{heading, row, warn_of_doubts};
use crate::simulate::rates::Rates;
use crate::simulate::report::{Report, ReportOptions};
use crate::simulate::table::live_bar;
use crate::terminal::Outcome;
use crate::values::{Columns, Levels, count, decibels, seconds};
use mmpeg::results::{FloorRecord, Results};
use mmpeg::simulate::floor::{FloorEstimator, FloorOptions, FloorPoint};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix files
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Eb/N0 in dB: values and FIRST:STEP:LAST ranges, such as 3.5,4 or 3:0.5:6
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = decibels)]
    ebn0: Levels,
    /// The time for each point [default: 10, or no limit with --max-frames]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_per_point: Option<Duration>,
    /// The frames that count towards each point, such as 1e5. With no time limit, the result can be
    /// repeated exactly
    #[arg(long, value_name = "F", value_parser = count)]
    max_frames: Option<u64>,
    /// Selects the noise
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<u32>,
    /// Columns that are not sent, counted from 0, such as 0-767,800 [default: as the file says]
    #[arg(long, value_name = "LIST")]
    punctured: Option<Columns>,
    /// Go on from the sums in the output file, if it exists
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
    fn options(&self) -> FloorOptions {
        let (mut options, shard) = (FloorOptions::default(), self.shard.get());
        options.decoder = self.decoder.options();
        (options.time_per_point, options.max_frames) = (self.time_per_point, self.max_frames);
        (options.seed, options.threads) = (self.seed, self.threads.unwrap_or(0));
        (options.shard_index, options.shard_count) = (shard.index, shard.count);
        options
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { files, input, punctured, shard, .. } = arguments;
    let (ebn0s, options) = (arguments.ebn0.get("--ebn0"), arguments.options());
    let report = arguments.report.plan(&mut Planner::new(files).for_shard(shard), 1)?;
    let prepared = prepare_codes(files, (input, punctured.as_ref()), |code, bar| {
        FloorEstimator::new_with_progress(code, &options, |progress| bar.report(progress))
    })?;
    let codes = Vec::from_iter(prepared.iter().map(|(name, estimator)| (name.as_str(), estimator)));
    let estimators = Vec::from_iter(codes.iter().map(|code| code.1));
    let mut record = FloorRecord::new(&codes, ebn0s)?;
    if arguments.resume {
        report.resume("floor", |earlier| match earlier {
            Results::Floor(earlier) => Some(record.resume(earlier, &estimators)),
            _ => None,
        })?;
    }
    let outcome = (0..codes.len())
        .try_for_each(|code| estimate(&mut record, code, estimators[code], &report));
    let mut entries = record.curves().iter().flat_map(|curve| &curve.points);
    if outcome.is_ok() || entries.any(|entry| entry.point.frames > 0) {
        report.save(&[Rates::Estimated(&record)], &[])?;
    }
    warn_of_doubts(&record);
    outcome
}

/// Runs one code's points, showing each as it ends and saving the sums from time to time.
fn estimate(
    record: &mut FloorRecord,
    code: usize,
    estimator: &FloorEstimator,
    report: &Report,
) -> Outcome {
    report.show(&heading(record, code))?;
    let mut points =
        Vec::from_iter(record.curves()[code].points.iter().map(|entry| entry.point.clone()));
    let (bar, mut shown) = (live_bar(), 0);
    let mut follow = |points: &[FloorPoint]| -> Outcome {
        for (place, point) in points.iter().enumerate().skip(shown) {
            record.update(code, place, point, estimator)?;
            let entry = &record.curves()[code].points[place];
            if !entry.is_complete {
                bar.0.set_message(row(entry));
                break;
            }
            bar.0.suspend(|| report.show(&row(entry)))?;
            shown += 1;
        }
        report.checkpoint(Rates::Estimated(record), &bar);
        Ok(())
    };
    let mut followed = Ok(());
    let outcome = estimator.run_with_progress(&mut points, |progress, points| {
        followed = follow(points);
        if followed.is_ok() { bar.report(progress) } else { ControlFlow::Break(()) }
    });
    followed.and_then(|()| follow(&points))?;
    drop(bar);
    if let Some(unfinished) = record.curves()[code].points.get(shown) {
        report.show(&row(unfinished))?;
    }
    match outcome {
        Err(mmpeg::Error::Cancelled) if signals::is_interrupted() => Err(report.interruption()),
        outcome => Ok(outcome?),
    }
}
