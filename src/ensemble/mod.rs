//! Thresholds of degree distributions and base graphs, and their optimisation.

pub(crate) mod reciprocal;
