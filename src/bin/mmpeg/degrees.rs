//! `mmpeg degrees`.

use crate::outputs::Planner;
use crate::terminal::{self, Bar, Outcome};
use crate::threshold::report::{self, ReportOptions, parse_rate};
use crate::values::seconds;
use mmpeg::ensemble::{self, DegreeOptions};
use std::time::Duration;

#[derive(clap::Args)]
pub struct Arguments {
    /// The code's rate, such as 0.5 or 1/2
    #[arg(long, value_name = "R", value_parser = parse_rate)]
    rate: f64,
    /// The largest column weight, from 3 to 200
    #[arg(long, value_name = "D")]
    max_degree: u32,
    /// The largest fraction of the columns that may have weight 2; above 1 - R they form cycles
    #[arg(long, value_name = "FRACTION", default_value_t = 1.0)]
    max_degree_two: f64,
    /// When to stop with the best so far, as Ctrl-C does [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    #[command(flatten)]
    report: ReportOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let outputs = arguments.report.plan(Planner::default())?;
    let mut options = DegreeOptions::new(arguments.rate, arguments.max_degree);
    options.channel = arguments.report.channel;
    options.max_degree_two = arguments.max_degree_two;
    options.time_limit = arguments.time_limit.or(options.time_limit);
    let bar = Bar::new("optimising");
    let best = ensemble::optimize_degrees_with_progress(&options, |at| bar.report(at))?;
    drop(bar);

    if !best.is_complete {
        terminal::warn("stopped early; this is the best distribution so far");
    }
    let (degrees, check_degrees) = (best.degrees_text()?, best.check_degrees_text()?);
    let page = if arguments.report.json {
        let mut document = report::document(&best.threshold);
        document["degrees"] = degrees.into();
        document["check_degrees"] = check_degrees.into();
        document["is_complete"] = best.is_complete.into();
        format!("{document:#}\n")
    } else {
        terminal::note(report::page(&best.threshold).trim_end());
        format!("--edge-perspective --degrees {degrees} --check-degrees {check_degrees}\n")
    };
    outputs.write(&page, &best.threshold)
}
