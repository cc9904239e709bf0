//! A link as BPSK on AWGN, which is what base graphs are annealed for.
//!
//! Each bit level of a symbol stands for the BPSK channel of equal capacity. The link's *equivalent*
//! SNR is that of BPSK with the mean capacity of its levels.

use super::limits::BaseGraphLimits;
use crate::bisection::Bracket;
use crate::ensemble::reciprocal::capacity_logit;
use crate::link::{BitChannel, Channel, LinkOptions, Modulation, Snr};
use crate::{Result, memory};
use alloc::vec::Vec;
use core::f64::consts::LN_2;

/// The table starts at this SNR and has this step, in dB.
const FIRST_SNR: f64 = -12.0;
const STEP: f64 = 2.0;
/// It ends at this SNR, or at this equivalent one.
const LAST_SNRS: (f64, f64) = (50.0, 10.0);
/// A level counts as at most this Es/N0, so that sums keep its Bhattacharyya parameter.
const MAX_SNR: f64 = 25.0;
/// The range in which the BPSK channel of a capacity is sought, in dB.
const BPSK_RANGE: (f64, f64) = (-50.0, 15.0);

/// SNRs in dB.
#[derive(Clone, Copy)]
struct Entry {
    link: f64,
    equivalent: f64,
    /// From the strongest level.
    levels: [f64; Modulation::MAX_BITS],
}

pub(super) struct LinkModel {
    /// By rising SNR. It is empty if the link is BPSK on AWGN.
    table: Vec<Entry>,
}

fn decibels(ratio: f64) -> f64 {
    10.0 * ratio.log10()
}

/// The SNR in dB at which BPSK lacks this much of one bit of capacity.
fn bpsk_with_loss(loss: f64) -> f64 {
    let logit = ((1.0 - loss).max(1e-9) / loss).ln();
    let is_too_low = |snr| capacity_logit(Snr::of_ebn0(snr, 1.0).0) < logit;
    Bracket::new(BPSK_RANGE.0, BPSK_RANGE.1).bisect(18, is_too_low).middle()
}

impl LinkModel {
    pub fn new(link: &LinkOptions) -> Result<Self> {
        let (mut table, mut snr) = (Vec::<Entry>::new(), FIRST_SNR);
        while !link.is_gaussian() && snr <= LAST_SNRS.0 {
            let levels = BitChannel::levels(Channel::Awgn, link, Snr::of_ebn0(snr, 1.0))?;
            let losses = memory::collect(levels.iter().map(|level| {
                let loss = |llr: f64| ((-llr).max(0.0) + (-llr.abs()).exp().ln_1p()) / LN_2;
                level.atoms.iter().map(|&(llr, chance)| chance * loss(llr)).sum::<f64>()
            }))?;
            let equivalent = bpsk_with_loss(losses.iter().sum::<f64>() / losses.len() as f64);
            let level = |place| losses.get(place).map_or(equivalent, |&loss| bpsk_with_loss(loss));
            if table.last().is_none_or(|last| last.equivalent < equivalent) {
                let levels = core::array::from_fn(level);
                memory::push(&mut table, Entry { link: snr, equivalent, levels })?;
            }
            snr = if equivalent < LAST_SNRS.1 { snr + STEP } else { f64::INFINITY };
        }
        Ok(Self { table })
    }

    /// Gives the `wanted` figure where the `known` one has this value, along straight lines.
    fn look_up(&self, known: fn(&Entry) -> f64, value: f64, wanted: impl Fn(&Entry) -> f64) -> f64 {
        if self.table.len() < 2 {
            return value;
        }
        let above = self.table.partition_point(|entry| known(entry) < value);
        let above = above.clamp(1, self.table.len() - 1);
        let (low, high) = (&self.table[above - 1], &self.table[above]);
        wanted(low)
            + (wanted(high) - wanted(low)) * (value - known(low)) / (known(high) - known(low))
    }

    /// The equivalent Eb/N0 of one on the link, for a code of this rate.
    pub fn equivalent(&self, ebn0: f64, rate: f64) -> f64 {
        self.look_up(|at| at.link, ebn0 + decibels(rate), |at| at.equivalent) - decibels(rate)
    }

    /// The inverse of [`Self::equivalent`].
    pub fn on_link(&self, ebn0: f64, rate: f64) -> f64 {
        self.look_up(|at| at.equivalent, ebn0 + decibels(rate), |at| at.link) - decibels(rate)
    }

    /// Each column's Es/N0 at an equivalent Eb/N0. A block that is partly sent, or has several levels,
    /// gets that of its mean Bhattacharyya parameter.
    pub fn channel(&self, limits: BaseGraphLimits, ebn0: f64) -> impl Iterator<Item = f64> {
        let (even, bits) = (limits.snr(ebn0).0, limits.levels as usize);
        let mut levels = [even; Modulation::MAX_BITS];
        for (place, snr) in levels.iter_mut().enumerate().take(if bits > 1 { bits } else { 0 }) {
            let level = self.look_up(|at| at.equivalent, decibels(even), |at| at.levels[place]);
            *snr = 10f64.powf(level / 10.0);
        }
        // The sum of that parameter up to a place in the order, which is counted in blocks.
        let parameter = |snr: f64| if bits > 1 { (-snr.min(MAX_SNR)).exp() } else { 0.0 };
        let (levels, unranked) = (levels.map(parameter), parameter(even));
        let width = limits.ranked_blocks / bits as f64;
        let up_to = move |place: f64| {
            let parts = levels[..bits].iter().zip(0..);
            parts
                .map(|(level, at)| level * (place - width * f64::from(at)).clamp(0.0, width))
                .sum::<f64>()
                + unranked * (place - limits.ranked_blocks).max(0.0)
        };
        let mut place = 0.0;
        (0..limits.columns()).map(move |column| {
            let share = limits.sent_share(column);
            place += share;
            let snr = match bits > 1 && share > 0.0 {
                true => -((up_to(place) - up_to(place - share)) / share).ln(),
                false => even,
            };
            match share {
                0.0 => 0.0,
                1.0 => snr,
                _ if Some(column) == limits.shortened_column() => snr - share.ln(),
                _ => -(1.0 - share + share * (-snr).exp()).ln(),
            }
        })
    }
}
