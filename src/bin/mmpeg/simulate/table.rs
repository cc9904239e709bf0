//! Results as a table for people.

use crate::terminal::Bar;
use indicatif::ProgressStyle;
use mmpeg::codec::DecoderOptions;
use mmpeg::ensemble::Channel;
use mmpeg::results::{Curve, Entry, Shard, SimulationRecord};

/// A line about one code and its decoder.
pub fn title<P>(curve: &Curve<P>, decoder: DecoderOptions, shard: Option<Shard>) -> String {
    let Curve { name, n, k, rate, .. } = curve;
    let shard = shard.filter(|shard| shard.count > 1).map(|shard| format!("; shard {shard}"));
    format!("{name}: n = {n}, k = {k}, rate {rate:.4}; {decoder}{}", shard.unwrap_or_default())
}

/// A level of noise, with two decimals unless it needs more.
pub fn level(value: f64) -> String {
    let in_hundredths = format!("{value:.2}");
    if in_hundredths.parse() == Ok(value) { in_hundredths } else { value.to_string() }
}

pub fn rate(rate: f64) -> String {
    if rate > 0.0 { format!("{rate:.2e}") } else { "0".into() }
}

pub fn interval((low, high): (f64, f64)) -> String {
    if low > 0.0 { format!("{low:.1e}..{high:.1e}") } else { format!("0..{high:.1e}") }
}

/// The title of one code, and the names of the columns.
pub fn heading(record: &SimulationRecord, code: usize) -> String {
    let curve = &record.curves()[code];
    let level = match record.channel() {
        Channel::Awgn if curve.points[0].point.esn0.is_some() => "Es/N0".into(),
        Channel::Awgn => "Eb/N0".into(),
        other => format!("{} p", other.name().to_uppercase()),
    };
    format!(
        "{}\n{}",
        title(curve, record.decoder(), record.shard()),
        align([
            &level,
            "frames",
            "errors",
            "undetected",
            "FER",
            "95% interval",
            "BER",
            "95% interval",
            "iterations"
        ]),
    )
}

fn align(cells: [&str; 9]) -> String {
    let widths = [6, 11, 7, 10, 8, 16, 8, 16, 10];
    let cells = cells.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}"));
    cells.collect::<Vec<String>>().join(" ")
}

pub fn row(&Entry { point, is_complete, .. }: &Entry) -> String {
    let measured = |text: String| if point.frames > 0 { text } else { "-".into() };
    let cells = [
        level(point.value()),
        point.frames.to_string(),
        point.frame_errors.to_string(),
        point.undetected_errors.to_string(),
        measured(rate(point.fer())),
        measured(interval(point.fer_interval())),
        measured(rate(point.ber())),
        measured(interval(point.ber_interval())),
        measured(format!("{:.2}", point.mean_iterations())),
    ];
    align(cells.each_ref().map(String::as_str)) + if is_complete { "" } else { " unfinished" }
}

/// A progress bar whose message is the table's growing row.
pub fn live_bar() -> Bar {
    let bar = Bar::new("");
    if let Ok(style) = ProgressStyle::with_template("{wide_msg}\n{wide_bar} {percent}% {elapsed}") {
        bar.0.set_style(style);
    }
    bar
}
