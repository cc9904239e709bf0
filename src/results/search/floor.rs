//! A finalist's predicted and estimated floor, as they are stored.

use crate::Result;
use crate::results::json::refused;
use crate::search::{EstimatedFloor, Score};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct StoredFloor {
    ebn0: f64,
    predicted: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    estimate: Option<StoredEstimate>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct StoredEstimate {
    fer: f64,
    fer_low: f64,
    fer_high: f64,
}

impl StoredFloor {
    /// `None` for a score of another objective.
    pub fn of(score: &Score, estimate: Option<EstimatedFloor>) -> Option<Self> {
        let estimate = estimate.map(|EstimatedFloor { fer, fer_low, fer_high }| StoredEstimate {
            fer,
            fer_low,
            fer_high,
        });
        score.predicted_floor().map(|(ebn0, predicted)| Self { ebn0, predicted, estimate })
    }

    /// Gives a score its stored prediction, and returns it with the stored estimate.
    pub fn restore(stored: Option<Self>, score: Score) -> Result<(Score, Option<EstimatedFloor>)> {
        let Some(Self { ebn0, predicted, estimate }) = stored else { return Ok((score, None)) };
        let is_ordered =
            |one: StoredEstimate| [0.0, one.fer_low, one.fer, one.fer_high].is_sorted();
        if predicted < 0.0 || !estimate.is_none_or(is_ordered) {
            return Err(refused!("the figures of a floor contradict each other"));
        }
        let estimate = estimate.map(|StoredEstimate { fer, fer_low, fer_high }| EstimatedFloor {
            fer,
            fer_low,
            fer_high,
        });
        Ok((score.with_predicted_floor(ebn0, predicted), estimate))
    }
}
