//! The constraints on a matrix that is given for repair.

use crate::analysis::invertible_block_order;
use crate::code::Provenance;
use crate::error::invalid;
use crate::progress::Monitor;
use crate::{Algorithm, Circulant, Code, Params, Parity, Result};

/// Copies the matrix, keeping of its provenance only its file, and gives `params` its size.
pub(super) fn adopt(code: &Code, params: &mut Params) -> Result<Code> {
    let mut code = code.try_clone()?;
    code.provenance = Provenance { origin: code.provenance.origin.take(), ..Provenance::default() };
    if params.circulant_size != 1 {
        code = code.with_circulant_size(params.circulant_size)?;
    }
    let conflicts = [
        ("n", ![0, code.n()].contains(&params.n)),
        ("m", ![0, code.m()].contains(&params.m)),
        ("degrees", params.degrees.is_some()),
        ("check_degrees", params.check_degrees.is_some()),
        ("algorithm", params.algorithm != Algorithm::MultiEdge),
    ];
    if let Some((name, _)) = conflicts.into_iter().find(|conflict| conflict.1) {
        return Err(invalid!(name, "conflicts with the matrix to repair; leave it out"));
    }
    (params.n, params.m, params.circulant_size) = (code.n(), code.m(), code.circulant_size());
    Ok(code)
}

/// Refuses a matrix whose last `m` columns do not have the form.
pub(super) fn check_parity(code: &Code, form: Parity, monitor: &mut Monitor) -> Result<()> {
    let (size, rows) = (code.circulant_size(), code.m() / code.circulant_size());
    let has_form = match code.n().checked_sub(code.m()) {
        None => false,
        Some(start) if form == Parity::Triangular => {
            (0..code.m()).all(|check| code.checks_of(start + check).last() == Some(&check))
        }
        Some(start) => {
            let is_step = |column: &u32| match *code.checks_of(start + column * size) {
                [upper, lower] => {
                    lower == upper + size && Circulant::through(upper, 0, size).shift == 0
                }
                _ => false,
            };
            (form == Parity::Invertible || (0..rows).filter(is_step).count() as u32 + 1 >= rows)
                && invertible_block_order(code, monitor)?.is_some_and(|order| order.is_sorted())
        }
    };
    if !has_form {
        return Err(invalid!(
            "parity",
            "the last m columns of the matrix to repair do not have this form; repair only keeps one"
        ));
    }
    Ok(())
}
