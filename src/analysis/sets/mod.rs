//! Enumerates trapping sets.
