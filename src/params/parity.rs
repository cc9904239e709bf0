//! Forms of the last `m` columns that make encoding cheap.

use super::Plan;
use crate::error::invalid;
use crate::{Circulant, Result, memory};
use alloc::vec::Vec;

/// The form of the last `m` columns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parity {
    /// Invertible over GF(2). Block columns may move; see [`Code::column_permutation`].
    ///
    /// [`Code::column_permutation`]: crate::Code::column_permutation
    Invertible,
    /// Upper triangular with ones on the diagonal, as in Hu's PEG. The first few of these columns
    /// have few rows to choose from, and get a lower degree than asked.
    Triangular,
    /// The staircase of DVB-S2, or for a quasi-cyclic code the block form of 802.11n.
    DualDiagonal,
    /// The whole form of DVB-S2, with the circulant size Z as the size of a group. Column `j` of a
    /// group of information columns has the rows `(x + j m / Z) mod m`, and a staircase follows. In
    /// that order the matrix has no circulants, so the code's circulant size is 1.
    Dvb,
}

/// Adds the form's fixed edges to `plan`, and moves the columns that it takes to the end.
pub(super) fn impose(form: Parity, plan: &mut Plan) -> Result<()> {
    let available = if form == Parity::Invertible { plan.degrees.len() } else { plan.order.len() };
    if available < plan.rows() as usize {
        return Err(invalid!(
            "parity",
            "the parity part needs `m` = {} columns, and there are only {} to take; raise `n`",
            plan.m,
            available * plan.size as usize
        ));
    }
    match form {
        Parity::Invertible => check_full_rank_is_possible(plan),
        Parity::Triangular => impose_triangle(plan),
        Parity::DualDiagonal => impose_dual_diagonal(plan),
        Parity::Dvb => impose_ring(plan),
    }
}

fn check_full_rank_is_possible(plan: &Plan) -> Result<()> {
    if plan.degrees.iter().all(|degree| degree % 2 == 0) {
        return Err(invalid!(
            "parity",
            "every column has even weight, so the rows sum to zero and no m columns are \
             invertible; give some columns an odd degree"
        ));
    }
    let rows = plan.rows();
    if rows > 1 && plan.max_weight == 1 && plan.degrees.iter().all(|&degree| degree == rows) {
        return Err(invalid!(
            "parity",
            "all {rows} block rows are full of weight-1 circulants, so they have the same sum and \
             no m columns are invertible; give a smaller `circulant_size`, or some lower degrees"
        ));
    }
    Ok(())
}

/// For each degree in `claims`, in order, moves the first new column of that degree that has not
/// yet moved to the end.
fn move_to_end(plan: &mut Plan, claims: &[u32]) -> Result<()> {
    let mut wanted = memory::copied(claims)?;
    wanted.sort_unstable();
    // At the first entry of each degree, how many columns of that degree are taken.
    let mut taken: Vec<usize> = memory::filled(0, wanted.len())?;
    let kept = plan.degrees.len() - plan.order.len();
    let mut column = 0;
    plan.degrees.retain(|&degree| {
        column += 1;
        let first = wanted.partition_point(|&claim| claim < degree);
        let is_claimed = column > kept
            && taken.get(first).is_some_and(|count| wanted.get(first + count) == Some(&degree));
        if is_claimed {
            taken[first] += 1;
        }
        !is_claimed
    });
    plan.degrees.extend_from_slice(claims);
    Ok(())
}

fn new_degrees(plan: &Plan) -> &[u32] {
    &plan.degrees[plan.degrees.len() - plan.order.len()..]
}

/// The lowest degrees form the triangle, which grows first.
fn impose_triangle(plan: &mut Plan) -> Result<()> {
    let (rows, size, start) = (plan.rows(), plan.size, plan.columns() - plan.rows());
    let mut lowest = memory::copied(new_degrees(plan))?;
    lowest.sort_unstable();
    move_to_end(plan, &lowest[..rows as usize])?;
    // With too few checks above the diagonal, a column could not avoid short cycles.
    let exponent = plan.target_girth.unwrap_or(6).max(6) - 3;
    memory::reserve(&mut plan.fixed, rows as usize)?;
    for row in 0..rows {
        let mut above = (plan.degrees[(start + row) as usize] - 1).min(row * plan.max_weight);
        while above.saturating_pow(exponent) > row * size {
            above -= 1;
        }
        plan.degrees[(start + row) as usize] = above + 1;
        plan.fixed.push((row * size, start + row));
    }
    plan.triangle_start = Some(start);
    plan.order.rotate_right(rows as usize);
    Ok(())
}

fn impose_dual_diagonal(plan: &mut Plan) -> Result<()> {
    let (rows, size, start) = (plan.rows(), plan.size, plan.columns() - plan.rows());
    let count = |degree| new_degrees(plan).iter().filter(|&&other| other == degree).count() as u32;
    // The degree of the one column that is not a step of the stairs, in order of preference.
    let preferences: &[u32] = if size == 1 { &[1, 2, 3] } else { &[3, 1] };
    let odd_column = preferences.iter().copied().find(|&degree| match degree {
        2 => count(2) >= rows,
        _ => count(2) >= rows - 1 && count(degree) > 0 && degree <= rows,
    });
    let Some(odd_degree) = odd_column else {
        return Err(invalid!(
            "parity",
            "dual-diagonal needs at least {} columns of degree 2 and {size} of degree {}; the \
             `degrees` give {}, {} and {} of degree 1, 2 and 3; change them, or ask for triangular",
            plan.m - size,
            if rows < 3 {
                "1"
            } else if size == 1 {
                "1, 2 or 3"
            } else {
                "3 or 1"
            },
            count(1) * size,
            count(2) * size,
            count(3) * size
        ));
    };

    let mut claims = memory::filled(2, rows as usize)?;
    let odd_place = if odd_degree == 3 { 0 } else { rows - 1 };
    claims[odd_place as usize] = odd_degree;
    move_to_end(plan, &claims)?;
    memory::reserve(&mut plan.fixed, 2 * rows as usize + 1)?;
    let mut fix = |row, column, shift| {
        plan.fixed.push((Circulant::new(row, column, shift % size).first_check(size), column));
    };
    let first_step = start + u32::from(odd_degree == 3);
    for row in 0..rows - 1 {
        fix(row, first_step + row, 0);
        fix(row + 1, first_step + row, 0);
    }
    if odd_degree == 3 {
        // The first and last circulants are equal, so they cancel in the sum of all block rows.
        [(0, 1), (rows / 2, 0), (rows - 1, 1)]
            .into_iter()
            .for_each(|(row, shift)| fix(row, start, shift));
    } else {
        fix(rows - 1, start + odd_place, 0);
        plan.degrees[(start + odd_place) as usize] = 1;
    }
    plan.order.truncate(plan.order.len() - rows as usize);
    Ok(())
}

/// The staircase of a DVB code in quasi-cyclic order, closed to a ring by one more edge.
fn impose_ring(plan: &mut Plan) -> Result<()> {
    let (rows, size, start) = (plan.rows(), plan.size, plan.columns() - plan.rows());
    let count = plan.degrees.iter().filter(|&&degree| degree == 2).count() as u32;
    if plan.m == 1 {
        return Err(invalid!("parity", "dvb needs an `m` of 2 or more"));
    }
    if count < rows {
        return Err(invalid!(
            "parity",
            "dvb needs `m` = {} columns of degree 2 for its staircase, and the `degrees` give {}",
            plan.m,
            count * size
        ));
    }
    move_to_end(plan, &memory::filled(2, rows as usize)?)?;
    memory::reserve(&mut plan.fixed, 2 * rows as usize)?;
    for row in 0..rows {
        let next = if row + 1 < rows { (row + 1) * size } else { 1 % size };
        plan.fixed.extend([(row * size, start + row), (next, start + row)]);
    }
    plan.order.truncate(start as usize);
    Ok(())
}
