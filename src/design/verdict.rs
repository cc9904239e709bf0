//! Measures the winner.

use super::clock::Slot;
use super::options::DesignOptions;
use super::race;
use super::result::Design;
use super::watch::Watch;
use crate::progress::Monitor;
use crate::simulate::SimulationOptions;
use crate::Result;
use core::ops::ControlFlow;

/// The errors that the last simulation is planned for.
pub(super) const ERRORS: f64 = 30.0;
/// The share of the time that goes to the other measures.
const OTHER_MEASURES: f64 = 0.35;

pub(super) fn simulated_seconds(slot: Slot) -> f64 {
    slot.length().as_secs_f64() * (1.0 - OTHER_MEASURES)
}

/// Fills in the figures one by one, so that a cancelled design keeps those that it has.
pub(super) fn measure(design: &mut Design, options: &DesignOptions, ebn0: f64, slot: Slot, watch: &mut Watch) -> Result<()> {
    let unmeasured = design.try_clone()?;
    let mut callback = |_| match watch.poll(|| unmeasured.try_clone().map(Some)) {
        Ok(()) => ControlFlow::Continue(()),
        Err(_) => ControlFlow::Break(()),
    };
    let monitor = &mut Monitor::new(&mut callback);
    // No candidate met the noise of this seed.
    let (decoder, threads, seed) = (options.decoder, options.threads, !options.seed);
    let fresh = SimulationOptions { decoder, threads, seed, frame_errors: Some(1000), ..Default::default() };
    design.simulation = Some(race::simulate(&design.code, &fresh, (ebn0 * 100.0).round() / 100.0, slot.until(1.0), monitor)?.point);
    Ok(())
}
