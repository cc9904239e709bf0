//! `mmpeg distance`.

use crate::files::InputOptions;
use crate::outputs::{Content, Planner};
use crate::terminal::{self, Outcome};
use crate::values;
use mmpeg::Code;
use mmpeg::analysis::{self, Distance, DistanceOptions};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::time::Duration;

/// The most columns of the lightest word that the text shows.
const SHOWN_COLUMNS: usize = 100;

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputOptions,
    /// Bound the stopping distance: seek stopping sets, not codewords
    #[arg(long)]
    stopping: bool,
    /// List this many of the lightest weights, and go on until their counts are exact
    /// [default: list 4, and end soon after the first is exact]
    #[arg(long, value_name = "COUNT")]
    weights: Option<u32>,
    /// Stop after this long with the bounds so far, as Ctrl-C does [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    time_limit: Option<Duration>,
    /// The number of threads; 0 is one for each core
    #[arg(long, value_name = "T", default_value_t = 0)]
    threads: u32,
    /// Selects the random search for light words
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Print one JSON document, with null for infinity
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let output = Planner::new([&arguments.file]).print("the distance", Content::Other)?;
    let code = arguments.input.load(&arguments.file)?;
    let mut options = DistanceOptions::default();
    options.stopping = arguments.stopping;
    options.weights = arguments.weights;
    options.time_limit = arguments.time_limit.unwrap_or(options.time_limit);
    options.threads = arguments.threads;
    options.seed = arguments.seed;
    let bar = terminal::Bar::new("searching");
    let found = analysis::distance_with_progress(&code, &options, |progress| bar.report(progress))?;
    drop(bar);

    if found.cancelled {
        terminal::note("interrupted; these are the bounds so far");
    } else if !found.is_exact() {
        terminal::note("the bounds did not meet; a longer --time-limit may narrow them");
    }
    if found.upper == Some(0) {
        terminal::warn(
            "a word lies wholly in punctured columns, so those bits cannot be recovered",
        );
    }
    let page = if arguments.json {
        format!("{:#}\n", document(&code, &found, options.stopping))
    } else {
        page(&code, &found, options.stopping)
    };
    output.write(|stdout| stdout.write_all(page.as_bytes()))
}

/// Its keys are public, and stay.
fn document(code: &Code, found: &Distance, stopping: bool) -> Value {
    let weights = found
        .weights
        .iter()
        .map(|term| json!({"weight": term.weight, "count": term.count, "exact": term.exact}));
    json!({
        "hash": format!("{:016x}", code.hash()),
        "stopping": stopping,
        "lower": found.lower,
        "upper": found.upper,
        "exact": found.is_exact(),
        "multiplicity": found.multiplicity(),
        "codeword": found.codeword,
        "weights": Value::from_iter(weights),
        "interrupted": found.cancelled,
    })
}

fn page(code: &Code, found: &Distance, stopping: bool) -> String {
    let (measure, word, none) = match stopping {
        true => ("stopping distance", "set", "there is no stopping set"),
        false => ("minimum distance", "word", "the dimension is 0"),
    };
    let bounds = match (found.lower, found.upper) {
        (None, _) => format!("inf ({none})"),
        (Some(lower), None) => format!("at least {lower} (proved); no {word} was found"),
        (Some(lower), Some(upper)) if lower == upper => format!("{lower} (exact)"),
        (Some(lower), Some(upper)) => format!("from {lower} (proved) to {upper} (found)"),
    };
    let mut lines = vec![format!("{measure:<19}{bounds}")];
    if !code.punctured().is_empty() {
        let count = code.punctured().len();
        lines.push(format!("{:<19}{count} columns, which weigh nothing", "punctured"));
    }
    if found.upper.is_some() {
        let shown = Vec::from_iter(found.codeword.iter().take(SHOWN_COLUMNS).map(u32::to_string));
        let more = if found.codeword.len() > shown.len() { " ... (--json has all)" } else { "" };
        let name = format!("lightest {word}");
        lines.push(format!("{name:<19}columns {}{more}, counted from 0", shown.join(" ")));
        lines.push(format!("\n{:>6}  {:>12}", "weight", format!("{word}s")));
    }
    lines.extend(found.weights.iter().map(|term| {
        let mark = if term.exact { "exact" } else { "found" };
        format!("{:>6}  {:>12}  {mark}", term.weight, term.count)
    }));
    lines.join("\n") + "\n"
}
