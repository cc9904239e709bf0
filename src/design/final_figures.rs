//! Measures the winner, and says what follows from that.

use super::measured::{Curve, Standing};
use super::meter::{ErrorMeter, Subject, rounded};
use super::options::DesignOptions;
use super::recipe::DesignContext;
use super::reporter::Reporter;
use super::result::{Design, DesignFloor, EvidenceKind, LengthVerdict, Verdict};
use super::verdict::{Examination, uncoded_ebn0};
use super::waterfall::MAX_EBN0;
use crate::analysis::{DistanceOptions, light_words};
use crate::budget::Budget;
use crate::ensemble::{Ensemble, threshold_on_link};
use crate::link::{Count, LinkOptions, LinkSettings};
use crate::progress::Monitor;
use crate::{Error, Result, memory};
use alloc::{string::String, vec::Vec};
use core::time::Duration;

/// The errors of the simulation in the waterfall.
const ERRORS: u64 = 100;
/// The shares of a length's budget at which that simulation and the search for the target end. The rest
/// is for the floor.
const LENGTH_ENDS: [f64; 2] = [0.05, 0.95];
/// The shares of the budget at which the verdicts and the distance end.
const ENDS: [f64; 2] = [0.97, 0.99];
/// The share of a whole design that the verdict gets if it is short of time.
const VERDICT_SHARE: f64 = 0.39;
/// The figures get this long, and the threshold as long again, even if the time is over.
const LEAST_TIME: Duration = Duration::from_millis(200);
/// The threshold may always take this share of their time. On QAM it needs about a second.
const THRESHOLD_SHARE: f64 = 0.05;
/// The floor is estimated this many dB above the target.
const FLOOR_MARGIN: f64 = 1.0;
/// A floor is pointed out if it costs more dB than this.
const NOTABLE_LOSS: f64 = 1.0;

/// Fills in the figures one by one, so that a cancelled design keeps those that it has.
pub(super) fn measure(
    design: &mut Design,
    context: &DesignContext,
    (standing, message): (Standing, Option<&[u32]>),
    rest: &Budget,
    reporter: &mut Reporter,
) -> Result<()> {
    let (options, unmeasured) = (&context.options, design.try_clone()?);
    let mut check = |_| reporter.poll(&|| unmeasured.try_clone().map(Some));
    let monitor = &mut Monitor::checking(&mut check);
    let budget = &rest.child(rest.length().max(LEAST_TIME));
    // No candidate met the noise of this seed, and no other shard does.
    let fresh =
        DesignOptions { seed: !options.seed ^ u64::from(options.shard_index) << 32, ..*options };
    let subject = Subject { code: &unmeasured.code, message, word_fers: [0.0; 2] };
    let (mut lengths, mut last_meter, count) = (Vec::new(), None, standing.curves.len());
    let verdicts = &budget.until(ENDS[0]);
    for (member, &curve) in standing.curves.iter().enumerate() {
        let meter = ErrorMeter::new((subject, member), &fresh, curve.frames_per_second)?;
        let part = verdicts.left() / (count - member) as u32;
        let part = &verdicts.child(part.max(verdicts.length() / (2 * count) as u32));
        let found =
            examine(design, context, (member, last_meter.insert(meter), curve), part, monitor)?;
        memory::push(&mut lengths, found)?;
    }
    let Some(meter) = last_meter else { return Ok(()) };
    conclude(design, lengths)?;

    // Only one thread finds the same words each time.
    let threads = if budget.is_counted() { 1 } else { options.threads };
    let wanted = DistanceOptions { threads, seed: options.seed, ..Default::default() };
    let part = &budget.child(budget.length().mul_f64(ENDS[1] - ENDS[0]));
    let (distance, _) = light_words(meter.graph(), &wanted, part, monitor)?;
    (design.distance_lower, design.distance_upper) =
        (distance.lower.filter(|&lower| lower > 0), distance.upper);

    let link = LinkOptions { count: Count::Codeword, ..options.awgn_link()? };
    let settings = &LinkSettings { link, ..LinkSettings::default() };
    let time = budget.left().max(LEAST_TIME).max(budget.length().mul_f64(THRESHOLD_SHARE));
    let threshold = monitor.within(&budget.child(time), |monitor| {
        threshold_on_link(Ensemble::Code(&design.code), settings, monitor)
    });
    if let Some(found) = unless_refused(threshold)? {
        design.threshold_ebn0 = found.ebn0();
        design.threshold_is_set_by_stability = found.is_set_by_stability;
    }
    Ok(())
}

/// For work that a design can do without: a refusal of one code is no failure of the request.
pub(super) fn unless_refused<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    use Error::{InvalidParameter, TooLarge, Unsatisfied};
    match outcome {
        Err(TooLarge { .. } | InvalidParameter { .. } | Unsatisfied { .. }) => Ok(None),
        outcome => outcome,
    }
}

/// Gives the verdict on one member of the family. The design gets its simulation and its floor.
fn examine(
    design: &mut Design,
    context: &DesignContext,
    (member, meter, curve): (usize, &mut ErrorMeter, Curve),
    budget: &Budget,
    monitor: &mut Monitor,
) -> Result<LengthVerdict> {
    let (options, mut waterfall) = (&context.options, curve.waterfall);
    let (target, part) = (options.target_fer, &budget.until(LENGTH_ENDS[0]));
    let fer = (ERRORS as f64 / meter.frames_in(part)).clamp(target.max(3e-3), 0.3);
    let simulation = waterfall.locate(meter, (fer, ERRORS), part, monitor)?;
    design.simulation = Some(simulation);
    let rate = context.layout.blocks.member(member).rate();
    let highest = rounded(context.link.on_link(uncoded_ebn0(options), rate).min(MAX_EBN0));
    let mut examination =
        Examination { options, meter, waterfall, highest, evidence: Vec::new(), simulation };
    let guess = Some(curve.expected_ebn0).filter(|ebn0| ebn0.is_finite());
    let guess = guess.unwrap_or(waterfall.ebn0_for(target));
    let (mut verdict, ebn0) = examination.run(guess, &budget.until(LENGTH_ENDS[1]), monitor)?;
    let needed = examination.needed_seconds(VERDICT_SHARE);
    let Examination { mut evidence, simulation, .. } = examination;
    if verdict == Verdict::Met {
        // The rest were steps of the search.
        evidence.drain(..evidence.partition_point(|point| point.ebn0 < ebn0).saturating_sub(1));
    }

    let is_floor = |kind, at: f64| kind == EvidenceKind::Estimated && at >= ebn0;
    let floor = match evidence.iter().find(|point| is_floor(point.kind, point.ebn0)) {
        Some(point) => (point.ebn0, point.fer, point.fer_interval),
        None => {
            let part = &budget.child(budget.left().max(budget.length() / 20));
            let point = meter.estimate(ebn0 + FLOOR_MARGIN, false, part, monitor)?;
            (point.ebn0, point.fer(), point.fer_interval())
        }
    };
    let (floor_ebn0, fer, fer_interval) = floor;
    if verdict == Verdict::Met && fer_interval.0 > target {
        verdict = Verdict::Unknown;
    }
    let spent = options.effort.unwrap_or(options.time_limit.as_secs_f64());
    let needed = (verdict == Verdict::Unknown).then(|| two_digits(needed.max(3.0 * spent)));
    design.needed_seconds = design.needed_seconds.into_iter().chain(needed).reduce(f64::max);
    design.floor =
        Some(DesignFloor { ebn0: floor_ebn0, fer, fer_interval, is_trusted: fer_interval.1 < 1.0 });
    design.simulation = Some(simulation);
    Ok(LengthVerdict {
        length: options.lengths().nth(member).unwrap_or(options.length),
        verdict,
        expected_ebn0: (verdict == Verdict::Met).then_some(ebn0),
        likely_ebn0: (verdict != Verdict::NotMet).then_some(ebn0),
        reason: reason(options, verdict, (ebn0 - waterfall.ebn0_for(target), highest), needed)?,
        evidence,
    })
}

/// Gives the design the figures of its longest length, and the verdict and the cause of its worst.
fn conclude(design: &mut Design, lengths: Vec<LengthVerdict>) -> Result<()> {
    let worst = lengths.iter().max_by_key(|length| length.verdict);
    let (Some(worst), Some(longest)) = (worst, lengths.last()) else { return Ok(()) };
    let (worst, longest) = (worst.try_clone()?, longest.try_clone()?);
    (design.verdict, design.reason) = (worst.verdict, worst.reason);
    design.expected_ebn0 = longest.expected_ebn0.filter(|_| worst.verdict == Verdict::Met);
    (design.likely_ebn0, design.evidence) = (longest.likely_ebn0, longest.evidence);
    if lengths.len() > 1 {
        design.lengths = lengths;
    }
    Ok(())
}

/// Rounds up.
fn two_digits(value: f64) -> f64 {
    let unit = 10f64.powf(value.log10().floor() - 1.0).max(1.0);
    (value / unit).ceil() * unit
}

/// The cause of a verdict, and what to change. `loss` is how far the target lies beyond the waterfall.
fn reason(
    options: &DesignOptions,
    verdict: Verdict,
    (loss, highest): (f64, f64),
    needed: Option<f64>,
) -> Result<String> {
    let remedy = match options.decoder.bits {
        Some(_) => {
            "raise `bits`, `llr_step` or `max_iterations`, or loosen the limits on the weights"
        }
        None => "raise `max_edges` or `max_iterations`, or give a longer code or a lower rate",
    };
    let limit = if options.effort.is_some() { "effort" } else { "time_limit" };
    match (verdict, needed) {
        (_, Some(needed)) => memory::text(format_args!(
            "the measurements neither show nor rule out the target; raise `{limit}` to about {needed}"
        )),
        (Verdict::NotMet, _) => memory::text(format_args!(
            "{} keeps the rate above the target at or beyond {highest} dB, where the link hardly needs a \
             code; {remedy}",
            if loss > NOTABLE_LOSS { "an error floor" } else { "a late waterfall" }
        )),
        _ if loss > NOTABLE_LOSS => memory::text(format_args!(
            "an error floor costs about {loss:.1} dB beyond the waterfall; {remedy}"
        )),
        _ => Ok(String::new()),
    }
}
