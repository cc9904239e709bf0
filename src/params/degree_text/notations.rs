//! The notations of one distribution, in plain text.

use crate::error::invalid;
use crate::params::reading::Notation;
use crate::{Error, Result, memory};
use alloc::{string::String, vec::Vec};

const BRACKETS: [char; 6] = ['[', ']', '(', ')', '{', '}'];
const SEPARATORS: [char; 4] = [',', ';', ' ', '\n'];

/// What a text gives, before a perspective is applied.
pub(super) enum Written {
    Regular(u32),
    Counts(Vec<(u32, u32)>),
    /// `(degree, repeats)`.
    Sequence(Vec<(u32, u64)>),
    /// `(degree, fraction)`, or for a polynomial `(exponent, coefficient)`.
    Fractions(Vec<(u32, f64)>, Notation),
}

pub(super) fn read(text: &str) -> Result<Written> {
    if text.contains('x') {
        return Ok(Written::Fractions(polynomial(text)?, Notation::Polynomial));
    }
    let inside = text.trim_matches(|letter| BRACKETS.contains(&letter) || " \n".contains(letter));
    if text.contains(':') {
        return pairs(&dictionary(inside)?);
    }
    if let Ok(degree) = inside.parse() {
        return Ok(Written::Regular(degree));
    }
    let items = inside.split([',', ';']).map(str::trim).filter(|item| !item.is_empty());
    match sequence(items) {
        Ok(runs) if runs.iter().all(|run| run.0 > 0) => Ok(Written::Sequence(runs)),
        Err(error @ Error::OutOfMemory { .. }) => Err(error),
        _ => table(inside),
    }
}

fn unreadable(part: &str) -> Error {
    invalid!(
        "degrees",
        "cannot read '{:.40}'; give a degree (3), counts (2:479,3:282), fractions (2:0.5,3:0.5), \
         a polynomial (0.5x^2 + 0.5x^3), a vector ([0 0.5 0.5]) or a sequence (3,3,2)",
        part.trim().lines().next().unwrap_or_default()
    )
}

fn whole(text: &str) -> Result<u32> {
    text.trim().parse().map_err(|_| unreadable(text))
}

/// Reads `0.5`, `0,5`, `50%` or `1/2`.
pub(super) fn fraction(text: &str) -> Result<f64> {
    let decimal = |digits: &str| match digits.trim().split_once(',') {
        Some((units, rest)) => {
            memory::text(format_args!("{units}.{rest}"))?.parse().map_err(|_| unreadable(text))
        }
        None => digits.trim().parse::<f64>().map_err(|_| unreadable(text)),
    };
    match (text.trim().strip_suffix('%'), text.split_once('/')) {
        (Some(percent), _) => Ok(decimal(percent)? / 100.0),
        (None, Some((above, below))) => Ok(decimal(above)? / decimal(below)?),
        (None, None) => decimal(text),
    }
}

fn polynomial(text: &str) -> Result<Vec<(u32, f64)>> {
    let (mut terms, mut previous) = (Vec::new(), ' ');
    // The plus sign of 1e+0 joins no terms.
    let is_plus =
        |letter| !"eE".contains(core::mem::replace(&mut previous, letter)) && letter == '+';
    for term in text.split(is_plus) {
        let mut bare: String = memory::text(format_args!("{term}"))?;
        bare.retain(|letter| !letter.is_whitespace() && !"{}()".contains(letter));
        let read = match monomial(&bare) {
            Err(Error::InvalidParameter { .. }) => Err(unreadable(term)),
            outcome => outcome,
        };
        memory::push(&mut terms, read?)?;
    }
    Ok(terms)
}

/// The exponent and coefficient of `0.5*x^2`, `0.5x2`, `x^2/2`, `x` or `0.5`.
fn monomial(term: &str) -> Result<(u32, f64)> {
    let Some((factor, power)) = term.split_once('x') else { return Ok((0, fraction(term)?)) };
    let (power, divisor) = power.split_once('/').unwrap_or((power, "1"));
    let factor = factor.trim_matches('*');
    let coefficient = if factor.is_empty() { 1.0 } else { fraction(factor)? };
    let exponent = match power.trim_end_matches('*') {
        "" => 1,
        power => whole(power.strip_prefix('^').unwrap_or(power))?,
    };
    Ok((exponent, coefficient / f64::from(whole(divisor)?)))
}

/// The keys and values of `2:0.5,3:0.5`. A key is the last word before a colon, so a value may have
/// a decimal comma.
fn dictionary(text: &str) -> Result<Vec<[&str; 2]>> {
    let mut parts = text.split(':').map(|part| part.trim_matches(SEPARATORS)).peekable();
    let (mut entries, mut key) = (Vec::new(), parts.next().unwrap_or(text));
    while let Some(part) = parts.next() {
        let (value, next_key) = match parts.peek() {
            Some(_) => part.rsplit_once(SEPARATORS).ok_or_else(|| unreadable(part))?,
            None => (part, ""),
        };
        memory::push(&mut entries, [key, value.trim_end_matches(SEPARATORS)])?;
        key = next_key;
    }
    Ok(entries)
}

/// Reads degrees with their counts, or else with their fractions.
fn pairs(entries: &[[&str; 2]]) -> Result<Written> {
    // `3:1` describes all the nodes, whether it is read as a count or as a fraction.
    let total = entries.iter().map(|entry| entry[1].parse::<u32>().map(u64::from)).sum();
    if matches!(total, Ok(0u64 | 2..)) {
        let mut counts = memory::with_capacity(entries.len())?;
        for [degree, count] in entries {
            counts.push((whole(degree)?, whole(count)?));
        }
        return Ok(Written::Counts(counts));
    }
    let mut fractions = memory::with_capacity(entries.len())?;
    for [degree, share] in entries {
        fractions.push((whole(degree)?, fraction(share)?));
    }
    Ok(Written::Fractions(fractions, Notation::Pairs))
}

fn sequence<'a>(items: impl Iterator<Item = &'a str>) -> Result<Vec<(u32, u64)>> {
    let mut runs: Vec<(u32, u64)> = Vec::new();
    for item in items {
        let (degree, repeats) = item.split_once('*').unwrap_or((item, "1"));
        let (degree, repeats) = (whole(degree)?, u64::from(whole(repeats)?));
        match runs.last_mut() {
            Some(run) if run.0 == degree => run.1 += repeats,
            _ => memory::push(&mut runs, (degree, repeats))?,
        }
    }
    Ok(runs)
}

/// Reads rows of numbers: degrees beside or above their amounts, a vector of fractions, or a sequence.
fn table(text: &str) -> Result<Written> {
    let has_decimal_commas = has_decimal_commas(text);
    let parts_cells = |letter| letter == ' ' || (letter == ',' && !has_decimal_commas);
    let (mut cells, mut widths) = (Vec::new(), Vec::new());
    for row in text.split(|letter| BRACKETS.contains(&letter) || ";\n".contains(letter)) {
        let before = cells.len();
        let words = row.split(parts_cells).map(|cell| cell.trim_matches(','));
        for cell in words.filter(|cell| !cell.is_empty()) {
            memory::push(&mut cells, cell)?;
        }
        if cells.len() > before {
            memory::push(&mut widths, cells.len() - before)?;
        }
    }

    let (top, bottom) = cells.split_at(cells.len() / 2);
    let is_two_rows = widths == [top.len(); 2];
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let is_two_columns = cells.len() > 2
        && (widths.iter().all(|&width| width == 2)
            || lines.count() * 2 == cells.len() && widths.len() == cells.len());
    let has_fractions = cells.iter().any(|cell| cell.contains(['.', ',', '/', '%']));
    if is_two_columns && are_degrees(cells.iter().step_by(2)) {
        return pairs(cells.as_chunks().0);
    }
    if is_two_rows && has_fractions && are_degrees(top.iter()) {
        return pairs(&memory::collect(top.iter().zip(bottom).map(|(&one, &other)| [one, other]))?);
    }
    let is_unit_vector = cells.iter().filter(|&&cell| cell != "0").eq(&["1"]);
    if cells.len() < 2 || !(has_fractions || is_unit_vector) {
        return Ok(Written::Sequence(sequence(cells.into_iter())?));
    }
    let mut terms = memory::with_capacity(cells.len())?;
    for (cell, degree) in cells.iter().zip(1..) {
        terms.push((degree, fraction(cell)?));
    }
    if terms.iter().any(|term| term.1 > 1.01) {
        return Err(invalid!(
            "degrees",
            "'{:.40}' is no vector of fractions from 0 to 1, and no sequence of whole degrees; to \
             pair degrees with fractions, write 2:0.5,3:0.5",
            text.lines().next().unwrap_or_default()
        ));
    }
    Ok(Written::Fractions(terms, Notation::Vector))
}

/// Whether these are different whole numbers above 0, in rising or falling order.
fn are_degrees<'a>(cells: impl Iterator<Item = &'a &'a str> + Clone) -> bool {
    let degrees = cells.map(|cell| cell.parse::<u32>().unwrap_or(0));
    degrees.clone().all(|degree| degree > 0)
        && (degrees.clone().is_sorted_by(|a, b| a < b) || degrees.is_sorted_by(|a, b| a > b))
}

/// Commas are decimal if something else parts the numbers, and one looks like `0,5` or `12,5%`.
fn has_decimal_commas(text: &str) -> bool {
    let words = text.split(|letter| BRACKETS.contains(&letter) || "; \n".contains(letter));
    let words = words.map(|word| word.trim_matches(',')).filter(|word| !word.is_empty());
    let is_fraction =
        |word: &str| word.starts_with("0,") || word.contains(',') && word.ends_with('%');
    !text.contains(['.', '/'])
        && words.clone().count() > 1
        && words.clone().all(|word| word.matches(',').count() < 2 && !word.contains("%,"))
        && words.clone().any(is_fraction)
}
