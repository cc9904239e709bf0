//! The lists, numbers and names that flags take as text.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use mmpeg::Code;
use mmpeg::format::Format;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

const MAX_POINTS: usize = 10_000;

/// Distinct values of Eb/N0, to a millionth of a dB.
#[derive(Clone)]
pub struct Ebn0s(pub Vec<f64>);

/// Reads millionths of a dB, in which a range has no rounding error.
fn microdecibels(text: &str) -> Result<i64, String> {
    let value = text.trim().parse::<f64>().ok().filter(|value| (-100.0..=100.0).contains(value));
    let value = value.ok_or_else(|| format!("'{text}' is not a number from -100 to 100"))?;
    Ok((value * 1e6).round() as i64)
}

impl FromStr for Ebn0s {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut values = Vec::new();
        for item in text.split(',') {
            let numbers =
                item.split(':').map(microdecibels).collect::<Result<Vec<i64>, String>>()?;
            let (first, step, last) = match numbers[..] {
                [value] => (value, 1, value),
                [first, step, last] if step != 0 && (last - first) * step >= 0 => {
                    (first, step, last)
                }
                [_, _, _] => {
                    return Err(format!(
                        "the step of '{item}' never reaches its end; give FIRST:STEP:LAST"
                    ));
                }
                _ => return Err(format!("'{item}' is neither a value nor FIRST:STEP:LAST")),
            };
            for value in
                (0..=(last - first) / step).map(|place| (first + place * step) as f64 / 1e6)
            {
                if !values.contains(&value) {
                    values.push(value);
                }
                if values.len() > MAX_POINTS {
                    return Err(format!("there are more points than the limit of {MAX_POINTS}"));
                }
            }
        }
        Ok(Self(values))
    }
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
