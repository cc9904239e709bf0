//! The lists, numbers and names that flags take as text.

use crate::terminal;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mmpeg::Code;
use mmpeg::format::Format;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

const MAX_POINTS: usize = 10_000;

/// The distinct values of a list of numbers and `FIRST:STEP:LAST` ranges.
#[derive(Clone)]
pub struct Levels {
    values: Vec<f64>,
    /// The first range that holds one point, which is likely `FIRST:LAST:STEP`.
    single: Option<String>,
}

impl Levels {
    /// The values, after a warning if `flag` seems to be mistyped.
    pub fn get(&self, flag: &str) -> &[f64] {
        if let Some(range) = &self.single {
            terminal::warn(format_args!(
                "{flag} {range} holds one point, as a range is FIRST:STEP:LAST"
            ));
        }
        &self.values
    }
}

/// Levels in dB, to a millionth.
pub fn decibels(text: &str) -> Result<Levels, String> {
    levels(text, -100.0..=100.0, 1e6)
}

/// Probabilities, to twelve decimals.
pub fn probabilities(text: &str) -> Result<Levels, String> {
    levels(text, 0.0..=1.0, 1e12)
}

/// Numbers are read as whole multiples of `1 / scale`, in which a range has no rounding error.
fn levels(text: &str, bounds: RangeInclusive<f64>, scale: f64) -> Result<Levels, String> {
    let number = |text: &str, least: f64| {
        let most = *bounds.end();
        let value = text.trim().parse::<f64>().ok().filter(|value| (least..=most).contains(value));
        let value =
            value.ok_or_else(|| format!("'{text}' is not a number from {least} to {most}"))?;
        Ok::<i64, String>((value * scale).round() as i64)
    };
    let (value, step) = (|text| number(text, *bounds.start()), |text| number(text, -bounds.end()));
    let mut list = Levels { values: Vec::new(), single: None };
    for item in text.split(',') {
        let (first, step, last) = match Vec::from_iter(item.split(':'))[..] {
            [one] => (value(one)?, 1, value(one)?),
            [first, between, last] => (value(first)?, step(between)?, value(last)?),
            _ => return Err(format!("'{item}' is neither a value nor FIRST:STEP:LAST")),
        };
        if step == 0 || (last - first) * step.signum() < 0 {
            return Err(format!(
                "the step of '{item}' never reaches its end; give FIRST:STEP:LAST"
            ));
        }
        let steps = (last - first) / step;
        if steps == 0 && item.contains(':') {
            list.single.get_or_insert_with(|| item.into());
        }
        for value in (0..=steps).map(|place| (first + place * step) as f64 / scale) {
            if !list.values.contains(&value) {
                list.values.push(value);
            }
            if list.values.len() > MAX_POINTS {
                return Err(format!("there are more points than the limit of {MAX_POINTS}"));
            }
        }
    }
    Ok(list)
}

/// Columns, written as `0-767,800`.
#[derive(Clone)]
pub struct Columns(Vec<RangeInclusive<u32>>);

impl Columns {
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().cloned().flatten()
    }

    pub fn contains(&self, column: u32) -> bool {
        self.0.iter().any(|range| range.contains(&column))
    }
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match Code::parse_columns(text) {
            Ok(ranges) => Ok(Self(ranges)),
            Err(
                mmpeg::Error::InvalidParameter { reason, .. }
                | mmpeg::Error::TooLarge { reason, .. },
            ) => Err(reason),
            Err(error) => Err(error.to_string()),
        }
    }
}

/// A whole number, which may have an exponent.
pub fn count(text: &str) -> Result<u64, String> {
    let is_whole = |value: &f64| value.fract() == 0.0 && (0.0..u64::MAX as f64).contains(value);
    let with_exponent = || text.parse::<f64>().ok().filter(is_whole).map(|value| value as u64);
    text.parse()
        .ok()
        .or_else(with_exponent)
        .ok_or("give a whole number, such as 5000 or 1e8".into())
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0".into())
}

/// Parses one of `all` by its name.
pub fn choice<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&one| name(one))).try_map(move |text| {
        all.iter().copied().find(|&one| name(one) == text).ok_or("it is unknown")
    })
}

pub fn format_parser(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let offered = Format::ALL.iter().copied().filter(|&format| is_offered(format));
    PossibleValuesParser::new(offered.map(Format::name)).try_map(|name| name.parse::<Format>())
}
