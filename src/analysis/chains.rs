//! The shortest codeword made of columns of degree 1 and 2.
//!
//! Such columns are the links of a graph on the checks, in which a column of degree 1 leads to one
//! extra node. Its cycles are codewords.

use crate::{Code, Result, memory};
use alloc::vec::Vec;

/// The links that the search may visit for each edge of the code, and in any case.
const STEPS_PER_EDGE: usize = 8;
const LEAST_STEPS: usize = 100_000;
const UNSEEN: u32 = u32::MAX;

struct Links {
    offsets: Vec<u32>,
    /// `(node at the far end, column)`, grouped by node.
    ends: Vec<(u32, u32)>,
    /// The links left at each node. A node with fewer than 2 is removed.
    degrees: Vec<u32>,
}

/// How the search came to a node.
#[derive(Clone, Copy)]
struct Visit {
    root: u32,
    depth: u32,
    parent: u32,
    column: u32,
}

impl Links {
    fn new(code: &Code) -> Result<Self> {
        let extra = code.m();
        let links = (0..code.n()).filter_map(|column| match *code.checks_of(column) {
            [check] => Some((check, extra, column)),
            [first, second] => Some((first, second, column)),
            _ => None,
        });
        let halves = links.flat_map(|(from, to, column)| [(from, to, column), (to, from, column)]);
        let mut degrees = memory::filled(0, extra as usize + 1)?;
        halves.clone().for_each(|(from, ..)| degrees[from as usize] += 1);
        // Each offset starts at its node's end, and filling moves it to the start.
        let mut total = 0;
        let mut offsets = memory::collect(degrees.iter().chain([&0]).map(|degree| {
            total += degree;
            total
        }))?;
        let mut ends = memory::filled((0, 0), total as usize)?;
        for (from, to, column) in halves {
            offsets[from as usize] -= 1;
            ends[offsets[from as usize] as usize] = (to, column);
        }
        Ok(Self { offsets, ends, degrees })
    }

    fn span(&self, node: u32) -> core::ops::Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    /// Removes these nodes, and those that this leaves on no cycle.
    fn peel(&mut self, removed: &mut Vec<u32>) -> Result<()> {
        while let Some(node) = removed.pop() {
            for &(other, _) in &self.ends[self.span(node)] {
                let degree = &mut self.degrees[other as usize];
                if *degree == 2 {
                    memory::push(removed, other)?;
                }
                *degree = degree.saturating_sub(1);
            }
        }
        Ok(())
    }
}

/// The columns of the shortest such word, if it has at most `max_length`. The work is linear in the
/// edges; where that is too little, the search gives the shortest so far.
pub(super) fn shortest_word(code: &Code, mut max_length: u32) -> Result<Option<Vec<u32>>> {
    let mut links = Links::new(code)?;
    let nodes = 0..=code.m();
    let mut queue = memory::collect(nodes.clone().filter(|&at| links.degrees[at as usize] < 2))?;
    links.peel(&mut queue)?;
    let unseen = Visit { root: UNSEEN, depth: 0, parent: UNSEEN, column: UNSEEN };
    let mut visits = memory::filled(unseen, links.degrees.len())?;
    let (mut steps, mut shortest) = (0, None);
    for root in nodes.rev() {
        if links.degrees[root as usize] < 2 {
            continue;
        }
        visits[root as usize] = Visit { root, ..unseen };
        memory::push(&mut queue, root)?;
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            let here = visits[node as usize];
            if 2 * here.depth >= max_length {
                break;
            }
            next += 1;
            steps += links.span(node).len();
            for &(other, column) in &links.ends[links.span(node)] {
                let there = visits[other as usize];
                if column == here.column || links.degrees[other as usize] < 2 {
                    continue;
                } else if there.root != root {
                    visits[other as usize] =
                        Visit { root, depth: here.depth + 1, parent: node, column };
                    memory::push(&mut queue, other)?;
                } else if here.depth + there.depth < max_length {
                    let cycle = cycle(&visits, node, other, column)?;
                    max_length = cycle.len() as u32 - 1;
                    shortest = Some(cycle);
                }
            }
        }
        if steps > LEAST_STEPS + STEPS_PER_EDGE * code.edge_count() {
            break;
        }
        queue.truncate(1);
        links.degrees[root as usize] = 0;
        links.peel(&mut queue)?;
    }
    Ok(shortest)
}

/// A column that joins two visited nodes, and the columns from each back to where their paths meet.
fn cycle(visits: &[Visit], mut first: u32, mut second: u32, column: u32) -> Result<Vec<u32>> {
    let mut columns = memory::copied(&[column])?;
    while first != second {
        let is_deeper = visits[first as usize].depth > visits[second as usize].depth;
        let node = if is_deeper { &mut first } else { &mut second };
        memory::push(&mut columns, visits[*node as usize].column)?;
        *node = visits[*node as usize].parent;
    }
    Ok(columns)
}
