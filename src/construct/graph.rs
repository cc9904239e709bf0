//! The Tanner graph that construction grows and repair changes, kept as its base graph with a shift
//! on each edge.
//!
//! An edge stands for a whole circulant. It is named by its column and by the check that it joins
//! to that column's first variable. A block's links stay in the order in which they were made.

use crate::params::Plan;
use crate::{Result, memory};
use alloc::vec::Vec;

/// A node, as its block and its offset in the block. Rows are the first blocks, and columns
/// follow. As a link, the offset is that of the node joined to the owner's first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Node {
    pub block: u32,
    pub offset: u32,
}

impl Node {
    /// The neighbour along `link`.
    #[inline(always)]
    pub fn follow(self, link: Node, size: u32) -> Self {
        let sum = self.offset + link.offset;
        Self { block: link.block, offset: sum.min(sum.wrapping_sub(size)) }
    }

    /// A check's index, or `m` plus a variable's.
    #[inline(always)]
    pub fn index(self, size: u32) -> usize {
        (self.block * size + self.offset) as usize
    }
}

/// Where a block's links lie. Its room reaches to the next block's start.
#[derive(Debug, Clone, Copy)]
struct Span {
    start: u32,
    count: u32,
}

/// Room in each row beyond the degree that it is expected to have.
const SPARE_LINKS: u32 = 2;

/// Each edge carries a `Label`. The default takes no memory and no time.
#[derive(Debug)]
pub(crate) struct Graph<Label = ()> {
    pub size: u32,
    pub rows: u32,
    pub uses_ace: bool,
    /// One for each block, and one for the end.
    spans: Vec<Span>,
    links: Vec<Node>,
    /// The label of each link's edge.
    labels: Vec<Label>,
    /// What a node of each block adds to a path's ACE.
    aces: Vec<u32>,
}

impl Graph {
    /// The graph of the plan's fixed edges, with room for all the others.
    pub fn new(plan: &Plan) -> Result<Self> {
        let mut graph = Self::empty(plan, &plan.fixed)?;
        plan.fixed.iter().for_each(|&(check, column)| graph.insert(check, column));
        Ok(graph)
    }

    /// The most bytes that [`Self::new`] takes.
    pub fn bytes(plan: &Plan) -> u64 {
        let of_rows = u64::from(plan.rows()) * u64::from(mean_row_degree(plan) + SPARE_LINKS);
        let links = of_rows + plan.fixed.len() as u64 + plan.circulant_count();
        8 * links + 12 * u64::from(plan.rows() + plan.columns() + 1)
    }

    /// As [`Self::insert_labelled`].
    pub fn insert(&mut self, check: u32, column: u32) {
        self.insert_labelled(check, column, ());
    }
}

fn mean_row_degree(plan: &Plan) -> u32 {
    plan.circulant_count().div_ceil(plan.rows().into()) as u32
}

impl<Label: Copy + Default> Graph<Label> {
    /// A graph with no edges, and room for all of the plan's. The `expected` ones, given as
    /// `(check, column)`, will fit their rows without moving other rows.
    pub fn empty(plan: &Plan, expected: &[(u32, u32)]) -> Result<Self> {
        let (rows, mean) = (plan.rows() as usize, mean_row_degree(plan));
        let blocks = rows + plan.degrees.len();
        let mut spans = memory::filled(Span { start: 0, count: 0 }, blocks + 1)?;
        expected.iter().for_each(|edge| spans[(edge.0 / plan.size) as usize].count += 1);
        let mut start = 0;
        for (block, span) in spans.iter_mut().enumerate() {
            let room = match block.checked_sub(rows) {
                None => span.count.max(mean) + SPARE_LINKS,
                Some(column) => plan.degrees.get(column).copied().unwrap_or(0),
            };
            *span = Span { start, count: 0 };
            start += room;
        }
        let mut aces = memory::filled(0, blocks)?;
        if plan.uses_ace {
            let degrees = aces[rows..].iter_mut().zip(&plan.degrees);
            degrees.for_each(|(ace, degree)| *ace = degree.saturating_sub(2));
        }
        Ok(Self {
            size: plan.size,
            rows: plan.rows(),
            uses_ace: plan.uses_ace,
            spans,
            links: memory::filled(Node::default(), start as usize)?,
            labels: memory::filled(Label::default(), start as usize)?,
            aces,
        })
    }

    pub fn columns(&self) -> u32 {
        self.aces.len() as u32 - self.rows
    }

    pub fn checks(&self) -> u32 {
        self.rows * self.size
    }

    pub fn nodes(&self) -> usize {
        self.aces.len() * self.size as usize
    }

    pub fn check(&self, check: u32) -> Node {
        match self.size {
            1 => Node { block: check, offset: 0 },
            size => Node { block: check / size, offset: check % size },
        }
    }

    /// The first variable of `column`.
    pub fn variable(&self, column: u32) -> Node {
        Node { block: self.rows + column, offset: 0 }
    }

    /// The checks of a block row.
    pub fn checks_in(&self, row: u32) -> core::ops::Range<u32> {
        row * self.size..(row + 1) * self.size
    }

    #[inline(always)]
    pub fn links(&self, block: u32) -> &[Node] {
        let Span { start, count } = self.spans[block as usize];
        &self.links[start as usize..][..count as usize]
    }

    /// The labels of [`Self::links`], in the same order.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn labels(&self, block: u32) -> &[Label] {
        let Span { start, count } = self.spans[block as usize];
        &self.labels[start as usize..][..count as usize]
    }

    #[inline(always)]
    pub fn degree(&self, block: u32) -> u32 {
        self.spans[block as usize].count
    }

    #[cfg(feature = "std")]
    pub fn row_degrees(&self) -> impl Iterator<Item = u32> + '_ {
        self.spans[..self.rows as usize].iter().map(|span| span.count)
    }

    #[inline(always)]
    pub fn ace(&self, block: u32) -> u32 {
        self.aces[block as usize]
    }

    /// The checks of the first variable of `column`.
    pub fn checks_of(&self, column: u32) -> impl ExactSizeIterator<Item = u32> + Clone + '_ {
        self.links(self.rows + column).iter().map(|link| link.index(self.size) as u32)
    }

    /// The block row of each edge of `column`.
    pub fn rows_of(&self, column: u32) -> impl Iterator<Item = u32> + Clone + '_ {
        self.links(self.rows + column).iter().map(|link| link.block)
    }

    /// The link that leads from a check's row back to `column`.
    pub fn reverse(&self, check: Node, column: u32) -> Node {
        let offset = if check.offset == 0 { 0 } else { self.size - check.offset };
        Node { block: self.rows + column, offset }
    }

    /// Adds the circulant that joins `check` to the first variable of `column`. The column must be
    /// below its final degree.
    pub fn insert_labelled(&mut self, check: u32, column: u32, label: Label) {
        let check = self.check(check);
        if !self.has_room(check.block as usize) {
            self.make_room(check.block as usize);
        }
        for (block, link) in
            [(check.block, self.reverse(check, column)), (self.rows + column, check)]
        {
            let span = &mut self.spans[block as usize];
            let place = (span.start + span.count) as usize;
            (self.links[place], self.labels[place]) = (link, label);
            span.count += 1;
        }
    }

    /// Takes that circulant out, if it is there.
    pub fn remove(&mut self, check: u32, column: u32) {
        let check = self.check(check);
        for (block, link) in
            [(check.block, self.reverse(check, column)), (self.rows + column, check)]
        {
            let span = &mut self.spans[block as usize];
            let links = &mut self.links[span.start as usize..][..span.count as usize];
            if let Some(place) = links.iter().position(|&other| other == link) {
                links[place..].rotate_left(1);
                self.labels[span.start as usize..][place..span.count as usize].rotate_left(1);
                span.count -= 1;
            }
        }
    }

    fn has_room(&self, row: usize) -> bool {
        self.spans[row].start + self.spans[row].count < self.spans[row + 1].start
    }

    /// Takes a slot from the nearest row that has one to spare. All rows together always have.
    #[cold]
    fn make_room(&mut self, row: usize) {
        let rows = self.rows as usize;
        let mut nearest_first = (1..rows).flat_map(|gap| [row + gap, row.wrapping_sub(gap)]);
        let Some(donor) = nearest_first.find(|&other| other < rows && self.has_room(other)) else {
            return;
        };
        let moved = row.min(donor) + 1..=row.max(donor);
        let (first, last) = (self.spans[*moved.start()], self.spans[*moved.end()]);
        let step = if donor > row { 1 } else { -1 };
        let source = first.start as usize..(last.start + last.count) as usize;
        let target = first.start.wrapping_add_signed(step) as usize;
        self.links.copy_within(source.clone(), target);
        self.labels.copy_within(source, target);
        self.spans[moved]
            .iter_mut()
            .for_each(|span| span.start = span.start.wrapping_add_signed(step));
    }
}
