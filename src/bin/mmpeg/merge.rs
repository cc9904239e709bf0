//! `mmpeg merge`: joins the result files of shards.

use crate::outputs::Planner;
use crate::search;
use crate::simulate::rates::Rates;
use crate::simulate::{self, ReportOptions};
use crate::terminal::{self, Outcome};
use mmpeg::results::{self, Results};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The result files, in any order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Merge the shards given even if others are missing
    #[arg(long)]
    allow_missing: bool,
    /// Show several simulations and floors side by side, merging the shards of each
    #[arg(long, conflicts_with = "json")]
    compare: bool,
    #[command(flatten)]
    report: ReportOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let files = arguments.files.iter().map(Results::read_file);
    let files = files.collect::<mmpeg::Result<Vec<Results>>>()?;
    let (mut merged, mut names) = (Vec::new(), Vec::new());
    for places in runs(&files, arguments.compare) {
        let shards = Vec::from_iter(places.iter().map(|&place| &files[place]));
        let whole = results::merge(&shards, arguments.allow_missing)?;
        whole.warning.iter().for_each(terminal::warn);
        merged.push(whole.results);
        names.push(arguments.files[places[0]].as_path());
    }
    drop(files);

    let planner = &mut Planner::new(&arguments.files);
    if let ([Results::Search(record)], false) = (&merged[..], arguments.compare) {
        return search::show_merged(record, &arguments.report, planner);
    }
    let records = merged.iter().zip(&names).map(|(results, name)| {
        Rates::of(results).ok_or_else(|| {
            let (name, kind) = (name.display(), results.kind());
            format!("--compare is for simulations and floors, and {name} holds a {kind}")
        })
    });
    simulate::show_merged(
        &records.collect::<Result<Vec<_>, _>>()?,
        &names,
        &arguments.report,
        planner,
    )
}

/// The places of each run's files. Without `compares` all must be of one run.
fn runs(files: &[Results], compares: bool) -> Vec<Vec<usize>> {
    let mut runs: Vec<Vec<usize>> = Vec::new();
    for (place, file) in files.iter().enumerate() {
        let lacks_it = |run: &&mut Vec<usize>| {
            !compares || run.iter().all(|&other| files[other].complements(file))
        };
        match runs.iter_mut().find(lacks_it) {
            Some(run) => run.push(place),
            None => runs.push(vec![place]),
        }
    }
    runs
}
