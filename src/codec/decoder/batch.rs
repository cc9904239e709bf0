//! Keeps the lanes of a kernel full: a frame leaves as soon as it ends, and another takes its lane.

use super::flooding::Flooding;
use super::kernel::Kernel;
use super::lanes::{LaneSet, NO_SIGN_BITS, SignBits, lane_bit, members};
use super::layered::Layered;
use super::min_star::MinStar;
use super::min_sum::MinSum;
use super::{DecoderAlgorithm, DecoderOptions, Schedule};
use crate::error::too_large;
use crate::link::{Count, Link};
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
    Flooding(Flooding),
    Float(Layered<f32, 16>),
    Wide(Layered<i16, 32>),
    Narrow(Layered<i8, 64>),
    MinStar(Layered<i16, 32, MinStar>),
}

impl AnyKernel {
    /// Gives each algorithm its check rule and its schedule.
    fn new(code: &Code, options: &DecoderOptions) -> Result<Self> {
        use DecoderAlgorithm::{NormalizedMinSum, OffsetMinSum, SumProduct};
        Ok(match options.algorithm {
            SumProduct if options.is_min_star => {
                Self::MinStar(Layered::new(code, &MinStar::arithmetic(options), MinStar)?)
            }
            SumProduct => {
                Self::Flooding(Flooding::new(code, options.schedule() == Schedule::Layered)?)
            }
            NormalizedMinSum | OffsetMinSum => match options.posterior_bits {
                None => Self::Float(Layered::new(code, options, MinSum::new(options))?),
                Some(9..) => Self::Wide(Layered::new(code, options, MinSum::new(options))?),
                Some(..9) => Self::Narrow(Layered::new(code, options, MinSum::new(options))?),
            },
        })
    }

    fn get(&self) -> &dyn Kernel {
        match self {
            Self::Flooding(kernel) => kernel,
            Self::Float(kernel) => kernel,
            Self::Wide(kernel) => kernel,
            Self::Narrow(kernel) => kernel,
            Self::MinStar(kernel) => kernel,
        }
    }

    fn get_mut(&mut self) -> &mut dyn Kernel {
        match self {
            Self::Flooding(kernel) => kernel,
            Self::Float(kernel) => kernel,
            Self::Wide(kernel) => kernel,
            Self::Narrow(kernel) => kernel,
            Self::MinStar(kernel) => kernel,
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
    /// For each check, the lanes whose syndrome has a 1. It is empty until a frame has one.
    syndromes: Vec<SignBits>,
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
            syndromes: Vec::new(),
        })
    }

    /// Drops the frames under way, and all syndromes.
    pub fn clear(&mut self) {
        self.busy = 0;
        self.syndromes = Vec::new();
    }

    pub fn is_idle(&self) -> bool {
        self.busy == 0
    }

    pub fn free_lanes(&self) -> usize {
        self.lane_count - self.busy.count_ones() as usize
    }

    fn next_lane(&self) -> Option<usize> {
        members(self.every_lane & !self.busy, self.lane_count).next()
    }

    /// Gives the next frame a syndrome, a byte for each check. Until [`Self::clear`], every later
    /// frame needs one too.
    pub(super) fn load_syndrome(&mut self, syndrome: &[u8]) -> Result<()> {
        if self.syndromes.is_empty() {
            self.syndromes = memory::filled(NO_SIGN_BITS, syndrome.len())?;
        }
        if let Some(lane) = self.next_lane() {
            let byte = lane_bit(lane, self.lane_count).trailing_zeros() as usize;
            self.syndromes
                .iter_mut()
                .zip(syndrome)
                .for_each(|(signs, bit)| signs.0[byte] = bit << 7);
        }
        Ok(())
    }

    /// Puts a frame in a free lane. Bit `v % 32` of `ties[v / 32]` is the decision of variable `v`
    /// at an LLR of exactly 0. A batch that is never given any decides 0. Returns the lane's bit.
    pub fn load(&mut self, frame: u64, llrs: &[f32], ties: &[u32]) -> LaneSet {
        let Some(lane) = self.next_lane() else {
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
        self.kernel.get_mut().iterate(
            self.level,
            code,
            fresh,
            &self.ties,
            &self.syndromes,
            &mut self.decisions,
        );
        let with_ones = self.decisions.iter().fold(0, |any, set| any | set);
        let failing = match &self.syndromes[..] {
            [] => self.failing_lanes(code, with_ones & self.busy, |_| 0),
            all => self.failing_lanes(code, self.busy, |check| all[check].signs(Level::Baseline)),
        };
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
    fn failing_lanes(
        &self,
        code: &Code,
        suspects: LaneSet,
        syndrome: impl Fn(usize) -> LaneSet,
    ) -> LaneSet {
        let mut failing = 0;
        for check in 0..code.m() {
            if failing == suspects {
                break;
            }
            let decisions = code.variables_of(check).iter().map(|&at| self.decisions[at as usize]);
            failing |=
                suspects & decisions.fold(syndrome(check as usize), |parity, set| parity ^ set);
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

    /// The same among these columns.
    pub fn weight_in(&self, columns: &[u32]) -> u32 {
        let is_one = |&&column: &&u32| self.batch.decisions[column as usize] & self.lane_bit() != 0;
        if self.has_ones { columns.iter().filter(is_one).count() as u32 } else { 0 }
    }

    /// The same among the bits that the link counts.
    pub fn counted_weight(&self, link: &Link) -> u32 {
        match link.options.count {
            Count::Codeword => self.weight(),
            Count::Message => self.weight_in(&link.message),
        }
    }

    pub fn copy_bits(&self, bits: &mut [u8]) {
        bits.iter_mut().zip(self.bits()).for_each(|(place, bit)| *place = bit.into());
    }

    pub fn copy_posteriors(&self, llrs: &mut [f32]) {
        self.batch.kernel.get().copy_posteriors(self.lane, llrs);
    }
}
