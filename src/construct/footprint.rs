//! How much memory a construction needs.

use super::degree_two::DegreeTwo;
use super::engine::{Engines, Probe};
use super::graph::Graph;
use super::shortcut::Shortcut;
use super::{balance, growth};
use crate::Result;
use crate::params::{Params, Parity, Plan};

/// An upper bound on the bytes that [`construct`](crate::construct) holds at once for these
/// parameters, the finished code included. The allocator's own overhead is not counted.
pub fn peak_memory(params: &Params) -> Result<u64> {
    let plan = Plan::new(params)?;
    let (checks, nodes) = (u64::from(plan.m), u64::from(plan.n + plan.m));
    let (rows, columns) = (u64::from(plan.rows()), u64::from(plan.columns()));
    let (circulants, stages) = (plan.circulant_count(), growth::stage_count(&plan));
    let edges = circulants * u64::from(plan.size);
    let words = plan.degrees.capacity()
        + plan.order.capacity()
        + plan.punctured.capacity()
        + 2 * (plan.fixed.capacity() + plan.base_edges.capacity());
    let throughout = 4 * words as u64 + 4 * rows + 8 * stages + 1024;

    let sets = (2 * u64::from(plan.edge_trials) + 5) * (checks / 8 + 48);
    let lists = 8 * checks + 16 * rows + 8 * u64::from(growth::max_row_degree(&plan));
    let probe = if growth::has_pins(&plan) { Probe::bytes(nodes) } else { 0 };
    let mut growing = Engines::bytes(&plan) + sets + lists + probe + Shortcut::bytes(&plan);
    if plan.acyclic_degree_two {
        growing += DegreeTwo::bytes(&plan) + 8 * plan.fixed.len() as u64;
    }
    if plan.row_targets.is_some() {
        growing = growing.max(balance::bytes(&plan)) + 4 * stages;
    }

    let code = 8 * edges + 4 * (nodes + 2 + plan.punctured.len() as u64);
    let recipe = 3 * params.recipe(&plan)?.len() as u64 + 8 * columns;
    let mut finishing = code + (12 * circulants).max(recipe);
    if params.initial.is_some() || plan.target_girth.is_some() && !plan.fixed.is_empty() {
        // A copy of the initial matrix, or a search for the fixed edges' girth.
        finishing += 2 * code + 48 * nodes + recipe;
    }
    if plan.is_dvb {
        finishing += code;
    }
    if params.parity == Some(Parity::Invertible) {
        // A permuted copy, and dense elimination at its worst.
        finishing += 2 * code + 64 * nodes + checks * (checks + 512) / 2 + 8 * stages;
    }
    Ok(throughout + finishing.max(Graph::bytes(&plan) + growing))
}
