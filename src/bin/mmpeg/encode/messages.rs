//! Reads the lines of `--messages` one by one, however they were typed or saved.

use crate::outputs::STANDARD_STREAM;
use crate::terminal::Outcome;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Bytes};
use std::path::Path;

/// What may stand between bits. The bytes above 127 are those of a no-break space.
const SEPARATORS: &[u8] = b" \t,;[](){}\"'_|\x1a\xc2\xa0";
/// The bytes of a byte-order mark, in UTF-8, UTF-16 or UTF-32.
const MARK_BYTES: &[u8] = b"\xef\xbb\xbf\xff\xfe";
/// The most bytes that a line may spend on each bit. NumPy's `savetxt` takes 25.
const BYTES_PER_BIT: usize = 64;
/// What a line may have beyond that, as for a comment.
const SPARE_BYTES: usize = 1 << 20;

pub struct Messages {
    name: String,
    bytes: Bytes<Box<dyn BufRead>>,
    /// The number of the last line read, from 1.
    line: u64,
    follows_carriage_return: bool,
    has_any: bool,
}

impl Messages {
    pub fn open(path: &Path) -> Outcome<Self> {
        let (name, reader): (String, Box<dyn BufRead>) = if path == Path::new(STANDARD_STREAM) {
            ("standard input".into(), Box::new(io::stdin().lock()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| format!("cannot read {name}: {error}"))?;
            (name, Box::new(BufReader::new(file)))
        };
        let bytes = io::Read::bytes(reader);
        Ok(Self { name, bytes, line: 0, follows_carriage_return: false, has_any: false })
    }

    /// The next message, which must have `k` bits. Blank lines and comments are passed over.
    pub fn next(&mut self, k: usize) -> Outcome<Option<Vec<u8>>> {
        while let Some(line) = self.next_line(k.saturating_mul(BYTES_PER_BIT) + SPARE_BYTES)? {
            let bits = bits_of(&line).map_err(|reason| self.fault(&reason))?;
            if bits.len() == k {
                self.has_any = true;
                return Ok(Some(bits));
            } else if !bits.is_empty() {
                let count = bits.len();
                let reason =
                    format!("a message needs k = {k} bits on one line, and this has {count}");
                return Err(self.fault(&reason).into());
            }
        }
        match self.has_any {
            true => Ok(None),
            false => Err(format!(
                "{} holds no message; give lines of k = {k} bits, or --random COUNT",
                self.name
            )
            .into()),
        }
    }

    fn fault(&self, reason: &str) -> String {
        format!("{}: line {}: {reason}", self.name, self.line)
    }

    /// The next line. Dropping zero bytes turns UTF-16 and UTF-32 digits into ASCII.
    fn next_line(&mut self, limit: usize) -> Outcome<Option<Vec<u8>>> {
        let mut line = Vec::new();
        self.line += 1;
        for _ in 0..limit {
            let byte = self.bytes.next().transpose();
            match byte.map_err(|error| format!("cannot read {}: {error}", self.name))? {
                None => return Ok((!line.is_empty()).then_some(line)),
                Some(0) => {}
                Some(byte) if line.is_empty() && MARK_BYTES.contains(&byte) => {}
                Some(byte) => {
                    let was_return =
                        std::mem::replace(&mut self.follows_carriage_return, byte == b'\r');
                    match byte {
                        b'\n' if was_return => {}
                        b'\n' | b'\r' => return Ok(Some(line)),
                        _ => line.push(byte),
                    }
                }
            }
        }
        Err(self.fault(&format!("it is longer than the limit of {limit} bytes")).into())
    }
}

/// The bits of a line: runs of 0 and 1, or numbers such as `1.000e+00`.
fn bits_of(line: &[u8]) -> Result<Vec<u8>, String> {
    let starts_comment = |at: usize| b"#%".contains(&line[at]) || line[at..].starts_with(b"//");
    let end = (0..line.len()).find(|&at| starts_comment(at)).unwrap_or(line.len());
    let mut bits = Vec::new();
    for word in line[..end].split(|byte| SEPARATORS.contains(byte)) {
        if word.iter().all(|byte| b"01".contains(byte)) {
            bits.extend(word.iter().map(|byte| byte - b'0'));
            continue;
        }
        let word = String::from_utf8_lossy(word);
        match word.parse::<f64>() {
            Ok(value @ (0.0 | 1.0)) if word.contains('.') => bits.push(value as u8),
            _ => {
                return Err(format!(
                    "'{:.20}' is not made of the bits 0 and 1",
                    word.escape_debug().to_string()
                ));
            }
        }
    }
    Ok(bits)
}
