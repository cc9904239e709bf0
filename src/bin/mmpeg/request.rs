//! The options that describe a code, which `construct` and `search` share.

use crate::files::{self, MatrixChoice};
use crate::terminal::{self, Outcome};
use crate::values::{Columns, parse_rate};
use mmpeg::{Circulant, Code, Params, Perspective, Protograph};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Algorithm {
    /// The paper's MM-PEGA, or MM-QC-PEGA with circulants
    MultiEdge,
    /// The baseline QC-PEGA
    QcPeg,
    /// The baseline CP-PEGA
    CpPeg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Metric {
    /// Length, and then ACE
    Ace,
    /// Length alone
    Distance,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Parity {
    /// Invertible over GF(2); block columns may move
    Invertible,
    /// Upper triangular, as in Hu's PEG
    Triangular,
    /// The staircase of DVB-S2, or with circulants the block form of 802.11n
    DualDiagonal,
    /// The whole form of DVB-S2, in groups of --circulant-size columns
    Dvb,
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "The code")]
pub struct Request {
    /// Columns (variable nodes)
    #[arg(short)]
    pub n: Option<u32>,
    /// Rows (checks)
    #[arg(short)]
    pub m: Option<u32>,
    /// Information bits, in place of -m, which is then n - k
    #[arg(short = 'k', long, value_name = "K")]
    dimension: Option<u32>,
    /// Information bits for each bit sent, such as 0.5 or 2/3, in place of -m
    #[arg(long, value_name = "RATE", value_parser = parse_rate)]
    rate: Option<f64>,
    /// Column weights: 3, counts 2:479,3:282, fractions 2:0.5,3:0.5, a polynomial
    /// '0.5x^2 + 0.5x^3', a vector '[0 0.5 0.5]', a sequence 3,3,2 or '3*2,2', or a file of these
    #[arg(long, value_name = "SPEC")]
    degrees: Option<String>,
    /// Fractions count edges, not nodes, and x^(d-1) stands for degree d
    #[arg(long)]
    edge_perspective: bool,
    /// The side of each circulant, which divides n and m [default: 1]
    #[arg(long, value_name = "N")]
    pub circulant_size: Option<u32>,
    // Its id differs from that of the decoder, which `search` also takes.
    #[arg(id = "ALGORITHM", long = "algorithm", value_enum, default_value = "multi-edge")]
    algorithm: Algorithm,
    /// How paths and cycles are compared
    #[arg(long, value_enum, default_value = "ace")]
    metric: Metric,
    /// How many of a variable's edges each selection considers [default for construct: 1]
    #[arg(long, value_name = "R")]
    pub edge_trials: Option<u32>,
    /// Decides ties; the same options and seed always give the same matrix
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// The most to spend on distance tables, such as 64M; never changes the matrix [default: 1G]
    #[arg(long, value_name = "BYTES", value_parser = parse_bytes)]
    memory_budget: Option<u64>,

    /// Keep every circulant at weight 1
    #[arg(long, help_heading = CONSTRAINTS)]
    weight_one: bool,
    /// Keep this matrix as the first columns; -n counts all, and --degrees describes the new ones
    #[arg(long, value_name = "FILE", help_heading = CONSTRAINTS)]
    pub extend: Option<PathBuf>,
    /// Row weights, in any form of --degrees, or 'concentrated'
    #[arg(long, value_name = "SPEC", help_heading = CONSTRAINTS)]
    check_degrees: Option<String>,
    /// Lift this base graph, or that of this quasi-cyclic code; n, m and the degrees follow
    #[arg(long, value_name = "FILE", help_heading = CONSTRAINTS)]
    pub protograph: Option<PathBuf>,
    /// The punctured columns of the protograph, or else of the given matrix, from 0, such as 0,1 or
    /// 0-1 [default: as in its file]
    #[arg(long, value_name = "COLUMNS", help_heading = CONSTRAINTS)]
    puncture: Vec<Columns>,
    /// Fix shifts of the protograph, each as ROW:COLUMN:SHIFT, from 0
    #[arg(long, value_name = "PINS", value_delimiter = ',', value_parser = parse_pin)]
    #[arg(requires = "protograph", help_heading = CONSTRAINTS)]
    pin: Vec<Circulant>,
    /// Keep the shifts that the protograph's file has in these columns, such as 12-23
    #[arg(long, value_name = "COLUMNS")]
    #[arg(requires = "protograph", help_heading = CONSTRAINTS)]
    pin_columns: Vec<Columns>,
    /// Treat all checks that keep this girth as equal, and fail if none does; fast for long codes
    #[arg(long, value_name = "G", help_heading = CONSTRAINTS)]
    pub target_girth: Option<u32>,
    /// Forbid cycles made only of degree-2 columns, which are light codewords
    #[arg(long, help_heading = CONSTRAINTS)]
    acyclic_degree_two: bool,
    /// The form of the last m columns
    #[arg(long, value_enum, help_heading = CONSTRAINTS)]
    pub parity: Option<Parity>,

    #[command(flatten, next_help_heading = INPUT)]
    choice: MatrixChoice,
}

const CONSTRAINTS: &str = "Constraints";
const INPUT: &str = "Reading the protograph, or else the given matrix";

impl Request {
    /// What may be the names of its input files.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let degrees = self.degrees.iter().chain(&self.check_degrees).map(Path::new);
        degrees.chain(self.extend.as_deref()).chain(self.protograph.as_deref())
    }

    /// Reads a matrix to extend or repair.
    pub fn load_matrix(&self, path: &Path) -> Outcome<Code> {
        // Beside a protograph, the options of reading and puncturing describe that.
        if self.protograph.is_some() {
            return files::load_with_size(path, self.circulant_size);
        }
        let code = self.choice.load(path, self.circulant_size)?;
        match self.punctured() {
            Some(columns) => Ok(code.with_punctured(&columns)?),
            None => Ok(code),
        }
    }

    fn punctured(&self) -> Option<Vec<u32>> {
        (!self.puncture.is_empty()).then(|| self.puncture.iter().flat_map(Columns::iter).collect())
    }

    /// The parameters of a construction, or of a repair of `start`. It prints how they were understood.
    pub fn params(&self, start: Option<&Code>) -> Outcome<Params> {
        if let Some(code) = start {
            let mut request = self.clone();
            request.n.get_or_insert(code.n());
            request.m.get_or_insert(code.m());
            request.circulant_size.get_or_insert(code.circulant_size());
            if self.protograph.is_none() {
                request.puncture.clear();
            }
            return request.params(None);
        }
        if !self.puncture.is_empty() && self.protograph.is_none() && self.extend.is_none() {
            return Err("--puncture needs --protograph, --extend or --repair".into());
        }
        let initial = self.extend.as_deref().map(|path| self.load_matrix(path)).transpose()?;
        let (n, m) = match (self.n, self.m.or(initial.as_ref().map(Code::m))) {
            (Some(n), Some(m)) => (n, m),
            (Some(n), None) if self.dimension.is_some() || self.rate.is_some() => (n, 0),
            (n, m) if self.protograph.is_some() => (n.unwrap_or(0), m.unwrap_or(0)),
            _ => {
                return Err(
                    "give the size with -n and -m, -k or --rate, or give --protograph".into()
                );
            }
        };
        let size = self.circulant_size.or(initial.as_ref().map(Code::circulant_size));
        if self.protograph.is_some() && size.is_none() {
            return Err("--protograph needs --circulant-size, the factor to lift it by".into());
        }
        let mut params = Params::new(n, m)
            .circulant_size(size.unwrap_or(1))
            .seed(self.seed)
            .weight_one(self.weight_one)
            .acyclic_degree_two(self.acyclic_degree_two)
            .algorithm(match self.algorithm {
                Algorithm::MultiEdge => mmpeg::Algorithm::MultiEdge,
                Algorithm::QcPeg => mmpeg::Algorithm::QcPeg,
                Algorithm::CpPeg => mmpeg::Algorithm::CpPeg,
            })
            .metric(match self.metric {
                Metric::Ace => mmpeg::Metric::Ace,
                Metric::Distance => mmpeg::Metric::Distance,
            });
        let parity = self.parity.map(|parity| match parity {
            Parity::Invertible => mmpeg::Parity::Invertible,
            Parity::Triangular => mmpeg::Parity::Triangular,
            Parity::DualDiagonal => mmpeg::Parity::DualDiagonal,
            Parity::Dvb => mmpeg::Parity::Dvb,
        });
        if let Some(spec) = &self.degrees {
            params = params.degrees(files::degrees(spec, self.perspective())?);
        }
        if let Some(spec) = &self.check_degrees {
            params = params.check_degrees(files::check_degrees(spec, self.perspective())?);
        }
        params = apply(params, Params::protograph, self.protograph()?);
        params = apply(params, Params::extend, initial);
        params = apply(params, Params::edge_trials, self.edge_trials);
        params = apply(params, Params::memory_budget, self.memory_budget);
        params = apply(params, Params::target_girth, self.target_girth);
        params = apply(params, Params::parity, parity);
        params = apply(params, Params::dimension, self.dimension);
        params = apply(params, Params::rate, self.rate);
        for note in params.notes()? {
            let (parameter, text) = note.split_once(": ").unwrap_or(("", &note));
            terminal::note(format_args!("{:<16}{text}", parameter.replace('_', " ")));
        }
        for warning in params.warnings()? {
            // Backticks have the parameter spelt as its flag.
            terminal::warn(format_args!("`{}", warning.replacen(": ", "`: ", 1)));
        }
        Ok(params)
    }

    fn perspective(&self) -> Perspective {
        if self.edge_perspective { Perspective::Edge } else { Perspective::Node }
    }

    fn protograph(&self) -> Outcome<Option<Protograph>> {
        let Some(path) = &self.protograph else { return Ok(None) };
        let mut protograph = self.choice.load_protograph(path)?;
        if let Some(columns) = self.punctured() {
            protograph = protograph.with_punctured(&columns)?;
        }
        let mut pins = self.pin.clone();
        if let Some(last) = self.pin_columns.iter().flat_map(Columns::iter).max() {
            let code = self.choice.load(path, self.circulant_size)?;
            let columns = code.n() / code.circulant_size();
            if last >= columns {
                return Err(format!(
                    "--pin-columns: {last} is no column; give 0 to {}",
                    columns - 1
                )
                .into());
            }
            let is_pinned = |at: &Circulant| {
                self.pin_columns.iter().any(|columns| columns.contains(at.block_column))
            };
            pins.extend(code.circulants().filter(is_pinned));
        }
        Ok(Some(protograph.with_pinned(&pins)?))
    }
}

fn apply<T>(params: Params, set: fn(Params, T) -> Params, value: Option<T>) -> Params {
    match value {
        Some(value) => set(params, value),
        None => params,
    }
}

fn parse_bytes(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = text[digits.len()..].trim_end_matches("IB").trim_end_matches('B');
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let bytes =
        power.and_then(|power| digits.trim().parse::<u64>().ok()?.checked_mul(1 << (10 * power)));
    bytes.ok_or("give a whole number of bytes, with K, M, G or T if wanted")
}

fn parse_pin(text: &str) -> Result<Circulant, &'static str> {
    let numbers: Result<Vec<u32>, _> = text.split(':').map(|part| part.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[row, column, shift]) => Ok(Circulant::new(row, column, shift)),
        _ => Err("give ROW:COLUMN:SHIFT, such as 0:3:17"),
    }
}
