//! Rotations of a quasi-cyclic code.

use super::goal::Goal;
use super::result::WordOrbit;
use crate::{Code, Result, memory};

/// Moves a node `steps` places round its block.
/// The row or column that is `steps` further round its block.
pub(crate) fn rotate(node: u32, steps: u32, size: u32) -> u32 {
    node - node % size + (node + steps) % size
}

/// The largest circulants that the matrix is made of, whether or not its file said so.
pub(crate) fn largest_circulant_size(code: &Code) -> u32 {
    let fits = |&size: &u32| {
        code.n().is_multiple_of(size)
            && code.m().is_multiple_of(size)
            && code.edges().all(|(check, column)| {
                let next = code.checks_of(rotate(column, 1, size));
                next.binary_search(&rotate(check, 1, size)).is_ok()
            })
    };
    let larger = code.circulant_size() + 1..=code.n().min(code.m());
    larger.rev().find(fits).unwrap_or(code.circulant_size())
}

/// The orbit of a word that is not zero, named by the rotation that sorts first.
pub(super) fn orbit_of(goal: &Goal, columns: &[u32]) -> Result<WordOrbit> {
    let size = goal.symmetry;
    let (mut least, mut rotated) = (memory::copied(columns)?, memory::copied(columns)?);
    least.sort_unstable();
    let first_block = least[0] / size;
    // The rotations that give `least`, which are as many as those that leave the word as it is.
    let mut ties = 0;
    for anchor in columns.iter().filter(|&&column| column / size == first_block) {
        for (place, &column) in rotated.iter_mut().zip(columns) {
            *place = rotate(column, size - anchor % size, size);
        }
        rotated.sort_unstable();
        if rotated < least {
            least.copy_from_slice(&rotated);
            ties = 0;
        }
        ties += u32::from(rotated == least);
    }
    Ok(WordOrbit { weight: goal.weight(columns), columns: least, size: size / ties })
}
