//! `mmpeg encode`: turns messages into codewords, or into test vectors for a decoder.

mod messages;
mod vectors;

use crate::decoder::DecoderSettings;
use crate::files::InputOptions;
use crate::outputs::{Content, Planner, STANDARD_STREAM};
use crate::signals;
use crate::terminal::{self, Bar, Outcome};
use crate::values::{Columns, count};
use messages::Messages;
use mmpeg::codec::{DecoderOptions, Encoder};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use vectors::{Frame, Vectors, push_bits};

const VECTORS: &str = "Test vectors";
/// The most runs of information positions that the summary lists.
const LISTED_RUNS: usize = 12;

#[derive(clap::Args)]
pub struct Arguments {
    /// The parity-check matrix
    file: PathBuf,
    /// The messages, one line of k bits each [default: standard input]
    #[arg(long, value_name = "FILE")]
    messages: Option<PathBuf>,
    /// Encode this many random messages
    #[arg(long, value_name = "COUNT", value_parser = count, conflicts_with = "messages")]
    random: Option<u64>,
    /// Selects the random messages and the noise
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add noise at this Eb/N0 in dB, and write labelled lines: each message, its codeword, its LLRs
    /// and the decoder's output
    #[arg(long, value_name = "DB", allow_hyphen_values = true, help_heading = VECTORS)]
    ebn0: Option<f64>,
    /// Columns whose LLR is 0, counted from 0, such as 0-767,800 [default: as the file says]
    #[arg(long, value_name = "LIST", requires = "ebn0", help_heading = VECTORS)]
    punctured: Option<Columns>,
    #[command(flatten, next_help_heading = VECTORS)]
    decoder: DecoderSettings,
    #[command(flatten, next_help_heading = "Input")]
    input: InputOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (options, standard) = (arguments.decoder.options(), Path::new(STANDARD_STREAM));
    if arguments.ebn0.is_none() && options != DecoderOptions::default() {
        return Err("the options of the decoder need --ebn0".into());
    }
    let source =
        arguments.random.is_none().then(|| arguments.messages.as_deref().unwrap_or(standard));
    let is_piped = source == Some(standard);
    if is_piped && arguments.file == standard {
        return Err(
            "standard input cannot hold both the matrix and the messages; give --messages \
                    FILE or --random COUNT"
                .into(),
        );
    }
    let mut planner = Planner::new(source.into_iter().chain([arguments.file.as_path()]));
    let output =
        planner.add("-o", arguments.output.as_deref().unwrap_or(standard), Content::Other)?;
    let mut messages = source.map(Messages::open).transpose()?;
    let mut code = arguments.input.load(&arguments.file)?;
    if let Some(columns) = &arguments.punctured {
        code = code.with_punctured(&Vec::from_iter(columns.iter()))?;
    }

    // A bar takes over Ctrl-C, which could then not end a wait for standard input.
    let bar = (!is_piped).then(|| Bar::new("encoding"));
    let encoder = match &bar {
        Some(bar) => Encoder::new_with_progress(&code, |progress| bar.report(progress))?,
        None => Encoder::new(&code)?,
    };
    if encoder.dimension() == 0 {
        return Err(
            format!("the matrix has rank n = {}, so it carries no information", code.n()).into()
        );
    }
    let vectors =
        arguments.ebn0.map(|ebn0| Vectors::new(&code, &encoder, &options, ebn0, arguments.seed));
    let mut vectors = vectors.transpose()?;
    // Lines on the terminal would break into a bar.
    let bar = bar.filter(|_| output.path().is_some() && arguments.random.is_some());
    bar.iter().for_each(|bar| bar.0.set_length(arguments.random.unwrap_or(0)));

    let batch_size = vectors.as_ref().map_or(1, Vectors::batch_size);
    let mut done = 0;
    let mut next_lines = || -> Outcome<Vec<u8>> {
        if signals::is_interrupted() {
            return Err(mmpeg::Error::Cancelled.into());
        }
        let mut frames = Vec::new();
        while frames.len() < batch_size && arguments.random != Some(done) {
            let message = match &mut messages {
                Some(messages) => messages.next(encoder.dimension() as usize)?,
                None => Some(encoder.random_information(arguments.seed, done)?),
            };
            let Some(message) = message else { break };
            let mut codeword = vec![0; code.n() as usize];
            encoder.encode(&message, &mut codeword)?;
            frames.push(Frame { number: done, message, codeword });
            done += 1;
        }
        bar.iter().for_each(|bar| bar.0.set_position(done));
        let mut lines = Vec::new();
        match &mut vectors {
            Some(vectors) => vectors.push_lines(&frames, &mut lines)?,
            None => frames.iter().for_each(|frame| push_bits("", &frame.codeword, &mut lines)),
        }
        Ok(lines)
    };
    let mut failure = None;
    let written = output.write(|file| {
        let mut file = BufWriter::new(file);
        loop {
            // An error makes the writer leave an existing file as it was.
            let lines = next_lines().map_err(|error| {
                failure = Some(error);
                io::ErrorKind::Other
            })?;
            if lines.is_empty() {
                return file.flush();
            }
            file.write_all(&lines)?;
            // The program that sent a message may wait for its codeword.
            if is_piped {
                file.flush()?;
            }
        }
    });
    drop(bar);
    failure.map_or(written, Err)?;
    describe(&encoder);
    terminal::note(format_args!("codewords       {done}"));
    vectors.iter().for_each(Vectors::describe);
    Ok(())
}

/// Says where a codeword holds its message.
pub fn describe(encoder: &Encoder) {
    let runs = encoder.information_positions().chunk_by(|column, next| column + 1 == *next);
    let mut listed = Vec::from_iter(runs.take(LISTED_RUNS + 1).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    }));
    if let Some(beyond) = listed.get_mut(LISTED_RUNS) {
        *beyond = "...".into();
    }
    let (n, k) = (encoder.n(), encoder.dimension());
    terminal::note(format_args!("n {n}, k {k}, message in columns {}", listed.join(",")));
}
