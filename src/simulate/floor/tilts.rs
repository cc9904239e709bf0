//! The part of the mixture that makes the whole frame noisier, in steps from the channel itself.
//! It bounds every weight, and samples the waterfall and the sets that are not yet known.

use super::mixture::{Mixture, Tilt};
use super::round::Round;
use crate::Result;

const STEPS: usize = 8;
/// The distance between two steps, in standard deviations of the noise of a whole frame.
const STEP_LENGTH: f64 = 1.25;
/// How much of what earlier rounds showed is kept in each round.
pub(super) const MEMORY: f64 = 0.8;

#[derive(Default, Clone, Copy)]
struct Step {
    frames: f64,
    failures: f64,
    /// The weight of the failures that it explains.
    credit: f64,
}

#[derive(Default)]
pub(super) struct Tilts {
    steps: [Step; STEPS],
    /// The weight of all failures.
    total_credit: f64,
}

impl Tilts {
    /// The share of the frames that the tilts should get. It starts high, as they are cheap.
    pub fn share(&self) -> f64 {
        0.4 + 0.5 * self.credit() / self.total_credit.max(f64::MIN_POSITIVE)
    }

    fn credit(&self) -> f64 {
        self.steps.iter().map(|step| step.credit).sum()
    }

    /// Adds the tilts for frames of `sent` noisy columns.
    pub fn add_to(&self, mixture: &mut Mixture, sent: usize) -> Result<()> {
        let rate = |place: usize| {
            let step = &self.steps[place.min(STEPS - 1)];
            (step.failures + 0.001 * 2f64.powi(place as i32)) / (step.frames + 1.0)
        };
        // A step is of use if the decoder begins to fail near it, and dear if it always fails.
        let guess = |place: usize| (rate(place + 2) / 0.02).clamp(0.1, 1.0) / (0.03 + rate(place));
        let earned = |place: usize| self.steps[place].credit / (0.1 + rate(place)).sqrt();
        let guesses: f64 = (0..STEPS).map(guess).sum();
        let earnings = (0..STEPS).map(earned).sum::<f64>().max(f64::MIN_POSITIVE);
        let blend = |place: usize| guess(place) / guesses + earned(place) / earnings;
        let total: f64 = (0..STEPS).map(blend).sum();
        // A column's harm grows about as exp(-LLR / 2), whose first two Hermite terms have this ratio.
        let ratio = (2.0 * mixture.mean_llr).sqrt().min(8.0) / 4.0;
        let norm = (sent as f64 * (1.0 + 2.0 * ratio * ratio)).sqrt();
        (0..STEPS).try_for_each(|place| {
            let mean = place as f64 * STEP_LENGTH / norm;
            let tilt = Tilt { mean, scale: 1.0 + ratio * mean };
            mixture.add_tilt(tilt, self.share() * blend(place) / total)
        })
    }

    pub fn learn(&mut self, round: &Round, tallies: &[(f64, f64)]) {
        self.total_credit *= MEMORY;
        for (step, (frames, failures)) in self.steps.iter_mut().zip(tallies) {
            step.frames += frames;
            step.failures += failures;
            step.credit *= MEMORY;
        }
        for failure in &round.failures {
            self.total_credit += failure.weight;
            for &(part, share) in failure.credits.iter().filter(|credit| credit.0 < STEPS) {
                self.steps[part].credit += share * failure.weight;
            }
        }
    }
}
