//! A search's results in words, with scores as the paper prints them.

use mmpeg::results::SearchRecord;
use mmpeg::search::{Ending, Objective, Score};

/// The terms of a score that fit beside the progress bar.
const BRIEF_TERMS: usize = 3;

/// The first terms of a score, each as `length:term`.
pub fn brief(score: &Score) -> String {
    if let Some((_, floor)) = score.predicted_floor() {
        return format!("best predicted floor {floor:.1e}");
    }
    let terms = score.terms().iter().take(BRIEF_TERMS);
    let terms = Vec::from_iter(terms.map(|(length, term)| format!("{length}:{term}")));
    format!("best {} {}", score.measure().name(), terms.join(" "))
}

/// Writes a score or a mean. `term` is infinite for an ACE with no cycle.
fn terms(
    measure: Objective,
    lengths: &[u32],
    n: u32,
    decimals: usize,
    term: impl Fn(u32) -> f64,
) -> String {
    let terms = lengths.iter().map(|&length| (length, term(length)));
    match measure {
        Objective::Ace => {
            let aces = Vec::from_iter(terms.map(|(_, ace)| format!(", {ace:.decimals$}")));
            format!("(inf{})", aces.concat())
        }
        Objective::Cycles => {
            Vec::from_iter(terms.map(|(length, count)| format!("{length}:{count:.decimals$}")))
                .join(" ")
        }
        _ => {
            let shares = terms.filter(|term| term.1 > 0.0).map(|at| (at.0, at.1 / f64::from(n)));
            let shares =
                Vec::from_iter(shares.map(|(length, share)| format!("{share:.4}x^{length}")));
            if shares.is_empty() { "no cycles".into() } else { shares.join(" + ") }
        }
    }
}

pub fn report(record: &SearchRecord) -> mmpeg::Result<String> {
    let (finalists, ensemble) = (&record.result().finalists, &record.result().ensemble);
    let lengths = ensemble.lengths()?;
    let failures = match ensemble.failure_count() {
        0 => String::new(),
        count => format!(", and {count} seeds that missed a constraint"),
    };
    let ending = match record.result().ending {
        _ if record.lacks_shards() => "; shards are missing",
        Ending::Complete => "",
        Ending::TimeLimit => "; stopped at the time limit",
        _ => "; interrupted",
    };
    let predicts = finalists.iter().any(|one| one.score.predicted_floor().is_some());
    let measure = if predicts { "predicted floor" } else { ensemble.measure().name() };
    let count = ensemble.code_count();
    let mut lines = vec![format!("codes           {count}, scored by {measure}{failures}{ending}")];
    let (Some(winner), Some(best)) = (finalists.first(), ensemble.groups().first()) else {
        return Ok(lines.join("\n"));
    };
    let n = winner.code.n();
    let absent = if ensemble.measure() == Objective::Ace { f64::INFINITY } else { 0.0 };
    let written = |score: &Score| {
        terms(ensemble.measure(), &lengths, n, 0, |length| {
            score.term(length).map_or(absent, |term| term as f64)
        })
    };
    let frequency = best.count as f64 / count as f64;
    lines.push(format!(
        "mean            {}",
        terms(ensemble.measure(), &lengths, n, 2, |length| ensemble.mean(length))
    ));
    lines.push(format!("best            {} with frequency {frequency:.4}", written(&best.score)));
    for &length in &lengths {
        let share = ensemble.share_free_of(length);
        if 0.0 < share && share < 1.0 {
            lines.push(format!("free            of {length}-cycles: {:.2}%", 100.0 * share));
        }
    }
    for finalist in finalists {
        if let Some((ebn0, predicted)) = finalist.score.predicted_floor() {
            let estimate = finalist.floor.map_or("not estimated".into(), |floor| {
                format!(
                    "estimated {:.1e} ({:.1e} to {:.1e})",
                    floor.fer, floor.fer_low, floor.fer_high
                )
            });
            let seed = finalist.trial.seed;
            lines.push(format!(
                "finalist        seed {seed}: floor at {ebn0} dB predicted {predicted:.1e}, {estimate}"
            ));
        }
        let Some(point) = finalist.point else { continue };
        let (low, high) = point.fer_interval();
        lines.push(format!(
            "finalist        seed {}: FER {:.2e} ({low:.2e} to {high:.2e}) at {} dB, {}",
            finalist.trial.seed,
            point.fer(),
            point.ebn0,
            written(&finalist.score)
        ));
    }
    lines.push(format!("rebuild with    {}", record.command(winner)));
    Ok(lines.join("\n"))
}
