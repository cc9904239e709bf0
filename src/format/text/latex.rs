//! LaTeX's matrices and tables: `&` between cells, and two backslashes after a row.

use super::line::lines;
use super::piece::{Piece, Syntax, offset, tally, words};
use crate::format::fault::broken;
use crate::{Result, memory};
use alloc::{string::String, vec::Vec};

/// Commands that change only the look. Any other, such as `\cdots`, stays and is refused as a word.
const STYLES: [&str; 12] = [
    "hline",
    "hdashline",
    "toprule",
    "midrule",
    "bottomrule",
    "mathbf",
    "mathrm",
    "textbf",
    "text",
    "bf",
    "bm",
    "quad",
];

/// The tables of a text: its environments, or all of it if it is the inside of one.
pub fn tables(text: &str) -> Result<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    if !text.contains('\\') {
        return Ok(pieces);
    }
    let (mut line, mut counted, mut before) = (1, 0, "");
    for part in text.split(r"\begin{") {
        if let Some(body) = body(part).filter(|body| tally(body).0 > 1 && offset(text, part) > 0) {
            let start = offset(text, body);
            line += text[counted..start].matches('\n').count() as u32;
            counted = start;
            memory::push(&mut pieces, Piece::new(name(before), body, line, Syntax::Latex)?)?;
        }
        before = part;
    }
    let is_row = |line: &str| line.contains('&') && line.contains(r"\\");
    if pieces.is_empty() && !text.contains(r"\begin{") && lines(text).any(is_row) {
        memory::push(&mut pieces, Piece::new("", text, 1, Syntax::Latex)?)?;
    }
    Ok(pieces)
}

/// The cells of a table, from the text after `\begin{`.
fn body(part: &str) -> Option<&str> {
    let (environment, rest) = part.split_once('}')?;
    let (rest, _) = rest.split_once(r"\end{")?;
    let rest = without_option(rest);
    match environment.trim_end_matches('*') {
        "array" | "tabular" => {
            // The layout of the columns may nest, as in `{*{6}{c}}`.
            let mut depth = 0;
            let end = rest.find(|letter| {
                depth += i32::from(letter == '{') - i32::from(letter == '}');
                letter == '}' && depth == 0
            })?;
            Some(&rest[end + 1..])
        }
        name => name.ends_with("matrix").then_some(rest),
    }
}

fn without_option(text: &str) -> &str {
    text.strip_prefix('[').and_then(|option| option.split_once(']')).map_or(text, |parts| parts.1)
}

/// The H of `\mathbf{H} = \left[`.
fn name(before: &str) -> &str {
    let equation = before.rsplit_once('=').filter(|(_, right)| words(right).count() < 2);
    equation.and_then(|(left, _)| words(left).next_back()).unwrap_or_default()
}

/// The same rows in MATLAB's notation, each number on the line that it had.
pub fn as_rows(table: &Piece) -> Result<String> {
    let mut text = Vec::new();
    let mut add = |part: &str| {
        memory::reserve(&mut text, part.len()).map(|()| text.extend_from_slice(part.as_bytes()))
    };
    let (mut has_cells, mut is_in_row, mut is_filled) = (false, false, false);
    for (line, number) in lines(table.text).zip(table.line..) {
        let mut rest = line.split('%').next().unwrap_or_default();
        let mut is_blank = true;
        while let Some(item) = next_item(&mut rest) {
            if matches!(item, "&" | r"\\") {
                // The first cell may be the corner between the labels.
                if !is_filled && has_cells && (is_in_row || item == "&") {
                    return Err(broken!(
                        number,
                        "a cell is empty; write 0, or -1 for a zero block"
                    ));
                }
                has_cells |= item == "&";
                (is_in_row, is_filled) = (item == "&", false);
                add(if is_in_row { " " } else { ";" })?;
            } else {
                let is_content = !item.trim_ascii().is_empty();
                is_filled |= is_content;
                is_blank &= !is_content;
                add(item)?;
            }
        }
        add(if (is_in_row || is_filled) && !is_blank { " ...\n" } else { "\n" })?;
    }
    Ok(String::from_utf8(text).unwrap_or_default())
}

/// Takes off a letter, a command or a separator. One that changes only the look gives no text.
fn next_item<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = *rest;
    let length = match text.strip_prefix('\\') {
        Some(name) if name.starts_with(|first: char| first.is_ascii_alphabetic()) => {
            1 + name.bytes().take_while(u8::is_ascii_alphabetic).count()
        }
        Some(symbol) => 1 + symbol.chars().next().map_or(0, char::len_utf8),
        None if text.starts_with("--") => text.bytes().take_while(|&byte| byte == b'-').count(),
        None => text.chars().next()?.len_utf8(),
    };
    let item = &text[..length];
    *rest = if item == r"\\" { without_option(&text[length..]) } else { &text[length..] };
    Some(match item {
        "$" | "{" | "}" | r"\," | r"\!" | r"\;" | r"\:" => "",
        "~" | "\t" | r"\ " => " ",
        "--" | "---" => "-",
        _ if item.strip_prefix('\\').is_some_and(|name| STYLES.contains(&name)) => "",
        _ => item,
    })
}
