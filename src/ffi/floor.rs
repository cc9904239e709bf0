//! Error floor estimates.
