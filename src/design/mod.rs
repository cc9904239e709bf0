//! From a length and a dimension to a code.
//!
//! It anneals base graphs for the length and the decoder, lifts them with MM-QC-PEGA, removes their
//! light words, and lets simulation choose. Fresh noise then gives the winner its [`Verdict`]. Keep the
//! code: the clock steers a design unless `effort` is set, and later releases may improve it.
//!
//! ```
//! use mmpeg::design::{DesignOptions, design};
//!
//! let mut options = DesignOptions::new(128, 64);
//! options.time_limit = std::time::Duration::from_secs(1);
//! let code = design(&options)?.code;
//! assert_eq!(code.n() - code.punctured().len() as u32, 128);
//! assert_eq!(code.n() - mmpeg::analysis::rank(&code)?, 64);
//! # Ok::<(), mmpeg::Error>(())
//! ```

mod anneal;
mod base_graph;
mod candidate;
mod driver;
mod final_figures;
mod goal;
mod layout;
mod leaderboard;
mod lift;
mod light_words;
mod limits;
mod link_model;
mod measured;
mod meter;
mod options;
mod per_length;
mod plain;
mod recipe;
mod reporter;
mod result;
mod saturation;
mod shifts;
mod start;
#[cfg(test)]
mod tests;
mod trapping_sets;
mod verdict;
mod waterfall;
mod word_sampler;

use crate::progress::Monitor;
use crate::search::Ending;
use crate::search::checkpoints::Checkpoints;
use crate::{Code, Progress, Result};
use core::ops::ControlFlow;
use core::time::Duration;
pub use options::{DesignOptions, MAX_LENGTH};
pub(crate) use per_length::{MAX_LENGTHS, PerLength};
use reporter::{Reporter, WHOLE};
pub use result::{Design, DesignFloor, Evidence, EvidenceKind, LengthVerdict, Verdict};
use start::Start;

impl DesignOptions {
    /// Checks the request, and returns it with the circulant size and the edges that a design would
    /// use, with no more punctured blocks than it can place, and with `shorten` only if it cuts a block.
    pub fn resolved(&self) -> Result<Self> {
        let layout = layout::BlockLayout::new(self)?;
        let edges = |blocks: u32| u64::from(blocks) * u64::from(layout.size);
        let max_edges = Some(edges(layout.blocks.max_edges));
        let is_cut = layout.blocks.unsent > 0.0 && !self.is_family();
        Ok(Self {
            circulant_size: Some(layout.size),
            max_edges,
            shorter_max_edges: layout.blocks.shorter.map(|prefix| edges(prefix.max_edges)),
            // A block that is partly punctured needs leave to puncture.
            max_punctured: layout.max_punctured.max(is_cut.into()),
            shorten: layout.blocks.shortened + layout.blocks.unsent > 0.0,
            ..*self
        })
    }

    /// The request that [`improve`] would work on. It has the start's lengths and dimension where
    /// these are 0, its circulant size, and its edges unless `max_edges` is set.
    pub fn for_start(&self, start: &Code) -> Result<Self> {
        Ok(Start::new(start, self, &mut Monitor::silent())?.options)
    }
}

/// Designs a code. A request that no code can meet is refused with the nearest one that can.
pub fn design(options: &DesignOptions) -> Result<Design> {
    design_with_progress(options, |_| ControlFlow::Continue(()))
}

/// As [`design`], reporting the share of the time that has passed. A callback that cancels still gets
/// the best code so far; the call fails with [`Error::Cancelled`](crate::Error) only if there is none.
pub fn design_with_progress(
    options: &DesignOptions,
    progress: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Design> {
    design_with_checkpoints(options, Duration::MAX, progress, |_| ())
}

/// As [`design_with_progress`]. `checkpoint` gets the best code so far on the caller's thread: once
/// there is one and half a second has passed, and then after each `interval`.
pub fn design_with_checkpoints(
    options: &DesignOptions,
    interval: Duration,
    mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    mut checkpoint: impl FnMut(&Design),
) -> Result<Design> {
    run(None, options, interval, &mut progress, &mut checkpoint)
}

/// As [`design_with_checkpoints`], but it returns `start` itself unless another code needs less Eb/N0
/// for the target. It also tries variations of that code's base graph. See [`DesignOptions::for_start`].
pub fn improve(
    start: &Code,
    options: &DesignOptions,
    interval: Duration,
    mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    mut checkpoint: impl FnMut(&Design),
) -> Result<Design> {
    run(Some(start), options, interval, &mut progress, &mut checkpoint)
}

pub(crate) fn run(
    start: Option<&Code>,
    options: &DesignOptions,
    interval: Duration,
    progress: &mut dyn FnMut(Progress) -> ControlFlow<()>,
    checkpoint: &mut dyn FnMut(&Design),
) -> Result<Design> {
    let whole = &options.budget();
    let checkpoints = Checkpoints::new(interval, checkpoint);
    let mut reporter = Reporter { whole, monitor: Monitor::new(progress), checkpoints };
    reporter.monitor.start(WHOLE)?;
    let mut poll = |_| reporter.monitor.poll();
    let start = start.map(|code| Start::new(code, options, &mut Monitor::checking(&mut poll)));
    let start = start.transpose()?;
    let options = start.as_ref().map_or(options, |start| &start.options);
    let design = driver::run(options, start.as_ref(), &mut reporter)?;
    if design.ending == Ending::Complete {
        reporter.monitor.finish();
    }
    Ok(design)
}
