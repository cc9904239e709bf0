//! Cuts a small code out of a large one: some rows near a column, and the columns that lie wholly
//! within them. Its codewords are codewords of the large code.

use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// Columns that lack more rows than this count as equally far.
const DISTANCES: usize = 8;
const OUTSIDE: u32 = u32::MAX;

pub(super) struct Window {
    /// For each row of the large code, its row in the window.
    places: Vec<u32>,
    rows: Vec<u32>,
    /// For each column of the large code, how many of its rows are in the window.
    rows_inside: Vec<u32>,
    /// The column of the large code that each column of the window stands for.
    pub columns: Vec<u32>,
    /// The edges visited so far.
    pub steps: u64,
}

impl Window {
    pub fn new(code: &Code) -> Result<Self> {
        Ok(Self {
            places: memory::filled(OUTSIDE, code.m() as usize)?,
            rows: Vec::new(),
            rows_inside: memory::filled(0, code.n() as usize)?,
            columns: Vec::new(),
            steps: 0,
        })
    }

    /// Starts from the rows of `root`, and adds those of the column that lacks the fewest until
    /// there are `size` rows or twice as many columns. It gives the small code, if that may have a
    /// word: one of its columns must have brought no new row.
    pub fn cut(&mut self, code: &Code, root: u32, size: usize) -> Result<Option<Code>> {
        for row in self.rows.drain(..) {
            self.places[row as usize] = OUTSIDE;
            code.variables_of(row).iter().for_each(|&column| self.rows_inside[column as usize] = 0);
        }
        self.columns.clear();
        // For each number of rows lacking, the columns in the order met, and how many were taken.
        let mut queues = [const { (Vec::new(), 0) }; DISTANCES];
        let (mut next, mut growing_columns) = (Some(root), 0);
        while let Some(column) = next.filter(|_| self.rows.len() < size) {
            let before = self.rows.len();
            for &row in code.checks_of(column) {
                self.add_row(code, row, &mut queues)?;
            }
            growing_columns += usize::from(self.rows.len() > before);
            next = queues
                .iter_mut()
                .find_map(|(queue, taken)| queue.get(*taken).copied().inspect(|_| *taken += 1));
        }
        self.columns.truncate(2 * size);
        if self.columns.len() <= growing_columns || self.rows.len() > 2 * size {
            return Ok(None);
        }
        let edges = self.columns.iter().zip(0..).flat_map(|(&column, place)| {
            let places = &self.places;
            code.checks_of(column).iter().map(move |&row| (places[row as usize], place))
        });
        Code::from_edge_source(self.columns.len() as u32, self.rows.len() as u32, edges).map(Some)
    }

    fn add_row(&mut self, code: &Code, row: u32, queues: &mut [(Vec<u32>, usize)]) -> Result<()> {
        if self.places[row as usize] != OUTSIDE {
            return Ok(());
        }
        self.places[row as usize] = self.rows.len() as u32;
        memory::push(&mut self.rows, row)?;
        self.steps += 8 * code.variables_of(row).len() as u64;
        code.variables_of(row).iter().try_for_each(|&column| {
            self.rows_inside[column as usize] += 1;
            match code.checks_of(column).len() - self.rows_inside[column as usize] as usize {
                0 => memory::push(&mut self.columns, column),
                lacking => memory::push(&mut queues[lacking.min(DISTANCES) - 1].0, column),
            }
        })
    }
}
