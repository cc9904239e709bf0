//! Makes one code from one recipe, and refines it.

use super::lift::Lifting;
use super::light_words::remove_light_words;
use super::meter::Subject;
use super::per_length::PerLength;
use super::plain::Weights;
use super::recipe::{AnnealingStart, DesignContext, Recipe};
use super::shifts::CycleCosts;
use super::trapping_sets::remove_trapping_sets;
use super::word_sampler::WordSampler;
use crate::budget::Budget;
use crate::construct::Randomness;
use crate::progress::Monitor;
use crate::{Code, Result, memory};

/// The share of the time for making a code that goes to its base graph.
const BASE_GRAPH_SHARE: f64 = 0.75;
/// The share of the removal of light words that goes to the shortest code of a family.
const FIRST_CODE_SHARE: f64 = 0.6;
/// The share of the first work on a long code's floor that anneals its shifts again.
const ANNEALING_SHARE: f64 = 0.7;
/// The liftings that are tried for one with invertible parity, while there is time.
const LIFTINGS: u32 = 6;

pub(super) struct Candidate {
    /// It has the base graph or the weights that were reached.
    pub recipe: Recipe,
    /// The equivalent Eb/N0 at which each length meets its goal. A plain code has none.
    pub convergence: Option<PerLength<f64>>,
    lifting: Lifting,
    pub code: Code,
    /// The frame error rate that light words cause at the target of the shortest and of the longest
    /// length, as far as they are known.
    word_fers: [f64; 2],
    /// Whether the shifts of a long code have had their second annealing.
    is_annealed: bool,
}

impl Candidate {
    /// Anneals a base graph, lifts it and anneals its shifts, or constructs a plain code. `None` if that
    /// breaks a limit or is not invertible.
    pub fn new(
        context: &DesignContext,
        mut recipe: Recipe,
        budget: &Budget,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<Option<Self>> {
        let (layout, first_part) = (&context.layout, &budget.until(BASE_GRAPH_SHARE));
        let mut reliable_columns = None;
        let convergence = match &mut recipe {
            Recipe::Annealed(AnnealingStart { graph, goal, temperature }) => {
                let mut annealer = context.annealer(*goal);
                let ebn0s = match *temperature > 0.0 {
                    true => monitor.charging(first_part, |budget, monitor| {
                        annealer.run(graph, budget, *temperature, random, monitor)
                    })?,
                    false => annealer.ebn0s(graph)?,
                };
                if graph.violations() > 0 {
                    return Ok(None);
                }
                reliable_columns = Some(annealer.reliable_columns(graph, ebn0s[0])?);
                Some(ebn0s)
            }
            Recipe::Weights(Weights { plain, weights, ebn0 }) => {
                if let Some(degrees) = plain.take() {
                    *weights = degrees.weights(&layout.blocks, first_part, monitor)?;
                }
                ebn0.map(|ebn0| PerLength::from_iter([ebn0]))
            }
        };
        for attempt in 0..LIFTINGS {
            let seed = random.below(usize::MAX >> 1) as u64;
            let lifting = monitor.charging(budget, |_, monitor| match &recipe {
                Recipe::Annealed(start) => Lifting::new(layout, &start.graph, seed, monitor),
                Recipe::Weights(Weights { weights, .. }) => {
                    let weights = memory::copied(weights)?;
                    Lifting::of_weights(layout.blocks, layout.size, weights, seed, monitor)
                }
            })?;
            let Some(mut lifting) = lifting else { break };
            match reliable_columns.as_ref().filter(|_| layout.is_small()) {
                Some(order) => lifting.reliable_columns = memory::copied(order)?,
                // No annealing has chosen the levels, so simulation does.
                None => lifting.is_reversed = seed % 2 == 1,
            }
            let code = monitor.charging(&budget.share(1.0), |budget, monitor| {
                if let Some(ebn0s) = convergence.filter(|_| lifting.free > 0 && !budget.is_over()) {
                    let mut costs = CycleCosts::new(&lifting, context, &ebn0s, monitor)?;
                    costs.anneal(&mut lifting, budget, random, monitor)?;
                }
                lifting.finished(monitor)
            })?;
            if let Some(code) = code {
                return Ok(Some(Self {
                    recipe,
                    convergence,
                    lifting,
                    code,
                    word_fers: [0.0; 2],
                    is_annealed: false,
                }));
            }
            if attempt > 0 && budget.spent() > 1.5 {
                break;
            }
        }
        Ok(None)
    }

    pub fn subject(&self) -> Subject<'_> {
        Subject { code: &self.code, message: None, word_fers: self.word_fers }
    }

    /// Whether it is made from weights of 3 or more, which seldom give a floor.
    pub fn has_low_floor(&self) -> bool {
        matches!(&self.recipe, Recipe::Weights(it) if it.weights.iter().all(|&weight| weight >= 3))
    }

    /// A variation of this candidate, which has done well, and decodes at this equivalent `ebn0`.
    pub fn variation(
        &self,
        context: &DesignContext,
        ebn0: f64,
        random: &mut Randomness,
    ) -> Result<Recipe> {
        Ok(match &self.recipe {
            Recipe::Annealed(start) => Recipe::Annealed(start.varied(random)?),
            Recipe::Weights(_) if context.layout.is_small() && random.below(2) == 0 => {
                Recipe::Annealed(AnnealingStart::keeping(context, self.lifting.base_graph()?))
            }
            Recipe::Weights(weights) => {
                Recipe::Weights(weights.varied(&context.layout.blocks, ebn0, random)?)
            }
        })
    }

    /// Removes light words, by the FER that they cause at the equivalent `ebn0s` of the lengths. A code
    /// that is too large for that is rid of small trapping sets instead, and a plain code is left as it is.
    pub fn lower_floor(
        &mut self,
        context: &DesignContext,
        ebn0s: &[f64],
        budget: &Budget,
        random: &mut Randomness,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let Self { lifting, code, word_fers, is_annealed, .. } = self;
        let Some(convergence) =
            self.convergence.filter(|_| lifting.size > 1 || context.layout.is_small())
        else {
            return Ok(());
        };
        let mut improve = |lifting: &mut Lifting, ebn0, budget: &Budget, monitor: &mut Monitor| {
            monitor.charging(budget, |budget, monitor| {
                let costs = &mut CycleCosts::new(lifting, context, &convergence, monitor)?;
                let target = context.options.target_fer;
                let Some(sampler) = WordSampler::new(lifting, ebn0, target)? else {
                    if !core::mem::replace(is_annealed, true) {
                        monitor.charging(&budget.share(ANNEALING_SHARE), |part, monitor| {
                            costs.anneal(lifting, part, random, monitor)
                        })?;
                    }
                    let rest = &budget.share(1.0);
                    remove_trapping_sets(lifting, costs, (ebn0, target), rest, random, monitor)?;
                    return Ok(lifting.finished(monitor)?.map(|code| (code, 0.0)));
                };
                remove_light_words(lifting, &sampler, costs, target, budget, random, monitor)
            })
        };
        let all_free = lifting.free;
        if ebn0s.len() > 1 {
            // The shifts of the shortest code are chosen for it alone, and then stay.
            let (mut first, part) = (lifting.without_extension()?, &budget.share(FIRST_CODE_SHARE));
            if let Some((_, fer)) = improve(&mut first, ebn0s[0], part, monitor)? {
                lifting.take_shifts(&first);
                word_fers[0] = fer;
            }
            lifting.free -= first.free;
        }
        let improved = improve(lifting, ebn0s[ebn0s.len() - 1], &budget.share(1.0), monitor);
        lifting.free = all_free;
        if let Some(improved) = improved? {
            (*code, word_fers[1]) = improved;
        }
        Ok(())
    }
}
