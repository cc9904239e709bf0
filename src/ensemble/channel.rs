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
}
