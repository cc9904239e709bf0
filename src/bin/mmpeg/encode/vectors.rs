//! The lines of a test vector: a frame, what the decoder receives, and what it must give.

use crate::terminal::{self, Outcome};
use mmpeg::Code;
use mmpeg::codec::{Decoder, DecoderOptions, Encoder};
use mmpeg::simulate::transmit;
use std::fmt::Display;
use std::io::{self, Write};

/// A decoder takes up to 64 frames in the time of one.
const MAX_BATCH_FRAMES: usize = 64;
/// Fewer frames of a long code are held at once.
const MAX_BATCH_BITS: usize = 1 << 22;

pub struct Frame {
    pub number: u64,
    pub message: Vec<u8>,
    pub codeword: Vec<u8>,
}

pub struct Vectors<'a> {
    encoder: &'a Encoder,
    decoder: Decoder,
    /// With their defaults filled in.
    options: DecoderOptions,
    ebn0: f64,
    seed: u64,
    frame_errors: u64,
}

impl<'a> Vectors<'a> {
    pub fn new(
        code: &Code,
        encoder: &'a Encoder,
        options: &DecoderOptions,
        ebn0: f64,
        seed: u64,
    ) -> Outcome<Self> {
        let (decoder, options) = (Decoder::new(code, options)?, options.resolved()?);
        Ok(Self { encoder, decoder, options, ebn0, seed, frame_errors: 0 })
    }

    /// How many frames to give [`Self::push_lines`] at once.
    pub fn batch_size(&self) -> usize {
        (MAX_BATCH_BITS / self.encoder.n() as usize).clamp(1, MAX_BATCH_FRAMES)
    }

    pub fn push_lines(&mut self, frames: &[Frame], lines: &mut Vec<u8>) -> Outcome {
        let mut llrs = Vec::new();
        for frame in frames {
            llrs.extend(transmit(
                self.encoder,
                &frame.codeword,
                self.ebn0,
                self.seed,
                frame.number,
            )?);
        }
        let (decoded, n) = (self.decoder.decode(&llrs)?, self.encoder.n() as usize);
        for (index, frame) in frames.iter().enumerate() {
            let own = index * n..(index + 1) * n;
            let (llrs, posteriors) = (&llrs[own.clone()], &decoded.posteriors[own.clone()]);
            push_bits("message ", &frame.message, lines);
            push_bits("codeword ", &frame.codeword, lines);
            if let Some(step) = self.options.llr_step {
                let in_units = |&llr: &f32| (f64::from(llr) / step).round() as i32;
                push_numbers("llrs", self.decoder.quantize(llrs)?, lines)?;
                push_numbers("posteriors", posteriors.iter().map(in_units), lines)?;
            } else {
                push_numbers("llrs", llrs, lines)?;
                push_numbers("posteriors", posteriors, lines)?;
            }
            self.frame_errors += u64::from(decoded.bits[own.clone()] != frame.codeword);
            push_bits("decoded ", &decoded.bits[own], lines);
            push_numbers("iterations", [decoded.iterations[index]], lines)?;
            push_numbers("converged", [u8::from(decoded.converged[index])], lines)?;
        }
        Ok(())
    }

    pub fn describe(&self) {
        terminal::note(format_args!("decoder         {}", self.options));
        terminal::note(format_args!("frame errors    {} at {} dB", self.frame_errors, self.ebn0));
    }
}

pub fn push_bits(label: &str, bits: &[u8], lines: &mut Vec<u8>) {
    lines.extend(label.bytes().chain(bits.iter().map(|bit| b'0' + bit)).chain([b'\n']));
}

fn push_numbers(
    label: &str,
    numbers: impl IntoIterator<Item: Display>,
    lines: &mut Vec<u8>,
) -> io::Result<()> {
    lines.extend(label.bytes());
    numbers.into_iter().try_for_each(|number| write!(lines, " {number}"))?;
    writeln!(lines)
}
