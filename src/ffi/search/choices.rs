//! The objectives and methods of a search.

/// What makes one code better than another: an `MMPEG_OBJECTIVE_*`.
pub type mmpeg_objective = i32;
/// The larger ACE at the shortest length where the spectra differ.
pub const MMPEG_OBJECTIVE_ACE: mmpeg_objective = 0;
/// Fewer variables at the shortest local girth where the distributions differ.
pub const MMPEG_OBJECTIVE_LOCAL_GIRTH: mmpeg_objective = 1;
/// Fewer cycles at the shortest length where the counts differ.
pub const MMPEG_OBJECTIVE_CYCLES: mmpeg_objective = 2;
/// The lowest simulated frame error rate among the finalists. Those are the best by ACE, or by
/// cycles if all columns have one degree.
pub const MMPEG_OBJECTIVE_FER: mmpeg_objective = 3;
/// The lowest error floor for the decoder. Repairs remove the trapping sets and light codewords that
/// are predicted to harm it most, and an estimate of the floor chooses among the finalists. A later
/// release may give other codes for the same seeds.
pub const MMPEG_OBJECTIVE_FLOOR: mmpeg_objective = 4;

/// How a seed becomes a code: an `MMPEG_METHOD_*`.
pub type mmpeg_method = i32;
/// MMPEG_METHOD_CONSTRUCT if the edge-trials are set and the steps are not, and otherwise the
/// search's own choice.
pub const MMPEG_METHOD_AUTOMATIC: mmpeg_method = 0;
/// `mmpeg_construct` alone, as in the paper.
pub const MMPEG_METHOD_CONSTRUCT: mmpeg_method = 1;
/// Then each step regrows columns on the worst cycles with the multi-edge strategy.
pub const MMPEG_METHOD_REGROW: mmpeg_method = 2;
/// Then each step moves an edge or circulant to where it closes few of the worst cycles.
pub const MMPEG_METHOD_ANNEAL: mmpeg_method = 3;
/// Then, for a full array of circulants, each step tries a shift table that is the product of a
/// column and a row.
pub const MMPEG_METHOD_OUTER_PRODUCT: mmpeg_method = 4;
