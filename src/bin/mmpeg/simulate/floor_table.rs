//! Floor estimates as a table for people, and the warnings that go with them.

use super::table::{interval, level, rate, title};
use crate::terminal;
use mmpeg::results::{Entry, FloorRecord};
use mmpeg::simulate::floor::{Doubt, FloorPoint};

/// The most causes in a row.
const SHOWN_CAUSES: usize = 4;

fn align([ebn0, fer, interval, codewords, effective, causes]: [&str; 6]) -> String {
    format!("{ebn0:>6} {fer:>9} {interval:>18} {codewords:>9} {effective:>9}  {causes}")
}

/// The title of one code, and the names of the columns.
pub fn heading(record: &FloorRecord, code: usize) -> String {
    let names = align(["Eb/N0", "FER", "95% interval", "codewords", "effective", "causes (a,b)"]);
    format!("{}\n{names}", title(&record.curves()[code], record.decoder(), record.shard()))
}

pub fn row(Entry { point, is_complete, .. }: &Entry<FloorPoint>) -> String {
    let mut notes = Vec::from_iter(point.causes.iter().take(SHOWN_CAUSES).map(|cause| {
        let star = if cause.is_elementary { "" } else { "*" };
        format!("({},{}){star} {:.0}%", cause.a, cause.b, 100.0 * point.share(cause))
    }));
    if point.frames > 0 {
        notes.extend(point.doubts().map(|doubt| format!("[{}]", doubt.name())));
    }
    if !is_complete {
        notes.push("unfinished".into());
    }
    let measured = |text: String| if point.fer() > 0.0 { text } else { "-".into() };
    align([
        &level(point.ebn0),
        &measured(rate(point.fer())),
        &measured(interval(point.fer_interval())),
        &measured(rate(point.codeword_fer)),
        &format!("{:.0}", point.effective_failures()),
        &notes.join(" "),
    ])
}

/// Warns once of each doubt about each code, naming the points.
pub fn warn_of_doubts(record: &FloorRecord) {
    for curve in record.curves() {
        let mut doubts: Vec<(Doubt, Vec<String>)> = Vec::new();
        for point in curve.points.iter().map(|entry| &entry.point).filter(|point| point.frames > 0)
        {
            for doubt in point.doubts() {
                match doubts.iter_mut().find(|known| known.0 == doubt) {
                    Some((_, ebn0s)) => ebn0s.push(point.ebn0.to_string()),
                    None => doubts.push((doubt, vec![point.ebn0.to_string()])),
                }
            }
        }
        for (doubt, ebn0s) in doubts {
            terminal::warn(format_args!("{} at {} dB: {doubt}", curve.name, ebn0s.join(", ")));
        }
    }
}
