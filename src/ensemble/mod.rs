//! Thresholds of degree distributions and base graphs, and their optimisation.
//!
//! A threshold is the most noise at which sum-product decoding of an endless code leaves no errors.
//! It is found by density evolution (Richardson and Urbanke, 2001), which follows the distribution
//! of the decoder's messages.
//!
//! ```
//! use mmpeg::Degrees;
//! use mmpeg::ensemble::{Channel, Ensemble, threshold};
//!
//! let (degrees, check_degrees) = (Degrees::regular(3)?, Degrees::regular(6)?);
//! let found = threshold(Ensemble::Degrees(&degrees, &check_degrees), Channel::Bec)?;
//! assert!((found.noise - 0.42944).abs() < 1e-5);
//! # Ok::<(), mmpeg::Error>(())
//! ```

mod base_evolution;
mod base_graph;
mod base_threshold;
pub(crate) mod capacity;
mod channel;
mod check_rule;
mod climb;
mod degree_evolution;
mod degree_options;
mod density;
mod distribution;
mod fixed_points;
mod optimize;
pub(crate) mod reciprocal;
mod shares;
mod threshold;

pub use channel::Channel;
pub use degree_options::DegreeOptions;
pub use optimize::{OptimizedDegrees, optimize_degrees, optimize_degrees_with_progress};
pub use threshold::{Ensemble, Method, Threshold, threshold, threshold_with_progress};
