//! Turns standard normal samples into a frame's LLRs, for the estimators that choose their own noise. A
//! lower sample does more harm.
//!
//! Each column has one sample. On plain AWGN that is the channel's noise, and on any other link it selects
//! the same quantile of the column's own distribution. Where several bits fade together, each bit that is
//! sent has a sample, and then each symbol has one for its gain.
//!
//! All of that is exact, except that bits on one axis of QAM, or in one symbol of 8-PSK, get independent noise.

use super::bit_channel::BitChannel;
use super::columns::Link;
use super::options::Modulation;
use super::quantiles::Quantiles;
use super::receiver::{Rounding, dithered};
use super::snr::Snr;
use crate::{Result, memory, sort};
use alloc::vec::Vec;

/// The steps towards the SNR that has a given equivalent.
const CORRECTIONS: u32 = 4;

#[derive(Debug)]
pub(crate) struct Demodulator {
    /// That of the link.
    pub snr: Snr,
    /// That of BPSK on AWGN with the same mean Bhattacharyya parameter.
    pub equivalent: Snr,
    unsent: Vec<u32>,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    Gaussian,
    Columns {
        tables: Vec<Quantiles>,
        table_of: Vec<u32>,
        has_dither: bool,
    },
    /// `gains` gives the number of a gain, which has a table for each of a symbol's `bits`.
    Symbols {
        gains: Quantiles,
        tables: Vec<Quantiles>,
        bits: usize,
        sent: Vec<u32>,
    },
}

impl Link {
    /// The samples that a [`Demodulator`] takes for a frame.
    pub fn sample_count(&self) -> usize {
        let (length, bits) = (self.sent.len(), self.options.modulation.bits() as usize);
        if self.options.has_shared_fading() {
            length + length.div_ceil(bits)
        } else {
            self.graph().n() as usize
        }
    }

    /// Each column with each of its samples, sorted, unless every column just has the sample of its number.
    pub fn column_samples(&self) -> Result<Option<Vec<(u32, u32)>>> {
        if !self.options.has_shared_fading() {
            return Ok(None);
        }
        let (length, bits) = (self.sent.len() as u32, self.options.modulation.bits());
        let pairs = self
            .sent
            .iter()
            .zip(0..)
            .flat_map(|(&column, bit)| [(column, bit), (column, length + bit / bits)]);
        let mut pairs = memory::collect(pairs)?;
        sort::ascending(&mut pairs)?;
        Ok(Some(pairs))
    }
}

impl Kind {
    fn of_columns(link: &Link, levels: &[BitChannel], rounding: Rounding) -> Result<Self> {
        let n = link.graph().n() as usize;
        // For each column, how often it is sent on each level.
        let mut uses =
            memory::collect((0..n).map(|column| ([0u32; Modulation::MAX_BITS], column)))?;
        for (&column, level) in link.sent.iter().zip((0..levels.len()).cycle()) {
            uses[column as usize].0[level] += 1;
        }
        sort::ascending(&mut uses)?;
        let (mut tables, mut table_of) = (Vec::new(), memory::filled(0, n)?);
        for alike in uses.chunk_by(|one, next| one.0 == next.0) {
            let Some(channel) = BitChannel::combined(levels, &alike[0].0)? else { continue };
            alike.iter().for_each(|at| table_of[at.1] = tables.len() as u32);
            let atoms = channel.atoms.iter().map(|&(llr, probability)| {
                (
                    if llr == 0.0 { 0.0 } else { llr.abs().max(rounding.least_llr).copysign(llr) },
                    probability,
                )
            });
            memory::push(&mut tables, Quantiles::new(atoms)?)?;
        }
        Ok(Self::Columns { tables, table_of, has_dither: rounding.needs_dither })
    }

    fn of_symbols(link: &Link, snr: Snr) -> Result<Self> {
        let (mut chances, mut tables) = (Vec::new(), Vec::new());
        for (chance, levels) in BitChannel::by_gain(&link.options, snr) {
            memory::push(&mut chances, chance)?;
            for level in levels? {
                memory::push(&mut tables, Quantiles::new(level.atoms.into_iter())?)?;
            }
        }
        let total: f64 = chances.iter().sum();
        let gains = chances.iter().zip(0..).map(|(chance, gain)| (f64::from(gain), chance / total));
        let (bits, sent) = (tables.len() / chances.len(), memory::copied(&link.sent)?);
        Ok(Self::Symbols { gains: Quantiles::new(gains)?, tables, bits, sent })
    }
}

/// The SNR of BPSK on AWGN that has the mean Bhattacharyya parameter of the columns that are sent.
fn equivalent(link: &Link, levels: &[BitChannel]) -> Result<Snr> {
    let (graph, levels) =
        (link.graph(), memory::collect(levels.iter().map(BitChannel::bhattacharyya))?);
    let mut columns = memory::filled(1.0, graph.n() as usize)?;
    link.sent
        .iter()
        .zip(levels.iter().cycle())
        .for_each(|(&at, level)| columns[at as usize] *= level);
    graph.punctured().iter().for_each(|&column| columns[column as usize] = 0.0);
    let mean = columns.iter().sum::<f64>() / (columns.len() - graph.punctured().len()) as f64;
    Ok(Snr((-mean.ln()).clamp(1e-12, 1e3)))
}

impl Demodulator {
    /// For BPSK on AWGN, where each column but the `unsent` ones is sent once.
    pub fn gaussian(unsent: &[u32], snr: Snr) -> Result<Self> {
        Ok(Self { snr, equivalent: snr, unsent: memory::copied(unsent)?, kind: Kind::Gaussian })
    }

    pub fn new(link: &Link, snr: Snr, rounding: Rounding) -> Result<Self> {
        let gaussian = Self::gaussian(link.graph().punctured(), snr)?;
        if link.is_gaussian() {
            return Ok(gaussian);
        }
        let levels = BitChannel::levels(link.channel, &link.options, snr)?;
        let kind = match link.options.has_shared_fading() {
            true => Kind::of_symbols(link, snr)?,
            false => Kind::of_columns(link, &levels, rounding.on(link))?,
        };
        Ok(Self { equivalent: equivalent(link, &levels)?, kind, ..gaussian })
    }

    /// That of the same link where its equivalent SNR is about this one.
    pub fn with_equivalent(&self, link: &Link, wanted: Snr, rounding: Rounding) -> Result<Self> {
        if link.is_gaussian() {
            return Self::gaussian(&self.unsent, wanted);
        }
        let mut snr = Snr(self.snr.0 * wanted.0 / self.equivalent.0);
        for _ in 1..CORRECTIONS {
            let levels = BitChannel::levels(link.channel, &link.options, snr)?;
            snr.0 *= wanted.0 / equivalent(link, &levels)?.0;
        }
        Self::new(link, snr, rounding)
    }

    /// Writes the LLRs of the all-zero codeword under this standard normal `noise`.
    pub fn demodulate(&self, noise: &[f32], llrs: &mut [f32]) {
        match &self.kind {
            Kind::Gaussian => {
                let llr = self.snr.llr();
                llrs.iter_mut().zip(noise).for_each(|(place, &sample)| *place = llr(sample));
            }
            Kind::Columns { tables, table_of, has_dither } => {
                if let [table] = &tables[..] {
                    table.fill(noise, llrs);
                } else {
                    for ((llr, &sample), &table) in llrs.iter_mut().zip(noise).zip(table_of) {
                        *llr = tables[table as usize].at(sample);
                    }
                }
                if *has_dither {
                    let pairs = llrs.iter_mut().zip(noise);
                    pairs.for_each(|(llr, sample)| *llr = dithered(*llr, sample.to_bits()));
                }
            }
            Kind::Symbols { gains, tables, bits, sent } => {
                llrs.fill(0.0);
                let (noise, fading) = noise.split_at(sent.len());
                for ((columns, noise), &gain) in
                    sent.chunks(*bits).zip(noise.chunks(*bits)).zip(fading)
                {
                    let tables = &tables[gains.at(gain) as usize * bits..];
                    for ((&column, &sample), table) in columns.iter().zip(noise).zip(tables) {
                        llrs[column as usize] += table.at(sample);
                    }
                }
            }
        }
        self.unsent.iter().for_each(|&column| llrs[column as usize] = 0.0);
    }
}
