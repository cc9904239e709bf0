//! Decodes frames in the layout that suits the code: many at a time, or one at a time with its
//! circulants in the lanes. The choice never changes a result.

use super::batch::{self, Batch, check_size};
use super::circulant::CirculantFlooding;
use super::words::LANES;
use super::{DecoderAlgorithm, DecoderOptions, Schedule};
use crate::simd::Level;
use crate::{Code, Result};

/// From about this many edges on, the cache misses of a batch cost more than a single frame's
/// unaligned loads and part-filled vectors.
const LONG_CODE_EDGES: usize = 1 << 16;
/// Smaller circulants may leave half of the lanes empty.
const LEAST_LONG_CIRCULANT: u32 = 32;
/// Even so, this many frames take less time one by one than in a batch.
pub(super) const FEW_FRAMES: usize = 6;

/// The frames being decoded. Its calls are those of [`Batch`].
#[allow(clippy::large_enum_variant, reason = "there is one, and a `Box` cannot report failure")]
pub(crate) enum Pipeline {
    Batch(Batch),
    Single(Single),
}

pub(crate) struct Single {
    kernel: CirculantFlooding,
    max_iterations: u32,
    frame: Option<u64>,
    iterations: u32,
}

/// A frame that has ended.
pub(crate) struct Finished<'a> {
    pub frame: u64,
    pub iterations: u32,
    pub converged: bool,
    source: Source<'a>,
}

enum Source<'a> {
    Lane(batch::Finished<'a>),
    Single(&'a CirculantFlooding),
}

impl Pipeline {
    /// The faster layout for many frames.
    pub fn new(code: &Code, options: &DecoderOptions, level: Level) -> Result<Self> {
        let is_long =
            code.edge_count() >= LONG_CODE_EDGES && code.circulant_size() >= LEAST_LONG_CIRCULANT;
        match if is_long { Self::single(code, options, level)? } else { None } {
            Some(single) => Ok(single),
            None => Batch::new(code, options, level).map(Self::Batch),
        }
    }

    /// One frame at a time, if the code and the decoder allow that.
    pub(super) fn single(
        code: &Code,
        options: &DecoderOptions,
        level: Level,
    ) -> Result<Option<Self>> {
        let DecoderOptions { algorithm, max_iterations, .. } = options.resolved()?;
        let has_layout = match algorithm {
            DecoderAlgorithm::SumProduct => {
                options.schedule() == Schedule::Flooding && !options.is_min_star
            }
            DecoderAlgorithm::NormalizedMinSum | DecoderAlgorithm::OffsetMinSum => false,
        };
        if !has_layout || (code.circulant_size() as usize) < LANES {
            return Ok(None);
        }
        check_size(code)?;
        let kernel = CirculantFlooding::new(code, level)?;
        Ok(Some(Self::Single(Single { kernel, max_iterations, frame: None, iterations: 0 })))
    }

    pub fn clear(&mut self) {
        match self {
            Self::Batch(batch) => batch.clear(),
            Self::Single(single) => {
                single.frame = None;
                single.kernel.clear_syndrome();
            }
        }
    }

    pub fn is_idle(&self) -> bool {
        match self {
            Self::Batch(batch) => batch.is_idle(),
            Self::Single(single) => single.frame.is_none(),
        }
    }

    pub fn free_lanes(&self) -> usize {
        match self {
            Self::Batch(batch) => batch.free_lanes(),
            Self::Single(single) => single.frame.is_none().into(),
        }
    }

    pub(super) fn load_syndrome(&mut self, syndrome: &[u8]) -> Result<()> {
        match self {
            Self::Batch(batch) => batch.load_syndrome(syndrome),
            Self::Single(single) => single.kernel.load_syndrome(syndrome),
        }
    }

    /// A lane must be free.
    pub fn load(&mut self, frame: u64, llrs: &[f32], ties: &[u32]) {
        match self {
            Self::Batch(batch) => _ = batch.load(frame, llrs, ties),
            Self::Single(single) => {
                single.kernel.load(llrs, ties);
                (single.frame, single.iterations) = (Some(frame), 0);
            }
        }
    }

    pub fn iterate<'a>(&'a mut self, code: &Code) -> impl Iterator<Item = Finished<'a>> + use<'a> {
        let (lanes, single) = match self {
            Self::Batch(batch) => (Some(batch.iterate(code)), None),
            Self::Single(single) => (None, single.iterate()),
        };
        let lanes = lanes.into_iter().flatten().map(|lane| {
            let batch::Finished { frame, iterations, converged, .. } = lane;
            Finished { frame, iterations, converged, source: Source::Lane(lane) }
        });
        lanes.chain(single)
    }
}

impl Single {
    fn iterate(&mut self) -> Option<Finished<'_>> {
        let frame = self.frame?;
        let converged = self.kernel.iterate();
        self.iterations += 1;
        self.frame.take_if(|_| converged || self.iterations == self.max_iterations)?;
        let source = Source::Single(&self.kernel);
        Some(Finished { frame, iterations: self.iterations, converged, source })
    }
}

impl Finished<'_> {
    /// The number of bits decided as 1.
    pub fn weight(&self) -> u32 {
        match &self.source {
            Source::Lane(lane) => lane.weight(),
            Source::Single(kernel) => kernel.weight(),
        }
    }

    /// The same among these columns.
    pub fn weight_in(&self, columns: &[u32]) -> u32 {
        match &self.source {
            Source::Lane(lane) => lane.weight_in(columns),
            Source::Single(kernel) => kernel.weight_in(columns),
        }
    }

    pub fn copy_bits(&self, bits: &mut [u8]) {
        match &self.source {
            Source::Lane(lane) => lane.copy_bits(bits),
            Source::Single(kernel) => kernel.copy_bits(bits),
        }
    }

    pub fn copy_posteriors(&self, llrs: &mut [f32]) {
        match &self.source {
            Source::Lane(lane) => lane.copy_posteriors(llrs),
            Source::Single(kernel) => kernel.copy_posteriors(llrs),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Circulant;
    use alloc::collections::BTreeSet;
    use alloc::{vec, vec::Vec};
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};

    type Outcome = (u32, bool, u32, Vec<u8>, Vec<u32>);

    fn decode(pipeline: &mut Pipeline, code: &Code, llrs: &[f32], ties: &[u32]) -> Outcome {
        pipeline.load(0, llrs, ties);
        loop {
            if let Some(end) = pipeline.iterate(code).next() {
                let (mut bits, mut posteriors) = (vec![9; llrs.len()], vec![0.0; llrs.len()]);
                end.copy_bits(&mut bits);
                end.copy_posteriors(&mut posteriors);
                let exact = Vec::from_iter(posteriors.into_iter().map(f32::to_bits));
                return (end.iterations, end.converged, end.weight(), bits, exact);
            }
        }
    }

    /// The codes have blocks of several circulants, empty blocks, and rows of over 32 edges.
    #[test]
    fn circulants_in_the_lanes_give_the_bits_of_a_batch() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let mut below = |end: u32| random.next_u32() % end;
        let options = DecoderOptions { max_iterations: 6, ..Default::default() };
        let mut converged = [0; 2];
        for size in [16, 17, 27, 31, 32, 45, 64, 70] {
            for (rows, columns, count) in [(3, 6, 17), (4, 6, 7), (1, 9, 40)] {
                let circulants = (0..count)
                    .map(|_| Circulant::new(below(rows), below(columns), below(size)))
                    .collect::<BTreeSet<_>>();
                let (n, circulants) = (columns * size, Vec::from_iter(circulants));
                let code = Code::from_circulants(n, rows * size, size, &circulants).unwrap();
                let batch = &mut Pipeline::new(&code, &options, Level::best()).unwrap();
                assert!(matches!(batch, Pipeline::Batch(_)));
                let single = |level| Pipeline::single(&code, &options, level).unwrap().unwrap();
                let mut singles = Vec::from_iter(Level::available().map(single));
                // Noise, weaker noise with a punctured block, and erasures.
                for kind in 0..3 {
                    let llrs = Vec::from_iter((0..n).map(|column| match kind {
                        0 => below(9000) as f32 / 1000.0 - 2.0,
                        1 if column < size => 0.0,
                        1 => below(9000) as f32 / 1000.0 - 0.3,
                        _ => [0.0, f32::INFINITY][below(2) as usize],
                    }));
                    let ties = Vec::from_iter((0..n.div_ceil(32)).map(|_| below(u32::MAX)));
                    let expected = decode(batch, &code, &llrs, &ties);
                    for single in &mut singles {
                        assert!(decode(single, &code, &llrs, &ties) == expected, "{size} {kind}");
                    }
                    converged[usize::from(expected.1)] += 1;
                }
            }
        }
        assert!(converged.iter().all(|&count| count > 5), "{converged:?}");
    }
}
