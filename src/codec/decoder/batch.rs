//! Keeps the lanes of a kernel full: a frame leaves as soon as it ends, and another takes its lane.

use super::kernel::Kernel;
use super::lanes::{LaneSet, lane_bit, members};
use super::min_sum::MinSum;
use super::sum_product::SumProduct;
use super::{DecoderAlgorithm, DecoderOptions};
use crate::error::too_large;
use crate::simd::Level;
use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// The most edges that a decoder takes. Their messages then fill 2 GiB.
const MAX_DECODER_EDGES: usize = 1 << 25;

pub(crate) fn check_size(code: &Code) -> Result<()> {
    match code.edge_count() {
        ..=MAX_DECODER_EDGES => Ok(()),
        count => Err(too_large!(
            "code",
            "{count} edges are above the decoders' limit of {MAX_DECODER_EDGES}"
        )),
    }
}

/// Stands in for a `Box<dyn Kernel>`, whose allocation could abort.
enum AnyKernel {
    SumProduct(SumProduct),
    Float(MinSum<f32, 16>),
    Wide(MinSum<i16, 32>),
    Narrow(MinSum<i8, 64>),
}

impl AnyKernel {
    fn new(code: &Code, options: &DecoderOptions) -> Result<Self> {
        Ok(match (options.algorithm, options.posterior_bits) {
            (DecoderAlgorithm::SumProduct, _) => Self::SumProduct(SumProduct::new(code)?),
            (_, None) => Self::Float(MinSum::new(code, options)?),
            (_, Some(9..)) => Self::Wide(MinSum::new(code, options)?),
            (_, Some(_)) => Self::Narrow(MinSum::new(code, options)?),
        })
    }

    fn get(&self) -> &dyn Kernel {
        match self {
            Self::SumProduct(kernel) => kernel,
            Self::Float(kernel) => kernel,
            Self::Wide(kernel) => kernel,
            Self::Narrow(kernel) => kernel,
        }
    }

    fn get_mut(&mut self) -> &mut dyn Kernel {
        match self {
            Self::SumProduct(kernel) => kernel,
            Self::Float(kernel) => kernel,
            Self::Wide(kernel) => kernel,
            Self::Narrow(kernel) => kernel,
        }
    }
}

/// The frames being decoded.
pub(crate) struct Batch {
    kernel: AnyKernel,
    level: Level,
    lane_count: usize,
    max_iterations: u32,
    every_lane: LaneSet,
    busy: LaneSet,
    fresh: LaneSet,
    frames: [u64; 64],
    iterations: [u32; 64],
    /// For each variable, the lanes that decide 1.
    decisions: Vec<LaneSet>,
    /// For each variable, the lanes that decide 1 at an LLR of exactly 0.
    ties: Vec<LaneSet>,
}

/// A frame that has left its lane.
pub(crate) struct Finished<'a> {
    pub frame: u64,
    pub iterations: u32,
    pub converged: bool,
    has_ones: bool,
    lane: usize,
    batch: &'a Batch,
}

impl Batch {
    pub fn new(code: &Code, options: &DecoderOptions, level: Level) -> Result<Self> {
        let options = options.resolved()?;
        check_size(code)?;
        let kernel = AnyKernel::new(code, &options)?;
        let lane_count = kernel.get().lane_count();
        Ok(Self {
            kernel,
            level,
            lane_count,
            max_iterations: options.max_iterations,
            every_lane: (0..lane_count).map(|lane| lane_bit(lane, lane_count)).sum(),
            busy: 0,
            fresh: 0,
            frames: [0; 64],
            iterations: [0; 64],
            decisions: memory::filled(0, code.n() as usize)?,
            ties: memory::filled(0, (code.n() as usize).next_multiple_of(32))?,
        })
    }

    /// Drops the frames under way.
    pub fn clear(&mut self) {
        self.busy = 0;
    }

    pub fn is_idle(&self) -> bool {
        self.busy == 0
    }

    pub fn free_lanes(&self) -> usize {
        self.lane_count - self.busy.count_ones() as usize
    }

    /// Puts a frame in a free lane. Bit `v % 32` of `ties[v / 32]` is the decision of variable `v`
    /// at an LLR of exactly 0. A batch that is never given any decides 0. Returns the lane's bit.
    pub fn load(&mut self, frame: u64, llrs: &[f32], ties: &[u32]) -> LaneSet {
        let Some(lane) = members(self.every_lane & !self.busy, self.lane_count).next() else {
            return 0;
        };
        let bit = lane_bit(lane, self.lane_count);
        self.busy |= bit;
        self.fresh |= bit;
        self.frames[lane] = frame;
        self.iterations[lane] = 0;
        self.kernel.get_mut().stage(self.level, lane, llrs);
        let (groups, _) = self.ties.as_chunks_mut::<32>();
        self.level.run(
            #[inline(always)]
            || {
                for (group, &word) in groups.iter_mut().zip(ties) {
                    for (place, set) in group.iter_mut().enumerate() {
                        *set =
                            *set & !bit | if u64::from(word) & 1 << place != 0 { bit } else { 0 };
                    }
                }
            },
        );
        bit
    }

    /// For each variable, the bits of the lanes that decided 1 in the last iteration. Bits that
    /// [`Self::load`] never returns mean nothing.
    #[cfg(feature = "std")]
    pub fn decisions(&self) -> &[LaneSet] {
        &self.decisions
    }

    /// Runs one iteration on every frame, and gives those that it ends.
    pub fn iterate<'a>(&'a mut self, code: &Code) -> impl Iterator<Item = Finished<'a>> + use<'a> {
        let fresh = core::mem::take(&mut self.fresh);
        self.kernel.get_mut().iterate(self.level, code, fresh, &self.ties, &mut self.decisions);
        let with_ones = self.decisions.iter().fold(0, |any, set| any | set);
        let failing = self.failing_lanes(code, with_ones & self.busy);
        let mut ended = self.busy & !failing;
        for lane in members(self.busy, self.lane_count) {
            self.iterations[lane] += 1;
            if self.iterations[lane] == self.max_iterations {
                ended |= lane_bit(lane, self.lane_count);
            }
        }
        self.busy &= !ended;
        let batch = &*self;
        members(ended, batch.lane_count).map(move |lane| {
            let bit = lane_bit(lane, batch.lane_count);
            Finished {
                frame: batch.frames[lane],
                iterations: batch.iterations[lane],
                converged: failing & bit == 0,
                has_ones: with_ones & bit != 0,
                lane,
                batch,
            }
        })
    }

    /// The lanes among `suspects` whose decisions break a check.
    fn failing_lanes(&self, code: &Code, suspects: LaneSet) -> LaneSet {
        let mut failing = 0;
        for check in 0..code.m() {
            if failing == suspects {
                break;
            }
            let variables = code.variables_of(check).iter();
            failing |= suspects
                & variables.fold(0, |parity, &variable| parity ^ self.decisions[variable as usize]);
        }
        failing
    }
}

impl Finished<'_> {
    fn bits(&self) -> impl Iterator<Item = bool> {
        let bit = lane_bit(self.lane, self.batch.lane_count);
        self.batch.decisions.iter().map(move |set| set & bit != 0)
    }

    /// The bit that [`Batch::load`] returned for the frame.
    #[cfg(feature = "std")]
    pub fn lane_bit(&self) -> LaneSet {
        lane_bit(self.lane, self.batch.lane_count)
    }

    /// The number of bits decided as 1.
    pub fn weight(&self) -> u32 {
        if self.has_ones { self.bits().map(u32::from).sum() } else { 0 }
    }

    pub fn copy_bits(&self, bits: &mut [u8]) {
        bits.iter_mut().zip(self.bits()).for_each(|(place, bit)| *place = bit.into());
    }

    pub fn copy_posteriors(&self, llrs: &mut [f32]) {
        self.batch.kernel.get().copy_posteriors(self.lane, llrs);
    }
}
