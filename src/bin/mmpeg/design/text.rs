//! A design's summary, which says of each figure how it was obtained.

use crate::summary;
use crate::terminal::note;
use mmpeg::design::{Design, DesignFloor};
use mmpeg::results::DesignRecord;
use mmpeg::search::Ending;
use mmpeg::simulate::Point;

/// What fits beside the progress bar.
pub fn brief(design: &Design, target_fer: f64) -> String {
    design
        .expected_ebn0
        .map_or(String::new(), |ebn0| format!("best: FER {target_fer:e} near {ebn0:.2} dB"))
}

pub fn print(record: &DesignRecord) {
    let (design, code) = (record.design(), &record.design().code);
    summary::print_shape(code);
    let punctured = code.punctured().len() as u32;
    let blocks = code.punctured().iter().step_by(code.circulant_size() as usize);
    let blocks = Vec::from_iter(blocks.map(|column| (column / code.circulant_size()).to_string()));
    let which = if blocks.is_empty() {
        "none".into()
    } else {
        format!("block columns {} (from 0)", blocks.join(", "))
    };
    note(format_args!(
        "sent            {} bits for {} of information; punctured: {which}",
        code.n() - punctured,
        code.n() - code.m()
    ));
    let stopped = if design.ending == Ending::Complete { "" } else { "; stopped early" };
    note(format_args!("base graphs     {} lifted{stopped}", design.candidates));

    let distance = design.distance_lower.map(|lower| match design.distance_upper {
        Some(upper) if upper == lower => format!("{lower} (proved)"),
        Some(upper) => format!("at least {lower} (proved), at most {upper} (found)"),
        None => format!("at least {lower} (proved)"),
    });
    let expected = |ebn0| {
        format!("FER {:e} near {ebn0:.2} dB (extrapolated, not measured)", record.target_fer())
    };
    for (label, figure) in [
        (
            "threshold",
            design
                .threshold_ebn0
                .map(|ebn0| format!("{ebn0:.2} dB (computed, for endless length)")),
        ),
        ("distance", distance),
        ("simulated", design.simulation.map(simulated)),
        ("floor", design.floor.map(floor)),
        ("target", design.expected_ebn0.map(expected)),
    ] {
        note(format_args!("{label:<16}{}", figure.as_deref().unwrap_or("not measured")));
    }
}

fn simulated(point: Point) -> String {
    let (low, high) = point.fer_interval();
    let rate = match point.frame_errors {
        0 => format!("below {high:.1e}"),
        _ => format!("{:.1e} ({low:.1e} to {high:.1e})", point.fer()),
    };
    format!(
        "FER {rate} at {} dB (measured on fresh noise: {} errors in {} frames)",
        point.ebn0, point.frame_errors, point.frames
    )
}

fn floor(
    DesignFloor { ebn0, fer, fer_interval: (low, high), is_trusted, .. }: DesignFloor,
) -> String {
    let doubt = if is_trusted { "" } else { ", and uncertain; mmpeg floor takes longer" };
    match fer > 0.0 {
        true => format!("FER {fer:.1e} ({low:.1e} to {high:.1e}) at {ebn0} dB (estimated{doubt})"),
        false => format!("none found at {ebn0} dB (estimated{doubt})"),
    }
}
