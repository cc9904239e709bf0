//! The sizes that source code declares: an array's dimensions, and the circulant size.

use super::line::lines;
use super::piece::words;

/// What programs call the circulant size, in any case.
const SIZE_NAMES: [&str; 8] = [
    "circulant_size",
    "z",
    "zc",
    "z_c",
    "lifting_size",
    "expansion_factor",
    "block_size",
    "blocksize",
];

pub fn names_circulant_size(name: &str) -> bool {
    SIZE_NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The circulant size that a text gives as in `Z = 27` or `#define Z 27`, if it gives just one.
pub fn circulant_size(text: &str) -> Option<u32> {
    constant(text, names_circulant_size).filter(|&size| size > 1)
}

/// The numbers of rows and of columns in `int h[3][6]`, `int h[][COLUMNS]` or `int h[3 * 6]`.
pub fn dimensions(declaration: &str, text: &str) -> [Option<u32>; 2] {
    let mut groups = declaration.rsplit('[').filter_map(|group| Some(group.split_once(']')?.0));
    let terms = match (groups.next(), groups.next()) {
        (Some(columns), Some(rows)) => Some((rows, columns)),
        (only, _) => only.and_then(|product| product.split_once('*')),
    };
    let value = |term: &str| {
        let term = term.trim_ascii();
        term.parse().ok().or_else(|| constant(text, |name| name == term)).filter(|&size| size > 0)
    };
    terms.map_or([None; 2], |(rows, columns)| [value(rows), value(columns)])
}

/// The whole number that every definition of such a name gives.
fn constant(text: &str, is_name: impl Fn(&str) -> bool) -> Option<u32> {
    let definitions = lines(text).flat_map(|line| {
        let defined = line.trim_ascii().strip_prefix("#define").map(str::trim_ascii);
        let parts = line.split('=');
        let assigned = parts.clone().zip(parts.skip(1));
        defined.and_then(|rest| rest.split_once([' ', '\t'])).into_iter().chain(assigned)
    });
    let mut values = definitions
        .filter(|(left, _)| words(left).next_back().is_some_and(&is_name))
        .map(|(_, right)| {
            let right = right.split("//").next()?.split("/*").next()?;
            let value = right.split([';', ',', ')', '%', '#']).next()?;
            value.trim_matches([' ', '\t', '(']).parse().ok()
        });
    let first = values.next()??;
    values.all(|value| value == Some(first)).then_some(first)
}
