//! Thresholds of degree distributions and base graphs, and their optimisation.

mod channel;
pub(crate) mod reciprocal;

pub use channel::Channel;
