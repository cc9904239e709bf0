//! The kinds of channel.

/// A memoryless, symmetric channel with binary input.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Channel {
    /// BPSK over additive white Gaussian noise.
    #[default]
    Awgn,
    /// The binary symmetric channel, which flips each bit with some probability.
    Bsc,
    /// The binary erasure channel, which erases each bit with some probability.
    Bec,
}

impl Channel {
    /// Every channel, in the order of the C constants.
    pub const ALL: &[Self] = &[Self::Awgn, Self::Bsc, Self::Bec];

    /// Its name on the command line and in result files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Awgn => "awgn",
            Self::Bsc => "bsc",
            Self::Bec => "bec",
        }
    }

    /// The Bhattacharyya parameter `E[exp(-LLR / 2)]` at this sigma or probability. It rises from 0
    /// to 1 with the noise on every channel, so the searches work with it and call it `b`.
    pub(super) fn bhattacharyya(self, noise: f64) -> f64 {
        match self {
            Self::Awgn => (-0.5 / (noise * noise)).exp(),
            Self::Bsc => 2.0 * (noise * (1.0 - noise)).sqrt(),
            Self::Bec => noise,
        }
    }

    /// The sigma or probability at which the Bhattacharyya parameter is `b`.
    pub(super) fn noise(self, b: f64) -> f64 {
        match self {
            Self::Awgn => (-0.5 / b.ln()).sqrt(),
            Self::Bsc => b * b / (2.0 + 2.0 * (1.0 - b * b).sqrt()),
            Self::Bec => b,
        }
    }
}
