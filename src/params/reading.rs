//! How a text of fractions was read. The notes and warnings of a request come from this.

#[derive(Debug, Clone, Copy)]
pub(super) struct Reading {
    pub name: Name,
    pub notation: Notation,
    pub is_by_edges: bool,
    /// Whether the name, and not the caller, chose the perspective.
    pub is_inferred: bool,
}

/// What the text calls the distribution.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Name {
    Lambda,
    Rho,
    /// A usual name for fractions of the columns: Λ, L or γ.
    OfColumns,
    /// A usual name for fractions of the rows: P or R.
    OfRows,
    Other,
}

impl Name {
    pub fn counts_edges(self) -> bool {
        matches!(self, Self::Lambda | Self::Rho)
    }

    pub fn is_of_columns(self) -> bool {
        matches!(self, Self::Lambda | Self::OfColumns)
    }

    pub fn is_of_rows(self) -> bool {
        matches!(self, Self::Rho | Self::OfRows)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Polynomial,
    /// A fraction for each degree from 1 up.
    Vector,
    /// Each fraction comes with its degree.
    Pairs,
}
