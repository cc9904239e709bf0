//! Trapping sets.
