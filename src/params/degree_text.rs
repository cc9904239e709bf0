//! Degrees written as text, as people paste them from papers, programs and spreadsheets.

mod notations;
mod plain;
mod statements;

use super::degrees::{Degrees, Form, Perspective};
use super::reading::{Name, Notation, Reading};
use crate::error::invalid;
use crate::{Result, memory};
use notations::Written;
use statements::Statement;

impl Degrees {
    /// Reads one degree (`3`), counts (`2:479,3:282`), fractions (`2:0.5,3:0.5`), a polynomial
    /// (`0.5x^2 + 0.5x^3`), a vector of fractions from degree 1 up (`[0 0.5 0.5]`) or a sequence
    /// with optional repeats (`3,3,2` or `3*2,2`). `docs/construction.md` lists their spellings.
    ///
    /// `perspective` applies to fractions, except that those named λ or ρ count edges. A polynomial
    /// so named needs a term in `x` for that. A text may hold both: λ then serves the columns, and ρ
    /// serves [`CheckDegrees`](crate::CheckDegrees). [`Params::notes`](crate::Params::notes) and
    /// [`Params::warnings`](crate::Params::warnings) say how a text was read.
    pub fn parse(text: &str, perspective: Perspective) -> Result<Self> {
        let text = plain::plain(text)?;
        let all = statements::statements(&text)?;
        // Beside a distribution, a text may state a length, a rate or a threshold.
        let is_distribution = |it: &Statement| {
            all.len() == 1 || it.name.counts_edges() || it.body.contains(['x', ':', '[', '('])
        };
        let side = |is_wanted: fn(Name) -> bool| {
            let wanted = all.iter().copied().filter(|it| is_distribution(it) && is_wanted(it.name));
            read_side(&memory::collect(wanted)?)
        };
        let rows = side(Name::is_of_rows)?;
        let columns = match side(Name::is_of_columns)? {
            None if rows.is_none() => side(|name| name == Name::Other)?,
            named => named,
        };
        let is_by_edges = columns.iter().chain(&rows).any(shows_edge_perspective);
        let mut sides = columns.into_iter().chain(rows).map(|(name, written)| {
            let is_inferred = is_by_edges && name.counts_edges();
            degrees_of(written, name, perspective, is_inferred)
        });
        let degrees = sides.next().ok_or_else(|| {
            invalid!("degrees", "the text has several equals signs, but no distribution")
        })??;
        match sides.next() {
            Some(rows) => degrees.with_check_side(rows?),
            None => Ok(degrees),
        }
    }
}

/// Reads one statement, or a list of coefficients such as `lambda_2 = 0.4, lambda_3 = 0.6`.
fn read_side(statements: &[Statement]) -> Result<Option<(Name, Written)>> {
    let Some(first) = statements.first() else { return Ok(None) };
    let mut terms = memory::with_capacity(statements.len())?;
    let coefficients = statements.iter().filter(|it| it.name.counts_edges());
    terms.extend(
        coefficients.filter_map(|it| Some((it.subscript?, notations::fraction(it.body).ok()?))),
    );
    let written = match statements.len() {
        count if count == terms.len() => Written::Fractions(terms, Notation::Pairs),
        1 => notations::read(first.body)?,
        count => {
            return Err(invalid!(
                "degrees",
                "the text holds {count} distributions that could be meant; keep one, or one named \
                 lambda for the columns and one named rho for the rows"
            ));
        }
    };
    Ok(Some((first.name, written)))
}

/// Some papers call a polynomial of nodes λ too. It has no term in `x`, which would be degree 1.
fn shows_edge_perspective((name, written): &(Name, Written)) -> bool {
    let Written::Fractions(terms, notation) = written else { return false };
    name.counts_edges()
        && (*notation != Notation::Polynomial
            || terms.iter().any(|term| term.0 < 2 && term.1 > 0.0))
}

fn degrees_of(
    written: Written,
    name: Name,
    given: Perspective,
    is_inferred: bool,
) -> Result<Degrees> {
    let (mut terms, notation) = match written {
        Written::Regular(degree) => return Degrees::regular(degree),
        Written::Counts(counts) => return Degrees::counts(&counts),
        Written::Sequence(runs) => return Degrees::from_terms(runs, Form::Sequence),
        Written::Fractions(terms, notation) => (terms, notation),
    };
    let used = if is_inferred { Perspective::Edge } else { given };
    let is_by_edges = used == Perspective::Edge;
    if notation == Notation::Polynomial && is_by_edges {
        terms.iter_mut().for_each(|term| term.0 = term.0.saturating_add(1));
    } else if notation == Notation::Polynomial && terms.iter().any(|it| it.0 == 0 && it.1 > 0.0) {
        return Err(invalid!(
            "degrees",
            "a term without x stands for degree 0; if the polynomial counts edges, name it \
             lambda(x) or rho(x)"
        ));
    }
    let mut degrees = Degrees::distribution(&terms, used)?;
    degrees.reading = Some(Reading { name, notation, is_by_edges, is_inferred: used != given });
    Ok(degrees)
}
