//! Chooses a lifting's shifts anew, one after another, so that few cycles matter to the decoder.
//!
//! A wrong message that goes round a cycle is weakened at each variable by the messages from checks
//! outside the cycle. So a cycle's weight is the product of `exp(-SNR)` over those inputs, with the
//! SNRs that the base graph has late in decoding. Trapping sets and light codewords are made of the
//! heaviest such cycles, however long. For one circulant, the weight that each of its shifts would
//! close comes from a single pass over the graph.

use super::lift::{Edge, Lifting};
use super::limits::BaseGraphLimits;
use super::recipe::DesignContext;
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::ensemble::reciprocal::Evolution;
use crate::progress::Monitor;
use crate::{Result, memory};
use alloc::vec::Vec;

/// Any 4-cycle outweighs all other cycles.
const FOUR_CYCLE_COST: f32 = 1e4;
/// What the 6-cycles of a random shift cost on average, where its weighted cycles cost 1.
const SIX_CYCLE_COST: f32 = 0.15;
/// The most variables on a weighted cycle.
const DEPTH: u32 = 8;
/// Each variable multiplies a cycle's weight by this too, as short cycles also harm the waterfall.
const CYCLE_LENGTH_DISCOUNT: f64 = 0.6;
/// The SNRs are those of the first iteration with this bit error rate.
const LATE_ERROR_RATE: f64 = 1e-4;
/// Annealing starts at this temperature, and gains little after this many sweeps over the edges.
const FIRST_TEMPERATURE: f32 = 0.03;
const MAX_SWEEPS: usize = 80;

/// Sums the weights of paths that never turn back.
struct PathSums {
    size: usize,
    /// For each edge and each variable of its column, the paths that have come along it.
    on_edges: Vec<f32>,
    at_checks: Vec<f32>,
    at_variables: Vec<f32>,
}

impl PathSums {
    /// Follows the paths from the first variable of the column of `edges[skipped]`, without that
    /// circulant. `arrive` gets their weights at the checks of its row, for each depth from 1.
    fn follow(
        &mut self,
        edges: &[Edge],
        factors: &[f32],
        skipped: usize,
        depth: u32,
        arrive: &mut dyn FnMut(u32, &[f32]),
    ) {
        let (size, start) = (self.size, edges[skipped]);
        self.on_edges.fill(0.0);
        for (place, edge) in edges.iter().enumerate() {
            if edge.column == start.column && place != skipped {
                self.on_edges[place * size] = factors[place] * factors[skipped];
            }
        }
        for step in 1..=depth {
            self.at_checks.fill(0.0);
            for (edge, paths) in edges.iter().zip(self.on_edges.chunks_exact(size)) {
                let (wrapped, first) = self.at_checks[edge.row as usize * size..][..size]
                    .split_at_mut(edge.offset as usize);
                let (head, tail) = paths.split_at(first.len());
                first.iter_mut().zip(head).for_each(|(sum, path)| *sum += path);
                wrapped.iter_mut().zip(tail).for_each(|(sum, path)| *sum += path);
            }
            arrive(step, &self.at_checks[start.row as usize * size..][..size]);
            if step == depth {
                break;
            }
            self.at_variables.fill(0.0);
            let factor_of = |place: usize| if place == skipped { 0.0 } else { factors[place] };
            for (place, (edge, paths)) in
                edges.iter().zip(self.on_edges.chunks_exact_mut(size)).enumerate()
            {
                let (wrapped, first) = self.at_checks[edge.row as usize * size..][..size]
                    .split_at(edge.offset as usize);
                let ((head, tail), factor) = (paths.split_at_mut(first.len()), factor_of(place));
                head.iter_mut().zip(first).for_each(|(path, sum)| *path = (sum - *path) * factor);
                tail.iter_mut().zip(wrapped).for_each(|(path, sum)| *path = (sum - *path) * factor);
                let sums = &mut self.at_variables[edge.column as usize * size..][..size];
                sums.iter_mut().zip(paths).for_each(|(sum, path)| *sum += *path);
            }
            for (place, (edge, paths)) in
                edges.iter().zip(self.on_edges.chunks_exact_mut(size)).enumerate()
            {
                let (sums, factor) =
                    (&self.at_variables[edge.column as usize * size..][..size], factor_of(place));
                paths.iter_mut().zip(sums).for_each(|(path, sum)| *path = (sum - *path) * factor);
            }
        }
    }
}

/// The cost of each shift of a circulant.
pub(super) struct CycleCosts {
    path_sums: PathSums,
    /// For the longest code, and for the shortest of a family.
    weighted: Vec<CycleWeights>,
    /// Every cycle of up to three variables weighs 1.
    short: CycleWeights,
    costs: Vec<f32>,
}

struct CycleWeights {
    /// A path that enters a variable by one edge and leaves by another is multiplied by the factors
    /// of both edges.
    factors: Vec<f32>,
    /// What a unit of weight costs.
    scale: f32,
}

impl CycleCosts {
    /// `ebn0s` are the equivalent ones at which each code of the base graph just decodes.
    pub fn new(
        lifting: &Lifting,
        context: &DesignContext,
        ebn0s: &[f64],
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let (edges, size) = (&lifting.edges[..], lifting.size as usize);
        let zeros = |blocks: u32| memory::filled(0.0, blocks as usize * size);
        let mut path_sums = PathSums {
            size,
            on_edges: memory::filled(0.0, edges.len() * size)?,
            at_checks: zeros(lifting.limits.rows())?,
            at_variables: zeros(lifting.limits.columns())?,
        };
        // With this scale, a random shift costs 1 on average.
        let mut normalised = |factors: Vec<f32>, depth| {
            let places = (0..edges.len()).step_by(edges.len().div_ceil(24));
            let (mut total, mut shifts) = (f32::MIN_POSITIVE, 0.0);
            for place in places.filter(|&place| factors[place] > 0.0) {
                path_sums.follow(edges, &factors, place, depth, &mut |_, paths| {
                    total += paths.iter().sum::<f32>()
                });
                shifts += size as f32;
                monitor.tick(edges.len() * size * depth as usize * 3 / 4)?;
            }
            Ok(CycleWeights { factors, scale: (shifts / total).min(1e30) })
        };
        let mut short = normalised(memory::filled(1.0, edges.len())?, 3)?;
        short.scale = SIX_CYCLE_COST * short.scale.min(1.0);
        let last = lifting.limits.member_count() - 1;
        let members = (0..=last).filter(|&member| member == 0 || member == last);
        let weighted = memory::try_collect(members.map(|member| {
            let limits = lifting.limits.member(member);
            normalised(late_factors(edges, limits, context, ebn0s[member] + 0.5)?, DEPTH)
        }))?;
        Ok(Self { path_sums, weighted, short, costs: memory::filled(0.0, size)? })
    }

    /// The cost of each offset that `edges[place]` could have.
    pub fn of(
        &mut self,
        edges: &[Edge],
        place: usize,
        monitor: &mut Monitor,
    ) -> Result<&mut [f32]> {
        let Self { path_sums, weighted, short, costs } = self;
        costs.fill(0.0);
        let mut add_cost = |scale: f32, paths: &[f32]| {
            costs.iter_mut().zip(paths).for_each(|(cost, path)| *cost += scale * path)
        };
        for CycleWeights { factors, scale } in weighted.iter().filter(|it| it.factors[place] > 0.0)
        {
            path_sums.follow(edges, factors, place, DEPTH, &mut |_, paths| add_cost(*scale, paths));
            monitor.tick(edges.len() * path_sums.size * DEPTH as usize)?;
        }
        path_sums.follow(edges, &short.factors, place, 3, &mut |depth, paths| {
            add_cost(if depth < 3 { FOUR_CYCLE_COST } else { short.scale }, paths)
        });
        Ok(costs)
    }

    /// Draws an offset that `edges[place]` does not have. It also gives the present cost, and the new one.
    pub fn draw_other(
        &mut self,
        edges: &[Edge],
        place: usize,
        temperature: f32,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<(u32, [f32; 2])> {
        let costs = self.of(edges, place, monitor)?;
        let old_cost = core::mem::replace(&mut costs[edges[place].offset as usize], f32::INFINITY);
        let offset = draw(costs, temperature, random);
        Ok((offset, [old_cost, costs[offset as usize]]))
    }

    /// Anneals the free shifts, at most until the budget is over.
    pub fn anneal(
        &mut self,
        lifting: &mut Lifting,
        budget: &Budget,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let steps = MAX_SWEEPS * lifting.free;
        for step in 0..steps {
            let spent @ ..1.0 = budget.spent().max(step as f64 / steps as f64) else { break };
            let place = step % lifting.free;
            let costs = self.of(&lifting.edges, place, monitor)?;
            lifting.edges[place].offset =
                draw(costs, FIRST_TEMPERATURE * (1.0 - spent as f32), random);
        }
        Ok(())
    }
}

/// Splits `exp(-SNR)` of all inputs of a variable but two into a factor for each of those two. An edge
/// beyond the rows of the `limits` gets 0.
fn late_factors(
    all: &[Edge],
    limits: BaseGraphLimits,
    DesignContext { tables, link, .. }: &DesignContext,
    ebn0: f64,
) -> Result<Vec<f32>> {
    let (mut evolution, mut factors) = (Evolution::default(), memory::filled(0.0, all.len())?);
    let in_use = |edge: &Edge| edge.row < limits.rows();
    let edges = memory::collect(all.iter().filter(|it| in_use(it)).map(|it| (it.column, it.row)))?;
    evolution.start(limits.rows() as usize, edges.len(), link.channel(limits, ebn0))?;
    for _ in 0..500 {
        evolution.iterate(tables, &edges);
        if evolution.error_rate(tables) < LATE_ERROR_RATE {
            break;
        }
    }
    let places = factors.iter_mut().zip(all).filter(|pair| in_use(pair.1));
    for ((factor, edge), own) in places.zip(&evolution.messages) {
        let exponent = own - evolution.posteriors[edge.column as usize] / 2.0;
        // A factor stays well inside the range of `f32`, where arithmetic is quick.
        *factor = (exponent.clamp(-4.0, 4.0).exp() * CYCLE_LENGTH_DISCOUNT.sqrt()) as f32;
    }
    Ok(factors)
}

/// A place, with a chance in proportion to `exp(-cost / temperature)`.
pub(super) fn draw(costs: &[f32], temperature: f32, random: &mut Randomness) -> u32 {
    let least = costs.iter().copied().fold(f32::INFINITY, f32::min);
    let chances = costs.iter().map(|cost| ((least - cost) / temperature.max(1e-12)).exp());
    let mut left = chances.clone().sum::<f32>() * random.uniform() as f32 * 0.9999;
    let place = { chances }.position(|chance| {
        left -= chance;
        left <= 0.0
    });
    place.unwrap_or(0) as u32
}
