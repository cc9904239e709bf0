//! Where a simulation's results go.

use super::plot;
use crate::outputs::{self, Content, Output, Planner, has_extension, is_standard_output};
use crate::terminal::{self, Outcome};
use mmpeg::results::{SimulationRecord, write_csv};
use std::path::{Path, PathBuf};

#[derive(Clone, clap::Args)]
pub struct ReportOptions {
    /// The result file: CSV if its name ends in .csv, else JSON, which can be resumed and merged
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print the result file's JSON in place of the table
    #[arg(long)]
    pub json: bool,
    /// Print CSV in place of the table
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Draw the FER and BER of every code
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
}

impl ReportOptions {
    /// Plans the outputs of this many runs.
    pub fn plan(&self, planner: &mut Planner, run_count: usize) -> Outcome<Report> {
        if let Some(path) = self.plot.as_ref().filter(|path| !has_extension(path, "svg")) {
            return Err(format!("--plot draws SVG; {} must end in .svg", path.display()).into());
        }
        let mut documents = Vec::new();
        let file = self.output.as_deref().filter(|path| !is_standard_output(path));
        if let Some(path) = file {
            documents
                .push((planner.add("-o", path, Content::Results)?, has_extension(path, "csv")));
        }
        if self.json || self.csv || (self.output.is_some() && file.is_none()) {
            documents.push((planner.print("the results", Content::Results)?, self.csv));
        }
        if run_count > 1 && documents.iter().any(|(_, is_csv)| !is_csv) {
            return Err(
                "a JSON result file holds one run; write these as .csv or --plot them".into()
            );
        }
        Ok(Report {
            table: documents
                .is_empty()
                .then(|| planner.print("the table", Content::Other))
                .transpose()?,
            plot: planner.add_if_given("--plot", self.plot.as_deref(), Content::Other)?,
            documents,
        })
    }
}

pub struct Report {
    /// Each with whether it is CSV.
    documents: Vec<(Output, bool)>,
    /// The table is the result if no other is asked for.
    table: Option<Output>,
    plot: Option<Output>,
}

impl Report {
    /// The file that holds the JSON, if one does.
    pub fn result_file(&self) -> Option<&Output> {
        let mut json =
            self.documents.iter().filter(|(_, is_csv)| !is_csv).map(|(output, _)| output);
        json.find(|output| output.path().is_some())
    }

    /// Shows lines of the table.
    pub fn show(&self, lines: &str) -> Outcome {
        match &self.table {
            Some(table) => table.write(|stdout| writeln!(stdout, "{lines}")),
            None => {
                terminal::note(lines);
                Ok(())
            }
        }
    }

    /// Saves the counts of a run that goes on.
    pub fn checkpoint(&self, record: &SimulationRecord) -> Outcome {
        let files = self.documents.iter().filter(|(output, _)| output.takes_checkpoints());
        outputs::all(files.map(|(file, is_csv)| match is_csv {
            true => file.write(|out| write_csv(&[record], out)),
            false => file.write(|out| record.write_json(out)),
        }))
    }

    /// Writes all but the table. `files` tell records apart in a plot where nothing else does.
    pub fn save(&self, records: &[&SimulationRecord], files: &[&Path]) -> Outcome {
        let documents = self.documents.iter().map(|(output, is_csv)| match is_csv {
            true => output.save("csv", |out| write_csv(records, out)),
            false => output.save("json", |out| records[0].write_json(out)),
        });
        let plot = self.plot.iter().map(|output| {
            let svg = plot::draw(records, files)?;
            output.save("svg", |out| out.write_all(svg.as_bytes()))
        });
        outputs::all(documents.chain(plot))
    }
}
