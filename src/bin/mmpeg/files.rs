//! The options and helpers through which every subcommand reads its input.

use crate::outputs::STANDARD_STREAM;
use crate::terminal::{self, Outcome};
use crate::values::format_parser;
use mmpeg::format::{self, Format, Orientation, ReadOptions};
use mmpeg::{CheckDegrees, Code, Degrees, Perspective, Protograph};
use std::io::Read;
use std::path::Path;

/// How to read a matrix file.
#[derive(clap::Args, Default)]
pub struct InputOptions {
    /// Circulant size Z: expands an exponent table, or recovers the structure of a plain matrix
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub circulant_size: Option<u32>,
    #[command(flatten)]
    choice: MatrixChoice,
}

impl InputOptions {
    /// Reads a matrix and prints its warnings. `-` is standard input.
    pub fn load(&self, path: &Path) -> Outcome<Code> {
        self.choice.load(path, self.circulant_size)
    }

    /// As [`MatrixChoice::load_protograph`].
    pub fn load_protograph(&self, path: &Path) -> Outcome<Protograph> {
        self.choice.load_protograph(path)
    }
}

/// How to read a matrix file, for a subcommand with a `--circulant-size` of its own.
#[derive(clap::Args, Clone, Default)]
pub struct MatrixChoice {
    /// The input's format [default: detected from the content]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    input_format: Option<Format>,
    /// Which matrix to read from a file that holds several; numbers start at 1
    #[arg(long, value_name = "NAME|NUMBER", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    matrix: Option<String>,
    /// The input's number of columns, which a DVB address table does not hold
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    columns: Option<u32>,
    /// The header of the alist or .qc file gives rows before columns
    #[arg(long, conflicts_with = "columns_first")]
    rows_first: bool,
    /// The header of the alist or .qc file gives columns before rows
    #[arg(long)]
    columns_first: bool,
}

impl MatrixChoice {
    /// Reads a matrix and prints its warnings. `-` is standard input.
    pub fn load(&self, path: &Path, circulant_size: Option<u32>) -> Outcome<Code> {
        let options = self.options(circulant_size);
        let loaded = read_with(
            path,
            |bytes| format::read(bytes, &options),
            |path| format::read_file(path, &options),
        )?;
        warn_of(path, &loaded.warnings);
        Ok(loaded.code)
    }

    /// Reads a protograph, or the base graph of a quasi-cyclic code, and prints its warnings.
    pub fn load_protograph(&self, path: &Path) -> Outcome<Protograph> {
        let options = self.options(None);
        let loaded = read_with(
            path,
            |bytes| format::read_protograph_with(bytes, &options),
            |path| format::read_protograph_file_with(path, &options),
        )?;
        warn_of(path, &loaded.warnings);
        Ok(loaded.protograph)
    }

    fn options(&self, circulant_size: Option<u32>) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.input_format;
        options.circulant_size = circulant_size;
        options.orientation = (self.rows_first.then_some(Orientation::RowsFirst))
            .or(self.columns_first.then_some(Orientation::ColumnsFirst));
        options.matrix.clone_from(&self.matrix);
        options.columns = self.columns;
        options
    }
}

fn warn_of(path: &Path, warnings: &[String]) {
    for warning in warnings {
        terminal::warn(format_args!("{}: {warning}", path.display()));
    }
}

/// As [`MatrixChoice::load`], with everything detected.
pub fn load_with_size(path: &Path, circulant_size: Option<u32>) -> Outcome<Code> {
    MatrixChoice::default().load(path, circulant_size)
}

/// The degrees that `spec` spells, or those in the file that it names.
pub fn degrees(spec: &str, perspective: Perspective) -> Outcome<Degrees> {
    match Degrees::parse(spec, perspective) {
        Err(_) if looks_like_path(spec) => load_degrees(Path::new(spec), perspective),
        parsed => Ok(parsed?),
    }
}

/// As [`degrees`], for the checks.
pub fn check_degrees(spec: &str, perspective: Perspective) -> Outcome<CheckDegrees> {
    match CheckDegrees::parse(spec, perspective) {
        Err(_) if looks_like_path(spec) => {
            load_degrees(Path::new(spec), perspective).map(CheckDegrees::Exact)
        }
        parsed => Ok(parsed?),
    }
}

fn looks_like_path(spec: &str) -> bool {
    let path = Path::new(spec);
    let is_word = |text: &str| text.len() > 1 && text.chars().all(|it| it.is_ascii_alphabetic());
    let has_extension = path.extension().and_then(|it| it.to_str()).is_some_and(is_word);
    spec == STANDARD_STREAM || has_extension || path.exists()
}

fn load_degrees(path: &Path, perspective: Perspective) -> Outcome<Degrees> {
    read_with(
        path,
        |bytes| format::read_degrees(bytes, perspective),
        |path| format::read_degrees_file(path, perspective),
    )
}

fn read_with<T>(
    path: &Path,
    from_bytes: impl FnOnce(&[u8]) -> mmpeg::Result<T>,
    from_path: impl FnOnce(&Path) -> mmpeg::Result<T>,
) -> Outcome<T> {
    if path != Path::new(STANDARD_STREAM) {
        return Ok(from_path(path)?);
    }
    let mut bytes = Vec::new();
    let mut stdin = std::io::stdin().take(format::MAX_FILE_SIZE + 1);
    stdin
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot read standard input: {error}"))?;
    Ok(from_bytes(&bytes).map_err(|error| format!("standard input: {error}"))?)
}
