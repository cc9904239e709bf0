//! Rows of zeros and ones.

use super::fault::{blame, broken};
use super::sink::Sink;
use super::text::Table;
use crate::code::{check_edge_count, check_node_count};
use crate::{Code, Result, memory};
use alloc::vec::Vec;
use std::io;

pub(super) fn read(table: &Table) -> Result<Code> {
    let rows = table.grid()?;
    let count =
        |count: usize| check_node_count("file", count as u64).map_err(blame(table.header().line));
    let (n, m) = (count(table.width(rows.start))?, count(rows.len())?);
    let mut edges = Vec::new();
    for (row, check) in table.rows(rows).zip(0..) {
        for (&value, variable) in row.values.iter().zip(0..).filter(|cell| *cell.0 != 0) {
            if value != 1 {
                return Err(broken!(
                    row.line,
                    "{value} is not binary; a dense matrix has only 0 and 1"
                ));
            }
            memory::push(&mut edges, (check, variable))?;
        }
        check_edge_count("file", edges.len() as u64).map_err(blame(row.line))?;
    }
    Code::from_edges(n, m, &edges)
}

pub(super) fn size_bound(n: u32, m: u32) -> u64 {
    2 * u64::from(n) * u64::from(m)
}

pub(super) fn write(code: &Code, sink: &mut Sink) -> io::Result<()> {
    (0..code.m()).try_for_each(|check| {
        let mut ones = code.variables_of(check).iter().peekable();
        sink.row((0..code.n()).map(|variable| ones.next_if_eq(&&variable).is_some().into()))
    })
}
