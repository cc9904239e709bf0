//! Hangs trees of columns on a set.
//!
//! Taking leaves off an elementary set leaves one leafless set, or nothing. Where no column has
//! degree 1, a leaf never lowers the number of odd checks. So every elementary set within some
//! bounds is a tree, or a leafless set within those bounds with trees on it. Finding them in this
//! way is several times faster than searching among all sets.

use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// Receives the columns of a set in no order, and its number of odd checks.
type Receiver<'a> = dyn FnMut(&[u32], usize) -> Result<()> + 'a;

pub(super) struct Trees<'a> {
    code: &'a Code,
    max_size: usize,
    max_odd_checks: usize,
    /// Only columns from this one on are hung.
    first_column: u32,
    is_met: Vec<bool>,
    columns: Vec<u32>,
    /// The checks that were odd when they were first met, in that order.
    sockets: Vec<u32>,
}

impl<'a> Trees<'a> {
    pub fn new(code: &'a Code, max_size: usize, max_odd_checks: usize) -> Result<Self> {
        Ok(Self {
            code,
            max_size,
            max_odd_checks,
            first_column: 0,
            is_met: memory::filled(false, code.m() as usize)?,
            columns: memory::with_capacity(max_size)?,
            sockets: memory::with_capacity(max_size + max_odd_checks)?,
        })
    }

    /// Gives the set itself, and each set within the bounds that trees of columns from
    /// `first_column` on make of it. After an error it is of no further use.
    pub fn hang_on(
        &mut self,
        (columns, odd_checks): (&[u32], &[u32]),
        first_column: u32,
        receive: &mut Receiver,
    ) -> Result<()> {
        if odd_checks.len() > self.max_odd_checks {
            return Ok(());
        }
        self.first_column = first_column;
        self.columns.extend_from_slice(columns);
        self.sockets.extend_from_slice(odd_checks);
        columns.iter().for_each(|&column| self.mark(column, true));
        self.extend(0, odd_checks.len(), receive)?;
        columns.iter().for_each(|&column| self.mark(column, false));
        self.columns.clear();
        self.sockets.clear();
        Ok(())
    }

    fn mark(&mut self, column: u32, is_met: bool) {
        self.code.checks_of(column).iter().for_each(|&check| self.is_met[check as usize] = is_met);
    }

    /// Hangs columns on the sockets from `first` on. Those before it are decided.
    fn extend(&mut self, first: usize, odd: usize, receive: &mut Receiver) -> Result<()> {
        receive(&self.columns, odd)?;
        let (code, end) = (self.code, self.sockets.len());
        if self.columns.len() == self.max_size {
            return Ok(());
        }
        for place in first..end {
            let socket = self.sockets[place];
            for &column in code.variables_of(socket) {
                let checks = code.checks_of(column);
                let others = checks.iter().filter(|&&check| check != socket);
                // A column of the set has another check that is met, so it fails here too.
                if column < self.first_column
                    || odd + checks.len() - 2 > self.max_odd_checks
                    || others.clone().any(|&check| self.is_met[check as usize])
                {
                    continue;
                }
                self.mark(column, true);
                self.columns.push(column);
                self.sockets.extend(others);
                self.extend(place + 1, odd + checks.len() - 2, receive)?;
                self.sockets.truncate(end);
                self.columns.pop();
                self.mark(column, false);
                self.is_met[socket as usize] = true;
            }
        }
        Ok(())
    }
}
