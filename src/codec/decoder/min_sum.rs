//! The min-sum check rule. Each edge gets the product of the signs of the other inputs, and the
//! least of their magnitudes, which a scale or an offset reduces.

use super::DecoderOptions;
use super::lanes::{Lanes, greater, lesser, limited};
use super::value::{Format, Value};

/// A rule with two magnitudes: one for the edge of the least input, and one for all others.
pub(super) trait CheckRule<T>: Copy {
    /// The magnitude of two inputs together.
    fn joined(one: T, other: T) -> T;
    /// The usual magnitude and that for the `least` input, before they saturate.
    fn magnitudes<const N: usize>(
        &self,
        least: Lanes<T, N>,
        others: Lanes<T, N>,
    ) -> [Lanes<T, N>; 2];
}

#[derive(Clone, Copy)]
pub(super) struct MinSum<T> {
    scale: f32,
    offset: T,
}

/// What a rule keeps of the inputs of one check.
pub(super) struct Inputs<T, const N: usize> {
    least: Lanes<T, N>,
    /// The other magnitudes, joined.
    others: Lanes<T, N>,
    signs: Lanes<T, N>,
}

/// The messages of one check.
pub(super) struct Outputs<T, const N: usize> {
    inputs: Inputs<T, N>,
    /// The magnitude for every edge but that of the least input.
    usual: Lanes<T, N>,
    to_least: Lanes<T, N>,
}

impl<T: Value> MinSum<T> {
    /// `options` are resolved.
    pub fn new(options: &DecoderOptions) -> Self {
        let offset = T::setting(options.offset.unwrap_or(0.0), options);
        Self { scale: options.scale.unwrap_or(1.0) as f32, offset }
    }
}

impl<T: Value> CheckRule<T> for MinSum<T> {
    #[inline(always)]
    fn joined(one: T, other: T) -> T {
        lesser(one, other)
    }

    #[inline(always)]
    fn magnitudes<const N: usize>(
        &self,
        least: Lanes<T, N>,
        others: Lanes<T, N>,
    ) -> [Lanes<T, N>; 2] {
        [T::reduced(least, self.scale, self.offset), T::reduced(others, self.scale, self.offset)]
    }
}

impl<T: Value, const N: usize> Inputs<T, N> {
    /// The messages change sign in the lanes where `signs` has its sign bit.
    #[inline(always)]
    pub fn none(format: &Format<T>, signs: Lanes<T, N>) -> Self {
        let largest = Lanes::splat(format.max_posterior);
        Self { least: largest, others: largest, signs }
    }

    #[inline(always)]
    pub fn add<R: CheckRule<T>>(&mut self, lane: usize, input: T) {
        let larger = greater(self.least.0[lane], input.magnitude());
        self.others.0[lane] = R::joined(self.others.0[lane], larger);
        self.least.0[lane] = lesser(self.least.0[lane], input.magnitude());
        self.signs.0[lane] = self.signs.0[lane].xor(input);
    }

    #[inline(always)]
    pub fn outputs(self, rule: &impl CheckRule<T>, format: &Format<T>) -> Outputs<T, N> {
        let [usual, to_least] = rule.magnitudes(self.least, self.others);
        let (zero, most) = (T::zeroed(), format.max_message);
        let usual = Lanes::from_fn(|lane| limited(usual.0[lane], zero, most));
        let to_least = Lanes::from_fn(|lane| limited(to_least.0[lane], zero, most));
        Outputs { inputs: self, usual, to_least }
    }
}

impl<T: Value, const N: usize> Outputs<T, N> {
    /// The message for the edge that gave this input.
    #[inline(always)]
    pub fn message(&self, lane: usize, input: T) -> T {
        let Inputs { least, signs, .. } = &self.inputs;
        // Both are read first, since a select between two arrays would keep them in memory.
        let (usual, to_least) = (self.usual.0[lane], self.to_least.0[lane]);
        let magnitude = if input.magnitude() == least.0[lane] { to_least } else { usual };
        if signs.0[lane].xor(input).has_sign_bit() { magnitude.negated() } else { magnitude }
    }
}
