//! The reciprocal-channel approximation of belief propagation on a base graph over AWGN (Chung,
//! 2000; Divsalar and others, 2005).
//!
//! Each message is taken for the output of a BPSK channel, and known by that channel's Es/N0, here
//! called its SNR. At a variable SNRs add. At a check their reciprocals add, where the reciprocal of
//! a channel has one bit less its capacity.

use crate::normal::normal_tail;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::f64::consts::LN_2;

/// The tables have 2^5 entries in each octave of SNR.
const OCTAVE_BITS: u32 = 5;
const FRACTION_BITS: u32 = 52 - OCTAVE_BITS;
/// A smaller SNR counts as this, which is near the reciprocal of the largest.
const LEAST_SNR: f64 = 1.0 / (1u64 << 44) as f64;
const ENTRIES: usize = (44 + 5) << OCTAVE_BITS;
const QUADRATURE_STEPS: u32 = 96;

fn snr_at(entry: usize) -> f64 {
    f64::from_bits(LEAST_SNR.to_bits() + ((entry as u64) << FRACTION_BITS))
}

/// `ln(C / (1 - C))` for the capacity `C` of BPSK. Both parts are integrated over the magnitude of
/// the LLR, so that each keeps its precision when it is small.
pub(crate) fn capacity_logit(snr: f64) -> f64 {
    let (mean, deviation) = (4.0 * snr, (8.0 * snr).sqrt());
    let step = (mean + 7.0 * deviation) / f64::from(QUADRATURE_STEPS);
    let (mut known, mut unknown) = (0.0, 0.0);
    for llr in (0..QUADRATURE_STEPS).map(|place| (f64::from(place) + 0.5) * step) {
        let odds = (-llr).exp();
        let density = (-((llr - mean) / deviation).powi(2) / 2.0).exp() * (1.0 + odds);
        let entropy = odds.ln_1p() + llr * odds / (1.0 + odds);
        known += density * if llr < 1e-3 { llr * llr / 8.0 } else { LN_2 - entropy };
        unknown += density * entropy;
    }
    (known / unknown).ln()
}

/// Functions of an SNR, as tables that are interpolated.
pub(crate) struct Tables {
    reciprocals: Vec<f64>,
    error_rates: Vec<f64>,
}

impl Tables {
    /// It takes a few milliseconds.
    pub fn new() -> Result<Self> {
        let logits = memory::collect((0..=ENTRIES).map(|entry| capacity_logit(snr_at(entry))))?;
        let reciprocals = logits.iter().map(|&logit| {
            let above = logits.partition_point(|&other| other < -logit).clamp(1, ENTRIES);
            let share = (-logit - logits[above - 1]) / (logits[above] - logits[above - 1]);
            snr_at(above - 1) * (snr_at(above) / snr_at(above - 1)).powf(share.clamp(0.0, 1.0))
        });
        let error_rates = (0..=ENTRIES).map(|entry| normal_tail((2.0 * snr_at(entry)).sqrt()));
        Ok(Self {
            reciprocals: memory::collect(reciprocals)?,
            error_rates: memory::collect(error_rates)?,
        })
    }

    #[inline(always)]
    fn look_up(table: &[f64], snr: f64) -> f64 {
        // The bits of positive numbers rise with them, and those of negative ones are negative.
        let place = (snr.to_bits() as i64).saturating_sub(LEAST_SNR.to_bits() as i64);
        let place = place.clamp(0, ((ENTRIES as i64) << FRACTION_BITS) - 1);
        let entry = (place >> FRACTION_BITS) as usize;
        let share = (place & ((1 << FRACTION_BITS) - 1)) as f64 / (1u64 << FRACTION_BITS) as f64;
        table[entry] + share * (table[entry + 1] - table[entry])
    }

    #[inline(always)]
    pub fn reciprocal(&self, snr: f64) -> f64 {
        Self::look_up(&self.reciprocals, snr)
    }

    /// The share of wrong hard decisions at this SNR.
    pub fn error_rate(&self, snr: f64) -> f64 {
        Self::look_up(&self.error_rates, snr)
    }
}

/// The state of decoding. Its memory is reused from one base graph to the next.
pub(crate) struct Evolution {
    /// For each edge, the SNR that its check sends.
    pub messages: Vec<f64>,
    /// For each column, the SNR of the channel and all its messages together.
    pub posteriors: Vec<f64>,
    channel: Vec<f64>,
    row_sums: Vec<f64>,
    /// Where a check's message saturates.
    max_snr: f64,
}

impl Default for Evolution {
    fn default() -> Self {
        Self::saturating(f64::INFINITY)
    }
}

impl Evolution {
    pub fn saturating(max_snr: f64) -> Self {
        let (messages, posteriors, channel, row_sums) = Default::default();
        Self { messages, posteriors, channel, row_sums, max_snr }
    }

    /// Starts anew. `channel` has each column's SNR, which is 0 if it is punctured.
    pub fn start(
        &mut self,
        rows: usize,
        edge_count: usize,
        channel: impl Iterator<Item = f64>,
    ) -> Result<()> {
        self.channel.clear();
        { channel }.try_for_each(|snr| memory::push(&mut self.channel, snr))?;
        let columns = self.channel.len();
        for (values, count) in [
            (&mut self.messages, edge_count),
            (&mut self.row_sums, rows),
            (&mut self.posteriors, columns),
        ] {
            values.clear();
            memory::reserve(values, count)?;
            values.resize(count, 0.0);
        }
        self.posteriors.copy_from_slice(&self.channel);
        Ok(())
    }

    /// Runs one flooding iteration on `(column, row)` edges, in any order that stays the same.
    pub fn iterate(&mut self, tables: &Tables, edges: &[(u32, u32)]) {
        self.row_sums.fill(0.0);
        for (message, &(column, row)) in self.messages.iter_mut().zip(edges) {
            *message = tables.reciprocal(self.posteriors[column as usize] - *message);
            self.row_sums[row as usize] += *message;
        }
        self.posteriors.copy_from_slice(&self.channel);
        for (message, &(column, row)) in self.messages.iter_mut().zip(edges) {
            *message = tables.reciprocal(self.row_sums[row as usize] - *message).min(self.max_snr);
            self.posteriors[column as usize] += *message;
        }
    }

    /// Runs one iteration of the layered schedule on edges that are sorted by row.
    pub fn iterate_layered(&mut self, tables: &Tables, edges: &[(u32, u32)]) {
        let mut later = &mut self.messages[..];
        for row in edges.chunk_by(|one, next| one.1 == next.1) {
            let (messages, mut sum);
            ((messages, later), sum) = (later.split_at_mut(row.len()), 0.0);
            for (message, &(column, _)) in messages.iter_mut().zip(row) {
                self.posteriors[column as usize] -= *message;
                *message = tables.reciprocal(self.posteriors[column as usize]);
                sum += *message;
            }
            for (message, &(column, _)) in messages.iter_mut().zip(row) {
                *message = tables.reciprocal(sum - *message).min(self.max_snr);
                self.posteriors[column as usize] += *message;
            }
        }
    }

    /// The bit error rate over all columns.
    pub fn error_rate(&self, tables: &Tables) -> f64 {
        let rates = self.posteriors.iter().map(|&snr| tables.error_rate(snr));
        rates.sum::<f64>() / self.posteriors.len() as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reciprocal_undoes_itself_and_keeps_half_a_bit() {
        let tables = Tables::new().unwrap();
        // BPSK carries half a bit at sigma = 0.9787.
        let half = 1.0 / (2.0 * 0.9787f64.powi(2));
        assert!((tables.reciprocal(half) / half - 1.0).abs() < 1e-3);
        for snr in [1e-6, 0.01, 0.3, 2.0, 10.0] {
            assert!((tables.reciprocal(tables.reciprocal(snr)) / snr - 1.0).abs() < 0.01, "{snr}");
        }
    }
}
