//! Thresholds of degree distributions and base graphs, and their optimisation.
