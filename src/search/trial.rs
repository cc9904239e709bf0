//! What decides one code of a search.

use super::Method;

/// The choices that give one code, once the request, the objective and the longest cycle length
/// are set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Trial {
    /// The seed of the construction, and of the method.
    pub seed: u64,
    /// The paper's r.
    pub edge_trials: u32,
    /// What followed the construction.
    pub method: Method,
    /// The steps that the method took to reach the code.
    pub steps: u64,
}

impl Trial {
    /// Restores a stored trial.
    pub fn new(seed: u64, edge_trials: u32, method: Method, steps: u64) -> Self {
        Self { seed, edge_trials, method, steps }
    }
}
