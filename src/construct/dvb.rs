//! Puts a code that grew in quasi-cyclic order into the order of DVB-S2.
//!
//! With `q` block rows, row `b` of block `a` becomes row `a + q b`, and the parity columns move
//! alike. The parity part grew as one ring through all rows. Its last edge goes, to leave a staircase.

use crate::{Code, Result};

#[inline(never)]
pub(super) fn reorder(code: &mut Code) -> Result<()> {
    let (n, m, size) = (code.n(), code.m(), code.circulant_size());
    let (information, block_rows) = (n - m, m / size);
    let place = move |index: u32| index / size + block_rows * (index % size);
    let edges = code.edges().map(|(check, variable)| match variable.checked_sub(information) {
        Some(parity) => (place(check), information + place(parity)),
        None => (place(check), variable),
    });
    let mut ordered = Code::from_edge_source(n, m, edges.filter(|&edge| edge != (0, n - 1)))?;
    ordered.provenance = core::mem::take(&mut code.provenance);
    ordered.provenance.selections.iter_mut().for_each(|(check, _)| *check = place(*check));
    *code = ordered;
    Ok(())
}
