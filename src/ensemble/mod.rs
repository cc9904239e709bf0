//! Thresholds of degree distributions and base graphs, and their optimisation.

mod channel;

pub use channel::Channel;
