//! Estimates frame error rates far below the reach of Monte Carlo, on any link over AWGN and on the BSC,
//! and names the sets of columns that cause them. `docs/floor.md` has the method and its validation.
//!
//! Noise is drawn from a mixture of Gaussians. Most have their mean moved onto one harmful set, as
//! in Cole and others (arXiv:cs/0605051), and a few make the whole frame noisier. The real decoder
//! runs on it, and each failure counts by its likelihood ratio. The sets come from the graph and
//! from the decoder's own failures, and the mixture is fitted anew after each round of frames.
//! Splitting adds what the mixture misses, and the interval comes from independent searches.
//!
//! ```
//! use mmpeg::simulate::floor::{FloorOptions, estimate_floor};
//!
//! let repetition = mmpeg::Code::from_edges(2, 1, &[(0, 0), (0, 1)])?;
//! let mut options = FloorOptions::default();
//! options.max_frames = Some(20_000);
//! let points = estimate_floor(&repetition, &[13.0], &options)?;
//! assert!((points[0].fer() / 1.33e-10 - 1.0).abs() < 0.1); // As for plain BPSK.
//! assert_eq!((points[0].causes[0].a, points[0].causes[0].b), (2, 0));
//! # Ok::<(), mmpeg::Error>(())
//! ```

mod best_iteration;
mod codewords;
mod cross_check;
mod cycles;
mod estimator;
mod graph_search;
mod impulses;
mod known_sets;
mod mixture;
mod options;
mod point;
mod round;
mod searches;
mod set_graph;
mod set_search;
mod stages;
mod tilts;

pub(crate) use estimator::SEARCHES;
pub use estimator::{FloorEstimator, estimate_floor, estimate_floor_with_progress};
pub(crate) use known_sets::KnownSets;
pub use options::FloorOptions;
pub(crate) use point::MAX_CAUSES;
pub use point::{Cause, Doubt, FloorPoint};
pub(crate) use searches::Searches;
