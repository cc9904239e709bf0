//! Chooses what a plot shows of each curve: its points, its label and its colour.

use super::rates::Rates;
use crate::terminal::Outcome;
use mmpeg::codec::DecoderOptions;
use mmpeg::ensemble::Channel;
use mmpeg::results::Curve;
use std::path::Path;

/// A rate at one level of noise.
#[derive(Clone, Copy)]
pub struct Mark {
    pub level: f64,
    pub rate: f64,
    pub interval: (f64, f64),
    pub is_doubtful: bool,
}

pub struct Line {
    pub label: String,
    /// The number of its colour and marker.
    pub style: usize,
    pub is_estimate: bool,
    /// The rates above 0, by rising level.
    pub fer: Vec<Mark>,
    pub ber: Vec<Mark>,
}

pub struct Figure {
    pub lines: Vec<Line>,
    pub axis: &'static str,
    /// Those of all points, with errors or not.
    pub levels: Vec<f64>,
    pub caption: String,
}

/// What tells a line from the others.
struct Source<'a> {
    name: &'a str,
    /// The hash, n, k and rate.
    code: (u64, u32, u32, f64),
    decoder: DecoderOptions,
    seed: u64,
    file: Option<&'a Path>,
}

impl<'a> Source<'a> {
    fn of<P>(
        curve: &'a Curve<P>,
        decoder: DecoderOptions,
        seed: u64,
        file: Option<&'a Path>,
    ) -> Self {
        Self {
            name: &curve.name,
            code: (curve.hash, curve.n, curve.k, curve.rate),
            decoder,
            seed,
            file,
        }
    }
}

/// The one channel of all records.
pub fn channel(records: &[Rates]) -> Outcome<Channel> {
    let mut channels = records.iter().map(|rates| match rates {
        Rates::Simulated(record) => record.channel(),
        Rates::Estimated(_) => Channel::Awgn,
    });
    let first = channels.next().unwrap_or_default();
    match channels.find(|&other| other != first) {
        Some(other) => {
            let (first, other) = (first.name(), other.name());
            Err(format!("--plot draws one channel, and these results have {first} and {other}")
                .into())
        }
        None => Ok(first),
    }
}

pub fn figure(records: &[Rates], files: &[&Path]) -> Outcome<Figure> {
    // Es/N0 is shown only if every curve was given by it.
    let has_esn0 = records.iter().all(|rates| {
        matches!(rates, Rates::Simulated(record) if record.curves()[0].points[0].point.esn0.is_some())
    });
    let (axis, channel_name) = match channel(records)? {
        Channel::Bsc => ("Crossover probability", "Binary symmetric channel"),
        Channel::Bec => ("Erasure probability", "Binary erasure channel"),
        _ => (if has_esn0 { "Es/N0 (dB)" } else { "Eb/N0 (dB)" }, "BPSK over AWGN"),
    };
    let (mut sources, mut lines) = (Vec::new(), Vec::new());
    let line =
        |is_estimate, fer, ber| Line { label: String::new(), style: 0, is_estimate, fer, ber };
    for (place, rates) in records.iter().enumerate() {
        let file = files.get(place).copied();
        match rates {
            Rates::Simulated(record) => record.curves().iter().for_each(|curve| {
                let marks = curve.points.iter().map(|entry| {
                    let point = entry.point;
                    let level = if has_esn0 {
                        point.value()
                    } else {
                        point.probability.unwrap_or(point.ebn0)
                    };
                    let mark = |rate, interval| Mark { level, rate, interval, is_doubtful: false };
                    (
                        mark(point.fer(), point.fer_interval()),
                        mark(point.ber(), point.ber_interval()),
                    )
                });
                let (fer, ber) = marks.unzip();
                lines.push(line(false, fer, ber));
                sources.push(Source::of(curve, record.decoder(), record.seed(), file));
            }),
            Rates::Estimated(record) => record.curves().iter().for_each(|curve| {
                let marks = curve.points.iter().map(|entry| &entry.point).map(|point| Mark {
                    level: point.ebn0,
                    rate: point.fer(),
                    // With no failure the interval reaches up to 1, and would dwarf the rest.
                    interval: if point.failures > 0 {
                        point.fer_interval()
                    } else {
                        (point.fer(), point.fer())
                    },
                    is_doubtful: point.doubts().next().is_some(),
                });
                lines.push(line(true, marks.collect(), Vec::new()));
                sources.push(Source::of(curve, record.decoder(), record.seed(), file));
            }),
        }
    }
    let levels = Vec::from_iter(lines.iter().flat_map(|line| &line.fer).map(|mark| mark.level));
    for marks in lines.iter_mut().flat_map(|line| [&mut line.fer, &mut line.ber]) {
        marks.retain(|mark| mark.rate > 0.0);
        marks.sort_by(|one, other| one.level.total_cmp(&other.level));
    }
    let decoder =
        Some(sources[0].decoder).filter(|&first| sources.iter().all(|one| one.decoder == first));
    label(&mut lines, &sources, decoder.is_some());
    choose_styles(&mut lines, &sources);
    let decoder = decoder.map(|decoder| format!("; {decoder}")).unwrap_or_default();
    let mut caption = format!("{channel_name}{decoder}. Bars are 95% intervals.");
    if lines.iter().flat_map(|line| &line.fer).any(|mark| mark.is_doubtful) {
        caption += " Crosses are in doubt.";
    }
    Ok(Figure { lines, axis, levels, caption })
}

/// Labels each line with as much as tells it from the others.
fn label(lines: &mut [Line], sources: &[Source], shares_decoder: bool) {
    let shares_seed = sources.iter().all(|source| source.seed == sources[0].seed);
    for (line, &Source { name, code: (_, n, k, _), decoder, seed, .. }) in
        lines.iter_mut().zip(sources)
    {
        let file_name = Path::new(name).file_name();
        let is_ambiguous = sources
            .iter()
            .any(|other| other.name != name && Path::new(other.name).file_name() == file_name);
        let name =
            file_name.and_then(|name| name.to_str()).filter(|_| !is_ambiguous).unwrap_or(name);
        line.label = format!("{} ({n}, {k})", name.replace(char::is_control, " "));
        if !shares_decoder {
            line.label += &format!(": {decoder}");
        }
        if !shares_seed {
            line.label += &format!(", seed {seed}");
        }
        if line.is_estimate {
            line.label += ", estimate";
        }
        if line.fer.is_empty() {
            line.label += ": no errors seen";
        }
    }
    let labels = Vec::from_iter(lines.iter().map(|line| line.label.clone()));
    for (line, source) in lines.iter_mut().zip(sources) {
        let is_repeated = labels.iter().filter(|&label| *label == line.label).count() > 1;
        if let Some(file) = source.file.filter(|_| is_repeated) {
            line.label +=
                &format!(", from {}", file.to_string_lossy().replace(char::is_control, " "));
        }
    }
}

/// Each line has its own style, except that an estimate takes that of a simulation of the same
/// code and decoder.
fn choose_styles(lines: &mut [Line], sources: &[Source]) {
    let (estimates, mut unmatched): (Vec<usize>, _) =
        (0..lines.len()).partition(|&place| lines[place].is_estimate);
    unmatched.iter().enumerate().for_each(|(style, &place)| lines[place].style = style);
    let mut unused = unmatched.len()..;
    let subject = |place: usize| (sources[place].code, sources[place].decoder);
    for place in estimates {
        let twin = unmatched.iter().position(|&other| subject(other) == subject(place));
        let style = twin.map(|twin| lines[unmatched.remove(twin)].style);
        lines[place].style = style.or_else(|| unused.next()).unwrap_or(0);
    }
}
