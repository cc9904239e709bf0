//! Check-to-check distances for look-ahead, computed on demand. The table is block-circulant, so
//! the first check of each block row stands for the others.

use super::kernels::{Entry, padded};
use super::packing::Packing;
use super::relay_size;
use super::site::Site;
use super::spread::Spreader;
use crate::construct::girth::Girth;
use crate::construct::graph::{Graph, Node};
use crate::params::Plan;
use crate::progress::Monitor;
use crate::{Result, memory};
use alloc::vec::Vec;

const NO_ROW: u32 = u32::MAX;

/// An entry bounds the cycle that the current variable would close between two checks. It dates
/// from some stage of this variable, so it may miss paths over the variable's own circulants.
pub(super) struct RowCache {
    pub packing: Packing,
    /// Metrics below this are packed exactly.
    pub exact_below: Girth,
    /// The largest ACE of a variable that has edges, and a bound on the sum over all of them.
    max_ace: u32,
    total_ace: u64,
    size: usize,
    /// The entries of one block. Circulants repeat theirs, so that a rotation is a slice.
    block_length: usize,
    row_length: usize,
    /// The block row in each slot. Row `r` uses slot `r % slots`.
    owners: Vec<u32>,
    entries: Vec<u16>,
    /// Scratch for a sweep, and for a rotated row.
    labels: Vec<u64>,
    rotated: Vec<u16>,
}

/// The length of a block, and the number of slots.
fn shape(plan: &Plan) -> (usize, usize) {
    let block_length = match plan.size {
        1 => 1,
        size if relay_size::suits(size) => size as usize + relay_size::lanes(size),
        size => 2 * size as usize,
    };
    let row_bytes = 2 * block_length as u64 * u64::from(plan.rows());
    // Under a target girth the cache is a last resort, and must not set the memory of a long code.
    let budget =
        plan.memory_budget.min(if plan.target_girth.is_some() { 1 << 25 } else { u64::MAX });
    (block_length, (budget / row_bytes).clamp(1, plan.rows().into()) as usize)
}

impl RowCache {
    pub fn new(plan: &Plan, graph: &Graph) -> Result<Self> {
        let (block_length, slots) = shape(plan);
        let row_length = block_length * plan.rows() as usize;
        let fixed_aces = Site::linking(graph).map(|site| site.ace());
        Ok(Self {
            packing: Packing { ace_bits: 0 },
            exact_below: Girth::LOWEST,
            max_ace: fixed_aces.clone().max().unwrap_or(0),
            total_ace: fixed_aces.map(u64::from).sum::<u64>() * u64::from(plan.size),
            size: plan.size as usize,
            block_length,
            row_length,
            owners: memory::filled(NO_ROW, slots)?,
            entries: memory::with_capacity(slots.saturating_mul(row_length))?,
            labels: memory::filled(0, (plan.n + plan.m) as usize)?,
            rotated: memory::filled(0, padded(plan.m))?,
        })
    }

    pub fn bytes(plan: &Plan) -> u64 {
        let (block_length, slots) = shape(plan);
        let scratch = 8 * u64::from(plan.n + plan.m) + 2 * padded(plan.m) as u64;
        slots as u64 * (2 * block_length as u64 * u64::from(plan.rows()) + 4) + scratch
    }

    /// Whether no row ever evicts another.
    pub fn holds_all(plan: &Plan) -> bool {
        shape(plan).1 == plan.rows() as usize
    }

    /// Empties the cache, and chooses the packing that is exact for the longest cycles.
    pub fn begin_column(&mut self, site: &Site) {
        self.owners.fill(NO_ROW);
        self.max_ace = self.max_ace.max(site.ace());
        self.total_ace += u64::from(site.ace()) * self.size as u64;
        let packing_for =
            |hops: u64| Packing::for_ace(self.total_ace.min(hops * u64::from(self.max_ace)));
        let mut choices = (0..16).rev().map(|bits| 3 << bits >> 1);
        let hops = choices.find(|&hops| packing_for(hops).fits::<u16>(hops)).unwrap_or(0);
        self.packing = packing_for(hops);
        self.exact_below = Girth::new(2 * hops as u32 + 2, 0);
    }

    #[inline(always)]
    fn slot(&self, row: u32) -> usize {
        if (row as usize) < self.owners.len() {
            row as usize
        } else {
            row as usize % self.owners.len()
        }
    }

    /// Makes sure that a block row is there.
    #[inline(always)]
    pub fn load(
        &mut self,
        site: &Site,
        row: u32,
        spreader: &mut Spreader,
        monitor: &mut Monitor,
    ) -> Result<()> {
        if self.owners[self.slot(row)] == row {
            Ok(())
        } else {
            monitor.tick(self.compute(site, row, spreader))
        }
    }

    fn compute(&mut self, site: &Site, row: u32, spreader: &mut Spreader) -> usize {
        let (slot, first) = (self.slot(row), Node { block: row, offset: 0 });
        let steps =
            spreader.spread_anew(site.graph, &mut self.labels, first, Girth::new(2, site.ace()));
        let end = (slot + 1) * self.row_length;
        self.entries.resize(self.entries.len().max(end), u16::INFINITE);
        let blocks = self.entries[end - self.row_length..end].chunks_exact_mut(self.block_length);
        for (block, labels) in blocks.zip(self.labels.chunks_exact(self.size)) {
            let (first, repeats) = block.split_at_mut(self.size);
            first
                .iter_mut()
                .zip(labels)
                .for_each(|(entry, &label)| *entry = self.packing.pack(Girth(label)));
            repeats
                .chunks_mut(self.size)
                .for_each(|part| part.copy_from_slice(&first[..part.len()]));
        }
        self.owners[slot] = row;
        steps
    }

    /// From `from` to `to`, to the next check of its block, and so on round the block, for at least
    /// [`relay_size::lanes`] entries. The cache must hold all rows, and have this one loaded.
    #[inline(always)]
    pub fn round_block(&self, from: Node, to: Node) -> &[u16] {
        let offset =
            to.offset + if to.offset < from.offset { self.size as u32 } else { 0 } - from.offset;
        &self.entries[from.block as usize * self.row_length
            + to.block as usize * self.block_length
            + offset as usize..]
    }

    /// From a loaded check to all checks, padded to whole chunks.
    pub fn row(&mut self, from: Node) -> &[u16] {
        let row = &self.entries[self.slot(from.block) * self.row_length..][..self.row_length];
        if self.size == 1 {
            self.rotated[..row.len()].copy_from_slice(row);
        } else {
            for (rotated, block) in
                self.rotated.chunks_exact_mut(self.size).zip(row.chunks_exact(self.block_length))
            {
                rotated.copy_from_slice(&block[self.size - from.offset as usize..][..self.size]);
            }
        }
        &self.rotated
    }
}
