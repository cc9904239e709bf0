//! Finds, for each length, the least weight of a simple cycle and how many cycles have it.
//!
//! With ACE as the weight this is the ACE spectrum; with no weights it counts all cycles.
//! A cycle of length 2d through a root is two paths of d edges that end at one node and share no
//! other. The paths grow level by level, and one that is already too heavy is dropped.

use super::graph::CycleGraph;
use super::work::Work;
use crate::error::{invalid, too_large};
use crate::{Result, memory};
use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

/// The longest cycles that can be counted, or taken into an ACE spectrum.
pub const MAX_CYCLE_LENGTH: u32 = 64;
const MAX_DEPTH: usize = MAX_CYCLE_LENGTH as usize / 2;
/// The most paths kept from one root. Each takes 16 bytes.
const MAX_PATHS: usize = 1 << 25;
const NONE: u32 = u32::MAX;
/// The steps that storing a path costs.
const PATH_STEPS: usize = 6;

/// Refuses a cycle length that is odd or out of range.
pub(crate) fn check_cycle_length(parameter: &'static str, length: u32) -> Result<()> {
    if !(2..=MAX_CYCLE_LENGTH).contains(&length) || !length.is_multiple_of(2) {
        return Err(invalid!(
            parameter,
            "{length} is not valid; give an even length from 2 to {MAX_CYCLE_LENGTH}"
        ));
    }
    Ok(())
}

/// The lightest cycles of one length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Lightest {
    pub weight: Option<u32>,
    pub count: u64,
}

/// The entries for the lengths from 2 that lie below `girth`, up to `last`.
pub(super) fn no_cycles_below(girth: u32, last: u32) -> Result<Vec<Lightest>> {
    memory::filled(Lightest { weight: None, count: 0 }, girth.min(last + 2) as usize / 2 - 1)
}

/// What a node adds to the weight of a cycle.
pub(super) struct Weights {
    /// For each node. A check weighs nothing.
    pub of_node: Vec<u32>,
    /// The least weight of a variable.
    pub least: u32,
    /// Whether all variables weigh the same, so that no path can be dropped.
    pub are_equal: bool,
}

/// Appends the lightest cycles of each even length in `lengths` to `found`, or nothing on failure.
/// Unequal weights are pruned best if the graph's roots are variables.
pub(super) fn survey(
    graph: &CycleGraph,
    weights: Option<&Weights>,
    lengths: RangeInclusive<u32>,
    found: &mut Vec<Lightest>,
    work: &mut Work,
) -> Result<()> {
    let depths = *lengths.start() as usize / 2..=*lengths.end() as usize / 2;
    let mut census = Census {
        graph,
        weights,
        depths: depths.clone(),
        tallies: memory::filled(Tally::EMPTY, depths.end() + 1)?,
        paths: Vec::new(),
        last_arrival: memory::filled(NONE, graph.node_count())?,
        meeting_nodes: Vec::new(),
        halves: Vec::new(),
        interiors: Vec::new(),
        users: memory::filled(0, graph.node_count())?,
    };
    let roots = &graph.roots;
    if weights.is_some_and(|weights| !weights.are_equal) {
        // Light roots come first: their cycles are light, so later paths are dropped sooner.
        for (index, &root) in roots.iter().enumerate() {
            work.reach(index, roots.len());
            census.search_from(root, work)?;
        }
    } else {
        // Roots of high degree cost most. They come first, so that a limit is met early.
        work.for_each_sampled(roots.len(), |index, work| {
            census.search_from(roots[roots.len() - 1 - index], work)
        })?;
    }
    let mut results = memory::with_capacity(depths.clone().count())?;
    for depth in depths {
        results.push(census.tallies[depth].total(graph.circulant_size)?);
    }
    memory::reserve(found, results.len())?;
    found.extend(results);
    Ok(())
}

/// The lightest cycles of one length so far.
#[derive(Clone)]
struct Tally {
    weight: u32,
    /// Entry k counts cycles through a root that hold k further nodes of the root's block.
    by_revisits: [u64; MAX_DEPTH],
}

impl Tally {
    const EMPTY: Self = Self { weight: NONE, by_revisits: [0; MAX_DEPTH] };

    fn record(&mut self, weight: u32, revisits: u32, count: u32) {
        if weight < self.weight {
            *self = Self { weight, ..Self::EMPTY };
        }
        self.by_revisits[revisits as usize] += u64::from(count);
    }

    /// Scales the counts from one node of each block to the whole code. All nodes of a block lie on
    /// equally many cycles, and a cycle with k nodes in the block would be counted k times.
    fn total(&self, circulant_size: u32) -> Result<Lightest> {
        let terms = self.by_revisits.iter().zip(1..);
        let count: u128 =
            terms.map(|(&seen, nodes)| u128::from(seen) * u128::from(circulant_size) / nodes).sum();
        let count = u64::try_from(count)
            .map_err(|_| too_large!("max_length", "{count} cycles do not fit a 64-bit count"))?;
        Ok(Lightest { weight: Some(self.weight).filter(|_| count > 0), count })
    }
}

/// A simple path from the root.
#[derive(Clone, Copy)]
struct Path {
    end: u32,
    /// The path that is one edge shorter.
    parent: u32,
    /// The sum over all its nodes, both ends included.
    weight: u32,
    /// The previous path of this length to the same end.
    rival: u32,
}

/// A path that may be half of a cycle, described by the nodes between its ends.
#[derive(Clone, Copy)]
struct Half {
    weight: u32,
    /// How many lie in the root's block.
    revisits: u32,
    /// Where they start in `Census::interiors`.
    interior: usize,
}

struct Census<'a> {
    graph: &'a CycleGraph,
    weights: Option<&'a Weights>,
    depths: RangeInclusive<usize>,
    /// Indexed by depth, which is half the cycle length.
    tallies: Vec<Tally>,
    paths: Vec<Path>,
    /// For each node, the last path of the present level that ends there.
    last_arrival: Vec<u32>,
    /// The nodes where several paths of the present level end.
    meeting_nodes: Vec<u32>,
    halves: Vec<Half>,
    interiors: Vec<u32>,
    /// For each node, a bit for each half of the present batch that passes through it.
    users: Vec<u64>,
}

impl Census<'_> {
    #[inline]
    fn weight_of(&self, node: u32) -> u32 {
        self.weights.map_or(0, |weights| weights.of_node[node as usize])
    }

    /// The most that a path of `depth` edges may weigh and still lead to a lightest cycle.
    fn weight_limit(&self, depth: usize) -> Option<u32> {
        let least = self.weights.map_or(0, |weights| weights.least);
        let limits = (depth.max(*self.depths.start())..=*self.depths.end()).map(|variables| {
            // The path holds at most `1 + depth / 2` of the cycle's variables.
            let missing = variables.saturating_sub(1 + depth / 2) as u32;
            self.tallies[variables].weight.checked_sub(missing * least)
        });
        limits.max().flatten()
    }

    fn search_from(&mut self, root: u32, work: &mut Work) -> Result<()> {
        self.paths.clear();
        let start = Path { end: root, parent: NONE, weight: self.weight_of(root), rival: NONE };
        memory::push(&mut self.paths, start)?;
        let mut level = 0..1;
        for depth in 1..=*self.depths.end() {
            let Some(limit) = self.weight_limit(depth) else { break };
            self.preload(level.clone());
            for index in level.clone() {
                self.extend(root, index, limit, work)?;
            }
            level = level.end..self.paths.len();
            if level.len() < 2 {
                break;
            }
            if self.depths.contains(&depth) {
                self.close_cycles(root, depth, level.start, work)?;
            }
        }
        Ok(())
    }

    /// Reads the neighbours of many ends in a loop so short that their cache misses overlap.
    fn preload(&self, paths: Range<usize>) {
        if self.graph.visit_cost > 1 {
            let lists = self.paths[paths].iter().map(|path| self.graph.neighbours(path.end));
            core::hint::black_box(lists.fold(0, |sum, list| sum ^ list[0]));
        }
    }

    /// Appends each simple path that adds one edge to path `index` and weighs at most `limit`.
    #[inline]
    fn extend(&mut self, root: u32, index: usize, limit: u32, work: &mut Work) -> Result<()> {
        let Path { end, mut parent, weight, .. } = self.paths[index];
        if weight > limit {
            return work.allow_cancel(1);
        }
        // Only every other node of the path lies on the side that the new edge leads to.
        let (mut visited, mut visited_count) = ([NONE; MAX_DEPTH / 2], 0);
        while let Some(ancestor) = self.paths.get(parent as usize) {
            visited[visited_count] = ancestor.end;
            visited_count += 1;
            parent = self.paths.get(ancestor.parent as usize).map_or(NONE, |path| path.parent);
        }
        let (graph, mut steps) = (self.graph, 1);
        if self.paths.len() > MAX_PATHS {
            return Err(too_large!(
                "max_length",
                "cycles of length {} need more than {MAX_PATHS} paths from one node in memory; \
                 give a shorter length",
                2 * self.depths.end()
            ));
        }
        memory::reserve(&mut self.paths, graph.neighbours(end).len())?;
        for next in graph.neighbours_under(root, end) {
            let weight = weight + self.weight_of(next);
            if weight <= limit && visited[..visited_count].iter().all(|&node| node != next) {
                self.paths.push(Path { end: next, parent: index as u32, weight, rival: NONE });
            }
            steps += PATH_STEPS;
        }
        work.spend(steps * graph.visit_cost)
    }

    /// Tallies the cycles made of two paths of the last level, which starts at path `first`.
    fn close_cycles(
        &mut self,
        root: u32,
        depth: usize,
        first: usize,
        work: &mut Work,
    ) -> Result<()> {
        for index in first..self.paths.len() {
            let end = self.paths[index].end;
            let rival = core::mem::replace(&mut self.last_arrival[end as usize], index as u32);
            self.paths[index].rival = rival;
            if self.paths.get(rival as usize).is_some_and(|path| path.rival == NONE) {
                memory::push(&mut self.meeting_nodes, end)?;
            }
            work.allow_cancel(1)?;
        }
        while let Some(end) = self.meeting_nodes.pop() {
            self.gather_halves(root, end, depth)?;
            work.spend(PATH_STEPS * self.halves.len() + self.interiors.len())?;
            self.pair_halves(root, end, depth, work)?;
        }
        for path in &self.paths[first..] {
            self.last_arrival[path.end as usize] = NONE;
        }
        Ok(())
    }

    /// Lists the paths of the last level that reach `end`, lightest first.
    fn gather_halves(&mut self, root: u32, end: u32, depth: usize) -> Result<()> {
        self.halves.clear();
        self.interiors.clear();
        let ends_weight = self.weight_of(root) + self.weight_of(end);
        let mut index = self.last_arrival[end as usize];
        while let Some(path) = self.paths.get(index as usize) {
            let interior = self.interiors.len();
            memory::reserve(&mut self.interiors, depth)?;
            let (mut ancestor, mut revisits) = (path, 0);
            for _ in 1..depth {
                ancestor = &self.paths[ancestor.parent as usize];
                self.interiors.push(ancestor.end);
                revisits += u32::from(ancestor.end > root);
            }
            let half = Half { weight: path.weight - ends_weight, revisits, interior };
            memory::push(&mut self.halves, half)?;
            index = path.rival;
        }
        self.halves.sort_unstable_by_key(|half| (half.weight, half.revisits));
        Ok(())
    }

    /// Tallies the pairs of halves that share no node. Each half is tested at once against up to 64
    /// that agree in weight and revisits, with one bit for each.
    fn pair_halves(&mut self, root: u32, end: u32, depth: usize, work: &mut Work) -> Result<()> {
        let ends_weight = self.weight_of(root) + self.weight_of(end);
        let Self { halves, interiors, users, tallies, .. } = self;
        let interior = |half: &Half| interiors[half.interior..][..depth - 1].iter();
        let tally = &mut tallies[depth];
        let classes = halves.chunk_by(|a, b| (a.weight, a.revisits) == (b.weight, b.revisits));
        let mut first = 0;
        for batch in classes.flat_map(|class| class.chunks(64)) {
            let weight = ends_weight + batch[0].weight;
            let revisits = u32::from(end > root) + batch[0].revisits;
            if weight + batch[0].weight > tally.weight {
                break;
            }
            let (mut members, mut steps) = (0u64, 0);
            for (place, half) in halves[first..].iter().enumerate() {
                if weight + half.weight > tally.weight {
                    break;
                }
                let bit = if place < batch.len() { 1 << place } else { 0 };
                let mut partners = members;
                for &node in interior(half) {
                    partners &= !users[node as usize];
                    users[node as usize] |= bit;
                }
                members |= bit;
                if partners != 0 {
                    let count = partners.count_ones();
                    tally.record(weight + half.weight, revisits + half.revisits, count);
                }
                steps += depth;
            }
            batch.iter().flat_map(interior).for_each(|&node| users[node as usize] = 0);
            first += batch.len();
            work.spend(steps)?;
        }
        Ok(())
    }
}
