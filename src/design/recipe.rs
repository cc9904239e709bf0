//! What a candidate is made from: plain degrees, or a start and a goal for annealing.

use super::anneal::Annealer;
use super::base_graph::BaseGraph;
use super::goal::ConvergenceGoal;
use super::layout::BlockLayout;
use super::limits::BaseGraphLimits;
use super::link_model::LinkModel;
use super::options::DesignOptions;
use super::plain::Weights;
use crate::construct::Randomness;
use crate::ensemble::reciprocal::Tables;
use crate::{Parity, Result};

/// Annealing temperatures in dB: for a new graph, and for a graph that has done well.
const FRESH_TEMPERATURE: f64 = 0.01;
const REHEAT_TEMPERATURE: f64 = 0.004;
/// One variation in this many keeps the graph, and only lifts it anew.
const SAME_GRAPH_ODDS: usize = 5;
/// One new graph in this many has a cautious goal, or one in two if messages are narrow.
const CAUTIOUS_ODDS: usize = 4;
/// In bits.
const LONG_CODE: u32 = 20_000;

/// What every candidate is made for.
pub(super) struct DesignContext {
    pub options: DesignOptions,
    pub layout: BlockLayout,
    pub tables: Tables,
    pub link: LinkModel,
    usual_goal: ConvergenceGoal,
}

impl DesignContext {
    pub fn new(options: &DesignOptions) -> Result<Self> {
        let (layout, usual_goal) = (BlockLayout::new(options)?, ConvergenceGoal::new(options)?);
        let link = LinkModel::new(&options.awgn_link()?)?;
        Ok(Self { options: *options, layout, tables: Tables::new()?, link, usual_goal })
    }

    pub fn annealer(&self, goal: ConvergenceGoal) -> Annealer<'_> {
        Annealer::new(&self.tables, &self.link, goal)
    }

    /// The equivalent Eb/N0 of one on the link, for a member of the family.
    pub fn equivalent(&self, member: usize, ebn0: f64) -> f64 {
        self.link.equivalent(ebn0, self.layout.blocks.member(member).rate())
    }
}

#[allow(clippy::large_enum_variant, reason = "there are few, and a `Box` cannot report failure")]
pub(super) enum Recipe {
    Annealed(AnnealingStart),
    Weights(Weights),
}

/// Where an annealing run starts, and its goal.
pub(super) struct AnnealingStart {
    pub graph: BaseGraph,
    pub goal: ConvergenceGoal,
    /// With 0 the graph stays as it is.
    pub temperature: f64,
}

impl AnnealingStart {
    /// The quickest start that keeps every limit. In a long code, dual-diagonal parity saves the slow
    /// search for invertible columns.
    pub fn first(context: &DesignContext, random: &mut Randomness) -> Result<Self> {
        let mut limits = context.layout.limits(0);
        if context.options.length > LONG_CODE || !context.layout.is_small() {
            limits = with_staircase(limits);
        }
        let graph = BaseGraph::start(limits, limits.extension(), random)?;
        Ok(Self { graph, goal: context.usual_goal, temperature: FRESH_TEMPERATURE })
    }

    /// Draws the punctured columns, the columns of degree 1 to start with, and the goal. No rule
    /// gives the best of these, so simulation chooses.
    pub fn random(context: &DesignContext, random: &mut Randomness) -> Result<Self> {
        let choices = context.layout.max_punctured as usize + 1;
        // More punctured columns are usually better, unless messages are narrow.
        let is_narrow = context.options.decoder.bits.is_some_and(|bits| bits <= 4);
        let draws = if is_narrow { 1 } else { 4 };
        let punctured = (0..draws).fold(0, |most, _| random.below(choices).max(most));
        let mut limits = context.layout.limits(punctured as u32);
        if !context.layout.is_small() && random.below(2) == 0 {
            limits = with_staircase(limits);
        }
        let most_leaves = match limits.parity {
            _ if limits.min_column_weight > 1 => 0,
            Parity::DualDiagonal => 0,
            _ => (limits.first_rows().saturating_sub(3) * 3 / 4).min(limits.leaf_risk.max_leaves()),
        };
        let leaves = limits.extension() + random.below(most_leaves as usize + 1) as u32;
        let graph = BaseGraph::start(limits, leaves, random)?;
        let is_cautious = random.below(if is_narrow { 2 } else { CAUTIOUS_ODDS }) == 0;
        let goal = if is_cautious { context.usual_goal.cautious() } else { context.usual_goal };
        let goal = goal.varied(1.3, random);
        Ok(Self { graph, goal, temperature: FRESH_TEMPERATURE })
    }

    /// It only gives the graph annealed shifts.
    pub fn keeping(context: &DesignContext, graph: BaseGraph) -> Self {
        Self { graph, goal: context.usual_goal, temperature: 0.0 }
    }

    pub fn varied(&self, random: &mut Randomness) -> Result<Self> {
        let temperature = if random.below(SAME_GRAPH_ODDS) == 0 { 0.0 } else { REHEAT_TEMPERATURE };
        let goal = self.goal.varied(1.15, random);
        Ok(Self { graph: self.graph.try_clone()?, goal, temperature })
    }
}

/// With dual-diagonal parity in place of any invertible one, if the weights allow it.
fn with_staircase(limits: BaseGraphLimits) -> BaseGraphLimits {
    let is_possible = limits.parity == Parity::Invertible && limits.min_column_weight <= 2;
    BaseGraphLimits {
        parity: if is_possible { Parity::DualDiagonal } else { limits.parity },
        ..limits
    }
}
