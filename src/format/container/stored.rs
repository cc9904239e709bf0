//! What a container gives: the matrix, picked from its variables, and what is stored beside it.

use super::array::Array;
use crate::format::Format;
use crate::format::choice::{self, Candidate};
use crate::format::fault::{Warnings, refused};
use crate::format::sink::Printable;
use crate::format::text::declared::names_circulant_size;
use crate::{Code, Error, Result, memory};
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Display, Formatter};

/// The variables that mmpeg writes beside a matrix.
pub const CIRCULANT_SIZE: &str = "circulant_size";
pub const PUNCTURED: &str = "punctured";

#[expect(clippy::large_enum_variant, reason = "a file has one, and a failed Box would abort")]
pub enum Body {
    Array(Array),
    Code(Code),
}

pub struct Stored {
    pub format: Format,
    pub body: Body,
    pub circulant_size: Option<u32>,
    /// Counted from 0.
    pub punctured: Vec<u32>,
}

impl Stored {
    pub fn plain(format: Format, body: Body) -> Self {
        Self { format, body, circulant_size: None, punctured: Vec::new() }
    }
}

/// An array of numbers in a container. `content` is what the container needs to load it.
pub struct Variable<T> {
    pub name: String,
    pub shape: Vec<f64>,
    pub is_sparse: bool,
    pub content: T,
}

/// How likely a variable is to be the matrix.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Empty,
    Scalar,
    Vector,
    Matrix,
}

impl<T> Variable<T> {
    fn rank(&self) -> Rank {
        match self.shape.iter().filter(|&&size| size > 1.0).count() {
            _ if self.shape.contains(&0.0) => Rank::Empty,
            _ if self.is_sparse => Rank::Matrix,
            0 => Rank::Scalar,
            1 => Rank::Vector,
            _ => Rank::Matrix,
        }
    }
}

impl<T> Candidate for Variable<T> {
    fn name(&self) -> &str {
        &self.name
    }
}

impl<T> Display for Variable<T> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let name = if self.name.is_empty() { "the matrix" } else { &self.name };
        write!(out, "{}", Printable::shortened(name))?;
        match self.shape[..] {
            [rows, columns] => write!(out, " ({rows} by {columns})"),
            _ => Ok(()),
        }
    }
}

/// Loads the variable that is `wanted`, or the only matrix. The container's indices start at `origin`.
pub fn extract<T>(
    format: Format,
    variables: &[Variable<T>],
    (wanted, origin): (Option<&str>, i32),
    warnings: &mut Warnings,
    mut load: impl FnMut(&Variable<T>) -> Result<Array>,
) -> Result<Stored> {
    let best = variables.iter().map(Variable::rank).max();
    let matrix =
        choice::pick(variables, |variable| Some(variable.rank()) == best, wanted, warnings)?;
    let mut load = |variable: &Variable<T>| {
        load(variable).map_err(|error| match error {
            Error::Format { line, reason } if !variable.name.is_empty() => {
                let name = Printable::shortened(&variable.name);
                Error::Format { line, reason: memory::message(format_args!("{name}: {reason}")) }
            }
            other => other,
        })
    };
    let mut stored = Stored::plain(format, Body::Array(load(matrix)?));
    // In a structure, only the fields of the same structure belong to the matrix.
    let owner = &matrix.name[..matrix.name.rfind('.').map_or(0, |dot| dot + 1)];
    let beside = |is_name: fn(&str) -> bool| {
        variables.iter().find(|variable| variable.name.strip_prefix(owner).is_some_and(is_name))
    };
    let Some(size) = beside(names_circulant_size).filter(|size| size.rank() == Rank::Scalar) else {
        return Ok(stored);
    };
    stored.circulant_size = match load(size).and_then(|size| size.values()) {
        Ok(values) => {
            values.first().and_then(|&size| size.try_into().ok()).filter(|&size| size > 1)
        }
        // A variable that is no whole number is about something else.
        Err(Error::Format { .. }) => None,
        Err(other) => return Err(other),
    };
    // Without our name for the size, it may be a mask or count from elsewhere.
    let punctured =
        beside(|name| name == PUNCTURED).filter(|_| size.name.ends_with(CIRCULANT_SIZE));
    if let Some(columns) = punctured.filter(|columns| columns.rank() != Rank::Empty) {
        let columns = load(columns)?.values()?;
        if columns.iter().any(|&column| column < origin) {
            return Err(refused!("{PUNCTURED}: the columns must count from {origin}"));
        }
        stored.punctured = memory::collect(columns.iter().map(|&column| (column - origin) as u32))?;
    }
    Ok(stored)
}
