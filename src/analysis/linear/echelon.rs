//! Dense Gaussian elimination over GF(2), one vector after another.

use crate::analysis::work::Work;
use crate::simd::Level;
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::Range;

/// The words that one step of counted work adds up.
pub(super) const WORDS_PER_STEP: usize = 16;

#[inline(always)]
pub(crate) fn bit(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 != 0
}

#[inline(always)]
pub(crate) fn set_bit(words: &mut [u64], index: usize) {
    words[index / 64] |= 1 << (index % 64);
}

#[inline(always)]
pub(super) fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}

/// A bit vector without its leading and trailing zero words.
#[derive(Debug)]
struct Trimmed {
    first_word: usize,
    words: Vec<u64>,
}

impl Trimmed {
    fn new(words: &[u64]) -> Result<Self> {
        let end = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let first_word = words.iter().position(|&word| word != 0).unwrap_or(0);
        Ok(Self { first_word, words: memory::copied(&words[first_word..end])? })
    }

    #[inline(always)]
    fn add_to(&self, sum: &mut [u64]) {
        add(&mut sum[self.first_word..], &self.words);
    }

    #[inline(always)]
    fn dot(&self, other: &[u64]) -> bool {
        let products = self.words.iter().zip(&other[self.first_word..]).map(|(a, b)| a & b);
        products.fold(0, |sum, product| sum ^ product).count_ones() % 2 == 1
    }
}

/// An accepted vector, less the earlier rows that clear their pivots in it.
#[derive(Debug)]
struct Row {
    reduced: Trimmed,
    /// The lowest bit of `reduced`.
    pivot: usize,
    /// Which earlier rows were subtracted.
    subtracted: Trimmed,
}

/// A growing set of independent vectors of one length.
#[derive(Debug)]
pub(super) struct Echelon {
    length: usize,
    rows: Vec<Row>,
    level: Level,
}

impl Echelon {
    pub fn new(length: usize) -> Self {
        Self { length, rows: Vec::new(), level: Level::best() }
    }

    /// The words of one vector.
    pub fn width(&self) -> usize {
        self.length.div_ceil(64).max(1)
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// How many more vectors would span the whole space.
    pub fn deficiency(&self) -> usize {
        self.length - self.rank()
    }

    /// The positions at which some sum of the vectors has its lowest bit.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.pivot)
    }

    /// The other positions, in rising order.
    pub fn free_positions(&self) -> Result<Vec<usize>> {
        let mut taken = memory::filled(0, self.width())?;
        self.pivots().for_each(|pivot| set_bit(&mut taken, pivot));
        memory::collect((0..self.length).filter(|&position| !bit(&taken, position)))
    }

    /// Forgets all but the first `rank` accepted vectors.
    pub fn truncate(&mut self, rank: usize) {
        self.rows.truncate(rank);
    }

    /// Accepts in turn each vector that is independent of those before it, and tells `accepted`
    /// its place in `vectors`. A batch reads the rows from memory only once.
    pub fn insert(
        &mut self,
        vectors: &mut [u64],
        mut accepted: impl FnMut(usize),
        work: &mut Work,
    ) -> Result<()> {
        let (width, old_rank) = (self.width(), self.rank());
        let count = vectors.len() / width;
        let record_width = (old_rank + count) / 64 + 1;
        let mut records = memory::filled(0, count * record_width)?;
        self.reduce(0..old_rank, vectors, &mut records, record_width, work)?;
        let pairs = vectors.chunks_exact_mut(width).zip(records.chunks_exact_mut(record_width));
        for (place, (vector, record)) in pairs.enumerate() {
            self.reduce(old_rank..self.rank(), vector, record, record_width, work)?;
            let reduced = Trimmed::new(vector)?;
            if let Some(word) = reduced.words.first() {
                let pivot = 64 * reduced.first_word + word.trailing_zeros() as usize;
                let row = Row { reduced, pivot, subtracted: Trimmed::new(record)? };
                memory::push(&mut self.rows, row)?;
                accepted(place);
            }
        }
        work.spend(1 + vectors.len())
    }

    /// Clears the pivots of `rows` in each vector, and records which rows that took.
    fn reduce(
        &self,
        rows: Range<usize>,
        vectors: &mut [u64],
        records: &mut [u64],
        record_width: usize,
        work: &mut Work,
    ) -> Result<()> {
        let width = self.width();
        self.level.run(
            #[inline(always)]
            || {
                for (index, row) in rows.clone().zip(&self.rows[rows]) {
                    let mut steps = 0;
                    for (place, vector) in vectors.chunks_exact_mut(width).enumerate() {
                        if bit(vector, row.pivot) {
                            row.reduced.add_to(vector);
                            set_bit(&mut records[place * record_width..], index);
                            steps += 2 + row.reduced.words.len() / WORDS_PER_STEP;
                        }
                    }
                    work.spend(1 + steps + vectors.len() / width / 4)?;
                }
                Ok(())
            },
        )
    }

    /// A bit for each accepted vector, set for those that sum to `target`. It must be in their span.
    pub fn express(&self, target: &mut [u64]) -> Result<Vec<u64>> {
        let mut terms = memory::filled(0, self.width())?;
        self.level.run(
            #[inline(always)]
            || {
                for (index, row) in self.rows.iter().enumerate() {
                    if bit(target, row.pivot) {
                        row.reduced.add_to(target);
                        set_bit(&mut terms, index);
                    }
                }
                for (index, row) in self.rows.iter().enumerate().rev() {
                    if bit(&terms, index) {
                        row.subtracted.add_to(&mut terms);
                    }
                }
            },
        );
        Ok(terms)
    }

    /// For each of these free positions, the vector that is orthogonal to all accepted ones and
    /// has a one at no other free position.
    pub fn orthogonal_vectors(&self, positions: &[usize], work: &mut Work) -> Result<Vec<u64>> {
        let width = self.width();
        let mut vectors = memory::filled(0, positions.len() * width)?;
        for (vector, &position) in vectors.chunks_exact_mut(width).zip(positions) {
            set_bit(vector, position);
        }
        self.level.run(
            #[inline(always)]
            || {
                for row in self.rows.iter().rev() {
                    for vector in vectors.chunks_exact_mut(width) {
                        vector[row.pivot / 64] |=
                            u64::from(row.reduced.dot(vector)) << (row.pivot % 64);
                    }
                    work.spend(positions.len() * (2 + row.reduced.words.len() / WORDS_PER_STEP))?;
                }
                Ok(())
            },
        )?;
        Ok(vectors)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::progress::Monitor;
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};

    #[test]
    fn every_instruction_set_solves_and_annihilates() {
        let (width, count) = (21, 1300);
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let vectors: Vec<u64> = (0..width * count).map(|_| random.next_u64()).collect();
        let chosen = |index: usize| index.is_multiple_of(3);
        for level in Level::available() {
            let mut monitor = Monitor::silent();
            let work = &mut Work::unlimited(&mut monitor);
            let mut echelon = Echelon { level, ..Echelon::new(64 * width) };
            for batch in vectors.clone().chunks_mut(250 * width) {
                echelon.insert(batch, |_| (), work).unwrap();
            }
            assert_eq!(echelon.rank(), count);

            let mut sum = std::vec![0; width];
            let terms = vectors.chunks(width).enumerate().filter(|term| chosen(term.0));
            terms.for_each(|(_, term)| add(&mut sum, term));
            let terms = echelon.express(&mut sum).unwrap();
            assert!((0..count).all(|index| bit(&terms, index) == chosen(index)));

            let free = echelon.free_positions().unwrap();
            assert_eq!(free.len(), 64 * width - count);
            for normal in echelon.orthogonal_vectors(&free, work).unwrap().chunks(width) {
                let normal = Trimmed::new(normal).unwrap();
                assert!(!normal.words.is_empty());
                assert!(vectors.chunks(width).all(|vector| !normal.dot(vector)));
            }
        }
    }
}
