//! Iterative decoders. Each lane of a vector holds its own frame, or for a long quasi-cyclic code
//! its own node. Every operation is exactly rounded, so a frame's result depends neither on that
//! choice, nor on its neighbours, nor on the instruction set.
//!
//! The check rules, `sum_product`, `min_sum` and `min_star`, turn the inputs of one check into its messages.
//! The schedules, `flooding`, `circulant` and `layered`, own the graph, the memory and the order of updates.

mod batch;
mod circulant;
mod flooding;
mod frames;
mod kernel;
mod lanes;
mod layered;
mod min_star;
mod min_sum;
mod one_frame;
mod options;
mod pipeline;
mod strips;
mod sum_product;
mod value;
mod words;

use crate::code::InUse;
use crate::error::invalid;
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{Code, Progress, Result, memory};
use alloc::vec::Vec;
pub(crate) use batch::{Batch, check_size};
use core::ops::ControlFlow;
pub(crate) use frames::Frames;
use frames::Mapping;
use one_frame::OneFrame;
pub use options::{DecoderAlgorithm, DecoderOptions, Schedule};
use pipeline::FEW_FRAMES;
pub(crate) use pipeline::Pipeline;
use value::Value;

/// Decodes frames of log-likelihood ratios, `LLR = ln(P(bit = 0) / P(bit = 1))`.
///
/// A positive LLR favours 0. Give 0 for a punctured bit, and an infinity for a known one. A bit
/// whose LLR ends at exactly 0 is decided as 0. Up to 64 frames are decoded at once in the time
/// of one, so give many to each call. On circulants of at least 16 rows, flooding sum-product and
/// layered min-sum with sums of up to 8 bits are also fast for a single frame.
///
/// Shortened bits are certain. A row is idle if it has a column of degree 1 that the code's order or
/// length does not reach. It costs nothing: that column is filled in from it afterwards.
///
/// ```
/// use mmpeg::codec::{Decoder, DecoderOptions};
///
/// let repetition = mmpeg::Code::from_edges(3, 2, &[(0, 0), (0, 1), (1, 1), (1, 2)])?;
/// let mut decoder = Decoder::new(&repetition, &DecoderOptions::default())?;
/// let decoded = decoder.decode(&[-2.0, 0.5, -1.0])?;
/// assert_eq!((decoded.bits, decoded.converged), (vec![1, 1, 1], vec![true]));
/// # Ok::<(), mmpeg::Error>(())
/// ```
pub struct Decoder {
    code: Code,
    in_use: InUse,
    pipeline: Pipeline,
    /// For calls with too few frames to fill the lanes of `pipeline`.
    single: Option<Pipeline>,
    /// The same for min-sum in fixed point.
    one_frame: Option<OneFrame>,
    /// With their defaults filled in.
    options: DecoderOptions,
}

/// The results of [`Decoder::decode`], frame after frame.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// The `n` decisions of each frame, 0 or 1.
    pub bits: Vec<u8>,
    /// The `n` final LLRs of each frame. That of a shortened column is infinite, and the column of an
    /// idle row has the least magnitude of the row's others.
    pub posteriors: Vec<f32>,
    /// The iterations that each frame took, at least 1.
    pub iterations: Vec<u32>,
    /// Whether each frame's bits satisfy every check, or give its syndrome.
    pub converged: Vec<bool>,
}

impl Decoder {
    /// Makes a decoder, which keeps its own copy of the code. It needs up to 64 bytes an edge and
    /// about 200 a column.
    pub fn new(code: &Code, options: &DecoderOptions) -> Result<Self> {
        let in_use = code.in_use(&[])?;
        let pipeline = Pipeline::new(&in_use.code, options, Level::best())?;
        let single = match pipeline {
            Pipeline::Batch(_) => Pipeline::single(&in_use.code, options, Level::best())?,
            Pipeline::Single(_) => None,
        };
        let options = options.resolved()?;
        let one_frame = OneFrame::if_fast(&in_use.code, &options)?;
        Ok(Self { code: code.try_clone()?, in_use, pipeline, single, one_frame, options })
    }

    /// Decodes any number of frames, each of `n` LLRs. A NaN is refused. The LLRs of shortened
    /// columns, and of the columns that make rows idle, are not used.
    pub fn decode(&mut self, llrs: &[f32]) -> Result<Decoded> {
        self.decode_monitored(llrs, true, &mut Monitor::silent())
    }

    /// As [`Self::decode`], reporting the frames finished.
    pub fn decode_with_progress(
        &mut self,
        llrs: &[f32],
        mut callback: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Decoded> {
        self.decode_monitored(llrs, true, &mut Monitor::new(&mut callback))
    }

    /// As [`Self::decode`], with one LLR for each bit of [`Code::sent`]. Those of a repeated bit add
    /// up, and are refused if they are both infinities. The results still have `n` values a frame, from
    /// which [`Encoder::extract`](super::Encoder::extract) takes the messages.
    ///
    /// With `syndromes`, `m` bytes of 0 or 1 for each frame, it seeks the word that has that
    /// [`syndrome`](super::syndrome) in place of a codeword. Rows may be dependent.
    ///
    /// ```
    /// use mmpeg::codec::{Decoder, DecoderOptions, syndrome};
    ///
    /// let code = mmpeg::Code::from_edges(3, 2, &[(0, 0), (0, 1), (1, 1), (1, 2)])?;
    /// let public = syndrome(&code, &[1, 0, 0])?;
    /// let mut decoder = Decoder::new(&code, &DecoderOptions::default())?;
    /// assert_eq!(decoder.decode_sent(&[-2.0, -0.5, 1.0], Some(&public))?.bits, [1, 0, 0]);
    /// # Ok::<(), mmpeg::Error>(())
    /// ```
    pub fn decode_sent(&mut self, llrs: &[f32], syndromes: Option<&[u8]>) -> Result<Decoded> {
        self.decode_sent_with_progress(llrs, syndromes, |_| ControlFlow::Continue(()))
    }

    /// As [`Self::decode_sent`], reporting the frames finished.
    pub fn decode_sent_with_progress(
        &mut self,
        llrs: &[f32],
        syndromes: Option<&[u8]>,
        mut callback: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Decoded> {
        let sent = memory::collect(self.code.sent())?;
        let frames = Frames { llrs, sent: Some(&sent), syndromes };
        self.decode_frames(frames, true, &mut Monitor::new(&mut callback))
    }

    /// The channel values that a fixed-point decoder makes of these LLRs, in units of its
    /// `llr_step`: rounded to the nearest, ties to even, and limited to its `channel_bits`.
    pub fn quantize(&self, llrs: &[f32]) -> Result<Vec<i16>> {
        if self.options.bits.is_none() {
            return Err(invalid!("bits", "a floating-point decoder does not quantise"));
        }
        if let Some(index) = llrs.iter().position(|llr| llr.is_nan()) {
            return Err(invalid!("llrs", "value {index} is NaN"));
        }
        let format = i16::format(&self.options);
        memory::collect(llrs.iter().map(|&llr| i16::quantize(llr, &format)))
    }

    /// Decodes one frame as [`Self::decode`] does, for a comparison with hardware. After each layer
    /// `observe` gets the iteration from 1, the layer from 0, and the `n` sums in units of
    /// `llr_step`. A layer is a block row. Idle rows are left out, and their columns hold 0. A
    /// shortened column holds the largest sum.
    ///
    /// It needs layered min-sum in fixed point, without self-correction.
    pub fn trace(&self, llrs: &[f32], mut observe: impl FnMut(u32, u32, &[i16])) -> Result<()> {
        let frames = Frames { llrs, sent: None, syndromes: None };
        if frames.checked_count(&self.code)? != 1 {
            return Err(invalid!("llrs", "give one frame of n = {} values", self.code.n()));
        }
        let InUse { code, columns, rows, .. } = &self.in_use;
        let mut decoder = OneFrame::new(code, &self.options)?;
        let mut sums = memory::filled(0, llrs.len())?;
        let largest = i16::format(&self.options).max_posterior;
        self.code.shortened().iter().for_each(|&column| sums[column as usize] = largest);
        // The part in use may have lost its circulants, and then has a layer for each row.
        let (size, step) = (self.code.circulant_size(), code.circulant_size());
        let block_row_of = |layer: u32| rows.get((layer * step) as usize).map(|row| row / size);
        let mut mapping = Mapping::new(&self.code, &self.in_use, frames)?;
        decoder.trace(mapping.llrs(0)?, &mut |iteration, layer, frame| {
            if let Some(block_row) =
                block_row_of(layer).filter(|&at| Some(at) != block_row_of(layer + 1))
            {
                frame.visit_sums(0..columns.len(), |at, sum| sums[columns[at] as usize] = sum);
                observe(iteration, block_row, &sums);
            }
        })
    }

    pub(crate) fn code(&self) -> &Code {
        &self.code
    }

    pub(crate) fn decode_monitored(
        &mut self,
        llrs: &[f32],
        wants_posteriors: bool,
        monitor: &mut Monitor,
    ) -> Result<Decoded> {
        self.decode_frames(Frames { llrs, sent: None, syndromes: None }, wants_posteriors, monitor)
    }

    pub(crate) fn decode_frames(
        &mut self,
        frames: Frames,
        wants_posteriors: bool,
        monitor: &mut Monitor,
    ) -> Result<Decoded> {
        let (code, frame_count) = (&self.in_use.code, frames.checked_count(&self.code)?);
        let (n, used) = (self.code.n() as usize, code.n() as usize);
        let width = if wants_posteriors { n } else { 0 };
        let mut decoded = Decoded {
            bits: memory::filled(0, frame_count.saturating_mul(n))?,
            posteriors: memory::filled(0.0, frame_count * width)?,
            iterations: memory::filled(0, frame_count)?,
            converged: memory::filled(false, frame_count)?,
        };
        let mut mapping = Mapping::new(&self.code, &self.in_use, frames)?;
        monitor.start(frame_count as u64)?;
        let is_few = frame_count <= FEW_FRAMES && frames.syndromes.is_none();
        if let Some(decoder) = self.one_frame.as_mut().filter(|_| is_few) {
            for frame in 0..frame_count {
                let bits = &mut decoded.bits[frame * n..][..n];
                let posteriors = &mut decoded.posteriors[frame * width..][..width];
                let (llrs, sums) = (mapping.llrs(frame)?, &mut posteriors[..used.min(width)]);
                (decoded.iterations[frame], decoded.converged[frame]) =
                    decoder.decode(llrs, bits, sums, monitor)?;
                mapping.complete(frame, bits, posteriors);
                monitor.set_done(frame as u64 + 1);
            }
            monitor.finish();
            return Ok(decoded);
        }
        let single = self.single.as_mut().filter(|_| frame_count <= FEW_FRAMES);
        let pipeline = single.unwrap_or(&mut self.pipeline);
        pipeline.clear();
        let (mut waiting, mut done) = (0..frame_count, 0);
        while done < frame_count as u64 {
            for frame in waiting.by_ref().take(pipeline.free_lanes()) {
                if let Some(syndrome) = mapping.syndrome(frame) {
                    pipeline.load_syndrome(syndrome)?;
                }
                pipeline.load(frame as u64, mapping.llrs(frame)?, &[]);
            }
            for finished in pipeline.iterate(code) {
                let frame = finished.frame as usize;
                decoded.iterations[frame] = finished.iterations;
                decoded.converged[frame] = finished.converged;
                let bits = &mut decoded.bits[frame * n..][..n];
                let posteriors = &mut decoded.posteriors[frame * width..][..width];
                finished.copy_bits(&mut bits[..used]);
                finished.copy_posteriors(&mut posteriors[..used.min(width)]);
                mapping.complete(frame, bits, posteriors);
                done += 1;
            }
            monitor.set_done(done);
            monitor.tick((code.edge_count() + used) * 8)?;
        }
        monitor.finish();
        Ok(decoded)
    }
}

impl core::fmt::Debug for Decoder {
    fn fmt(&self, formatter: &mut core::fmt::Formatter) -> core::fmt::Result {
        formatter.debug_struct("Decoder").field("n", &self.code.n()).finish_non_exhaustive()
    }
}
