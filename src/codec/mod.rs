//! Encodes and decodes with a finished code.

pub(crate) mod decoder;
mod encoder;
mod generator;
mod invertible;

pub use decoder::{Decoded, Decoder, DecoderAlgorithm, DecoderOptions};
pub use encoder::Encoder;
pub use invertible::{with_invertible_parity, with_invertible_parity_with_progress};
