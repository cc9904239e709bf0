//! Rewrites pasted text in plain ASCII: typography, LaTeX and the operators of programs go.

use crate::{Error, Result};
use alloc::string::String;

/// Spellings and what they stand for. One that starts with another comes before it.
const SPELLINGS: [(&str, &str); 14] = [
    ("**", "^"),
    (".^", "^"),
    (".*", "*"),
    ("{,}", ","),
    (":=", "="),
    ("<-", "="),
    ("=>", ":"),
    ("->", ":"),
    ("...", ""),
    ("@(x)", ""),
    ("lambda x:", ""),
    ("np.array", ""),
    ("numpy.array", ""),
    ("Dict", ""),
];

/// The text without comments, with `^` for every power and `lambda` and `rho` for the Greek letters.
pub(super) fn plain(text: &str) -> Result<String> {
    let mut out = String::new();
    // No character is replaced by more than three times its bytes.
    let bytes = text.len().saturating_mul(3);
    out.try_reserve_exact(bytes).map_err(|_| Error::OutOfMemory { bytes })?;
    let (mut rest, mut is_in_power) = (text, false);
    while let Some(letter) = rest.chars().next() {
        let (from_letter, was_in_power) = (rest, core::mem::take(&mut is_in_power));
        rest = &rest[letter.len_utf8()..];
        if starts_comment(from_letter, &out) {
            rest = rest.find(['\n', '\r']).map_or("", |end| &rest[end..]);
        } else if let Some((old, new)) = SPELLINGS.iter().find(|it| from_letter.starts_with(it.0)) {
            out.push_str(new);
            rest = &from_letter[old.len()..];
        } else if letter == '\\' {
            rest = latex_command(rest, &mut out);
        } else if let Some(digit) = digit_among("⁰¹²³⁴⁵⁶⁷⁸⁹", letter) {
            out.extend((!was_in_power).then_some('^').into_iter().chain([digit]));
            is_in_power = true;
        } else {
            push_plain_form(letter, &mut out);
        }
    }
    Ok(out)
}

/// A percent sign after a number is no comment, unless words follow it.
fn starts_comment(text: &str, before: &str) -> bool {
    let Some(after) = text.strip_prefix('%') else {
        return text.starts_with('#') || text.starts_with("//");
    };
    let last_two = before.strip_suffix(' ').unwrap_or(before);
    let word = after.trim_start_matches(' ').chars().take(2).filter(char::is_ascii_alphabetic);
    !last_two.ends_with(|last: char| last.is_ascii_digit())
        || (last_two.len() < before.len() && word.count() == 2)
}

fn digit_among(digits: &str, letter: char) -> Option<char> {
    digits.chars().zip('0'..='9').find(|pair| pair.0 == letter).map(|pair| pair.1)
}

fn push_plain_form(letter: char, out: &mut String) {
    let word = match letter {
        'λ' | '𝜆' | '𝛌' | '𝝀' => "lambda",
        'ρ' | 'ϱ' | '𝜌' | '𝛒' | '𝝆' => "rho",
        'Λ' => "Lambda",
        'γ' | '𝛾' => "gamma",
        'X' | '𝑥' | '𝑋' => "x",
        '·' | '⋅' | '×' | '∗' => "*",
        '\u{2010}'..='\u{2015}' | '−' => "-",
        '≈' | '≜' | '≔' => "=",
        '→' | '↦' => ":",
        '⁄' | '∕' => "/",
        '½' => "1/2",
        '⅓' => "1/3",
        '⅔' => "2/3",
        '¼' => "1/4",
        '¾' => "3/4",
        '\r' | '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        '"' | '\'' | '`' | '‘' | '’' | '“' | '”' | '$' | '&' | '\0' | '\x1a' => "",
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' => "",
        '\u{ff01}'..='\u{ff5e}' => return out.extend(char::from_u32(letter as u32 - 0xfee0)),
        _ if letter.is_whitespace() || letter == '~' => " ",
        _ => return out.push(digit_among("₀₁₂₃₄₅₆₇₈₉", letter).unwrap_or(letter)),
    };
    out.push_str(word);
}

/// Writes what the command after a backslash stands for, and returns the text that follows it.
fn latex_command<'a>(text: &'a str, out: &mut String) -> &'a str {
    let rest = text.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    match &text[..text.len() - rest.len()] {
        "" => {
            out.push(if rest.starts_with('%') { '%' } else { ' ' });
            return rest.strip_prefix(|sign: char| "%,;:!\\[]()".contains(sign)).unwrap_or(rest);
        }
        "frac" | "tfrac" | "dfrac" => {
            if let Some((above, rest)) = argument(rest)
                && let Some((below, rest)) = argument(rest)
            {
                out.extend([above, "/", below]);
                return rest;
            }
            out.push_str("frac");
        }
        "begin" | "end" | "label" | "tag" => return argument(rest).map_or(rest, |found| found.1),
        "cdot" | "times" => out.push('*'),
        "approx" | "triangleq" => out.push('='),
        "varrho" => out.push_str(" rho"),
        "left" | "right" | "quad" | "qquad" | "nonumber" | "notag" => out.push(' '),
        name => out.extend([" ", name]),
    }
    rest
}

/// What a leading pair of braces holds, and the text after it.
fn argument(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix('{')?;
    let end = inside.find(['{', '}'])?;
    Some((&inside[..end], inside[end..].strip_prefix('}')?))
}
