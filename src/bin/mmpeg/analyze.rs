//! `mmpeg analyze`.

mod json;
mod text;
mod trapping_sets;

use crate::files::InputOptions;
use crate::outputs::{Content, Planner};
use crate::spelling;
use crate::terminal::{self, Outcome};
use mmpeg::analysis::{self, AnalysisOptions, Report};
use std::io::{BufWriter, Write};
use std::path::PathBuf;

const EVEN_COLUMNS: &str = "every column has even weight, so the rows add up to zero: one row is \
    redundant and no m columns are invertible; full rank needs a column of odd weight";
/// The most rows or columns that a warning names.
const NAMED_IN_WARNING: usize = 5;

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputOptions,
    /// Count cycles and take the ACE spectrum to this even length, however long it takes
    /// [default: 8 and 10, or the girth if longer, within the work limit]
    #[arg(long, value_name = "L", value_parser = parse_cycle_length)]
    max_cycle: Option<u32>,
    /// The steps that each measure may take before it is left out, such as 1e10, or "none"
    #[arg(long, value_name = "STEPS", value_parser = parse_work_limit,
          default_value_t = analysis::DEFAULT_WORK_LIMIT)]
    work_limit: u64,
    #[command(flatten)]
    sets: trapping_sets::Options,
    /// Print one JSON document, with null for infinity
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    report: serde_json::Value,
    #[serde(flatten)]
    sets: Option<trapping_sets::Keys<'a>>,
}

fn parse_cycle_length(text: &str) -> Result<u32, String> {
    match text.parse::<u32>() {
        Ok(length @ 2..=analysis::MAX_CYCLE_LENGTH) if length.is_multiple_of(2) => Ok(length),
        _ => Err(format!("give an even length from 2 to {}", analysis::MAX_CYCLE_LENGTH)),
    }
}

fn parse_work_limit(text: &str) -> Result<u64, &'static str> {
    match text.parse::<f64>() {
        Ok(steps @ 1.0..) => Ok(steps as u64),
        _ if text == "none" => Ok(u64::MAX),
        _ => Err("give a number of steps from 1, such as 1e10, or \"none\""),
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let output = Planner::new([&arguments.file]).print("the report", Content::Other)?;
    let code = arguments.input.load(&arguments.file)?;
    let mut options = AnalysisOptions::default();
    options.max_cycle_length = arguments.max_cycle;
    options.work_limit = Some(arguments.work_limit);
    let bar = terminal::Bar::new("analysing");
    let report = analysis::analyze_with_progress(&code, &options, |progress| bar.report(progress))?;
    drop(bar);

    let warnings = warnings(&report);
    warnings.iter().for_each(terminal::warn);
    let sets = arguments.sets.count(&code)?;
    if arguments.json {
        report.left_out.iter().for_each(|item| terminal::note(format_args!("left out: {item}")));
    }
    output.write(|stdout| {
        let mut stdout = BufWriter::new(stdout);
        if arguments.json {
            let report = json::document(&code, &report, &warnings);
            let sets = sets.as_ref().map(trapping_sets::Count::keys);
            serde_json::to_writer_pretty(&mut stdout, &Document { report, sets })?;
            writeln!(stdout)?;
        } else {
            stdout.write_all(text::page(&code, &report).as_bytes())?;
            sets.iter().try_for_each(|sets| sets.write_text(&mut stdout))?;
        }
        stdout.flush()
    })
}

fn warnings(report: &Report) -> Vec<String> {
    let indices = |nodes: &[u32]| nodes.iter().map(u32::to_string).collect::<Vec<_>>();
    let repeats =
        report.repeated_columns.iter().map(|(repeat, first)| format!("{repeat} = {first}"));
    let findings = [
        ("empty row", "checks nothing", indices(&report.empty_rows)),
        ("weight-1 row", "forces a bit to 0", indices(&report.weight_one_rows)),
        ("empty column", "is an unprotected bit", indices(&report.empty_columns)),
        ("repeated column", "gives a codeword of weight 2", repeats.collect()),
    ];
    let found = findings.into_iter().filter(|(.., names)| !names.is_empty());
    found
        .map(|(kind, harm, names)| {
            let (count, shown) =
                (names.len(), names[..names.len().min(NAMED_IN_WARNING)].join(", "));
            let more = if count > NAMED_IN_WARNING { ", ..." } else { "" };
            let which = if count == 1 { ", which" } else { "s, each of which" };
            format!("{count} {kind}{which} {harm} (counted from 0: {shown}{more})")
        })
        .chain(report.light_word.iter().map(|word| spelling::with_flags(&word.to_string())))
        .chain(report.even_column_weights.then(|| EVEN_COLUMNS.into()))
        .collect()
}
