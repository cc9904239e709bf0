//! Layered normalised and offset min-sum, in floating and in fixed point.
//!
//! Fixed point saturates and rounds alike on both sides of zero, so no codeword is favoured. An
//! edge remembers what its message really added to a saturated sum, so that it never takes back
//! more than it gave. That matters most for variables of high degree, whose sums saturate first.

use super::DecoderOptions;
use super::kernel::Kernel;
use super::lanes::{LaneSet, Lanes, Staging, greater, lane_bit, lesser, limited, nearest};
use super::words::{Operations, with_operations};
use crate::simd::Level;
use crate::{Code, Result, memory};
use alloc::vec::Vec;
use pulp::bytemuck::{self, Pod};

/// The limit of floating-point channel values and messages, which keeps every sum finite.
const MAX_FLOAT_MESSAGE: f32 = (1 << 20) as f32;

/// A decoder's constants, in its own units.
#[derive(Clone, Copy)]
pub(super) struct Rule<T> {
    units_per_llr: f32,
    scale: f32,
    offset: T,
    max_message: T,
    max_posterior: T,
}

/// The number type of messages and sums.
pub(super) trait Value: Pod + PartialOrd {
    const MAX: Self;

    fn rule(options: &DecoderOptions) -> Rule<Self>;
    fn quantize(llr: f32, rule: &Rule<Self>) -> Self;
    fn to_f32(self) -> f32;
    fn magnitude(self) -> Self;
    fn negated(self) -> Self;
    /// A value whose sign bit is that of the product of the two.
    fn xor(self, other: Self) -> Self;
    fn has_sign_bit(self) -> bool;
    /// The posterior without a message.
    fn without(self, message: Self, rule: &Rule<Self>) -> Self;
    /// The posterior with a message, and the part of the message that it took.
    fn with(self, message: Self, rule: &Rule<Self>) -> (Self, Self);
    /// The magnitude that a check sends, from the least of its other inputs.
    fn corrected<const N: usize>(least: Lanes<Self, N>, rule: &Rule<Self>) -> Lanes<Self, N>;
}

impl Value for f32 {
    const MAX: Self = f32::MAX;

    fn rule(options: &DecoderOptions) -> Rule<Self> {
        Rule {
            units_per_llr: 1.0,
            scale: options.scale.unwrap_or(1.0) as f32,
            offset: options.offset.unwrap_or(0.0) as f32,
            max_message: MAX_FLOAT_MESSAGE,
            max_posterior: f32::MAX,
        }
    }

    #[inline(always)]
    fn quantize(llr: f32, _: &Rule<Self>) -> Self {
        // Adding zero turns -0 into +0, and no sum can then be -0.
        limited(llr, -MAX_FLOAT_MESSAGE, MAX_FLOAT_MESSAGE) + 0.0
    }

    #[inline(always)]
    fn to_f32(self) -> f32 {
        self
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn negated(self) -> Self {
        0.0 - self
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self::from_bits(self.to_bits() ^ other.to_bits())
    }

    #[inline(always)]
    fn has_sign_bit(self) -> bool {
        self.is_sign_negative()
    }

    #[inline(always)]
    fn without(self, message: Self, _: &Rule<Self>) -> Self {
        self - message
    }

    #[inline(always)]
    fn with(self, message: Self, _: &Rule<Self>) -> (Self, Self) {
        (self + message, message)
    }

    #[inline(always)]
    fn corrected<const N: usize>(least: Lanes<Self, N>, rule: &Rule<Self>) -> Lanes<Self, N> {
        Lanes::from_fn(|lane| {
            limited(least.0[lane] * rule.scale - rule.offset, 0.0, rule.max_message)
        })
    }
}

macro_rules! fixed_point_value {
    ($value:ty) => {
        impl Value for $value {
            const MAX: Self = <$value>::MAX;

            fn rule(options: &DecoderOptions) -> Rule<Self> {
                let largest =
                    |bits: Option<u32>| Self::MAX >> (Self::BITS - bits.unwrap_or(Self::BITS));
                let step = options.llr_step.unwrap_or(1.0);
                Rule {
                    units_per_llr: step.recip() as f32,
                    scale: options.scale.unwrap_or(1.0) as f32,
                    offset: (options.offset.unwrap_or(0.0) / step).round() as Self,
                    max_message: largest(options.bits),
                    max_posterior: largest(options.posterior_bits),
                }
            }

            #[inline(always)]
            fn quantize(llr: f32, rule: &Rule<Self>) -> Self {
                let limit = rule.max_message.to_f32();
                nearest(limited(llr * rule.units_per_llr, -limit, limit)) as Self
            }

            #[inline(always)]
            fn to_f32(self) -> f32 {
                self.into()
            }

            #[inline(always)]
            fn magnitude(self) -> Self {
                self.wrapping_abs()
            }

            #[inline(always)]
            fn negated(self) -> Self {
                self.wrapping_neg()
            }

            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                self ^ other
            }

            #[inline(always)]
            fn has_sign_bit(self) -> bool {
                self < 0
            }

            #[inline(always)]
            fn without(self, message: Self, rule: &Rule<Self>) -> Self {
                limited(
                    self.saturating_sub(message),
                    rule.max_posterior.negated(),
                    rule.max_posterior,
                )
            }

            #[inline(always)]
            fn with(self, message: Self, rule: &Rule<Self>) -> (Self, Self) {
                let sum = limited(
                    self.saturating_add(message),
                    rule.max_posterior.negated(),
                    rule.max_posterior,
                );
                (sum, sum.wrapping_sub(self))
            }

            #[inline(always)]
            fn corrected<const N: usize>(
                mut least: Lanes<Self, N>,
                rule: &Rule<Self>,
            ) -> Lanes<Self, N> {
                // Bytes are multiplied in 16 bits where they lie, so no vector is widened.
                let factor = nearest(rule.scale * 256.0) as u16;
                let scaled = |byte: u16| byte.wrapping_mul(factor).wrapping_add(128) >> 8;
                for word in bytemuck::cast_slice_mut::<Self, u16>(&mut least.0) {
                    let (high, low) = (*word >> 8, *word & 0xff);
                    let high =
                        if Self::BITS == 8 { scaled(high) << 8 } else { high.wrapping_mul(factor) };
                    *word = high.wrapping_add(scaled(low));
                }
                Lanes::from_fn(|lane| {
                    limited(least.0[lane].wrapping_sub(rule.offset), 0, rule.max_message)
                })
            }
        }
    };
}

fixed_point_value!(i8);
fixed_point_value!(i16);

pub(super) struct MinSum<T, const N: usize> {
    rule: Rule<T>,
    staging: Staging<T>,
    posteriors: Vec<Lanes<T, N>>,
    /// From checks to variables, row after row.
    messages: Vec<Lanes<T, N>>,
}

impl<T: Value, const N: usize> MinSum<T, N> {
    /// `options` are resolved.
    pub fn new(code: &Code, options: &DecoderOptions) -> Result<Self> {
        Ok(Self {
            rule: T::rule(options),
            staging: Staging::new(code.n() as usize, N)?,
            posteriors: memory::filled(Lanes::splat(T::zeroed()), code.n() as usize)?,
            messages: memory::filled(Lanes::splat(T::zeroed()), code.edge_count())?,
        })
    }

    #[inline(always)]
    fn update_layers(&mut self, rule: Rule<T>, code: &Code, fresh: LaneSet) {
        let zero = T::zeroed();
        let is_fresh = Lanes::<T, N>::from_fn(|lane| {
            if fresh & lane_bit(lane, N) != 0 { rule.max_message } else { zero }
        });
        let (offsets, variables) = code.csr();
        let posteriors = &mut self.posteriors[..];
        for row in offsets.windows(2).map(|bounds| bounds[0] as usize..bounds[1] as usize) {
            let (messages, variables) = (&mut self.messages[row.clone()], &variables[row]);
            let mut least = Lanes::<T, N>::splat(rule.max_posterior);
            let mut second_least = least;
            let mut signs = Lanes::<T, N>::splat(zero);
            // Each message makes way for its variable's input to the check.
            for (message, &variable) in messages.iter_mut().zip(variables) {
                let (Lanes(posterior), Lanes(old)) = (posteriors[variable as usize], *message);
                let mut inputs = Lanes::splat(zero);
                for lane in 0..N {
                    let old = old[lane];
                    let old = if is_fresh.0[lane] == zero { old } else { zero };
                    let input = posterior[lane].without(old, &rule);
                    let beaten = greater(least.0[lane], input.magnitude());
                    second_least.0[lane] = lesser(second_least.0[lane], beaten);
                    least.0[lane] = lesser(least.0[lane], input.magnitude());
                    signs.0[lane] = signs.0[lane].xor(input);
                    inputs.0[lane] = input;
                }
                *message = inputs;
            }
            let to_others = T::corrected(least, &rule);
            // A select between two arrays would keep them in memory, so the two are mixed.
            let to_least = T::corrected(second_least, &rule);
            let change = Lanes::<T, N>::from_fn(|lane| to_least.0[lane].xor(to_others.0[lane]));
            for (message, &variable) in messages.iter_mut().zip(variables) {
                let (mut sums, mut taken) = (*message, Lanes::splat(zero));
                for lane in 0..N {
                    let (input, change) = (sums.0[lane], change.0[lane]);
                    let change = if input.magnitude() == least.0[lane] { change } else { zero };
                    let magnitude = to_others.0[lane].xor(change);
                    let is_negative = signs.0[lane].xor(input).has_sign_bit();
                    let output = if is_negative { magnitude.negated() } else { magnitude };
                    (sums.0[lane], taken.0[lane]) = input.with(output, &rule);
                }
                (posteriors[variable as usize], *message) = (sums, taken);
            }
        }
    }
}

impl<T: Value, const N: usize> Kernel for MinSum<T, N> {
    fn lane_count(&self) -> usize {
        N
    }

    fn stage(&mut self, level: Level, lane: usize, llrs: &[f32]) {
        let (values, rule) = (self.staging.frame(lane), self.rule);
        level.run(
            #[inline(always)]
            move || {
                for (value, &llr) in values.iter_mut().zip(llrs) {
                    *value = T::quantize(llr, &rule);
                }
            },
        );
    }

    fn iterate(
        &mut self,
        level: Level,
        code: &Code,
        fresh: LaneSet,
        ties: &[LaneSet],
        decisions: &mut [LaneSet],
    ) {
        self.staging.scatter(fresh, &mut self.posteriors);
        with_operations(
            level,
            #[inline(always)]
            |Operations(level)| {
                // As a constant, the type's own limit saves the instructions that apply it.
                if self.rule.max_posterior == T::MAX {
                    self.update_layers(Rule { max_posterior: T::MAX, ..self.rule }, code, fresh);
                } else {
                    self.update_layers(self.rule, code, fresh);
                }
                for ((decision, tie), posterior) in
                    decisions.iter_mut().zip(ties).zip(&self.posteriors)
                {
                    let negated = Lanes::<T, N>::from_fn(|lane| posterior.0[lane].negated());
                    *decision = posterior.signs(level) | tie & !negated.signs(level);
                }
            },
        );
    }

    fn copy_posteriors(&self, lane: usize, llrs: &mut [f32]) {
        for (llr, posterior) in llrs.iter_mut().zip(&self.posteriors) {
            *llr = posterior.0[lane].to_f32() / self.rule.units_per_llr;
        }
    }
}
