//! Row weights that a request fixes.

use super::degrees::{Degrees, Form, Perspective};
use super::{Plan, RowTargets};
use crate::error::invalid;
use crate::{Error, Result, memory};

const NAME: &str = "check_degrees";

/// The weights of the rows.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum CheckDegrees {
    /// All equal, or one apart where the edges do not divide evenly.
    Concentrated,
    /// Exactly these. Only a sequence says which row gets which. Where rounded fractions miss the
    /// number of edges slightly, the lightest rows gain an edge, or the heaviest lose one.
    Exact(Degrees),
}

impl CheckDegrees {
    /// Reads `concentrated`, or any form of [`Degrees::parse`]. Of a text with λ and ρ it takes ρ.
    pub fn parse(text: &str, perspective: Perspective) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("concentrated") {
            return Ok(Self::Concentrated);
        }
        Self::exact(Degrees::parse(text, perspective).map(Degrees::into_check_side))
    }

    /// Wraps degrees, or blames their error on the right parameter.
    pub(crate) fn exact(degrees: Result<Degrees>) -> Result<Self> {
        degrees.map(Self::Exact).map_err(|error| match error {
            Error::InvalidParameter { reason, .. } => {
                Error::InvalidParameter { parameter: NAME, reason }
            }
            other => other,
        })
    }

    #[cfg(feature = "std")]
    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(match self {
            Self::Concentrated => Self::Concentrated,
            Self::Exact(degrees) => Self::Exact(degrees.try_clone()?),
        })
    }
}

impl RowTargets {
    pub(super) fn new(request: &CheckDegrees, plan: &Plan) -> Result<Self> {
        let (rows, edges) = (plan.rows(), plan.circulant_count() as u32);
        let targets = match request {
            CheckDegrees::Concentrated => {
                let degrees = (0..rows).map(|row| (edges + row) / rows);
                Self { degrees: memory::collect(degrees)?, is_by_row: false }
            }
            CheckDegrees::Exact(exact) => {
                let exact = exact.for_checks();
                if plan.is_dvb && exact.form == Form::Sequence {
                    return Err(invalid!(
                        NAME,
                        "conflicts with `parity`: dvb interleaves the rows, so give counts or \
                         fractions, not a sequence"
                    ));
                }
                let mut degrees = exact.of_blocks(NAME, plan.m, plan.size)?;
                if exact.is_rounded() {
                    absorb_rounding(&mut degrees, edges, plan);
                }
                Self { degrees, is_by_row: exact.form == Form::Sequence }
            }
        };
        let sum: u32 = targets.degrees.iter().sum();
        if sum != edges {
            return Err(invalid!(
                NAME,
                "they give {} edges, but the columns give {}; the mean row weight must be {:.4}, \
                 or ask for concentrated",
                u64::from(sum) * u64::from(plan.size),
                edges * plan.size,
                f64::from(edges) / f64::from(rows)
            ));
        }
        targets.check_realisable(plan)?;
        targets.check_fixed_edges_fit(plan)?;
        Ok(targets)
    }

    /// The Gale-Ryser condition, for blocks that hold up to `max_weight` circulants.
    fn check_realisable(&self, plan: &Plan) -> Result<()> {
        let (mut rows, mut columns) =
            (memory::copied(&self.degrees)?, memory::copied(&plan.degrees)?);
        rows.sort_unstable();
        columns.sort_unstable();
        // An initial matrix may hold heavier blocks than new columns may.
        let max_weight = if plan.fixed.is_empty() { plan.max_weight } else { plan.size };
        let (mut demand, mut light_sum, mut light_count) = (0, 0, 0);
        for (&degree, count) in rows.iter().rev().zip(1..) {
            let most = count * u64::from(max_weight);
            while let Some(&light) =
                columns.get(light_count).filter(|&&light| u64::from(light) <= most)
            {
                light_sum += u64::from(light);
                light_count += 1;
            }
            demand += u64::from(degree);
            let supply = light_sum + (columns.len() - light_count) as u64 * most;
            if demand > supply {
                let size = u64::from(plan.size);
                return Err(invalid!(
                    NAME,
                    "no matrix has these degrees: the {} heaviest rows need {} edges, and the \
                     columns can give them {}; make the rows more even",
                    count * size,
                    demand * size,
                    supply * size
                ));
            }
        }
        Ok(())
    }

    fn check_fixed_edges_fit(&self, plan: &Plan) -> Result<()> {
        let mut fixed = memory::filled(0, self.degrees.len())?;
        plan.fixed.iter().for_each(|&(check, _)| fixed[(check / plan.size) as usize] += 1);
        let targets = self.assign(|row| fixed[row as usize])?;
        match fixed.iter().zip(&targets).position(|(fixed, target)| fixed > target) {
            Some(row) => Err(invalid!(
                NAME,
                "conflicts with `extend` or `parity`, which give row {} {} edges where it may have {}",
                row * plan.size as usize,
                fixed[row],
                targets[row]
            )),
            None => Ok(()),
        }
    }
}

/// Makes rising `degrees` sum to `edges`, if they miss by no more than rounding can explain.
fn absorb_rounding(degrees: &mut [u32], edges: u32, plan: &Plan) {
    let sum: u32 = degrees.iter().sum();
    let largest = |degrees: &[u32]| degrees.iter().copied().max().unwrap_or(0);
    let miss = sum.abs_diff(edges) as usize;
    let tolerance = edges / 100 + largest(degrees) + largest(&plan.degrees);
    if miss > degrees.len().min(tolerance as usize) {
        return;
    }
    if sum < edges {
        degrees[..miss].iter_mut().for_each(|degree| *degree += 1);
    } else {
        degrees.iter_mut().rev().take(miss).for_each(|degree| *degree -= 1);
    }
    degrees.sort_unstable();
}
