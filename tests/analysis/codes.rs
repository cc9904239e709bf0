//! Seeded random codes, and rank by textbook elimination.
#![allow(
    dead_code,
    reason = "the analysis tests, the encoder tests and the benchmark each use a part"
)]

use mmpeg::{Circulant, Code};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::collections::BTreeSet;

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, end: u32) -> u32 {
        self.0.next_u32() % end
    }

    pub fn bits(&mut self, count: u32) -> Vec<u8> {
        (0..count).map(|_| self.below(2) as u8).collect()
    }

    /// A column of this weight.
    pub fn column(&mut self, m: u32, weight: u32) -> Vec<u32> {
        let mut checks = BTreeSet::new();
        while checks.len() < weight.min(m) as usize {
            checks.insert(self.below(m));
        }
        checks.into_iter().collect()
    }

    /// Columns with weights drawn from `weights`.
    pub fn columns(&mut self, n: u32, m: u32, weights: &[u32]) -> Vec<Vec<u32>> {
        let column = |_| {
            let weight = weights[self.below(weights.len() as u32) as usize];
            self.column(m, weight)
        };
        (0..n).map(column).collect()
    }

    /// A quasi-cyclic code, whose circulants may have any weight.
    pub fn code(
        &mut self,
        block_columns: u32,
        block_rows: u32,
        size: u32,
        weights: &[u32],
    ) -> Code {
        lifted(block_rows, size, &self.columns(block_columns, block_rows * size, weights))
    }

    /// Columns of weight 3 over rows of equal weight, in three layers of `m / 3` rows.
    pub fn regular(&mut self, n: u32, m: u32) -> Code {
        let mut edges = Vec::new();
        for layer in 0..3 {
            let rows = layer * m / 3..(layer + 1) * m / 3;
            let mut checks: Vec<u32> = rows.cycle().take(n as usize).collect();
            (1..n).for_each(|last| checks.swap(last as usize, self.below(last + 1) as usize));
            edges.extend(checks.into_iter().zip(0..));
        }
        Code::from_edges(n, m, &edges).unwrap()
    }

    /// Information columns of weight 3, then the staircase of DVB-S2.
    pub fn staircase(&mut self, n: u32, m: u32) -> Code {
        let mut columns = self.columns(n - m, m, &[3]);
        columns.extend((0..m).map(|check| (check..m.min(check + 2)).collect()));
        from_columns(m, &columns)
    }

    /// Twelve block rows and 24 block columns in the form of 802.11n. The first parity block
    /// column has the shifts `outer`, `middle`, `outer`.
    pub fn block_dual_diagonal(&mut self, size: u32, outer: u32, middle: u32) -> Code {
        let mut columns = self.columns(12, 12 * size, &[3, 4]);
        columns.push(vec![outer, 6 * size + middle, 11 * size + outer]);
        columns.extend((0..11).map(|row| vec![row * size, (row + 1) * size]));
        lifted(12, size, &columns)
    }
}

/// The code in which entry `row * size + shift` of a block column is a circulant.
pub fn lifted(block_rows: u32, size: u32, columns: &[Vec<u32>]) -> Code {
    let circulants = columns.iter().zip(0..).flat_map(|(entries, column)| {
        entries.iter().map(move |entry| Circulant::new(entry / size, column, entry % size))
    });
    let (n, m) = (columns.len() as u32 * size, block_rows * size);
    Code::from_circulants(n, m, size, &circulants.collect::<Vec<_>>()).unwrap()
}

pub fn from_columns(m: u32, columns: &[Vec<u32>]) -> Code {
    lifted(m, 1, columns)
}

/// The same matrix with no circulant size.
pub fn plain(code: &Code) -> Code {
    code.clone().with_circulant_size(1).unwrap()
}

/// The columns that are independent of those before them in `columns`.
pub fn independent_columns(code: &Code, columns: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut by_first_row: Vec<Option<Vec<u8>>> = vec![None; code.m() as usize];
    let is_independent = |&variable: &u32| {
        let mut column = vec![0; code.m() as usize];
        code.checks_of(variable).iter().for_each(|&check| column[check as usize] = 1);
        for (row, known) in by_first_row.iter_mut().enumerate() {
            match known {
                _ if column[row] == 0 => {}
                Some(known) => column.iter_mut().zip(known).for_each(|(bit, other)| *bit ^= *other),
                None => return known.replace(column).is_none(),
            }
        }
        false
    };
    columns.filter(is_independent).collect()
}

/// Matrices of many shapes and ranks, some with a dense core of several hundred rows.
pub fn matrices_of_every_rank() -> impl Iterator<Item = Code> {
    let weights: [&[u32]; 6] = [&[3], &[2], &[4], &[0, 1, 2, 3], &[2, 3, 9], &[40, 41]];
    (0..1500).map(move |seed| {
        let mut random = Random::new(seed);
        let weights = weights[random.below(6) as usize];
        if seed % 25 != 0 {
            let (columns, rows, size) =
                (1 + random.below(16), 1 + random.below(9), 1 + random.below(6));
            return random.code(columns, rows, size, weights);
        }
        let (n, m) = (100 + random.below(2000), 200 + random.below(500));
        let mut columns = random.columns(n, m, weights);
        match random.below(3) {
            0 => return from_columns(m, &columns),
            // Most columns repeat, so few of them raise the rank.
            1 => {
                columns = (0..3 * n)
                    .map(|_| {
                        columns[(random.below(n) % (1 + random.below(n) / 3)) as usize].clone()
                    })
                    .collect()
            }
            // A quarter of the rows repeat.
            _ => columns.iter_mut().for_each(|column| {
                column.extend(column.clone().iter().filter(|&&row| row < m / 4).map(|row| row + m))
            }),
        }
        let rows = columns.iter().flatten().max().map_or(1, |last| last + 1);
        from_columns(rows, &columns)
    })
}

/// Tanner's (155, 64) code.
pub fn tanner() -> Code {
    let circulant = |i: u32| Circulant::new(i / 5, i % 5, (5u32.pow(i / 5) << (i % 5)) % 31);
    Code::from_circulants(155, 93, 31, &Vec::from_iter((0..15).map(circulant))).unwrap()
}
