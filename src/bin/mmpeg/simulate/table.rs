//! Results as a table for people.

use crate::terminal::Bar;
use indicatif::ProgressStyle;
use mmpeg::results::{Entry, SimulationRecord};

/// A line about one code, and the names of the columns.
pub fn heading(record: &SimulationRecord, code: usize) -> String {
    let (summary, decoder) = (&record.curves()[code], record.decoder());
    let shard = record.shard().filter(|shard| shard.count > 1);
    format!(
        "{}: n = {}, k = {}, rate {:.4}; {decoder}{}\n{}",
        summary.name,
        summary.n,
        summary.k,
        summary.rate,
        shard.map(|shard| format!("; shard {shard}")).unwrap_or_default(),
        align([
            "Eb/N0",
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
    let rate = |rate: f64| if rate > 0.0 { format!("{rate:.2e}") } else { "0".into() };
    let interval = |(low, high): (f64, f64)| {
        if low > 0.0 { format!("{low:.1e}..{high:.1e}") } else { format!("0..{high:.1e}") }
    };
    let measured = |text: String| if point.frames > 0 { text } else { "-".into() };
    let in_hundredths = format!("{:.2}", point.ebn0);
    let cells = [
        if in_hundredths.parse() == Ok(point.ebn0) {
            in_hundredths
        } else {
            point.ebn0.to_string()
        },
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
