//! Turns a request into blocks: chooses the circulant size, and refuses what no code can meet.

use super::goal::layered_iterations;
use super::limits::{BaseGraphLimits, MAX_ROWS, MAX_SENT, Prefix};
use super::options::DesignOptions;
use super::per_length::PerLength;
use super::saturation::LeafRisk;
use crate::error::invalid;
use crate::link::{Count, Interleaver};
use crate::{Parity, Result};

/// The edges for each sent bit, unless a limit is given.
const USUAL_EDGES: u64 = 4;
/// The fewest edges in a row of a family's extension.
const EXTENSION_EDGES: u32 = 2;
/// More punctured blocks than this are never tried.
const MAX_PUNCTURED: u32 = 8;

/// Whole blocks are preferred unless the logarithm of their number is further than this from the best.
const CUT_MISFIT: f64 = 0.3;

/// A request that can be met.
#[derive(Debug, Clone, Copy)]
pub(super) struct BlockLayout {
    pub size: u32,
    /// The code's own base graph, with no column punctured.
    pub blocks: BaseGraphLimits,
    /// The most blocks that may be punctured.
    pub max_punctured: u32,
}

impl BlockLayout {
    pub fn new(options: &DesignOptions) -> Result<Self> {
        options.check_size()?;
        options.check_settings()?;
        let DesignOptions { length, dimension, link, .. } = *options;
        let size = options
            .circulant_size
            .map_or_else(|| Ok(best_size(options)), |size| check_circulant_size(options, size))?;
        let (information, rows) = (dimension.div_ceil(size), (length - dimension).div_ceil(size));
        let (sent, shortened) = (information + rows, spare_share(dimension, size));
        let whole = prefix(options, size, length, options.max_edges)?;
        let mut shorter: PerLength<_> = options.shorter_lengths.map(|_| whole);
        for (member, (length, limit)) in shorter.iter_mut().zip(edge_limits(options)) {
            *member = prefix(options, size, length, limit)?;
        }
        let (first, first_rows) = (*shorter.first().unwrap_or(&whole), first_rows(options, size));
        let first_edges = least_edges(options, information + first_rows, first_rows);
        let min_column_weight = options.min_column_weight.unwrap_or(1);
        if min_column_weight > 1 && min_column_weight + 1 > rows {
            return Err(invalid!(
                "min_column_weight",
                "{min_column_weight} needs more than the {rows} block rows of circulants of {size}; \
                 give a smaller `circulant_size`"
            ));
        }
        let max_row_weight = options.max_row_weight.unwrap_or(u32::MAX);
        if max_row_weight < first_edges.div_ceil(first_rows) {
            return Err(invalid!(
                "max_row_weight",
                "{max_row_weight} cannot give each column {}; the nearest possible is {}, and \
                 a good code needs about {}",
                least_weight_text(options),
                first_edges.div_ceil(first_rows),
                (min_column_weight.max(3) * (information + first_rows)).div_ceil(first_rows)
            ));
        }
        let has_levels = link.modulation.bits() > 2 && !options.keep_order;
        let blocks = BaseGraphLimits {
            sent,
            information,
            punctured: 0,
            max_edges: whole.max_edges,
            min_column_weight,
            max_column_weight: options.max_column_weight.unwrap_or(MAX_ROWS.max(min_column_weight)),
            max_row_weight,
            max_overlap: overlap_limit(size, information + first_rows, first_rows),
            // Leaves carry parity, so their errors harm no message.
            leaf_risk: match link.count {
                Count::Codeword => LeafRisk::new(&options.decoder, size, options.target_fer)?,
                Count::Message => LeafRisk::default(),
            },
            parity: options.parity,
            count: link.count,
            shortened,
            unsent: whole.unsent,
            shorter,
            levels: if has_levels { link.modulation.bits() } else { 1 },
            ranked_blocks: f64::from(first.sent) - shortened - first.unsent,
            is_interleaved: link.interleaver == Interleaver::Nr,
        };
        let mut layout = Self { size, blocks, max_punctured: 0 };
        if layout.is_small() {
            // A punctured block needs a row and a few edges of its own.
            let spare = blocks.members().map(|member| {
                member.max_edges - first_edges - EXTENSION_EDGES * (member.rows() - first_rows)
            });
            let room = (MAX_ROWS - rows).min(information - u32::from(shortened > 0.0));
            let room = spare.fold(room, |room, edges| room.min(edges / 6));
            layout.max_punctured = options.max_punctured.min(MAX_PUNCTURED).min(room);
        } else if options.is_family() {
            return Err(invalid!(
                "length",
                "a family has at most {MAX_ROWS} block rows and {MAX_SENT} block columns, but \
                 circulants of {size} give {rows} and {sent}; {}",
                match options.circulant_size {
                    Some(_) => "give a larger `circulant_size`",
                    None if options.shorten => "give lengths that are closer together",
                    None => "allow `shorten`",
                }
            ));
        }
        Ok(layout)
    }

    pub fn is_small(&self) -> bool {
        self.blocks.is_small()
    }

    /// Whether the small base graph that stands for it has too few rows for heavy columns.
    pub fn lacks_rows(&self) -> bool {
        self.limits(0).rows() < self.blocks.rows().min(12)
    }

    /// The limits to anneal within. For a large base graph they are those of a small one of about
    /// the same rate, whose column weights are then used.
    pub fn limits(&self, punctured: u32) -> BaseGraphLimits {
        if self.is_small() {
            return BaseGraphLimits { punctured, ..self.blocks };
        }
        let large = &self.blocks;
        let (share_of_rows, least) = (1.0 - large.rate(), large.min_column_weight.max(2));
        let rows = ((48.0 * share_of_rows).round() as u32).max(5).max(least + 3);
        let rows = rows.min(large.rows()).min(MAX_ROWS);
        let sent = ((f64::from(rows) / share_of_rows).round() as u32).clamp(rows + 1, MAX_SENT);
        let edges = u64::from(large.max_edges) * u64::from(sent) / u64::from(large.sent);
        BaseGraphLimits {
            sent,
            information: sent - rows,
            max_edges: (edges as u32).max(least * sent + 1),
            min_column_weight: least.min(rows - 1),
            max_row_weight: large.max_row_weight.max((least * sent + 1).div_ceil(rows)),
            max_overlap: u32::MAX,
            parity: if large.parity == Parity::Triangular {
                Parity::DualDiagonal
            } else {
                large.parity
            },
            shortened: 0.0,
            unsent: 0.0,
            levels: 1,
            ..*large
        }
    }
}

/// The block rows that every length sends whole, or all those of a single code.
fn first_rows(options: &DesignOptions, size: u32) -> u32 {
    match options.shorter_lengths.first() {
        Some(&shortest) => (shortest as u32 - options.dimension) / size,
        None => (options.length - options.dimension).div_ceil(size),
    }
}

/// Each column has two edges if there are two rows, and one more makes the rank full.
fn least_edges(options: &DesignOptions, columns: u32, rows: u32) -> u32 {
    match (options.min_column_weight.unwrap_or(0), rows) {
        (weight @ 3.., _) => weight.saturating_mul(columns).saturating_add(1 - weight % 2),
        (_, 1) => columns,
        (_, 2) => 2 * columns - 1,
        _ => 2 * columns + 1,
    }
}

fn least_weight_text(options: &DesignOptions) -> &'static str {
    if options.min_column_weight > Some(2) { "`min_column_weight` edges" } else { "two edges" }
}

/// The fewest edges of a code that sends `length` bits.
fn possible_edges(options: &DesignOptions, size: u32, length: u32) -> u64 {
    let (rows, first) = ((length - options.dimension).div_ceil(size), first_rows(options, size));
    let least = least_edges(options, options.dimension.div_ceil(size) + first, first);
    (u64::from(least) + u64::from(EXTENSION_EDGES * (rows - first))) * u64::from(size)
}

/// Each length with its limit on the edges. One limit is for the whole matrix.
fn edge_limits(options: &DesignOptions) -> impl Iterator<Item = (u32, Option<u64>)> {
    let limit = |place: usize| options.shorter_max_edges.get(place).copied().or(options.max_edges);
    options.lengths().enumerate().map(move |(place, length)| (length, limit(place)))
}

/// The blocks of the code that sends `length` bits.
fn prefix(options: &DesignOptions, size: u32, length: u32, limit: Option<u64>) -> Result<Prefix> {
    let (information, parity) = (options.dimension.div_ceil(size), length - options.dimension);
    let (rows, possible) = (parity.div_ceil(size), possible_edges(options, size, length));
    let weight = u64::from(options.min_column_weight.unwrap_or(0));
    let usual = USUAL_EDGES.max(weight + 1) * u64::from(length);
    let max_edges = limit.unwrap_or(usual.max(possible));
    if max_edges < possible {
        return Err(invalid!(
            "max_edges",
            "{max_edges} cannot give each column {}; the nearest possible is {possible} with circulants \
             of {size}, and a good code needs about {}",
            least_weight_text(options),
            possible.max(3 * u64::from(length))
        ));
    }
    let (sent, unsent) = (information + rows, spare_share(parity, size));
    let max_edges = (max_edges / u64::from(size)).min((64 + weight) * u64::from(sent));
    Ok(Prefix { sent, unsent, max_edges: max_edges.min(u32::MAX.into()) as u32 })
}

/// A lifting can avoid 4-cycles only if two rows share at most `size` columns, and a greedy one
/// needs some slack. Where even columns of weight 3 need more, that much is allowed.
fn overlap_limit(size: u32, sent: u32, rows: u32) -> u32 {
    let pairs = (u64::from(rows) * u64::from(rows - 1) / 2).max(1);
    (size * 3 / 4).max((4 * u64::from(sent)).div_ceil(pairs) as u32)
}

/// The share of the last block that so many bits leave empty.
fn spare_share(bits: u32, size: u32) -> f64 {
    f64::from(bits.next_multiple_of(size) - bits) / f64::from(size)
}

/// The parity bits of the shortest code.
fn least_parity(options: &DesignOptions) -> u32 {
    options.lengths().next().unwrap_or(options.length) - options.dimension
}

pub(super) fn fits(options: &DesignOptions, size: u32) -> bool {
    let (information, parity) = (options.dimension, options.length - options.dimension);
    // A family ends where its length says, and punctures nothing for that.
    let may_cut = options.shorten && (options.max_punctured > 0 || options.is_family());
    (1..=information.min(least_parity(options))).contains(&size)
        && (information.is_multiple_of(size) || options.shorten)
        && (parity.is_multiple_of(size) || may_cut)
}

/// The size that gives a base graph nearest to a good size. Longer codes gain from more blocks, and
/// any code needs a few block rows and a few blocks of information.
fn best_size(options: &DesignOptions) -> u32 {
    let DesignOptions { length, dimension, .. } = *options;
    let share_of_rows = 1.0 - f64::from(dimension) / f64::from(length);
    // At a low rate the same columns come with more rows, which anneal more slowly.
    let usual = 21.5 * (2.0 * (1.0 - share_of_rows)).min(1.0).powf(0.2);
    // With many iterations the punctured blocks should be a larger share of the code.
    let usual = usual * (12.0 / layered_iterations(&options.decoder)).powf(0.45).clamp(0.7, 1.0);
    let growth = (f64::from(length) / 648.0).powf(0.25);
    let wanted = (usual * growth).clamp(16.0, 64.0);
    let least_rows = options.min_column_weight.unwrap_or(0).saturating_mul(2).max(4);
    let for_rows =
        (f64::from(least_rows) + 1.0) * f64::from(length) / f64::from(least_parity(options));
    let for_rows = for_rows.max((for_rows * growth.min(1.6)).min(MAX_SENT.into()));
    let wanted = wanted.max(for_rows).max(4.5 / (1.0 - share_of_rows));
    // A large base graph has no punctured column and none of degree 1, which low rates need most.
    let loss_if_large =
        if options.is_family() { 100.0 } else { 0.3 + 2.5 * (share_of_rows - 0.3).max(0.0) };
    let misfit = |&size: &u32| {
        let rows = (length - dimension).div_ceil(size);
        let (sent, shortened) = (rows + dimension.div_ceil(size), spare_share(dimension, size));
        let spare = options.lengths().map(|length| spare_share(length - dimension, size));
        let unsent = spare.sum::<f64>() / options.lengths().count() as f64;
        let is_large = sent > MAX_SENT || rows > MAX_ROWS;
        let lacks_edges = edge_limits(options).any(|(length, limit)| {
            limit.is_some_and(|limit| limit < possible_edges(options, size, length))
        });
        (f64::from(sent) / wanted).ln().abs()
            + if lacks_edges { 10.0 } else { 0.0 }
            + 10.0 * f64::from(least_rows.saturating_sub(first_rows(options, size)))
            + if is_large { loss_if_large } else { 0.0 }
            + if shortened + unsent > 0.0 {
                CUT_MISFIT * (1.0 + shortened + 2.0 * unsent)
            } else {
                0.0
            }
    };
    let sizes = (1..=dimension).filter(|&size| fits(options, size));
    sizes.min_by(|one, other| misfit(one).total_cmp(&misfit(other))).unwrap_or(1)
}

fn check_circulant_size(options: &DesignOptions, size: u32) -> Result<u32> {
    let DesignOptions { length, dimension, .. } = *options;
    let divides = |size: u32| fits(options, size);
    if divides(size) {
        return Ok(size);
    }
    let nearest = (1..=dimension)
        .filter(|&other| divides(other))
        .min_by_key(|other| other.abs_diff(size))
        .unwrap_or(1);
    if size == 0 || size > length || options.is_family() && size > least_parity(options) {
        return Err(invalid!(
            "circulant_size",
            "{size} is not valid; the nearest possible is {nearest}"
        ));
    }
    let rounded = |bits: u32| ((bits + size / 2) / size).max(1) * size;
    let (dimension_of_size, length_of_size) =
        (rounded(dimension), rounded(length).max(rounded(dimension) + size));
    Err(invalid!(
        "circulant_size",
        "{size} does not divide both `length` = {length} and `dimension` = {dimension}; the nearest \
         possible is {nearest}, or keep {size} with `length` {length_of_size} and `dimension` {dimension_of_size}"
    ))
}
