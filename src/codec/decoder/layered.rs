//! Min-sum or min*, row by row. In the layered schedule each check updates the posteriors that the next
//! one reads. In flooding it adds to those of the next iteration, which start from the channel values.
//!
//! An edge remembers what its message really added to a saturated sum, so that it never takes back
//! more than it gave. That matters most for variables of high degree, whose sums saturate first.

use super::kernel::Kernel;
use super::lanes::{LaneSet, Lanes, NO_SIGN_BITS, SignBits, Staging, lane_bit};
use super::min_sum::{CheckRule, Inputs, MinSum};
use super::value::{Format, Value};
use super::{DecoderOptions, Schedule};
use crate::simd::Level;
use crate::{Code, Result, memory};
use alloc::vec::Vec;

pub(super) struct Layered<T, const N: usize, R = MinSum<T>> {
    rule: R,
    format: Format<T>,
    staging: Staging<T>,
    posteriors: Vec<Lanes<T, N>>,
    /// From checks to variables, row after row.
    messages: Vec<Lanes<T, N>>,
    variant: Variant,
    /// Only flooding has these two: the channel values, and the posteriors of the last iteration.
    channel: Vec<Lanes<T, N>>,
    earlier: Vec<Lanes<T, N>>,
    /// Only self-correction has these: what each check last took as its inputs.
    inputs: Vec<Lanes<T, N>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Variant {
    floods: bool,
    has_whole_messages: bool,
    is_self_corrected: bool,
}

const USUAL: Variant =
    Variant { floods: false, has_whole_messages: false, is_self_corrected: false };

impl<T: Value, const N: usize, R: CheckRule<T>> Layered<T, N, R> {
    /// `options` are resolved.
    pub fn new(code: &Code, options: &DecoderOptions, rule: R) -> Result<Self> {
        let variant = Variant {
            floods: options.schedule() == Schedule::Flooding,
            has_whole_messages: options.whole_messages,
            is_self_corrected: options.self_corrected,
        };
        let zeros = |count| memory::filled(Lanes::splat(T::zeroed()), count);
        let flooded = if variant.floods { code.n() as usize } else { 0 };
        Ok(Self {
            rule,
            format: T::format(options),
            staging: Staging::new(code.n() as usize, N)?,
            posteriors: zeros(code.n() as usize)?,
            messages: zeros(code.edge_count())?,
            variant,
            channel: zeros(flooded)?,
            earlier: zeros(flooded)?,
            inputs: zeros(if variant.is_self_corrected { code.edge_count() } else { 0 })?,
        })
    }

    #[inline(always)]
    fn update_layers(
        &mut self,
        (format, variant): (Format<T>, Variant),
        code: &Code,
        fresh: LaneSet,
        syndromes: &[SignBits],
    ) {
        let (rule, zero) = (self.rule, T::zeroed());
        let is_fresh = Lanes::<T, N>::from_fn(|lane| {
            if fresh & lane_bit(lane, N) != 0 { format.max_message } else { zero }
        });
        let (offsets, variables) = code.csr();
        let posteriors = &mut self.posteriors[..];
        for (check, bounds) in offsets.windows(2).enumerate() {
            let row = bounds[0] as usize..bounds[1] as usize;
            let first = row.start;
            let (messages, variables) = (&mut self.messages[row.clone()], &variables[row]);
            let syndrome = Lanes::of_signs(syndromes.get(check).unwrap_or(&NO_SIGN_BITS));
            let mut inputs = Inputs::<T, N>::none(&format, syndrome);
            // Each message is replaced with its variable's input to the check.
            for (edge, (message, &variable)) in messages.iter_mut().zip(variables).enumerate() {
                let sums = if variant.floods { &self.earlier[..] } else { &*posteriors };
                let (Lanes(posterior), Lanes(old)) = (sums[variable as usize], *message);
                let mut input = Lanes::splat(zero);
                for lane in 0..N {
                    let old = old[lane];
                    let old = if is_fresh.0[lane] == zero { old } else { zero };
                    input.0[lane] = posterior[lane].without(old, &format);
                }
                *message = input;
                if variant.is_self_corrected {
                    let Lanes(last) = self.inputs[first + edge];
                    for (lane, (input, last)) in input.0.iter_mut().zip(last).enumerate() {
                        let is_known = (is_fresh.0[lane] == zero) & (last != zero);
                        *input =
                            if is_known & input.xor(last).has_sign_bit() { zero } else { *input };
                    }
                    self.inputs[first + edge] = input;
                }
                for lane in 0..N {
                    inputs.add::<R>(lane, input.0[lane]);
                }
            }
            let outputs = inputs.outputs(&rule, &format);
            for (edge, (message, &variable)) in messages.iter_mut().zip(variables).enumerate() {
                let input =
                    if variant.is_self_corrected { self.inputs[first + edge] } else { *message };
                let mut sums =
                    if variant.floods { posteriors[variable as usize] } else { *message };
                let mut kept = Lanes::splat(zero);
                for lane in 0..N {
                    let whole = outputs.message(lane, input.0[lane]);
                    let (sum, taken) = sums.0[lane].with(whole, &format);
                    (sums.0[lane], kept.0[lane]) =
                        (sum, if variant.has_whole_messages { whole } else { taken });
                }
                (posteriors[variable as usize], *message) = (sums, kept);
            }
        }
    }
}

impl<T: Value, const N: usize, R: CheckRule<T>> Kernel for Layered<T, N, R> {
    fn lane_count(&self) -> usize {
        N
    }

    fn stage(&mut self, level: Level, lane: usize, llrs: &[f32]) {
        let (values, format) = (self.staging.frame(lane), self.format);
        level.run(
            #[inline(always)]
            move || {
                for (value, &llr) in values.iter_mut().zip(llrs) {
                    *value = T::quantize(llr, &format);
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
        syndromes: &[SignBits],
        decisions: &mut [LaneSet],
    ) {
        self.staging.scatter(fresh, &mut self.posteriors);
        if self.variant.floods {
            self.staging.scatter(fresh, &mut self.channel);
            core::mem::swap(&mut self.posteriors, &mut self.earlier);
            self.posteriors.copy_from_slice(&self.channel);
        }
        level.run_with(
            #[inline(always)]
            |level| {
                // As constants, the usual variant, the type's own limit and an empty syndrome save
                // their instructions.
                let format = self.format;
                if !syndromes.is_empty() || self.variant != USUAL {
                    self.update_layers((format, self.variant), code, fresh, syndromes);
                } else if format.max_posterior == T::MAX {
                    let format = Format { max_posterior: T::MAX, ..format };
                    self.update_layers((format, USUAL), code, fresh, &[]);
                } else {
                    self.update_layers((format, USUAL), code, fresh, &[]);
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
            *llr = posterior.0[lane].to_f32() / self.format.units_per_llr;
        }
    }
}
