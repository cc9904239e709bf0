//! Finds harmful sets of any shape: strong noise on a short cycle drives the decoder into one.

use super::cycles::CycleFinder;
use super::mixture::Mixture;
use super::pool::MAX_LENGTH;
use super::round::Round;
use super::shapes::Shapes;
use crate::simulate::rate::mean_llr;
use crate::{Result, memory};
use rand_chacha::ChaCha8Rng;

/// The most impulses in a round.
const MAX_IMPULSES: u64 = 1000;

/// The impulses of one point. Rounds take turns between its own channel and a poorer one, on
/// which sets attract the decoder from further away.
pub(super) struct Impulses<'a> {
    shapes: &'a Shapes,
    cycles: CycleFinder<'a>,
    /// For the poorer channel and the point's own: the mean LLR, and the length of an impulse.
    channels: [(f64, f64); 2],
    round: usize,
}

impl<'a> Impulses<'a> {
    pub fn new(shapes: &'a Shapes, rate: f64, own_mean: f64, random: ChaCha8Rng) -> Result<Self> {
        // The waterfall of a good code ends about here: near the cutoff rate, and later if short.
        let cutoff = -(2f64.powf(1.0 - rate.min(0.99)) - 1.0).ln();
        let margin = 40.0 / f64::from(shapes.code.n()).sqrt() - 1.0;
        let poorer = mean_llr(cutoff, margin).min(own_mean);
        let channels =
            [(poorer, 7.0), (own_mean, (7.0 * (own_mean / poorer).sqrt()).min(MAX_LENGTH))];
        Ok(Self { shapes, cycles: CycleFinder::new(&shapes.code, random)?, channels, round: 0 })
    }

    fn channel(&self) -> usize {
        usize::from(self.round % 3 == 2)
    }

    /// New impulses, found in about `steps` steps.
    pub fn mixture(&mut self, steps: usize) -> Result<Mixture<'a>> {
        let (mean, length) = self.channels[self.channel()];
        let (mut mixture, last_step) = (Mixture::new(self.shapes, mean), self.cycles.steps + steps);
        for count in 0..MAX_IMPULSES {
            if count >= 16 && self.cycles.steps > last_step {
                break;
            }
            let root = self.cycles.light_column();
            let mut columns = memory::copied(&[root])?;
            // Now and then one column alone, and mostly one or two cycles that touch.
            for _ in 0..[1, 2, 1, 2, 1, 3, 1, 0][count as usize % 8] {
                let root = columns[self.cycles.below(columns.len() as u32) as usize];
                let cycle = self.cycles.through(root)?;
                memory::reserve(&mut columns, cycle.len())?;
                columns.extend(cycle);
            }
            columns.sort_unstable();
            columns.dedup();
            if let Some(set) = self.shapes.set_of(&self.shapes.completed(columns)?)? {
                let chance = 0.7 + f64::from(self.cycles.below(60)) / 100.0;
                mixture.add_push(&set.sent, length * chance, 1.0)?;
            }
        }
        Ok(mixture)
    }

    /// Steers towards about a fifth of the frames failing, nearly all on small sets.
    pub fn learn(&mut self, round: &Round) {
        let frames = (round.frames.end - round.frames.start).max(1) as f64;
        let large = round.failures.iter().filter(|failure| failure.wrong.is_empty()).count() as f64;
        let (failures, own_mean) = (round.failures.len() as f64, self.channels[1].0);
        let (mean, length) = &mut self.channels[self.channel()];
        if large > 0.05 * frames && 2.0 * large > failures && *mean < own_mean {
            *mean = (*mean * 1.2).min(own_mean);
        } else {
            let factor = (0.2 * frames / (failures + 0.5)).powf(0.15).clamp(0.75, 1.5);
            *length = (*length * factor).clamp(1.0, 2.0 * MAX_LENGTH);
        }
        self.round += 1;
    }
}
