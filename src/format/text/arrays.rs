//! Finds the arrays in source code: C, MATLAB, Python and the like.

use super::line::{assigned_matrix, code_lines};
use super::piece::{Piece, Syntax, offset, tally, words};
use crate::format::sink::Printable;
use crate::{Result, memory};
use alloc::vec::Vec;

/// Brackets that lie deeper than this are not told apart.
const MAX_DEPTH: usize = 8;
/// An innermost array with at most this many numbers is a cell, not a row.
const MAX_CELL_SIZE: usize = 3;
/// A line with more arrays is no source code, and would take long to search.
const MAX_ARRAYS_IN_LINE: usize = 256;

/// An array whose closing bracket is still to come.
struct Open<'a> {
    declaration: Option<&'a str>,
    start: usize,
    line: u32,
    depth: usize,
}

/// The arrays of a text. There are none if it also has rows of numbers outside them.
pub fn arrays(text: &str) -> Result<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    if !text.contains('[') && !text.contains('{') {
        return Ok(pieces);
    }
    let (mut open, mut previous) = (None::<Open>, "");
    for (line, number) in code_lines(text, 1) {
        // A brace that nothing is assigned from may open a function or a namespace.
        if line.contains('=') && (assigned_matrix(line).is_some() || is_unfinished(line)) {
            open = open.filter(|array| array.declaration.is_some());
        }
        let mut rest = line;
        for statement in 0.. {
            if rest.is_empty() {
                break;
            } else if statement == MAX_ARRAYS_IN_LINE {
                return Ok(Vec::new());
            }
            let mut array = match (open.take(), opening(rest, previous)) {
                (Some(array), _) => array,
                (None, Some((declaration, from_bracket))) => {
                    rest = from_bracket;
                    Open { declaration, start: offset(text, rest), line: number, depth: 0 }
                }
                (None, None) if is_bare_row(rest) => return Ok(Vec::new()),
                (None, None) => break,
            };
            let Some(closing) = rest.bytes().position(|byte| array.closes_at(byte)) else {
                open = Some(array);
                break;
            };
            // What follows in the statement, such as a transposition, stays to be refused.
            let end = rest[closing..].find(';').map_or(rest.len(), |place| closing + place);
            let body = &text[array.start..offset(text, rest) + end];
            if array.declaration.is_none() && !has_rows(body) && is_bare_row(body) {
                return Ok(Vec::new());
            }
            add(&mut pieces, &array, body)?;
            (rest, previous) = (rest[end..].trim_start_matches(';').trim_ascii(), "");
        }
        previous = rest;
    }
    if let Some(array) = open {
        add(&mut pieces, &array, &text[array.start..])?;
    }
    Ok(pieces)
}

impl Open<'_> {
    fn closes_at(&mut self, byte: u8) -> bool {
        self.depth += usize::from(matches!(byte, b'[' | b'{'));
        self.depth -= usize::from(matches!(byte, b']' | b'}'));
        self.depth == 0
    }
}

/// Whether an array that starts the next line belongs to this one.
fn is_unfinished(line: &str) -> bool {
    line.trim_end_matches(['.', '\\', ' ']).ends_with(['=', '('])
}

/// The declaration of an array that opens in this line, and the line from its bracket on.
fn opening<'a>(line: &'a str, previous: &'a str) -> Option<(Option<&'a str>, &'a str)> {
    let declaration = |lead: &'a str| lead.split_once('=').map_or("", |(left, _)| left);
    match assigned_matrix(line) {
        Some(array) => Some((Some(declaration(&line[..offset(line, array)])), array)),
        None if !line.starts_with(['[', '{']) => None,
        None => Some((is_unfinished(previous).then(|| declaration(previous)), line)),
    }
}

fn is_bare_row(line: &str) -> bool {
    matches!(tally(line), (1.., 0))
}

fn has_rows(array: &str) -> bool {
    array[1..].contains(['[', '{', ';', '\n', '\r'])
}

/// The identifier that a declaration such as `const int h[3][6]` or `H: numpy.ndarray` names.
fn name_of(declaration: &str) -> &str {
    let lead = declaration.split('[').next().and_then(|lead| lead.split(": ").next());
    lead.and_then(|lead| words(lead).next_back()).unwrap_or_default()
}

/// Each bracket's offset, line, depth, and whether it opens.
fn brackets(array: &str, first_line: u32) -> impl Iterator<Item = (usize, u32, usize, bool)> {
    let marks = code_lines(array, first_line).flat_map(move |(line, number)| {
        line.matches(['[', '{', ']', '}']).map(move |mark| (mark, number))
    });
    marks.scan(0usize, move |depth, (mark, line)| {
        let opens = matches!(mark, "[" | "{");
        *depth = if opens { *depth + 1 } else { depth.checked_sub(1)? };
        Some((offset(array, mark), line, *depth - usize::from(opens), opens))
    })
}

/// Adds an array of numbers. One of three dimensions may be a stack of matrices.
fn add<'a>(pieces: &mut Vec<Piece<'a>>, array: &Open<'a>, body: &'a str) -> Result<()> {
    let tallies = code_lines(body, array.line).map(|(line, _)| tally(line));
    let (numbers, others) = tallies.fold((0, 0), |sum, line| (sum.0 + line.0, sum.1 + line.1));
    if numbers < 2 || numbers < others {
        return Ok(());
    }
    let mut counts = [0; MAX_DEPTH];
    for (_, _, depth, opens) in brackets(body, array.line) {
        counts[depth.min(MAX_DEPTH - 1)] += usize::from(opens);
    }
    // Doubled braces, as a C++ std::array has them, add no dimension.
    let mut levels = (1..MAX_DEPTH).filter(|&depth| counts[depth] > counts[depth - 1]);
    let declaration = array.declaration.unwrap_or_default();
    let name = Printable::shortened(name_of(declaration)).0;
    let syntax = match (levels.next(), levels.next()) {
        (Some(outer), Some(inner)) if numbers <= MAX_CELL_SIZE * counts[inner] => {
            Syntax::ArrayOfCells { rows: counts[outer] }
        }
        (Some(outer), Some(_)) => {
            let mut marks = brackets(body, array.line).filter(|mark| mark.2 == outer);
            let syntax = Syntax::Array { declaration, is_nested: true };
            for index in 0.. {
                let Some((start, line, ..)) = marks.next() else { break };
                let end = marks.next().map_or(body.len(), |closing| closing.0 + 1);
                let name = memory::text(format_args!("{name}[{index}]"))?;
                memory::push(pieces, Piece::new(&name, &body[start..end], line, syntax)?)?;
            }
            return Ok(());
        }
        (outer, _) => Syntax::Array { declaration, is_nested: outer.is_some() },
    };
    let is_matrix = has_rows(body) || declaration.contains("][");
    memory::push(pieces, Piece { is_matrix, ..Piece::new(name, body, array.line, syntax)? })
}
