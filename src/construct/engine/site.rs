//! The variable whose edges are being placed.

use crate::construct::girth::Girth;
use crate::construct::graph::Graph;

/// The graph, and the column whose first variable is the current one (the paper's v_c).
pub(in crate::construct) struct Site<'a> {
    pub graph: &'a Graph,
    pub column: u32,
}

impl<'a> Site<'a> {
    /// The columns that join checks to each other so far.
    pub fn linking(graph: &'a Graph) -> impl Iterator<Item = Self> + Clone {
        (0..graph.columns())
            .map(move |column| Self { graph, column })
            .filter(|site| site.degree() > 1)
    }

    /// The variable's edges so far.
    pub fn degree(&self) -> u32 {
        self.graph.degree(self.graph.rows + self.column)
    }

    pub fn ace(&self) -> u32 {
        self.graph.ace(self.graph.rows + self.column)
    }

    /// A bound on every local girth of the variable that is below `girth`.
    pub fn girth_below(&self, girth: Girth) -> Girth {
        Girth(girth.0 - if self.graph.uses_ace { 1 } else { Girth::new(2, 0).0 })
    }
}
