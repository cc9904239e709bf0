//! Minimum and stopping distance.
