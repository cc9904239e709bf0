//! Finds the distributions in a text that names them, as in `lambda(x) = ..., rho(x) = ...`.

use crate::params::reading::Name;
use crate::{Result, memory};
use alloc::vec::Vec;

/// `name = body`, or a body alone.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a> {
    pub name: Name,
    /// The 2 of `lambda_2`.
    pub subscript: Option<u32>,
    pub body: &'a str,
}

/// The statements of a plain text. In a chain such as `a = b = c`, the first name gets the last body.
pub(super) fn statements(text: &str) -> Result<Vec<Statement<'_>>> {
    let mut found = Vec::new();
    let mut open = Statement { name: Name::Other, subscript: None, body: "" };
    let mut parts = text.split('=').enumerate().peekable();
    while let Some((index, part)) = parts.next() {
        if parts.peek().is_none() {
            memory::push(&mut found, Statement { body: trimmed(part), ..open })?;
        } else if let Some((body, next)) = split_off_name(part) {
            // What comes before the first name is a title.
            let body = trimmed(body);
            if index > 0 && !body.is_empty() {
                memory::push(&mut found, Statement { body, ..open })?;
            } else if index > 0 && next.name == Name::Other {
                continue;
            }
            open = next;
        }
    }
    Ok(found)
}

/// Splits the text before an equals sign into what comes first, and the name at its end.
fn split_off_name(text: &str) -> Option<(&str, Statement<'_>)> {
    let mut rest = text.trim_end();
    let mut subscript = None;
    if let Some((before, argument)) = rest.strip_suffix(')').and_then(|it| it.rsplit_once('(')) {
        (rest, subscript) = (before.trim_end(), argument.trim().parse().ok());
    }
    let is_in_name = |letter: char| letter.is_alphanumeric() || "_{}^*?\u{fffd}".contains(letter);
    let before = rest.trim_end_matches(is_in_name);
    let name = rest[before.len()..].trim_start_matches('{');
    let stem = name.split(|letter: char| !letter.is_ascii_alphabetic()).next().unwrap_or(name);
    if stem == "x" || name.starts_with(|first: char| first.is_ascii_digit()) || name.is_empty() {
        return None;
    }
    let subscript = subscript.or(name[stem.len()..].trim_matches(['_', '{', '}']).parse().ok());
    let name = match stem {
        "lambda" | "lam" | "lmbda" | "lamda" => Name::Lambda,
        "rho" => Name::Rho,
        "Lambda" | "L" | "gamma" => Name::OfColumns,
        "Rho" | "R" | "P" => Name::OfRows,
        _ => Name::Other,
    };
    Some((before, Statement { name, subscript, body: "" }))
}

/// A body without the heading above it, and the punctuation and conjunction after it.
fn trimmed(mut body: &str) -> &str {
    while let Some((line, rest)) = body.trim_start().split_once('\n')
        && !line.contains(|letter: char| letter.is_ascii_digit() || "+[({".contains(letter))
        && line.trim() != "x"
        && !rest.trim().is_empty()
    {
        body = rest;
    }
    let is_punctuation = |letter: char| " \n,;.".contains(letter);
    let body = body.trim_start().trim_end_matches(is_punctuation);
    let shorter = ["and", "with"].iter().find_map(|word| body.strip_suffix(word));
    shorter.unwrap_or(body).trim_end_matches(is_punctuation)
}
