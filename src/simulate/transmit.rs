//! Sends a given codeword through the simulator's channel, for test vectors.

use super::channel::Receiver;
use super::point::Point;
use crate::codec::{DecoderOptions, Encoder};
use crate::ensemble::Channel;
use crate::error::invalid;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;

/// The `n` LLRs that a receiver gets for a codeword of `encoder`, with BPSK over AWGN at this Eb/N0
/// in dB. A punctured column gets 0. They are the same on every platform.
///
/// They are the LLRs of that frame of a simulation with the same seed, negated where the codeword
/// has a 1.
pub fn transmit(
    encoder: &Encoder,
    codeword: &[u8],
    ebn0: f64,
    seed: u64,
    frame: u64,
) -> Result<Vec<f32>> {
    let (code, n) = (encoder.code(), encoder.n());
    let point = Point::new(ebn0, n);
    point.check()?;
    if codeword.len() != n as usize || codeword.iter().any(|&bit| bit > 1) {
        return Err(invalid!("codeword", "give n = {n} bytes, each 0 or 1"));
    }
    if encoder.dimension() == 0 {
        return Err(invalid!("code", "its rank is n = {n}, so it carries no information"));
    }
    let rate = f64::from(encoder.dimension()) / f64::from(n - code.punctured().len() as u32);
    let (level, decoder) = ((Channel::Awgn, &point), DecoderOptions::default());
    let mut receiver = Receiver::new((code, rate), level, &decoder, seed, Level::best())?;
    let llrs = receiver.receive(frame).0.iter().zip(codeword);
    // Subtracting from 0 never gives -0.
    memory::collect(llrs.map(|(&llr, &bit)| if bit == 1 { 0.0 - llr } else { llr }))
}
