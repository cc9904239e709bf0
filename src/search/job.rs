//! A checked request for a search.

use super::floor_model::{Effort, FloorModel, fit};
use super::waterfall::waterfall_ebn0;
use super::{Method, Objective, Score, SearchOptions, Trial, given};
use crate::analysis::MAX_CYCLE_LENGTH;
use crate::code::fnv1a;
use crate::codec::DecoderOptions;
use crate::construct::construct_monitored;
use crate::error::invalid;
use crate::options::Choice;
use crate::parallel::lock;
use crate::params::{Plan, Recipe};
use crate::progress::Monitor;
use crate::{Code, Params, Parity, Result, memory};
use alloc::string::String;
use std::sync::Mutex;

/// The length to which the paper takes ACE spectra.
const PAPER_LENGTH: u32 = 10;
/// If two more edges turn one path into more paths than this, the ACE spectrum to that length costs
/// too much.
const DENSE_BRANCHING: u64 = 64;
/// By default a floor is taken this many dB above the point where 1% of the frames are lost.
const FLOOR_MARGIN: f64 = 1.25;

pub(super) struct Job {
    pub params: Params,
    pub plan: Plan,
    /// The matrix to repair, which takes the place of the construction.
    pub start: Option<Code>,
    pub options: SearchOptions,
    /// What scores the codes.
    pub measure: Objective,
    pub max_length: u32,
    /// See [`Self::floor_model`].
    floor_model: Mutex<Option<FloorModel>>,
}

/// Is called with each better code that a trial meets, with its score and the trial that gives it.
pub(super) type OnImprovement<'a> = dyn FnMut(&Code, &Score, Trial) -> Result<()> + 'a;

/// A trial's code. Its `steps` are the fewest that give it.
pub(super) struct Found {
    pub code: Code,
    pub score: Score,
    pub trial: Trial,
}

impl Job {
    pub fn new(params: &Params, start: Option<&Code>, options: &SearchOptions) -> Result<Self> {
        let (options, mut params) = (options.resolved()?, params.try_clone()?);
        let mut start = start.map(|code| given::adopt(code, &mut params)).transpose()?;
        let plan = plan_of(&params, start.as_ref())?;
        start = start.map(|code| code.with_punctured(&plan.punctured)).transpose()?;
        if start.is_some() && options.method == Some(Method::Construct) {
            return Err(invalid!("method", "construct repairs nothing; give another, or none"));
        }
        if options.method == Some(Method::OuterProduct) && !plan.is_full_array() {
            return Err(invalid!(
                "method",
                "outer-product needs at least 2 by 3 blocks with one circulant in each, and no \
                 fixed edges: every degree must be `m` / `circulant_size`"
            ));
        }
        let is_regular = plan.degrees.iter().all(|&degree| degree == plan.degrees[0]);
        let measure = match options.objective {
            Objective::Fer | Objective::Floor if is_regular => Objective::Cycles,
            Objective::Fer | Objective::Floor => Objective::Ace,
            objective => objective,
        };
        let max_length = options.max_cycle_length.unwrap_or(default_length(&plan, measure));
        Ok(Self {
            params,
            plan,
            start,
            options,
            measure,
            max_length,
            floor_model: Mutex::new(None),
        })
    }

    /// The share of the time and of the progress that goes to the trials, and not to the finalists.
    pub fn share_of_trials(&self) -> f64 {
        match self.options.objective {
            Objective::Fer => 0.5,
            Objective::Floor => 0.8,
            _ => 1.0,
        }
    }

    /// A new plan of the request, with other edge-trials.
    pub fn plan_with(&self, edge_trials: u32) -> Result<Plan> {
        plan_of(&self.params.try_clone()?.edge_trials(edge_trials), self.start.as_ref())
    }

    pub fn score(&self, code: &Code, monitor: &mut Monitor) -> Result<Score> {
        self.score_knowing(code, None, monitor)
    }

    /// As [`Self::score`], where the predicted floor may be known already.
    pub fn score_knowing(
        &self,
        code: &Code,
        floor: Option<f64>,
        monitor: &mut Monitor,
    ) -> Result<Score> {
        let score = Score::of_code(code, self.measure, self.max_length, monitor)?;
        if self.options.objective != Objective::Floor {
            return Ok(score);
        }
        let floor_model = self.floor_model(monitor)?;
        let floor = floor.map_or_else(|| floor_model.total(code, monitor), Ok)?;
        Ok(score.with_predicted_floor(floor_model.ebn0, floor))
    }

    /// What predicts floors. The first call fits it, on a code that depends on neither the seed nor
    /// the shard, so that any trial can be repeated alone.
    pub fn floor_model(&self, monitor: &mut Monitor) -> Result<FloorModel> {
        let mut floor_model = lock(&self.floor_model);
        if let Some(floor_model) = *floor_model {
            return Ok(floor_model);
        }
        let (code, simulation) = (self.plain_code(0, monitor)?, &self.options.simulation);
        let ebn0 = match self.options.ebn0 {
            Some(ebn0) => ebn0,
            None => waterfall_ebn0(&code, simulation, monitor)? + FLOOR_MARGIN,
        };
        let effort =
            if self.options.objective == Objective::Floor { Effort::FULL } else { Effort::LIGHT };
        Ok(*floor_model.insert(fit(&code, (&simulation.decoder, ebn0), effort, monitor)?))
    }

    /// A code of this kind that is quick to build and cannot fail.
    pub fn plain_code(&self, seed: u64, monitor: &mut Monitor) -> Result<Code> {
        if let Some(start) = &self.start {
            return start.try_clone();
        }
        let mut params = self.params.try_clone()?;
        (params.seed, params.edge_trials) = (seed, None);
        params.target_girth = params.target_girth.map(|_| 4);
        params.parity = params.parity.filter(|&parity| parity != Parity::Invertible);
        construct_monitored(&params, monitor)
    }

    pub fn request(&self) -> Result<String> {
        Recipe::new(&self.params, &self.plan, self.start.as_ref())?.request()
    }

    /// The command that rebuilds the code of `trial`.
    pub fn recipe(&self, trial: Trial) -> Result<String> {
        // Every field is named, so that a new option does not compile until it is written here.
        let Trial { seed, edge_trials, method, steps } = trial;
        let SearchOptions {
            // `measure` and `max_length` stand for these.
            objective: _,
            max_cycle_length: _,
            // The trial stands for these.
            method: _,
            steps: _,
            // The floor's repair alone depends on these.
            ebn0: _,
            simulation,
            forbid_sets,
            // These choose among the trials, and never change the code of one.
            seeds: _,
            time_limit: _,
            threads: _,
            shard_index: _,
            shard_count: _,
            finalists: _,
        } = self.options;
        let recipe = Recipe::new(&self.params, &self.plan, self.start.as_ref())?;
        if method == Method::Construct {
            return recipe.command("construct", edge_trials, seed);
        }
        let length = match self.measure {
            Objective::LocalGirth => String::new(),
            _ => memory::text(format_args!(" --max-cycle {}", self.max_length))?,
        };
        let (objective, decoding) = match (self.options.objective, *lock(&self.floor_model)) {
            (Objective::Floor, Some(floor_model)) => {
                (Objective::Floor, decoding_options(&simulation.decoder, floor_model.ebn0)?)
            }
            _ => (self.measure, String::new()),
        };
        let forbidden = forbid_sets.bounds().try_fold(String::new(), |before, (a, b)| {
            memory::text(format_args!("{before} --forbid-sets {a},{b}"))
        })?;
        memory::text(format_args!(
            "{} --seeds 1 --objective {}{decoding}{length}{forbidden} --method {} --steps {steps}",
            recipe.command("search", edge_trials, seed)?,
            objective.name(),
            method.name()
        ))
    }

    pub fn input_hash(&self) -> u64 {
        let matrices = self.start.iter().chain(&self.params.initial);
        let matrices = matrices.flat_map(|code| {
            code.punctured().iter().map(|&column| u64::from(column)).chain([code.hash()])
        });
        let base = self.plan.base_edges.iter().flat_map(|edge| [edge.0.into(), edge.1.into()]);
        // Stored results hold this value, so the basis stays 0, which is not the standard one.
        fnv1a(0, matrices.chain(base).flat_map(u64::to_le_bytes))
    }
}

/// The options of a recipe that give a decoder and an Eb/N0.
fn decoding_options(decoder: &DecoderOptions, ebn0: f64) -> Result<String> {
    let DecoderOptions {
        algorithm,
        max_iterations,
        scale,
        offset,
        bits,
        posterior_bits,
        llr_step,
        channel_bits,
        whole_messages,
        schedule,
        self_corrected,
        is_min_star: _,
    } = *decoder;
    let name = algorithm.choice_name();
    let settings = [
        ("max-iterations", Some(max_iterations.into())),
        ("scale", scale),
        ("offset", offset),
        ("bits", bits.map(f64::from)),
        ("posterior-bits", posterior_bits.map(f64::from)),
        ("llr-step", llr_step),
        ("channel-bits", channel_bits.map(f64::from)),
    ];
    let (flag, schedule) = schedule.map_or(("", ""), |given| (" --schedule ", given.choice_name()));
    let whole = if whole_messages { " --whole-messages" } else { "" };
    let corrected = if self_corrected { " --self-corrected" } else { "" };
    let first = memory::text(format_args!(
        " --ebn0 {ebn0} --decoder {name}{flag}{schedule}{whole}{corrected}"
    ))?;
    settings.into_iter().try_fold(first, |before, (flag, value)| match value {
        Some(value) => memory::text(format_args!("{before} --{flag} {value}")),
        None => Ok(before),
    })
}

fn plan_of(params: &Params, start: Option<&Code>) -> Result<Plan> {
    start.map_or_else(|| Plan::new(params), |code| Plan::of_matrix(code, params))
}

/// The mean number of ways to extend a path by two edges, in sixteenths.
fn branching(plan: &Plan) -> u64 {
    let edges = u128::from(plan.circulant_count());
    let pairs =
        plan.degrees.iter().map(|&degree| u128::from(degree) * u128::from(degree.max(1) - 1));
    let others_in_row = edges.saturating_sub(plan.rows().into());
    let branching =
        16 * pairs.sum::<u128>() * others_in_row / (edges * u128::from(plan.rows())).max(1);
    branching as u64
}

/// The cycle length at which a node starts eight times as many paths as there are checks. Some of
/// them must then meet, so cycles that long are certain.
fn default_length(plan: &Plan, measure: Objective) -> u32 {
    let branching = branching(plan);
    let (mut length, mut paths) = (4, branching);
    while paths < 16 * 8 * u64::from(plan.m) && length < MAX_CYCLE_LENGTH {
        (length, paths) = (length + 2, paths.saturating_mul(branching) / 16);
    }
    let is_sparse = branching <= 16 * DENSE_BRANCHING;
    length.max(if measure == Objective::Ace && is_sparse { PAPER_LENGTH } else { 6 })
}
