//! H in dense systematic form: every column as a sum of the columns of a basis. A column outside
//! the basis and the columns of its sum make a codeword, so exchanging columns walks through the
//! information sets of the code (Canteaut and Chabaud, 1998).

use super::echelon::{add, bit, set_bit};
use crate::progress::Monitor;
use crate::simd::Level;
use crate::{Code, Result, memory};
use alloc::vec::Vec;

pub(crate) struct Systematic {
    /// The words of a sum, which has a bit for each row.
    words: usize,
    /// The basis column that each bit stands for. A dependent row has none.
    pivots: Vec<Option<u32>>,
    /// The columns outside the basis, each at its slot.
    others: Vec<u32>,
    /// The sum of each slot.
    sums: Vec<u64>,
    scratch: Vec<u64>,
    level: Level,
}

impl Systematic {
    /// The bytes that [`Self::new`] takes, at most.
    pub fn bytes(code: &Code) -> u64 {
        u64::from(code.n() + 1) * (8 * u64::from(code.m().div_ceil(64)) + 12)
    }

    /// Takes into the basis each column of `order` that is independent of those before it. Only
    /// the columns of `order` take part.
    pub fn new(code: &Code, order: &[u32], monitor: &mut Monitor) -> Result<Self> {
        let words = code.m().div_ceil(64) as usize;
        let mut form = Self {
            words,
            pivots: memory::filled(None, code.m() as usize)?,
            // The next column to try is the last, so that it leaves cheaply.
            others: memory::collect(order.iter().rev().copied())?,
            sums: memory::filled(0, order.len().saturating_mul(words))?,
            scratch: memory::filled(0, words)?,
            level: Level::best(),
        };
        for (sum, &column) in form.sums.chunks_exact_mut(words).zip(&form.others) {
            code.checks_of(column).iter().for_each(|&check| set_bit(sum, check as usize));
        }
        let mut is_taken = memory::filled(0, words)?;
        for slot in (0..order.len()).rev() {
            let mut free = form
                .sum(slot)
                .iter()
                .zip(&is_taken)
                .map(|(sum, taken): (_, &u64)| sum & !taken)
                .enumerate();
            let Some((word, bits)) = free.find(|word| word.1 != 0) else { continue };
            let row = 64 * word + bits.trailing_zeros() as usize;
            // The slots after this one are dependent, so they have no bit in a free row.
            form.substitute(slot, row, slot);
            set_bit(&mut is_taken, row);
            form.pivots[row] = Some(form.others.swap_remove(slot));
            let last = form.others.len() * words;
            form.sums.copy_within(last.., slot * words);
            form.sums.truncate(last);
            monitor.tick(slot * words / 4)?;
        }
        Ok(form)
    }

    /// Rewrites the first `count` sums so that `row` stands for the column at `slot`.
    fn substitute(&mut self, slot: usize, row: usize, count: usize) {
        let words = self.words;
        self.scratch.copy_from_slice(&self.sums[slot * words..][..words]);
        self.scratch[row / 64] ^= 1 << (row % 64);
        if self.scratch.iter().all(|&word| word == 0) {
            return;
        }
        let (sums, rest) = (&mut self.sums[..count * words], &self.scratch[..]);
        self.level.run(
            #[inline(always)]
            || {
                sums.chunks_exact_mut(words)
                    .filter(|sum| bit(sum, row))
                    .for_each(|sum| add(sum, rest))
            },
        );
    }

    /// Swaps the column at `slot` with the basis column of `row`, which must be in its sum.
    pub fn exchange(&mut self, slot: usize, row: usize) {
        self.substitute(slot, row, self.others.len());
        // The column that left is the sum of the one that came and the rest of that one's sum.
        add(&mut self.sums[slot * self.words..][..self.words], &self.scratch);
        if let Some(pivot) = &mut self.pivots[row] {
            core::mem::swap(pivot, &mut self.others[slot]);
        }
    }

    /// For each bit of a sum, its basis column.
    pub fn pivots(&self) -> &[Option<u32>] {
        &self.pivots
    }

    /// For each slot, its column.
    pub fn others(&self) -> &[u32] {
        &self.others
    }

    /// The basis columns that add up to the column at `slot`, as bits.
    #[inline(always)]
    pub fn sum(&self, slot: usize) -> &[u64] {
        &self.sums[slot * self.words..][..self.words]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sum_gives_a_codeword_after_any_exchanges() {
        // Even column weights leave one row dependent.
        let params = crate::Params::new(150, 70).degrees(crate::Degrees::regular(4).unwrap());
        let code = crate::construct(&params).unwrap();
        let order = Vec::from_iter((0..150).map(|place| place * 7 % 150));
        let mut form = Systematic::new(&code, &order, &mut Monitor::silent()).unwrap();
        assert_eq!(form.others().len(), 150 - 69);
        for step in 0..200 {
            for (slot, &column) in form.others().iter().enumerate() {
                let basis = (0..70).filter(|&row| bit(form.sum(slot), row));
                let mut syndrome = [false; 70];
                for column in basis.map(|row| form.pivots()[row].unwrap()).chain([column]) {
                    code.checks_of(column)
                        .iter()
                        .for_each(|&check| syndrome[check as usize] ^= true);
                }
                assert_eq!(syndrome, [false; 70]);
            }
            let slot = step * 13 % 81;
            let row = (step..).map(|row| row % 70).find(|&row| bit(form.sum(slot), row));
            form.exchange(slot, row.unwrap());
        }
    }
}
