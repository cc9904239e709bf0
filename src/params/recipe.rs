//! Writes a request as the command line that repeats it.

use super::degrees::Form;
use super::{Algorithm, CheckDegrees, Metric, Params, Parity, Plan, Protograph};
use crate::code::{Origin, columns_text};
use crate::{Code, Result, memory};
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Display, Formatter};

impl Params {
    /// The `mmpeg construct` command for this request.
    pub(crate) fn recipe(&self, plan: &Plan) -> Result<String> {
        Recipe::new(self, plan, None)?.command(
            "construct",
            self.edge_trials.unwrap_or(1),
            self.seed,
        )
    }
}

/// A request as command-line options, without its edge-trials and seed.
pub(crate) struct Recipe<'a> {
    params: &'a Params,
    plan: &'a Plan,
    /// The degree of each new block column, as asked.
    degrees: Vec<u32>,
    /// The matrix to repair.
    start: Option<Input<'a>>,
    /// The matrix to extend.
    initial: Option<Input<'a>>,
    /// False if every input is written as `FILE`, with no option that only serves to read it.
    names_files: bool,
}

/// How a command gets a matrix.
#[derive(Clone, Copy)]
enum Input<'a> {
    /// It cannot: the user must supply `FILE`.
    Unnamed,
    Path(&'a Origin),
    /// `mmpeg convert` reads the file, and passes it on as an alist.
    Pipe(&'a Origin),
}

impl<'a> Input<'a> {
    /// How a command gets `code`, if it reads the matrix with this circulant size.
    fn of(code: &'a Code, circulant_size: Option<u32>) -> Self {
        match &code.provenance.origin {
            None => Self::Unnamed,
            Some(origin) if origin.reads_plainly(circulant_size) => Self::Path(origin),
            Some(origin) => Self::Pipe(origin),
        }
    }

    fn word(self) -> &'a str {
        match self {
            Self::Unnamed => "FILE",
            Self::Path(origin) => &origin.path,
            Self::Pipe(_) => "-",
        }
    }

    /// The punctured columns that the command reads along with the matrix, if they are known.
    fn punctured(self) -> Option<&'a [u32]> {
        match self {
            Self::Unnamed => None,
            Self::Path(origin) => Some(&origin.punctured),
            Self::Pipe(_) => Some(&[]),
        }
    }
}

impl<'a> Recipe<'a> {
    /// The recipe of `params`, which repair `start` if there is one.
    pub fn new(params: &'a Params, plan: &'a Plan, start: Option<&'a Code>) -> Result<Self> {
        let kept = params.initial.as_ref().map_or(0, Code::n);
        let degrees = params.block_degrees(plan.n - kept)?.unwrap_or_default();

        let size = (plan.size > 1 || params.protograph.is_some()).then_some(plan.size);
        let mut start = start.map(|code| Input::of(code, size));
        // A repair reads the matrix to extend with the size of the matrix to repair, even 1.
        let size = if start.is_some() { Some(plan.size) } else { size };
        let mut initial = params.initial.as_ref().map(|code| Input::of(code, size));
        // A command has only one standard input.
        if let (Some(Input::Pipe(_)), Some(Input::Pipe(_))) = (start, initial) {
            initial = Some(Input::Unnamed);
        }
        // Beside a protograph, `--puncture` counts its columns, and cannot change the matrix's.
        if let (Some(read), Some(protograph)) =
            (start.and_then(Input::punctured), &params.protograph)
        {
            let size = plan.size;
            let lifted = protograph.punctured.iter().flat_map(|at| at * size..(at + 1) * size);
            let is_implied = read.is_empty() && lifted.eq(plan.punctured.iter().copied());
            if !is_implied && read != plan.punctured {
                start = Some(Input::Unnamed);
            }
        }
        Ok(Self { params, plan, degrees, start, initial, names_files: true })
    }

    /// The options with `FILE` for every input. Shards of one search are recognised by this text,
    /// so it never changes.
    #[cfg(feature = "std")]
    pub fn request(self) -> Result<String> {
        let [start, initial] =
            [self.start, self.initial].map(|input| input.and(Some(Input::Unnamed)));
        memory::text(format_args!("{}", Self { start, initial, names_files: false, ..self }))
    }

    /// The whole command, to which a search appends its own options.
    pub fn command(&self, subcommand: &str, edge_trials: u32, seed: u64) -> Result<String> {
        let command =
            format_args!("mmpeg {subcommand} {self} --edge-trials {edge_trials} --seed {seed}");
        match (self.start, self.initial) {
            (Some(Input::Pipe(origin)), _) | (_, Some(Input::Pipe(origin))) => memory::text(
                format_args!("mmpeg convert {}{} | {command}", origin.path, origin.read_options),
            ),
            _ => memory::text(command),
        }
    }

    fn write_protograph(&self, out: &mut Formatter, protograph: &Protograph) -> fmt::Result {
        let Protograph { punctured, pinned, origin, columns: _, rows: _, edges: _ } = protograph;
        let origin = origin.as_ref().filter(|_| self.names_files);
        write!(out, " --protograph {}", origin.map_or("FILE", |origin| &origin.path))?;
        for (index, column) in punctured.iter().enumerate() {
            write!(out, "{}{column}", if index == 0 { " --puncture " } else { "," })?;
        }
        if punctured.is_empty() && origin.is_some_and(|origin| !origin.punctured.is_empty()) {
            out.write_str(" --puncture ''")?;
        }
        for (index, pin) in pinned.iter().enumerate() {
            let lead = if index == 0 { " --pin " } else { "," };
            write!(out, "{lead}{}:{}:{}", pin.block_row, pin.block_column, pin.shift)?;
        }
        Ok(())
    }

    /// Writes the punctured columns, where they differ from those that come with the matrices.
    fn write_puncturing(&self, out: &mut Formatter) -> fmt::Result {
        // The matrix to repair decides, unless it has none.
        let mut read = self.start.into_iter().chain(self.initial).map(Input::punctured);
        match read.find(|columns| *columns != Some(&[])).unwrap_or(Some(&[])) {
            None => Ok(()),
            Some(columns) if columns == self.plan.punctured => Ok(()),
            Some(_) if self.plan.punctured.is_empty() => out.write_str(" --puncture ''"),
            Some(_) => write!(out, " --puncture {}", columns_text(&self.plan.punctured)),
        }
    }
}

impl Display for Recipe<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        // Every field is named, so that a new option does not compile until it is written here.
        let Params {
            circulant_size,
            algorithm,
            metric,
            weight_one,
            check_degrees,
            protograph,
            target_girth,
            parity,
            acyclic_degree_two,
            // The plan and `Recipe::new` spell these out.
            n: _,
            m: _,
            dimension: _,
            rate: _,
            degrees: _,
            initial: _,
            // `Recipe::command` is told these.
            edge_trials: _,
            seed: _,
            // It never changes the matrix.
            memory_budget: _,
        } = self.params;
        let plan = self.plan;
        if let Some(start) = self.start {
            write!(out, "--repair {} ", start.word())?;
        }
        write!(out, "-n {} -m {}", plan.n, plan.m)?;
        if !self.degrees.is_empty() {
            out.write_str(" --degrees ")?;
            write_degrees(out, &self.degrees, plan.size, !self.degrees.is_sorted())?;
        }
        if let Some(initial) = self.initial {
            write!(out, " --extend {}", initial.word())?;
        }
        match protograph {
            Some(protograph) => self.write_protograph(out, protograph)?,
            None => self.write_puncturing(out)?,
        }
        if *circulant_size > 1 || (self.names_files && protograph.is_some()) {
            write!(out, " --circulant-size {circulant_size}")?;
        }
        match (check_degrees, &plan.row_targets) {
            (Some(CheckDegrees::Exact(exact)), Some(targets)) if !targets.degrees.contains(&0) => {
                out.write_str(" --check-degrees ")?;
                let is_sequence = exact.for_checks().form == Form::Sequence;
                write_degrees(out, &targets.degrees, plan.size, is_sequence)?;
            }
            (Some(_), _) => out.write_str(" --check-degrees concentrated")?,
            (None, _) => {}
        }
        if let Some(girth) = target_girth {
            write!(out, " --target-girth {girth}")?;
        }
        out.write_str(match parity {
            None => "",
            Some(Parity::Invertible) => " --parity invertible",
            Some(Parity::Triangular) => " --parity triangular",
            Some(Parity::DualDiagonal) => " --parity dual-diagonal",
            Some(Parity::Dvb) => " --parity dvb",
        })?;
        out.write_str(if *acyclic_degree_two { " --acyclic-degree-two" } else { "" })?;
        out.write_str(if *weight_one { " --weight-one" } else { "" })?;
        out.write_str(match algorithm {
            Algorithm::MultiEdge => "",
            Algorithm::QcPeg => " --algorithm qc-peg",
            Algorithm::CpPeg => " --algorithm cp-peg",
        })?;
        out.write_str(match metric {
            Metric::Ace => " --metric ace",
            Metric::Distance => " --metric distance",
        })
    }
}

/// Writes block degrees as [`super::Degrees::parse`] reads them.
fn write_degrees(
    out: &mut Formatter,
    degrees: &[u32],
    size: u32,
    as_sequence: bool,
) -> fmt::Result {
    let runs = degrees.chunk_by(|a, b| a == b);
    if runs.clone().count() == 1 && !as_sequence {
        return write!(out, "{}", degrees[0]);
    }
    let (quote, joint) = if as_sequence { ("'", '*') } else { ("", ':') };
    for (index, run) in runs.enumerate() {
        let lead = if index == 0 { quote } else { "," };
        write!(out, "{lead}{}{joint}{}", run[0], run.len() * size as usize)?;
    }
    out.write_str(quote)
}
