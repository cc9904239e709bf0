//! Thresholds and degree distributions.
