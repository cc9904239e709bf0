//! Some columns of H, factored into a sparse triangle and a dense core over its gap.

use super::echelon::{Echelon, WORDS_PER_STEP, add, bit, set_bit};
use super::limit::check_dense_size;
use super::triangle::Triangle;
use crate::analysis::work::{Work, visit_cost};
use crate::{Code, Result, memory};
use alloc::vec::Vec;
use core::ops::Range;

/// The columns that pass through the triangle together, a bit each.
const BATCH: usize = 256;

/// The last `m` columns, or all if there are fewer.
pub(crate) fn last_columns(code: &Code) -> Range<u32> {
    code.n().saturating_sub(code.m())..code.n()
}

/// Each method must be given the code that it was made from.
#[derive(Debug)]
pub(crate) struct Elimination {
    triangle: Triangle,
    /// What is left of each core column in the gap, once the triangle has cleared its other rows.
    core: Echelon,
    core_columns: Vec<u32>,
}

impl Elimination {
    pub(crate) fn new(
        code: &Code,
        columns: impl Iterator<Item = u32>,
        work: &mut Work,
    ) -> Result<Self> {
        Self::from_triangle(code, Triangle::new(code, columns, work)?, work)
    }

    pub(crate) fn from_triangle(
        code: &Code,
        mut triangle: Triangle,
        work: &mut Work,
    ) -> Result<Self> {
        let spare = core::mem::take(&mut triangle.spare);
        let gap = triangle.gap.len();
        let most = gap.min(spare.len());
        check_dense_size(gap, most)?;
        work.require((most / BATCH) as u64 * (code.edge_count() * visit_cost(code)) as u64)?;
        let core_columns = memory::with_capacity(most)?;
        let mut this = Self { triangle, core: Echelon::new(gap), core_columns };
        // The columns that lost their place last reach the most rows of the gap.
        let mut unread = &spare[..];
        while this.core.deficiency() > 0 && !unread.is_empty() {
            let (rest, batch) = unread.split_at(unread.len().saturating_sub(BATCH));
            let before = this.core.rank();
            this.absorb(code, batch, work)?;
            work.reach(this.core.rank(), most);
            unread = rest;
            let has_stalled = this.core.rank() - before < BATCH / 2;
            if has_stalled && unread.len() > 4 * this.core.deficiency() {
                this.absorb_useful(code, unread, work)?;
                break;
            }
        }
        Ok(this)
    }

    pub(crate) fn rank(&self) -> u32 {
        (self.triangle.diagonal.len() + self.core.rank()) as u32
    }

    /// As many independent columns as the rank, in no order.
    pub(crate) fn basis(&self) -> impl Iterator<Item = u32> {
        let diagonal = self.triangle.diagonal.iter().map(|&(_, variable)| variable);
        diagonal.chain(self.core_columns.iter().copied())
    }

    /// Adds to the core those of at most [`BATCH`] columns that raise its rank.
    fn absorb(&mut self, code: &Code, columns: &[u32], work: &mut Work) -> Result<()> {
        work.spend(code.edge_count() * visit_cost(code))?;
        let mut lanes = memory::filled([0u64; BATCH / 64], code.m() as usize)?;
        for (lane, &variable) in columns.iter().enumerate() {
            for &check in code.checks_of(variable) {
                set_bit(&mut lanes[check as usize], lane);
            }
        }
        for &(pivot, variable) in self.triangle.diagonal.iter().rev() {
            let value = lanes[pivot as usize];
            if value != [0; BATCH / 64] {
                for &check in code.checks_of(variable) {
                    add(&mut lanes[check as usize], &value);
                }
            }
        }
        let width = self.core.width();
        let mut vectors = memory::filled(0, columns.len() * width)?;
        for (position, &check) in self.triangle.gap.iter().enumerate() {
            for (index, mut word) in lanes[check as usize].into_iter().enumerate() {
                while word != 0 {
                    let lane = 64 * index + word.trailing_zeros() as usize;
                    set_bit(&mut vectors[lane * width..], position);
                    word &= word - 1;
                }
            }
        }
        self.core.insert(&mut vectors, |place| self.core_columns.push(columns[place]), work)
    }

    /// Completes the core from many columns of which few help. A column helps only if it fails
    /// some sum of rows that vanishes on the basis, and 64 such sums are tried at once.
    fn absorb_useful(&mut self, code: &Code, columns: &[u32], work: &mut Work) -> Result<()> {
        for positions in self.core.free_positions()?.chunks(64) {
            let sums = self.vanishing_sums(code, positions, work)?;
            let mut useful = memory::with_capacity(64)?;
            let mut failures_by_lowest_bit = [0u64; 64];
            for &variable in columns {
                let mut failures = failures_of(code, variable, &sums);
                while let Some(known) =
                    failures_by_lowest_bit.get_mut(failures.trailing_zeros() as usize)
                {
                    if *known == 0 {
                        *known = failures;
                        useful.push(variable);
                    }
                    failures ^= *known;
                }
                if useful.len() == positions.len() {
                    break;
                }
            }
            if !useful.is_empty() {
                self.absorb(code, &useful, work)?;
            }
        }
        Ok(())
    }

    /// For up to 64 free positions of the core, a sum of rows that is zero on the basis: a word
    /// for each check, with a bit for each sum that holds it.
    fn vanishing_sums(
        &self,
        code: &Code,
        positions: &[usize],
        work: &mut Work,
    ) -> Result<Vec<u64>> {
        work.spend(code.edge_count() + positions.len() * self.triangle.gap.len() / 2)?;
        let mut sums = memory::filled(0u64, code.m() as usize)?;
        let vectors = self.core.orthogonal_vectors(positions, work)?;
        for (lane, vector) in vectors.chunks_exact(self.core.width()).enumerate() {
            for (position, &check) in self.triangle.gap.iter().enumerate() {
                sums[check as usize] |= u64::from(bit(vector, position)) << lane;
            }
        }
        for &(pivot, variable) in &self.triangle.diagonal {
            sums[pivot as usize] = failures_of(code, variable, &sums);
        }
        Ok(sums)
    }

    /// The space of all columns, modulo the span of the factored ones.
    pub(super) fn quotient(&self, code: &Code, work: &mut Work) -> Result<Quotient> {
        let (m, free) = (code.m() as usize, self.core.free_positions()?);
        let dimension = free.len() + self.triangle.untouched.len();
        check_dense_size(m, dimension)?;
        let chosen = Echelon::new(dimension);
        let width = chosen.width();
        let mut images = memory::filled(0, m * width)?;
        for (word, positions) in free.chunks(64).enumerate() {
            let sums = self.vanishing_sums(code, positions, work)?;
            images.chunks_exact_mut(width).zip(sums).for_each(|(image, sum)| image[word] = sum);
        }
        for (&check, position) in self.triangle.untouched.iter().zip(free.len()..) {
            set_bit(&mut images[check as usize * width..], position);
        }
        Ok(Quotient { images, chosen, scratch: memory::filled(0, width)? })
    }

    /// Flips bits of `word` on the basis until they cancel `syndrome`, which must lie in its span.
    /// Both hold a bit in each byte.
    pub(crate) fn solve(&self, code: &Code, syndrome: &mut [u8], word: &mut [u8]) -> Result<()> {
        self.substitute(code, syndrome, word);
        if self.core_columns.is_empty() {
            return Ok(());
        }
        let mut residue = memory::filled(0, self.core.width())?;
        for (position, &check) in self.triangle.gap.iter().enumerate() {
            residue[position / 64] |= u64::from(syndrome[check as usize]) << (position % 64);
        }
        let terms = self.core.express(&mut residue)?;
        for (index, &variable) in self.core_columns.iter().enumerate() {
            flip(code, variable, u8::from(bit(&terms, index)), syndrome, word);
        }
        self.substitute(code, syndrome, word);
        Ok(())
    }

    /// The steps that [`Self::solve`] takes.
    pub(super) fn solving_steps(&self, code: &Code) -> usize {
        code.edge_count() + self.core.rank() * self.core.width() / WORDS_PER_STEP
    }

    /// Clears the syndrome outside the gap.
    fn substitute(&self, code: &Code, syndrome: &mut [u8], word: &mut [u8]) {
        for &(pivot, variable) in self.triangle.diagonal.iter().rev() {
            flip(code, variable, syndrome[pivot as usize], syndrome, word);
        }
    }
}

/// Adds `value` to one bit of `word`, and keeps its syndrome up to date.
#[inline]
pub(crate) fn flip(code: &Code, variable: u32, value: u8, syndrome: &mut [u8], word: &mut [u8]) {
    word[variable as usize] ^= value;
    code.checks_of(variable).iter().for_each(|&check| syndrome[check as usize] ^= value);
}

/// Which of 64 sums of rows are not zero in a column.
fn failures_of(code: &Code, variable: u32, sums: &[u64]) -> u64 {
    code.checks_of(variable).iter().fold(0, |failures, &check| failures ^ sums[check as usize])
}

/// Extends a set of independent columns, working only in the few dimensions that it lacks.
pub(super) struct Quotient {
    /// The image of each check's unit vector.
    images: Vec<u64>,
    /// The images of the columns that were added.
    pub chosen: Echelon,
    scratch: Vec<u64>,
}

impl Quotient {
    /// Adds a column if it is independent of those before, and says whether it was.
    pub fn try_add(&mut self, code: &Code, variable: u32, work: &mut Work) -> Result<bool> {
        let (width, rank) = (self.scratch.len(), self.chosen.rank());
        self.scratch.fill(0);
        for &check in code.checks_of(variable) {
            add(&mut self.scratch, &self.images[check as usize * width..][..width]);
        }
        self.chosen.insert(&mut self.scratch, |_| (), work)?;
        Ok(self.chosen.rank() > rank)
    }
}
