//! `mmpeg threshold`.

mod plot;
pub mod report;

use crate::files::{self, InputOptions};
use crate::outputs::Planner;
use crate::terminal::{Bar, Outcome};
use crate::values::Columns;
use mmpeg::ensemble::{self, Ensemble};
use mmpeg::{CheckDegrees, Degrees, Perspective};
use report::{ReportOptions, parse_rate};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("ensemble").required(true)))]
pub struct Arguments {
    /// A code, or - for standard input: its base graph if it is quasi-cyclic, else its degrees
    #[arg(group = "ensemble")]
    file: Option<PathBuf>,
    /// Column weights, in any form that `construct` takes, or a .deg file
    #[arg(long, value_name = "SPEC", group = "ensemble", conflicts_with = "InputOptions")]
    degrees: Option<String>,
    /// Row weights, in the same forms [default: concentrated, for --rate]
    #[arg(long, value_name = "SPEC", conflicts_with_all = ["file", "protograph"])]
    check_degrees: Option<String>,
    /// In place of row weights, the rate that they must give, such as 0.5 or 1/2
    #[arg(long, value_name = "R", value_parser = parse_rate)]
    #[arg(conflicts_with_all = ["file", "protograph"])]
    rate: Option<f64>,
    /// Fractions count edges, not nodes, and x^(d-1) stands for degree d
    #[arg(long, conflicts_with_all = ["file", "protograph"])]
    edge_perspective: bool,
    /// A base graph
    #[arg(long, value_name = "FILE", group = "ensemble", conflicts_with = "InputOptions")]
    protograph: Option<PathBuf>,
    /// The punctured columns of the protograph, or else of the code, from 0, such as 0,1 or 0-1
    /// [default: as in its file]
    #[arg(long, value_name = "COLUMNS", conflicts_with = "degrees")]
    puncture: Vec<Columns>,
    #[command(flatten)]
    report: ReportOptions,
    #[command(flatten, next_help_heading = "Reading a code")]
    input: InputOptions,
}

impl Arguments {
    fn perspective(&self) -> Perspective {
        if self.edge_perspective { Perspective::Edge } else { Perspective::Node }
    }

    /// What `spec` was parsed to, or else the degrees in the file that it names.
    fn or_file<T>(
        &self,
        spec: &str,
        parsed: mmpeg::Result<T>,
        wrap: fn(Degrees) -> T,
    ) -> Outcome<T> {
        let path = Path::new(spec);
        if parsed.is_err() && (spec == "-" || spec.ends_with(".deg") || path.exists()) {
            return files::load_degrees(path, self.perspective()).map(wrap);
        }
        Ok(parsed?)
    }

    /// Reads the input, and passes it on.
    fn with_ensemble<T>(&self, work: impl FnOnce(Ensemble) -> mmpeg::Result<T>) -> Outcome<T> {
        let punctured: Option<Vec<u32>> = (!self.puncture.is_empty())
            .then(|| self.puncture.iter().flat_map(Columns::iter).collect());
        if let Some(path) = &self.file {
            let mut code = self.input.load(path)?;
            if let Some(columns) = &punctured {
                code = code.with_punctured(columns)?;
            }
            return Ok(work(Ensemble::Code(&code))?);
        }
        if let Some(path) = &self.protograph {
            let mut protograph = files::load_protograph(path)?;
            if let Some(columns) = &punctured {
                protograph = protograph.with_punctured(columns)?;
            }
            return Ok(work(Ensemble::Protograph(&protograph))?);
        }
        let (spec, perspective) = (self.degrees.as_deref().unwrap_or_default(), self.perspective());
        let degrees = self.or_file(spec, Degrees::parse(spec, perspective), |degrees| degrees)?;
        let spec = self.check_degrees.as_deref().unwrap_or("concentrated");
        let checks =
            self.or_file(spec, CheckDegrees::parse(spec, perspective), CheckDegrees::Exact)?;
        Ok(work(match (&checks, self.rate) {
            (CheckDegrees::Exact(checks), None) => Ensemble::Degrees(&degrees, checks),
            (CheckDegrees::Concentrated, Some(rate)) => Ensemble::Concentrated(&degrees, rate),
            (_, Some(_)) => return Err("--check-degrees sets the rate; leave out --rate".into()),
            (_, None) => return Err("give row weights with --check-degrees, or give --rate".into()),
        })?)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let specs = arguments.degrees.iter().chain(&arguments.check_degrees).map(Path::new);
    let inputs = specs.chain(arguments.file.as_deref()).chain(arguments.protograph.as_deref());
    let outputs = arguments.report.plan(Planner::new(inputs))?;
    let found = arguments.with_ensemble(|ensemble| {
        let bar = Bar::new("evolving");
        ensemble::threshold_with_progress(ensemble, arguments.report.channel, |at| bar.report(at))
    })?;
    let page = match arguments.report.json {
        true => format!("{:#}\n", report::document(&found)),
        false => report::page(&found),
    };
    outputs.write(&page, &found)
}
