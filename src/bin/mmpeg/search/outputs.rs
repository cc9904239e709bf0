//! Where the winner and the result file go.

use crate::matrix_output::{NewCodeOptions, NewCodeOutputs};
use crate::outputs::{self, Content, Output, Planner, has_extension};
use crate::terminal::Outcome;
use mmpeg::results::SearchRecord;
use std::path::Path;

pub struct Outputs {
    pub winner: NewCodeOutputs,
    result_files: Vec<Output>,
}

impl Outputs {
    /// `-o FILE.json` names a result file, and `prints_json` takes the matrix's place on standard
    /// output.
    pub fn plan(
        planner: &mut Planner,
        winner: &NewCodeOptions,
        result_file: Option<&Path>,
        prints_json: bool,
    ) -> Outcome<Self> {
        let output = winner.matrix.output.as_deref();
        let named_json = output.filter(|path| has_extension(path, "json"));
        let has_matrix = named_json.is_none() && (output.is_some() || !prints_json);
        let winner = winner.plan(planner, has_matrix)?;
        let result_files = [
            planner.add_if_given("-o", named_json, Content::Results)?,
            planner.add_if_given("--result-file", result_file, Content::Results)?,
            prints_json.then(|| planner.print("--json", Content::Results)).transpose()?,
        ];
        Ok(Self { winner, result_files: result_files.into_iter().flatten().collect() })
    }

    pub fn save(&self, record: &SearchRecord) -> Outcome {
        let winner = record.result().finalists.first().map(|winner| self.winner.save(&winner.code));
        let files =
            self.result_files.iter().map(|file| file.save("json", |out| record.write_json(out)));
        outputs::all(winner.into_iter().chain(files))
    }

    /// Saves the best so far, wherever a later result can replace it.
    pub fn checkpoint(&self, record: &SearchRecord) -> Outcome {
        let winner =
            record.result().finalists.first().map(|winner| self.winner.checkpoint(&winner.code));
        let files = self.result_files.iter().filter(|file| file.takes_checkpoints());
        outputs::all(
            winner.into_iter().chain(files.map(|file| file.write(|out| record.write_json(out)))),
        )
    }
}
